import { type Condition, Criteria } from "./criteria.js";
import type { Step } from "./step.js";

/** How one alternative of a lemma places its disks. `criteria` is at the step. */
export interface Placement {
  /** Tells the alternatives of one claim apart. */
  readonly variant?: string;
  /** Set where the criterion counts on the total weight being exactly that of its lemma. */
  readonly needsExactTotal?: boolean;
  readonly place: (step: Step, criteria: Criteria) => void;
}

export interface Routine extends Placement {
  /** The claim's label as the paper writes it, and the variant: "S-VI.2 (V12 H3)". */
  readonly name: string;
  readonly condition: Condition;
}

const paperName = (label: string): string => label.replace(/^([SW])_([IVX]+)_/, "$1-$2.");

/** The routines of one lemma file, in its order. */
export class Routines {
  readonly criteria: Criteria;
  readonly all: readonly Routine[];
  readonly forAnyTotal: readonly Routine[];

  constructor(file: "theorem-1.lemma" | "lemma-4.lemma", table: Record<string, readonly Placement[]>) {
    this.criteria = new Criteria(file);
    this.all = this.criteria.match(table).map(({ label, condition, entry }) => ({
      name: paperName(label) + (entry.variant ? ` (${entry.variant})` : ""),
      condition,
      place: entry.place,
      needsExactTotal: entry.needsExactTotal,
    }));
    this.forAnyTotal = this.all.filter((routine) => !routine.needsExactTotal);
  }

  /** Runs the first routine whose criterion holds at the step, and says whether there was one. */
  runFirst(step: Step, routines = this.all): boolean {
    const criteria = this.criteria.at(step);
    const routine = routines.find(({ condition }) => criteria.holds(condition));
    if (!routine) return false;
    step.report(routine.name);
    routine.place(step, criteria);
    return true;
  }
}
