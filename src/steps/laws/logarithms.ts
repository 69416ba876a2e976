/** The tactics that rest on exp and log being inverse to each other. */
import type { Node } from "../../../checker/api/language.js";
import { opposite, type Polynomial } from "../../../checker/api/steps.js";
import { contains, partsOf } from "../algebra/builder.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { isRingOperation } from "../algebra/quotient.js";
import { inward, otherEnd, type Side, type Which } from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { identify } from "../forms/atoms.js";
import { changeVariable } from "../tactics/substitutions.js";

/** Compares two products with exponentials by their logarithms. */
export function byLogarithms(context: Context, polynomial: Polynomial, strict: boolean): void {
  const { terms } = context;
  const exps = atomsOf(terms, polynomial).filter(({ op, level }) => op === "exp" && level > 0);
  const [larger, smaller] = [polynomial, opposite(polynomial)].map((all) => all.filter(({ p }) => p > 0n));
  const isProduct = (part: Polynomial) =>
    new Set(part.map(({ symbols }) => `${symbols.filter((id) => exps.some((atom) => atom.id === id))}`))
      .size === 1;
  if (exps.every(({ args }) => args[0].op === "var") || !isProduct(larger) || !isProduct(smaller)) stuck();
  context.spendMove();
  const [a, b] = [larger, smaller].map((part) => polynomialNode(terms, part));
  for (const part of [a, b]) context.showPositive(part, true);
  const gap = terms.call("log", terms.div(a, b));
  const spread = terms.sub(terms.call("log", a), terms.call("log", b));
  context.showPositive(spread, strict);
  identify(context, gap, terms.zero, spread);

  const between = terms.variable(context.facts.variables);
  const exp = (x: Node) => terms.call("exp", x);
  for (const end of [terms.zero, gap]) context.define(exp(end));
  const proof = [{ step: "theorem", name: "exp", at: [between, terms.zero] } as const];
  context.take({ step: "slope", of: exp(between), from: terms.zero, to: gap, strict, proof });
  const ratio = terms.div(a, b);
  context.theorem("log", ratio);
  context.theorem("values-of-exp");
  const growth = terms.mul(b, terms.sub(exp(gap), exp(terms.zero)));
  context.identity(polynomialNode(terms, polynomial), terms.zero, growth, [
    [exp(gap), ratio],
    [exp(terms.zero), terms.one],
  ]);
}

/** Whether f holds the exponential of the variable inside another function, where 1/t would not help. */
export function holdsExponentialInside({ terms }: Context, f: Node, variable: Node): boolean {
  const exp = terms.call("exp", variable);
  return partsOf(f).some((part) => part.op !== "exp" && !isRingOperation(part) && contains(part, exp));
}

/** Brings an infinite end to 0, by x = log(t) or x = -log(t). */
export function byExponential(context: Context, side: Side, infinite: Which, tactic: Tactic): void {
  const { terms } = context;
  const near = side[otherEnd(infinite)];
  const sign = inward(infinite);
  const exp = (x: Node) => terms.call("exp", terms.signed(sign, x));
  context.spendMove();
  const high = near?.at.level === 0 ? { ...near, at: exp(near.at) } : undefined;
  const back = (fresh: Node) => terms.signed(sign, terms.call("log", fresh));
  changeVariable(
    context,
    side.variable,
    exp(side.variable),
    { low: { at: terms.zero, open: true }, high },
    back,
  );
  tactic(context);
}
