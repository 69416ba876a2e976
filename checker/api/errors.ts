/** Entry point: how work fails, and how text is made safe to print. */
export { attempt, awaiting, checking, failWith, recovering } from "../effects.js";
export {
  explanationOf,
  failureOrThrow,
  received,
  sendable,
  type Failure,
  type SentError,
} from "../failures.js";
export { InputError, messageOf, orReject, reject, Rejected } from "../kernel/errors.js";
export { printable, printableJson } from "../output/printable.js";
