/**
 * An outline reduces a statement that closed boxes cannot settle to goals that they can (steps/SPEC.md, section 1).
 * It is sound only together with a tree for each goal, which `file/` demands.
 */
import { reject } from "../errors.js";
import { hasClaim, readStatement, type Statement } from "../language/statement.js";
import { Facts } from "./facts.js";
import { Deduction, type Step } from "./steps.js";
import { Terms } from "./terms.js";

/** A lemma on a bounded box, with the grid of its tree. */
export interface WrittenGoal {
  readonly text: string;
  readonly precision: number;
  readonly denominator: string;
}

/** An argument that a statement follows from some goals. */
export interface Outline {
  /** A file of `var` and `let` items, which names the terms of the steps. */
  readonly terms: string;
  readonly goals: readonly WrittenGoal[];
  readonly steps: readonly Step<string>[];
}

/** Throws unless the statement holds if all the goals do. These are the statements of `outline.goals`. */
export function checkOutline(statement: Statement, outline: Outline, goals: readonly Statement[]): void {
  for (const [index, goal] of goals.entries()) if (!hasClaim(goal)) reject(`goal ${index} has no claim`);
  const terms = new Terms();
  const copy = terms.copier();
  const { names } = readStatement({ path: "terms", text: outline.terms });
  const nodeOf = (name: string) => copy(names.get(name) ?? reject(`there is no term ${name}`));
  const facts = new Facts(terms.zero, statement.variables.length);
  new Deduction(terms, nodeOf, goals).prove(facts, outline.steps, terms.meaningOf(statement));
}

/** The steps in the order of the text, inner ones included. */
export function* allSteps<T>(steps: readonly Step<T>[]): Generator<Step<T>> {
  for (const step of steps) {
    yield step;
    if (step.step === "cut") yield* allSteps([...step.yes, ...step.no]);
    if (step.step === "slope") yield* allSteps(step.proof);
  }
}
