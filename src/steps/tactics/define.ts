import type { Node } from "../../../checker/api/language.js";
import { partsOf } from "../algebra/builder.js";
import { stuck, type Context } from "../engine/context.js";
import { byBoxes } from "../engine/goals.js";
import { rewritten, withRewritten } from "../engine/rewrite.js";
import { showBelow, showPositive, showSign } from "./sign.js";
import { openSwitch, splitOn } from "./switches.js";

/** For a node with more parts, one goal is shorter than a step for each function in it. */
const manyParts = 60;

export function showWithinOne(context: Context, x: Node): void {
  const { terms } = context;
  showBelow(context, terms.below(terms.neg(terms.one), x, false));
  showBelow(context, terms.below(x, terms.one, false));
}

/** Shows that cos(x) is not 0, so that tan(x) has a value. */
export function showOffPole(context: Context, x: Node): void {
  const cosine = context.terms.call("cos", x);
  define(context, cosine);
  showSign(context, cosine, true);
}

/** Applies a theorem about a function, whose args have values. */
function defineFunction(context: Context, { op, args: [a, b], value }: Node): void {
  const apply = (name: string) => void context.theorem(name, a, b);
  const applyIfPositive = (name: string, strict: boolean) => {
    showPositive(context, a, strict);
    apply(name);
  };
  if (op === "div") return showSign(context, b, true);
  if (value > 0n) return stuck();
  if (op === "abs" || op === "exp" || op === "atan" || op === "erf" || op === "sinc") return apply(op);
  if (op === "min" || op === "max") return apply("min-max");
  if (op === "sin" || op === "cos") return apply("sin-cos");
  if (op === "sqrt" || op === "log") return applyIfPositive(op, op === "log");
  if (op === "xlogx" || op === "matan") return applyIfPositive(`${op}-from-zero`, false);
  if (op === "asin" || op === "acos") {
    showWithinOne(context, a);
    return apply("asin");
  }
  if (op === "tan") {
    showOffPole(context, a);
    return apply("tan");
  }
  if (op !== "power") return stuck();
  if (context.attempt((inner) => showPositive(inner, a, true))) return apply("power");
  showPositive(context, b, true);
  applyIfPositive("power-from-zero", false);
}

function defineChoice(context: Context, node: Node): void {
  const claim = context.terms.below(node, node, false);
  const test = openSwitch(context, node);
  splitOn(context, test ?? stuck(), claim, (inner) => define(inner, node));
}

/** Makes it evident that a number has a value. */
export function define(context: Context, node: Node): void {
  const { terms } = context;
  if (context.facts.isAbsurd || context.facts.signs(node)) return;
  if (rewritten(context, node) !== node)
    return void withRewritten(context, node, (image) => define(context, image));
  if (node.level > 0 && partsOf(node).length > manyParts) {
    const claim = terms.below(node, terms.integer(10n ** 30n), true);
    if (context.attempt((inner) => byBoxes(inner, claim))) return;
  }
  if (node.op === "if") return defineChoice(context, node);
  for (const arg of node.args) define(context, arg);
  if (!context.facts.signs(node)) defineFunction(context, node);
}
