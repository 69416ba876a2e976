/**
 * How a check fails without a bug (SPEC.md, section 2, "The verdict"). The kernel throws `Rejected`, and the primitives
 * throw `InputError`. A `StatementError` of language/tokens.ts counts as `Rejected` if the text is a certificate's.
 */
import * as Data from "effect/Data";

/** The certificate does not establish what it states. Verdict `rejected`, exit 1. */
export class Rejected extends Data.TaggedError("Rejected")<{ readonly message: string }> {}

/** Wrong usage, or input that cannot be read. Verdict `error`, exit 2. */
export class InputError extends Data.TaggedError("InputError")<{ readonly message: string }> {}

export function reject(message: string): never {
  throw new Rejected({ message });
}

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));

/** For a library's reader of untrusted bytes, where any failure means that they are damaged. */
export function orReject<T>(work: () => T, problem: string): T {
  try {
    return work();
  } catch (cause) {
    return reject(`${problem} (${messageOf(cause)})`);
  }
}
