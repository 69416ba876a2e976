/** The producer's entry for each operation on numbers, by its op. */
import { isFunctionName, type FunctionName, type Op } from "../../../checker/api/language.js";
import { abs, add, div, max, min, mul, neg, pow, sqrt, sub } from "./algebraic.js";
import { erf } from "./erf.js";
import { exp, log, power } from "./exponential.js";
import { matan } from "./matan.js";
import type { Curve, FunctionEntry, OperationEntry } from "./operation.js";
import { sinc } from "./sinc.js";
import type { Traits } from "./traits.js";
import { acos, asin, atan, cos, sin, tan } from "./trigonometric.js";
import { xlogx } from "./xlogx.js";

type Atom = "number" | "pi" | "var" | "placeholder";
type Logic = "true" | "false" | "not" | "and" | "or" | "lt" | "le" | "if";

/** Each op of the tape that takes numbers to a number. */
export type NumberOp = Exclude<Op, Atom | Logic>;

/** Those that the evaluators write out. */
const inline = { neg, add, sub, mul, div, abs, min, max, sqrt, power };

// prettier-ignore
export const functionEntries: Readonly<Record<FunctionName, FunctionEntry>> = {
  sin, cos, tan, asin, acos, atan, exp, log, xlogx, erf, sinc, matan,
};

export type CurveOp = "pow" | FunctionName;

export const curves: Record<CurveOp, Curve> = { pow, ...functionEntries };
export const operations: Record<NumberOp, OperationEntry> = { ...inline, ...curves };

/** None for an op that is no function. */
export const traitsOf = (op: string): Traits => (isFunctionName(op) ? functionEntries[op].traits : {});

export const coqNameOf = (name: FunctionName): string => functionEntries[name].coqName ?? name;

export const isCurve = (op: string): op is CurveOp => Object.hasOwn(curves, op);
export const operationOf = (op: string): OperationEntry | undefined =>
  Object.hasOwn(operations, op) ? operations[op as NumberOp] : undefined;
