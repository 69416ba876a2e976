import * as Effect from "effect/Effect";
import { InputError, messageOf, Rejected } from "./kernel/errors.js";
import { StatementError } from "./kernel/language/tokens.js";
import { printable } from "./output/printable.js";

/** A fault in the certificate rejects it. Whatever else goes wrong is an error. */
export function failureOf(cause: unknown): Rejected | InputError {
  // A line break in a certificate's text must not start a line of the message.
  if (cause instanceof Rejected || cause instanceof StatementError)
    return new Rejected({ message: printable(cause.message) });
  return new InputError({ message: messageOf(cause) });
}

/** Work on a certificate or a bundle, as an effect. */
export const checking = <A>(work: () => A | Promise<A>): Effect.Effect<A, Rejected | InputError> =>
  Effect.tryPromise({ try: async () => work(), catch: failureOf });

/** Any other work, as an effect. `subject` is the file that a failure is about. */
export const attempt = <A>(work: () => A | Promise<A>, subject?: string): Effect.Effect<A, InputError> =>
  Effect.tryPromise({
    try: async () => work(),
    catch: (cause) => new InputError({ message: `${subject ? `${subject}: ` : ""}${messageOf(cause)}` }),
  });
