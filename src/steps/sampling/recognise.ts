import type { Node } from "../../../checker/api/language.js";
import { Ranges } from "../../../checker/api/trees.js";
import { parseRational, rational, simplestBetween, type Rational } from "../../numbers/rational.js";
import { partsOf, type Builder } from "../algebra/builder.js";
import { valueOf } from "./formula.js";

/** The simplest fraction from `low` to `high`. */
export function fractionBetween(low: number, high: number): Rational | undefined {
  const [from, to] = [low, high].sort((a, b) => a - b).map((x) => parseRational(`${x}`));
  return from && to && simplestBetween(from, to);
}

/** A fraction near x, if one is simpler than chance would give. */
function fractionNear(x: number, tolerance: number): Rational | undefined {
  const reach = tolerance * Math.max(1, Math.abs(x));
  const found = fractionBetween(x - reach, x + reach);
  return found && Math.abs(x) < 1e6 && (found.q === 1n || Number(found.q) ** 2 * reach < 0.05)
    ? found
    : undefined;
}

/** The roots near x of quadratics with small integer coefficients. */
function* surdsNear(terms: Builder, x: number, tolerance: number): Generator<Node> {
  const most = Math.abs(x) > 100 || tolerance > 1e-3 ? 0 : tolerance < 1e-6 ? 16 : 4;
  for (let a = 1; a <= most; a++)
    for (let b = -3 * most; b <= 3 * most; b++) {
      const c = Math.round(-a * x * x - b * x);
      const [square, slope] = [b * b - 4 * a * c, 2 * a * x + b];
      if (b === 0 || square <= 0 || Number.isInteger(Math.sqrt(square))) continue;
      if (Math.abs(Math.abs(slope) - Math.sqrt(square)) > 2 * a * tolerance) continue;
      const root = terms.call("sqrt", terms.integer(square));
      yield terms.div(terms.call(slope < 0 ? "sub" : "add", terms.integer(-b), root), terms.integer(2 * a));
    }
}

/** Exact terms whose value is near x, the likeliest first. The constants in `source` are among them. */
export function* termsNear(terms: Builder, x: number, tolerance: number, source?: Node): Generator<Node> {
  const isNear = (term: Node) => Math.abs(valueOf(term) - x) <= 10 * tolerance * Math.max(1, Math.abs(x));
  function* through(image: number, back: (fraction: Node) => Node): Generator<Node> {
    const found = fractionNear(image, tolerance);
    const term = found && (found.p !== 0n || image === x) && back(terms.fraction(found));
    if (term && isNear(term)) yield term;
  }
  const constants = (source ? partsOf(source) : []).filter(
    (part) => part.level === 0 && part.logicSize === 0,
  );
  const sign = Math.sign(x);
  yield* through(x, (fraction) => fraction);
  yield* through(x / Math.PI, (fraction) => terms.mul(fraction, terms.pi));
  for (const constant of constants) yield* [constant, terms.neg(constant)].filter(isNear);
  yield* through(x * x, (square) => terms.signed(sign, terms.call("sqrt", square)));
  yield* through(Math.log(Math.abs(x)), (log) => terms.signed(sign, terms.call("exp", log)));
  if (Math.abs(x) < 12) yield* through(Math.exp(x), (exp) => terms.call("log", exp));
  yield* surdsNear(terms, x, tolerance);
  yield* through(Math.tan(x), (tan) => terms.call("atan", tan));
  yield* through(Math.tan(x) ** 2, (square) =>
    terms.signed(sign, terms.call("atan", terms.call("sqrt", square))),
  );
  for (const n of [3, 4, 5]) {
    const root = (power: Node) => terms.call("exp", terms.div(terms.call("log", power), terms.integer(n)));
    yield* through(Math.abs(x) ** n, (power) => terms.signed(sign, root(power)));
  }
  for (const constant of constants.slice(0, 30)) {
    yield* through(x / valueOf(constant), (fraction) => terms.mul(fraction, constant));
    yield* through(x * valueOf(constant), (fraction) => terms.div(fraction, constant));
  }
  const decimal = parseRational(x.toPrecision(7));
  yield terms.fraction(decimal ?? rational(0n));
}

const fineRange = (terms: Builder, node: Node) => new Ranges(terms.tape.nodes, 1n << 256n).of(node);

/** For a node without variables. */
export const isSurelyPositive = (terms: Builder, node: Node): boolean =>
  (fineRange(terms, node)?.lo ?? 0n) > 0n;

/** False if a node without variables surely has a value that is not 0. */
export function mayVanish(terms: Builder, node: Node): boolean {
  const range = fineRange(terms, node);
  return range === null || (range.lo <= 0n && range.hi >= 0n);
}
