/** Writes logarithms so that a formula has values on the rim of its region, where goals and slopes need them. */
import type { Node } from "../../../checker/api/language.js";
import { coefficients, product, raised, symbol, type Polynomial } from "../../../checker/api/steps.js";
import { atomsOf, constantOf, exactQuotient, polynomialNode } from "../algebra/polynomials.js";
import type { Context } from "../engine/context.js";
import { touchesZero } from "../engine/zoom.js";
import { identify } from "../forms/atoms.js";

/** Writes u^n log(u)^n as xlogx(u)^n, where u comes down to 0. */
function withXlogx(context: Context, polynomial: Polynomial, log: Node): Polynomial {
  const [u] = log.args;
  const { above } = context.normalForm(u);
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
  const { above, below } = context.normalForm(atom.args[0]);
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
