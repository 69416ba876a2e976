import type { Node, Op } from "../../../checker/api/language.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { parameterOf } from "../../numbers/operations/nodes.js";
import { partsOf } from "../algebra/builder.js";
import { stuck, type Context } from "../engine/context.js";
import { byBoxes } from "../engine/goals.js";
import { rewritten, withRewritten } from "../engine/rewrite.js";
import { showConditionOf } from "../engine/theorems.js";
import { openSwitch, splitOn } from "./switches.js";

/** For a node with more parts, one goal is shorter than a step for each function in it. */
const manyParts = 60;

/** The theorems that give a value to the operations that are no functions. */
const definedBy: Partial<Record<Op, string>> = { abs: "abs", min: "min-max", max: "min-max", sqrt: "sqrt" };

/** Applies a theorem about an operation, whose args have values. */
function defineFunction(context: Context, node: Node): void {
  const { op } = node;
  const [a, b] = node.args;
  if (op === "div") return context.showSign(b, true);
  if (op === "power") {
    if (context.attempt((inner) => inner.showPositive(a, true))) return void context.theorem("power", a, b);
    context.showPositive(b, true);
    context.showPositive(a, false);
    return void context.theorem("power-from-zero", a, b);
  }
  if (parameterOf(node) > 0n) stuck();
  const theorem = definedBy[op] ?? traitsOf(op).definedBy ?? stuck();
  showConditionOf(context, theorem, a, b);
  context.theorem(theorem, a, b);
}

function defineChoice(context: Context, node: Node): void {
  const claim = context.terms.below(node, node, false);
  const test = openSwitch(context, node);
  splitOn(context, test ?? stuck(), claim, (inner) => inner.define(node));
}

/** `Context.define`. */
export function define(context: Context, node: Node): void {
  const { terms } = context;
  if (context.facts.isAbsurd || context.facts.signs(node)) return;
  if (rewritten(context, node) !== node)
    return void withRewritten(context, node, (image) => context.define(image));
  if (node.level > 0 && partsOf(node).length > manyParts) {
    const claim = terms.below(node, terms.integer(10n ** 30n), true);
    if (context.attempt((inner) => byBoxes(inner, claim))) return;
  }
  if (node.op === "if") return defineChoice(context, node);
  for (const arg of node.args) context.define(arg);
  if (!context.facts.signs(node)) defineFunction(context, node);
}
