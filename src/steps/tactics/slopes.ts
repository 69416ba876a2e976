import type { Node } from "../../../checker/api/language.js";
import { coefficients, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { contains, partsOf } from "../algebra/builder.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { bothEnds, inward, otherEnd, Region, type End, type Which } from "../algebra/region.js";
import type { Context } from "../engine/context.js";
import { isWritable } from "../engine/goals.js";
import { Formula } from "../sampling/formula.js";
import { isFinite, type Landscape } from "../sampling/landscape.js";

/** A way to show the sign of f: f / `divisor` grows from one end of a side, where it is not negative. */
export interface Slope {
  readonly variable: Node;
  readonly from: Which;
  readonly anchor: End;
  readonly divisor?: Node;
}

/** One end of one side. */
export interface Face {
  readonly variable: Node;
  readonly which: Which;
}

const isExponential = ({ op }: Node): boolean => traitsOf(op).growth === "exponential";

const curveOf = ({ terms }: Context, f: Node, divisor?: Node): Node => (divisor ? terms.div(f, divisor) : f);

/**
 * What to divide by, so that the derivative is simpler: the coefficient of a logarithm or an inverse function,
 * which then drops out, or the highest power of an exponential.
 */
function divisorsOf({ terms }: Context, polynomial: Polynomial, variable: Node): Node[] {
  return atomsOf(terms, polynomial)
    .filter((atom) => contains(atom, variable))
    .flatMap((atom) => {
      const parts = coefficients(polynomial, atom.id, 1);
      if (isExponential(atom)) return [terms.pow(atom, parts.length - 1)];
      const top = polynomialNode(terms, parts[parts.length - 1]);
      return traitsOf(atom.op).hasSimplerSlope && contains(top, variable) ? [top, terms.neg(top)] : [];
    });
}

/** The region in which a slope along a variable is shown. A hypothesis on it need not hold on the way. */
const alongside = (region: Region, variable: Node): Region =>
  region.withHypotheses(region.hypotheses.filter((known) => !contains(known, variable)));

/** Whether a curve in one variable is level at its far end. Its derivative would then be as hard as it is. */
function levelsOff(landscape: Landscape, curve: Node, derivative: Node, from: Which): boolean {
  const far = landscape.free.length === 1 ? landscape.spotAt([from === "low" ? 1 : 0]) : undefined;
  if (!far || !isFinite(far) || !(Formula.of(curve).at(far.point).sign > 0)) return false;
  const { sign, error } = Formula.of(derivative).at(far.point);
  return sign === 0 && error < 1e-9 * Formula.of(curve).value && landscape.signOf(derivative) !== 0;
}

function seemsToWork(
  context: Context,
  region: Region,
  f: Node,
  { variable, from, anchor, divisor }: Slope,
): boolean {
  const { terms, workshop } = context;
  const free = alongside(region, variable);
  const landscape = workshop.landscape(free.partFor(f));
  if (divisor && landscape.signOf(divisor) !== 1) return false;
  const curve = curveOf(context, f, divisor);
  const face = terms.substitute(curve, variable, anchor.at);
  const rim = workshop.landscape(free.partFor(face));
  if (!rim.reaches(face) || !rim.allows(face) || !isWritable(face)) return false;
  const derivative = terms.derivative(curve, variable);
  if (levelsOff(landscape, curve, derivative, from)) return false;
  const sign = landscape.signOf(derivative);
  // After a zoom, a derivative that is lost in the noise has only been hidden.
  return (sign === inward(from) || (sign === 0 && region === context.region)) && isWritable(derivative);
}

/** The slopes that sampling does not rule out on a region, the likeliest first. They may have to start from `face`. */
export function likelySlopes(
  context: Context,
  region: Region,
  f: Node,
  polynomial?: Polynomial,
  face?: Face,
): Slope[] {
  const hull = region.hullFor(f);
  const jumps = (variable: Node) => partsOf(f).some((part) => part.op === "if" && contains(part, variable));
  const sides = hull.free.filter(
    ({ variable }) => contains(f, variable) && !hull.leansOn(variable) && !jumps(variable),
  );
  const slopes = sides.reverse().flatMap((side) => {
    const { variable } = side;
    const divisors = polynomial ? divisorsOf(context, polynomial, variable) : [];
    const isolating = divisors.filter((divisor) => !partsOf(divisor).some(isExponential));
    const first = hull.free.length === 1 ? isolating : [];
    const ordered = [...first, undefined, ...divisors.filter((divisor) => !first.includes(divisor))];
    return ordered.flatMap((divisor) =>
      bothEnds.flatMap((from) => (side[from] ? [{ variable, from, anchor: side[from], divisor }] : [])),
    );
  });
  return slopes.filter(
    (slope) =>
      (!face || (slope.variable === face.variable && slope.from === face.which)) &&
      seemsToWork(context, region, f, slope),
  );
}

function takeSlope(context: Context, curve: Node, { variable, from, anchor }: Slope, strict: boolean): void {
  const { terms } = context;
  const between = terms.variable(context.facts.variables);
  const of = terms.substitute(terms.signed(inward(from), curve), variable, between);
  const [start, end] = from === "low" ? [anchor.at, variable] : [variable, anchor.at];
  const claim = terms.below(terms.zero, terms.derivative(of, between), strict);
  const far = context.region.sideOf(variable)[otherEnd(from)];
  const proof = context.slopeBlock(start, end, claim, (inner) => {
    if (far) inner.chain(between, variable, far.at);
    const side = {
      variable: between,
      [from]: { ...anchor, open: true },
      [otherEnd(from)]: far && { ...far, open: true },
    };
    const { sides, hypotheses } = alongside(inner.region, variable);
    inner.region = new Region(
      sides.flatMap((other) => (other.variable === variable ? [other, side] : [other])),
      hypotheses,
    );
    inner.showBelow(claim);
  });
  context.take({ step: "slope", of, from: start, to: end, strict, proof });
}

/** Shows the sign of f on the face where the slope starts, and that of its derivative. */
export function bySlope(context: Context, f: Node, strict: boolean, slope: Slope): void {
  const { terms } = context;
  const { variable, from, anchor, divisor } = slope;
  context.spendMove();
  context.define(f);
  if (divisor) context.showPositive(divisor, true);
  const curve = curveOf(context, f, divisor);
  const face = terms.substitute(curve, variable, anchor.at);
  // A strict claim needs a positive face, or a strict slope from an end that is excluded.
  const mayBePositive = strict && context.around(face).signOf(face) === 1;
  const isFacePositive = mayBePositive && context.attempt((inner) => inner.showPositive(face, true));
  if (!isFacePositive) context.showPositive(face, strict && !anchor.open);
  takeSlope(context, curve, slope, strict && anchor.open && !isFacePositive);
  const rise = from === "low" ? terms.sub(curve, face) : terms.sub(terms.neg(face), terms.neg(curve));
  const total = terms.add(rise, face);
  context.identity(f, terms.zero, divisor ? terms.mul(total, divisor) : total);
}
