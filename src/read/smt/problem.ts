import { StatementError } from "../../../checker/api/language.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { rational } from "../../numbers/rational.js";
import { Bounds, type Range } from "./bounds.js";
import { equationsIn, solve, type Equation } from "./equations.js";
import { firstEdition } from "./first-edition.js";
import { writeLemma, type Problem } from "./lemma.js";
import type { Script } from "./script.js";
import { one, partsOf, subterms, zero, type Term, type TermStore, type Weighted } from "./term-store.js";

const variablesOf = (roots: readonly Term[]): bigint =>
  roots.reduce((bits, { variables }) => bits | variables, 0n);

function conjuncts(terms: TermStore, assertions: readonly Term[]): readonly Term[] {
  const all = terms.connect("and", assertions);
  return all.op === "and" ? all.args : [all];
}

/** Whether the checker's intervals show that `term` is defined on all of the ranges. */
function isDefinedOn(script: Script, ranges: readonly Range[], term: Term): boolean {
  if (term.isTotal) return true;
  if (term.variables & ~variablesOf(ranges.map(({ variable }) => variable))) return false;
  try {
    const { statement, nodeOf } = writeLemma(
      { ...script, ranges, assertions: [], solved: new Map() },
      { named: [term] },
    );
    const domain = domainFor(statement);
    return domain.ranges(domain.root).of(nodeOf(term)) !== null;
  } catch (error) {
    if (error instanceof StatementError) return false;
    throw error;
  }
}

/** The equation holds exactly where the variable is `value` and the `conditions` hold. */
interface Solution {
  readonly equation: Equation;
  readonly variable: Term;
  readonly value: Term;
  readonly conditions: readonly Term[];
}

function* solutions(script: Script, assertions: readonly Term[]): Generator<Solution> {
  const { terms } = script;
  const equations = equationsIn(terms, assertions).sort((a, b) => a.gap.size - b.gap.size);
  if (equations.length === 0) return;
  const variables = script.variables.map(({ term }) => term);
  const bounds = new Bounds(terms, assertions, variables);
  const unbounded = variables.filter(
    (term) => !bounds.numeric.low.has(term) || !bounds.numeric.high.has(term),
  );
  // A later variable is usually the one that an equation defines.
  for (const variable of new Set([...unbounded.toReversed(), ...variables.toReversed()]))
    for (const equation of equations.filter(({ gap }) => gap.variables & variable.variables)) {
      const linear = solve(terms, equation.gap, variable, 1n);
      // Where its value may be undefined, a variable with bounds says more than that value.
      const isNeeded = linear?.divides === false && unbounded.includes(variable);
      if (linear && (isNeeded || isDefinedOn(script, bounds.ranges, linear.value)))
        yield { equation, variable, value: linear.value, conditions: [] };
      const low = bounds.numeric.low.get(variable);
      const square = low && low.p >= 0n ? solve(terms, equation.gap, variable, 2n) : undefined;
      if (square?.divides === false && (square.value.isTotal || unbounded.includes(variable))) {
        const conditions = [terms.compare("le", terms.number(zero), square.value)];
        yield { equation, variable, value: terms.call("safesqrt", square.value), conditions };
      }
    }
}

/** Writes sqrt(x)^2 as x, where the ranges keep x from being negative. */
function withoutSquaredRoots(script: Script, ranges: readonly Range[], assertions: readonly Term[]): Term[] {
  const known = new Map<Term, boolean>();
  function reduced([factor, exponent]: Weighted): Weighted[] {
    if (factor.op !== "sqrt" || exponent.p < 2n) return [[factor, exponent]];
    if (!known.has(factor)) known.set(factor, isDefinedOn(script, ranges, factor));
    if (!known.get(factor)) return [[factor, exponent]];
    const square: Weighted = [factor.args[0], rational(exponent.p / 2n)];
    return exponent.p % 2n === 0n ? [square] : [square, [factor, one]];
  }
  const { terms } = script;
  return terms.rewrite(assertions, (term) =>
    term.op === "product" ? terms.product(partsOf(term).flatMap(reduced)) : undefined,
  );
}

/** Writes x^0 as 1, where the ranges or an assertion keep x from being 0. */
function withoutZerothPowers(script: Script, ranges: readonly Range[], assertions: readonly Term[]): Term[] {
  const { terms } = script;
  const isNonZero = (base: Term): boolean => {
    const signs = [
      terms.compare("lt", base, terms.number(zero)),
      terms.compare("lt", terms.number(zero), base),
    ];
    if (
      base.isTotal &&
      [...signs, terms.connect("or", signs), terms.connect("or", signs.toReversed())].some((sign) =>
        assertions.includes(sign),
      )
    )
      return true;
    return isDefinedOn(script, ranges, terms.call("quotient", terms.number(one), base));
  };
  return terms.rewrite(assertions, ({ op, args }) =>
    op === "zeroth" && isNonZero(args[0]) ? terms.number(one) : undefined,
  );
}

/** A problem that has a model exactly if the script has one. */
export function problemOf(script: Script): Problem {
  const { terms } = script;
  let assertions = conjuncts(terms, script.assertions);
  let solved = new Map<Term, Term>();
  for (let next; (next = solutions(script, assertions).next().value);) {
    const { equation, variable, value, conditions }: Solution = next;
    // A bound that passes through the variable would be lost with it.
    const implied = terms.edition > 1 ? new Bounds(terms, assertions, []).implied() : [];
    const others = [
      ...assertions.filter((assertion) => !equation.halves.includes(assertion)),
      ...implied.filter((bound) => !(bound.variables & variable.variables)),
    ];
    assertions = conjuncts(terms, [...terms.substitute(others, variable, value), ...conditions]);
    const values = terms.substitute([...solved.values()], variable, value);
    solved = new Map([...solved.keys()].map((earlier, at) => [earlier, values[at]])).set(variable, value);
  }
  const isAbsurd = assertions.includes(terms.truth(false));
  const used = isAbsurd ? 0n : variablesOf([...assertions, ...solved.values()]);
  const variables = script.variables.map(({ term }) => term).filter((term) => term.variables & used);
  const bounds = new Bounds(terms, assertions, variables);
  const bounded = [...bounds.ranges];
  bounds.placeUnbounded();
  const { ranges } = bounds;
  const said = new Set(
    ranges.flatMap(({ variable, low, high }) => [
      low && terms.compare("le", low, variable),
      high && terms.compare("le", variable, high),
    ]),
  );
  const unsaid = assertions.filter((assertion) => !said.has(assertion));
  const left = withoutZerothPowers(script, bounded, withoutSquaredRoots(script, bounded, unsaid));
  const nearSeam = subterms(terms.edition > 1 ? [] : left).filter(
    (term) => term.op === firstEdition.byCases.op && !isDefinedOn(script, bounded, term),
  );
  return { ...script, ranges, assertions: left, solved, enclosed: new Set(nearSeam) };
}
