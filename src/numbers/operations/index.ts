import type { Op } from "../../../checker/api/language.js";
import { abs, add, div, max, min, mul, neg, pow, sqrt, sub } from "./algebraic.js";
import { erf } from "./erf.js";
import { exp, log, power } from "./exponential.js";
import { matan } from "./matan.js";
import type { Curve, Operation } from "./operation.js";
import { sinc } from "./sinc.js";
import { acos, asin, atan, cos, sin, tan } from "./trigonometric.js";
import { xlogx } from "./xlogx.js";

type Leaf = "number" | "pi" | "var";
type Logic = "true" | "false" | "not" | "and" | "or" | "lt" | "le" | "if";

/** Each op of the tape that takes numbers to a number. */
export type NumberOp = Exclude<Op, Leaf | Logic>;

/** Those that the evaluators write out. */
const inline = { neg, add, sub, mul, div, abs, min, max, sqrt, power };

export type CurveOp = Exclude<NumberOp, keyof typeof inline>;

export const curves: Record<CurveOp, Curve> = {
  pow,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  exp,
  log,
  xlogx,
  erf,
  sinc,
  matan,
};
export const operations: Record<NumberOp, Operation> = { ...inline, ...curves };

export const isCurve = (op: string): op is CurveOp => Object.hasOwn(curves, op);
export const operationOf = (op: string): Operation | undefined =>
  Object.hasOwn(operations, op) ? operations[op as NumberOp] : undefined;
