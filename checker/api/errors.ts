/** Entry point: how work fails, and how text is made safe to print. */
export { attempt, failureOf } from "../failures.js";
export { InputError, messageOf, orReject, reject, Rejected } from "../kernel/errors.js";
export { printable, printableJson } from "../output/printable.js";
