import { join } from "node:path";
import { prove } from "../../src/run/prove/prove.js";
import { scratch } from "./cli.js";

export const lemmaFile = (text, name = "a.lemma") => join(scratch({ [name]: text }), name);

export const proveText = async (text, options = {}) =>
  (await prove(lemmaFile(text), { jobs: 1, ...options }))[0];

/** Uses every operation of the language, each on a range where its sign or curvature changes. */
export const everyOperation = `
var x in [-0.9, 0.8]
var y in [0.5, 4]
let waves = sin(2*y) * cos(x + y) + tan(x) / y + asin(x) * acos(x/2) - atan(x*y)
let kinks = abs(x - 0.1) * min(x, y - 1) - max(x^3, x^4, y^-2) - abs(y - 2) + (if x < y - 1 then x else x^2)
assume away: not (x > 0.7 and y > 3.9) or false
claim bounded: if y <= 2 then abs(waves + kinks) < 12 else waves + kinks + exp(-x) * log(y) - sqrt(y + x^2) > -6.3
otherwise never: x != x
`;

/** It takes a few leaves. */
export const parabola = "var x in [0, 1]\nclaim c: x*sin(x) - x > -0.263";

/** True, but so nearly tight along a kink of five dimensions that no search ends. */
export const endless = `${[..."abcdef"].map((name) => `var ${name} in [1, 2]`).join("\n")}
claim kink: abs(a*b*c - d*e*f) - max(a*b*c - d*e*f, d*e*f - a*b*c) + 0.0001 > 0`;
