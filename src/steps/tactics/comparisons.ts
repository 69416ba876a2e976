import type { Node } from "../../../checker/api/language.js";
import { opposite, type Polynomial } from "../../../checker/api/steps.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { Region } from "../algebra/region.js";
import { stuck, type Context } from "../engine/context.js";
import { identify } from "../forms/normal-form.js";
import { Formula } from "../sampling/formula.js";
import type { Landscape, Spot } from "../sampling/landscape.js";
import { termsNear } from "../sampling/recognise.js";
import { define } from "./define.js";
import { showBelow, showPositive, showSign } from "./sign.js";

// Each of these trades a formula for a simpler one of the same sign.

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
  for (const part of [a, b]) showPositive(context, part, true);
  const gap = terms.call("log", terms.div(a, b));
  const spread = terms.sub(terms.call("log", a), terms.call("log", b));
  showPositive(context, spread, strict);
  identify(context, gap, terms.zero, spread);

  const between = terms.variable(context.facts.variables);
  const exp = (x: Node) => terms.call("exp", x);
  for (const end of [terms.zero, gap]) define(context, exp(end));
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

/** The functions that rise throughout, each with the low end of its domain and its zero. */
const rising: Partial<Record<Node["op"], { low?: number; zero?: number }>> = {
  exp: {},
  log: { low: 0, zero: 1 },
  sqrt: { low: 0, zero: 0 },
  atan: { zero: 0 },
  erf: { zero: 0 },
};

/** Compares two values of a rising function, or one with 0, by their args. */
export function byArguments(context: Context, polynomial: Polynomial, strict: boolean): void {
  const { terms } = context;
  const atomWith = (sign: bigint) => {
    const [id, ...others] = polynomial.find(({ p, q }) => p === sign && q === 1n)?.symbols ?? [];
    return others.length === 0 ? terms.tape.nodes[id] : undefined;
  };
  const values = [atomWith(-1n), atomWith(1n)];
  const present = values.filter((value) => value !== undefined);
  const { op } = present[0] ?? stuck();
  const { low, zero } = rising[op] ?? stuck();
  if (present.length !== polynomial.length || present.some((value) => value.op !== op)) stuck();
  const [from, to] = values.map((value) => value?.args[0] ?? terms.integer(zero ?? stuck()));
  context.spendMove();
  showBelow(context, terms.below(from, to, strict));
  const [start, end] = [from, to].map((arg) => terms.call(op, arg));
  for (const value of [start, end]) define(context, value);
  if (low !== undefined) showPositive(context, from, false);

  const between = terms.variable(context.facts.variables);
  const of = terms.call(op, between);
  const claim = terms.below(terms.zero, terms.derivative(of, between), strict);
  const proof = context.slopeBlock(from, to, claim, (inner) => {
    if (low !== undefined) inner.chain(terms.zero, from, between);
    inner.region = new Region([
      { variable: between, ...(low !== undefined && { low: { at: terms.zero, open: true } }) },
    ]);
    showBelow(inner, claim);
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
  showSign(context, divisor, true);
  const product = context.forms.times(polynomial, conjugate);
  const norm = polynomialNode(terms, sign < 0 ? opposite(product) : product);
  showPositive(context, norm, strict);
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
    showPositive(inner, multiplier, true);
    showPositive(inner, rest, strict && !inner.knows(terms.below(terms.zero, part, true)));
    inner.identity(f, terms.zero, terms.add(rest, part));
  });
  context.firstOf(...tactics);
}
