/**
 * The functions of one argument, by name (SPEC.md, section 4). The language, `diff` and the three rules know them
 * only through this table.
 */
import { erf } from "./erf.js";
import { exp, log } from "./exponential.js";
import type { RealFunction } from "./function.js";
import { acos, asin, atan } from "./inverse-trigonometric.js";
import { matan } from "./matan.js";
import { sinc } from "./sinc.js";
import { cos, sin, tan } from "./trigonometric.js";
import { xlogx } from "./xlogx.js";

const table = { sin, cos, tan, asin, acos, atan, exp, log, xlogx, erf, sinc, matan };

export type FunctionName = keyof typeof table;

export const functions: Readonly<Record<FunctionName, RealFunction>> = table;

export const functionNames = Object.keys(table) as readonly FunctionName[];

export const isFunctionName = (name: string): name is FunctionName => Object.hasOwn(table, name);
