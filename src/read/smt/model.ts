import { decimal } from "../../../checker/api/arithmetic.js";
import { surely } from "../../../checker/api/trees.js";
import { rationalValues } from "../../numbers/exact/fold.js";
import { ExactPoint } from "../../numbers/exact/point.js";
import { operationOf } from "../../numbers/operations/index.js";
import type { ConditionWriter } from "../../numbers/operations/operation.js";
import { friendlyText, rational, rationalText, type Rational } from "../../numbers/rational.js";
import { writeLemma, type Problem } from "./lemma.js";
import { subterms, zero, type Term, type TermStore } from "./term-store.js";

/** A value for the variable of each range, in order. */
export type Candidate = readonly Rational[];

export interface Model {
  /** Exact fractions by the file's own names. A variable whose value is irrational is only in the `text`. */
  readonly point: Record<string, string>;
  readonly text: string;
}

/** The model at the candidate, if every assertion is certainly true there and every variable has a value. */
export function confirmModel(problem: Problem, candidate: Candidate, overZero?: Rational): Model | undefined {
  const { terms, variables, ranges, solved } = problem;
  const isFree = (term: Term) => ranges.some(({ variable }) => variable === term);
  // A variable that no assertion uses may be anything.
  const values = variables.map(({ term }) => solved.get(term) ?? (isFree(term) ? term : terms.number(zero)));
  const { statement, nodeOf } = writeLemma(problem, { named: values, overZero });
  const exact = new ExactPoint(statement, candidate, 640);
  if (!statement.constraints.every(({ node, want }) => surely(exact.ranges.of(node), !want)))
    return undefined;

  const fractions = rationalValues(statement.nodes, (index) => candidate[index]);
  const [point, shown] = [[] as [string, string][], [] as string[]];
  for (const [at, { form }] of variables.entries()) {
    const node = nodeOf(values[at]);
    const range = exact.ranges.of(node);
    if (!range) return undefined;
    const value = range.lo === range.hi ? rational(range.lo, exact.ranges.unit) : fractions[node.id];
    if (value) point.push([form.text, rationalText(value)]);
    shown.push(
      `${form.text} = ${value ? friendlyText(value) : `about ${decimal(range.lo, exact.ranges.unit, 17)}`}`,
    );
  }
  return { point: Object.fromEntries(point), text: shown.join(", ") };
}

const conditionWriter = (terms: TermStore): ConditionWriter<Term> => ({
  integer: (value) => terms.number(rational(BigInt(value))),
  call: (name, args) => terms.call(name, ...args),
  connect: (op, formulas) => terms.connect(op, formulas),
  compare: (relation, a, b) =>
    relation === "!="
      ? terms.compare("lt", terms.number(zero), terms.call("abs", terms.difference(a, b)))
      : terms.compare(relation === "<" ? "lt" : "le", a, b),
});

/** Conditions under which an operation is defined. */
function domainOf(terms: TermStore, { op, args }: Term): Term[] {
  const writer = conditionWriter(terms);
  const isNonZero = (term: Term) => writer.compare("!=", term, terms.number(zero));
  if (op === "quotient" || op === "zeroth") return [isNonZero(args[args.length - 1])];
  if (op === "arctan2") return [terms.connect("or", args.map(isNonZero))];
  return operationOf(op)?.domain?.conditions(args, writer) ?? [];
}

/** The problem with the demand that all its terms are defined, so that a search ends only at a model. */
export function whereDefined(problem: Problem): Problem {
  const { terms, assertions, solved } = problem;
  const demands = subterms([...assertions, ...solved.values()]).flatMap((term) => domainOf(terms, term));
  return { ...problem, assertions: [...assertions, ...demands] };
}
