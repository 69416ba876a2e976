import type { Proof } from "../../../checker/api/files.js";
import { readStatement, type Node } from "../../../checker/api/language.js";
import type { Step } from "../../../checker/api/steps.js";
import { Builder, isComparison } from "../algebra/builder.js";
import { formulaText } from "./print.js";

/** One step of a proof, in words. Long formulas are cut short. */
export interface StepInWords {
  readonly step: Step<string>["step"];
  /** How many cuts and slopes it lies in. */
  readonly depth: number;
  /** What is assumed from here on, if it is the first step of a part of a cut. */
  readonly where?: string;
  readonly text: string;
  /** For a step that uses a goal, its number from 0. */
  readonly goal?: number;
}

/** Puts the steps of an outline into words, with the statement's own names for its variables. */
class Narrator {
  private readonly terms = new Builder();
  private readonly nodeOf: (name: string) => Node;
  private readonly ownNames: readonly string[];

  constructor(
    private readonly proof: Proof,
    termsText: string,
  ) {
    const { names } = readStatement({ path: "terms", text: termsText });
    const copy = this.terms.copier();
    this.nodeOf = (name) => copy(names.get(name) ?? this.terms.zero);
    this.ownNames = proof.statement.variables.map(({ name }) => name.text);
  }

  private variableName(index: number): string {
    let name = this.ownNames[index] ?? `t${index - this.ownNames.length + 1}`;
    while (index >= this.ownNames.length && this.ownNames.includes(name)) name += "'";
    return name;
  }

  private text(term: string | Node): string {
    return formulaText(typeof term === "string" ? this.nodeOf(term) : term, (index) =>
      this.variableName(index),
    );
  }

  /** What each part of a cut assumes. */
  private partsOf(at: string): string[] {
    const test = this.nodeOf(at);
    return (isComparison(test) ? [test, this.terms.turned(test, false)] : test.args).map((part) =>
      this.text(part),
    );
  }

  private sentence(step: Step<string>, variables: number): string {
    const fresh = this.variableName(variables);
    switch (step.step) {
      case "cut":
        return `either ${this.partsOf(step.at).join(", or ")}`;
      case "slope":
        return `${this.text(step.of)} ${step.strict ? "rises" : "does not fall"} from ${fresh} = ${this.text(step.from)} to ${this.text(step.to)}`;
      case "identity":
        return `${this.text(this.terms.sub(this.nodeOf(step.left), this.nodeOf(step.right)))} = ${this.text(step.difference)}`;
      case "same":
        return `${this.text(step.left)} = ${this.text(step.right)}`;
      case "name":
        return `let ${fresh} = ${this.text(step.term)}`;
      case "theorem":
        return `${step.name}, at ${step.at.map((term) => this.text(term)).join(" and ")}`;
      case "goal": {
        const { constraints } = this.proof.goals[step.index].statement;
        const copy = this.terms.copier(step.at.map(this.nodeOf));
        return `${this.text(copy(constraints[constraints.length - 1].node))}, by the boxes of goal ${step.index}`;
      }
    }
  }

  *tell(
    steps: readonly Step<string>[],
    depth: number,
    known: number,
    where?: string,
  ): Generator<StepInWords> {
    let variables = known;
    for (const [index, step] of steps.entries()) {
      const text = this.sentence(step, variables);
      yield {
        step: step.step,
        depth,
        ...(index === 0 && where && { where }),
        text,
        ...(step.step === "goal" && { goal: step.index }),
      };
      if (step.step === "name") variables++;
      if (step.step === "slope") yield* this.tell(step.proof, depth + 1, variables + 1);
      if (step.step !== "cut") continue;
      const [first, second] = this.partsOf(step.at);
      yield* this.tell(step.yes, depth + 1, variables, first);
      yield* this.tell(step.no, depth + 1, variables, second);
    }
  }
}

/** Every step of a proof whose outline has been checked, in order. None if it has no outline. */
export function stepsInWords(proof: Proof): StepInWords[] {
  const { outline, statement } = proof;
  return outline
    ? [...new Narrator(proof, outline.terms).tell(outline.steps, 0, statement.variables.length)]
    : [];
}

const routine = new Set(["identity", "same", "theorem"]);

/** The argument as indented lines. Each run of routine steps is one line. */
export function argumentLines(steps: readonly StepInWords[]): string[] {
  const lines: string[] = [];
  let run = 0;
  for (const [index, { step, depth, where, text }] of steps.entries()) {
    const indent = "  ".repeat(depth);
    if (where) lines.push(`${indent}where ${where}:`);
    const next = steps[index + 1];
    if (!routine.has(step)) lines.push(`${indent}${step}: ${text}`);
    else if (next && routine.has(next.step) && next.depth === depth && !next.where) run++;
    else {
      lines.push(run === 0 ? `${indent}${step}: ${text}` : `${indent}${run + 1} steps of algebra`);
      run = 0;
    }
  }
  return lines;
}
