import type { Node } from "../../../checker/api/language.js";
import { coefficients, product, raised, symbol, type Polynomial } from "../../../checker/api/steps.js";
import { partsOf } from "../algebra/builder.js";
import { atomsOf, constantOf, exactQuotient, polynomialNode } from "../algebra/polynomials.js";
import { endsOf } from "../algebra/region.js";
import { stuck, type Context } from "../engine/context.js";
import { byBoxes } from "../engine/goals.js";
import { identify, normalForm } from "../forms/normal-form.js";
import { isFinite } from "../sampling/landscape.js";
import { define } from "./define.js";
import { showBelow } from "./sign.js";

// Goals are closed boxes, and a slope starts at an end. Both need formulas that have values on the region's rim.

/** In a longer formula, a survey of each arg would cost more than a goal that fails. */
const mostPartsToHold = 200;

const touchesZero = (context: Context, node: Node): boolean =>
  node.level > 0 && context.hull(node).survey(node).troubles.some(isFinite);

/** Writes u^n log(u)^n as xlogx(u)^n, where u comes down to 0. */
function withXlogx(context: Context, polynomial: Polynomial, log: Node): Polynomial {
  const [u] = log.args;
  const { above } = normalForm(context, u);
  const xlogx = context.terms.call("xlogx", u);
  return coefficients(polynomial, log.id, 1).flatMap((part, n) => {
    const divisor = raised(above, n);
    const convert = (terms: Polynomial) => {
      const quotient = exactQuotient(terms, divisor);
      return product(quotient ?? terms, raised(symbol(quotient ? xlogx.id : log.id), n));
    };
    return divisor.length === 1 ? part.flatMap((term) => convert([term])) : convert(part);
  });
}

function closedAtom(context: Context, atom: Node): Node {
  const { terms } = context;
  if (atom.level === 0 || atom.op !== "exp") return atom;
  const { above, below } = normalForm(context, atom.args[0]);
  if (below.length > 0) return atom;
  const [log] = atomsOf(terms, above);
  const exponent = log.op === "log" ? constantOf(exactQuotient(above, symbol(log.id)) ?? above) : undefined;
  if (exponent && exponent.q > 2n && touchesZero(context, log.args[0]))
    return terms.call("power", log.args[0], terms.fraction(exponent));
  return terms.call("exp", closedNode(context, above));
}

function closedNode(context: Context, polynomial: Polynomial): Node {
  const { terms } = context;
  const logs = atomsOf(terms, polynomial).filter(
    ({ op, args }) => op === "log" && touchesZero(context, args[0]),
  );
  const closed = logs.reduce((rest, log) => withXlogx(context, rest, log), polynomial);
  return polynomialNode(terms, closed, (id) => closedAtom(context, terms.tape.nodes[id]));
}

/** Shows the sign of a polynomial in atoms, by a tactic for an equal formula that has more values on the rim. */
export function withClosure(context: Context, polynomial: Polynomial, tactic: (closed: Node) => void): void {
  const { terms } = context;
  const closed = closedNode(context, polynomial);
  const f = polynomialNode(terms, polynomial);
  tactic(closed);
  if (closed !== f) identify(context, f, terms.zero, closed);
}

/** The comparisons that keep the arg of a function in its domain, and that it comes up against. */
function tightLimits(context: Context, { op, args: [x] }: Node): Node[] {
  const { terms } = context;
  const limits =
    op === "asin" || op === "acos"
      ? [terms.below(terms.neg(terms.one), x, false), terms.below(x, terms.one, false)]
      : op === "sqrt" || op === "xlogx" || op === "power"
        ? [terms.below(terms.zero, x, false)]
        : [];
  return limits.filter((limit) => x.op !== "max" && x.op !== "min" && touchesZero(context, terms.gap(limit)));
}

/** Boxes, with each arg that touches the rim of its domain held inside by `max` or `min`, as rounding would take it out. */
function byHeldBoxes(context: Context, f: Node, strict: boolean): void {
  const { terms } = context;
  const images = new Map<Node, Node>();
  for (const part of partsOf(f)) {
    const args = part.args.map((arg) => images.get(arg) ?? arg);
    for (const limit of part.level > 0 ? tightLimits(context, part) : []) {
      const [low, high] = limit.args;
      args[0] = high === part.args[0] ? terms.call("max", low, args[0]) : terms.call("min", args[0], high);
      showBelow(context, limit);
    }
    images.set(part, terms.rebuilt(part, args));
  }
  const held = images.get(f) ?? f;
  if (held === f) stuck();
  byBoxes(context, terms.below(terms.zero, held, strict));
  define(context, f);
  identify(context, f, terms.zero, held);
}

/** Whether intervals enclose a term exactly on the region's rim: each variable occurs once, on a fixed range. */
function isExactOnRim(context: Context, term: Node): boolean {
  const uses = partsOf(term).flatMap(({ args }) => args.filter(({ level }) => level > 0));
  const ends = context.region.hullFor(term).sides.flatMap(endsOf);
  return new Set(uses).size === uses.length && ends.every(({ level }) => level === 0);
}

/** Boxes, where sampling sees a margin everywhere. */
export function byGuardedBoxes(context: Context, f: Node, strict: boolean): void {
  const claim = context.terms.below(context.terms.zero, f, strict);
  const plain = (inner: Context) => byBoxes(inner, claim);
  if (!context.around(claim).isClear(claim) || partsOf(f).length > mostPartsToHold) return plain(context);
  const limits = partsOf(f).flatMap((part) => (part.level > 0 ? tightLimits(context, part) : []));
  const isExact = limits.every((limit) => isExactOnRim(context, limit));
  context.firstOf(...(isExact ? [plain] : []), (inner) => byHeldBoxes(inner, f, strict));
}
