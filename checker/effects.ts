/** Brings plain code, which throws, into effects. A failure stays typed, and a bug becomes a defect. */
import * as Effect from "effect/Effect";
import { failureOf, type Failure } from "./failures.js";
import { InputError } from "./kernel/errors.js";

export function failWith(cause: unknown): Effect.Effect<never, Failure> {
  const failure = failureOf(cause);
  return failure ? Effect.fail(failure) : Effect.die(cause);
}

export const checking = <A>(work: () => A): Effect.Effect<A, Failure> =>
  Effect.catchDefect(Effect.sync(work), failWith);

/** For a library or a host that gives a promise. */
export const awaiting = <A>(work: (signal: AbortSignal) => A | Promise<A>): Effect.Effect<A, Failure> =>
  Effect.catchDefect(
    Effect.promise(async (signal) => work(signal)),
    failWith,
  );

/** Work that judges no certificate, so that every failure is an error. `subject` is the file that it is about. */
export const attempt = <A>(work: () => A | Promise<A>, subject?: string): Effect.Effect<A, InputError> =>
  Effect.mapError(
    awaiting(work),
    ({ message }) => new InputError({ message: subject ? `${subject}: ${message}` : message }),
  );

/** Where one input must not end the work on the others: `instead` makes a result of its failure, or of a bug. */
export const recovering =
  <B>(instead: (cause: unknown) => B) =>
  <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A | B, never, R> => {
    const recover = (cause: unknown) => Effect.sync(() => instead(cause));
    return work.pipe(Effect.catch(recover), Effect.catchDefect(recover));
  };
