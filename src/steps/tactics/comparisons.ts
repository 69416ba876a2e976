import type { Node } from "../../../checker/api/language.js";
import { opposite, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { Region } from "../algebra/region.js";
import { stuck, type Context } from "../engine/context.js";
import { identify } from "../forms/atoms.js";
import { Formula } from "../sampling/formula.js";
import type { Landscape, Spot } from "../sampling/landscape.js";
import { termsNear } from "../sampling/recognise.js";

// Each of these trades a formula for a simpler one of the same sign.

/** Compares two values of a rising function, or one with 0, by their args. */
export function byArguments(context: Context, polynomial: Polynomial, strict: boolean): void {
  const { terms } = context;
  const atomWith = (sign: bigint) => {
    const [id, ...others] = polynomial.find(({ p, q }) => p === sign && q === 1n)?.symbols ?? [];
    return others.length === 0 ? terms.tape.nodes[id] : undefined;
  };
  const values = [atomWith(-1n), atomWith(1n)];
  const present = values.filter((value) => value !== undefined);
  const first = present[0] ?? stuck();
  const { op } = first;
  const { low, zero } = op === "sqrt" ? { low: 0, zero: 0 } : (traitsOf(op).rises ?? stuck());
  if (present.length !== polynomial.length || present.some((value) => value.op !== op)) stuck();
  const [from, to] = values.map((value) => value?.args[0] ?? terms.integer(zero ?? stuck()));
  context.spendMove();
  context.showBelow(terms.below(from, to, strict));
  const [start, end] = [from, to].map((arg) => terms.rebuilt(first, [arg]));
  for (const value of [start, end]) context.define(value);
  if (low !== undefined) context.showPositive(from, false);

  const between = terms.variable(context.facts.variables);
  const of = terms.rebuilt(first, [between]);
  const claim = terms.below(terms.zero, terms.derivative(of, between), strict);
  const proof = context.slopeBlock(from, to, claim, (inner) => {
    if (low !== undefined) inner.chain(terms.zero, from, between);
    inner.region = new Region([
      { variable: between, ...(low !== undefined && { low: { at: terms.zero, open: true } }) },
    ]);
    inner.showBelow(claim);
  });
  context.take({ step: "slope", of, from, to, strict, proof });
  identify(context, polynomialNode(terms, polynomial), terms.zero, terms.sub(end, start));
}

/** Multiplies A + B sqrt(u) by A - B sqrt(u), where that has one sign, which removes the root. */
export function byConjugate(context: Context, polynomial: Polynomial, strict: boolean): void {
  const { terms } = context;
  const atoms = atomsOf(terms, polynomial).filter(({ level }) => level > 0);
  if (atoms.some(({ op }) => op !== "var" && op !== "sqrt")) stuck();
  const root = atoms.findLast(({ op }) => op === "sqrt") ?? stuck();
  const conjugate = context.forms.conjugate(polynomial, root);
  const divisor = polynomialNode(terms, conjugate);
  const sign = context.around(divisor).signOf(divisor) || stuck();
  context.spendMove();
  context.showSign(divisor, true);
  const product = context.forms.times(polynomial, conjugate);
  const norm = polynomialNode(terms, sign < 0 ? opposite(product) : product);
  context.showPositive(norm, strict);
  identify(
    context,
    polynomialNode(terms, polynomial),
    terms.zero,
    terms.div(norm, terms.signed(sign, divisor)),
  );
}

/** At a zero on the rim of a hypothesis, subtracts the multiple of it that Lagrange's condition gives. */
export function byMultiplier(
  context: Context,
  f: Node,
  strict: boolean,
  landscape: Landscape,
  { point }: Spot,
): void {
  const { terms } = context;
  const gradient = (node: Node) =>
    landscape.free.map(({ variable }) => Formula.of(terms.derivative(node, variable)).at(point).value);
  const dot = (a: number[], b: number[]) => a.reduce((sum, x, at) => sum + x * b[at], 0);
  const tight = landscape.region.hypotheses.filter(
    (known) => Math.abs(Formula.of(known).at(point).value) < 1e-6,
  );
  const tactics = tight.map(({ args: [a, b] }) => (inner: Context) => {
    const gap = terms.sub(b, a);
    const normal = gradient(gap);
    const ratio = dot(gradient(f), normal) / dot(normal, normal);
    if (!(ratio > 1e-6)) stuck();
    const [multiplier] = termsNear(terms, ratio, 1e-5, f);
    const part = terms.mul(multiplier, gap);
    const rest = terms.sub(f, part);
    inner.spendMove();
    inner.region = inner.region.withHypotheses([]);
    inner.showPositive(multiplier, true);
    inner.showPositive(rest, strict && !inner.knows(terms.below(terms.zero, part, true)));
    inner.identity(f, terms.zero, terms.add(rest, part));
  });
  context.firstOf(...tactics);
}
