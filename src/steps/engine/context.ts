import { Rejected } from "../../../checker/api/errors.js";
import { StatementError, type Node, type Statement } from "../../../checker/api/language.js";
import {
  Deduction,
  Facts,
  stepLimits,
  theoremNamed,
  type Equation,
  type Step,
} from "../../../checker/api/steps.js";
import { Builder } from "../algebra/builder.js";
import { NormalForms, type Quotient } from "../algebra/quotient.js";
import { Region } from "../algebra/region.js";
import { Landscape } from "../sampling/landscape.js";

const stuckError = new Error("this line of argument leads nowhere");
const outOfMoves = new Error("this line of argument does not end");
export class OutOfTime extends Error {}

export function outOfTime(): never {
  throw new OutOfTime();
}

/** Gives up the current attempt. */
export function stuck(): never {
  throw stuckError;
}

/** The inner steps of a step were checked as they were made. */
class ShallowDeduction extends Deduction<Node> {
  override prove(): void {}
}

/** Adds steps to the context, or is `stuck`. */
export type Tactic = (context: Context) => void;

/**
 * The three tactics that most others come back to. They are reached through the context, so no imports form a circle.
 */
export interface Recursion {
  showPositive(context: Context, f: Node, strict: boolean): void;
  define(context: Context, node: Node): void;
  normalForm(context: Context, node: Node): Quotient;
}

/** What all the attempts at one statement share. */
export class Workshop {
  readonly terms = new Builder();
  /** Every goal that some attempt has used. */
  readonly goals: Statement[] = [];
  readonly goalIndices = new Map<string, number>();
  /** The goals whose search has failed. */
  readonly banned = new Set<number>();
  /** For a claim on a region, the most moves with which it has been tried in vain, or is being tried. */
  readonly tried = new Map<string, number>();
  readonly deduction = new ShallowDeduction(this.terms, (node) => node, this.goals);
  isOutOfTime = (): boolean => false;
  /** An argument that has run out of moves is given up, back to where this many were left. */
  resumesAt = 0;
  /** Whether some attempt would have gone on with more moves. */
  wantsMoves = false;
  private readonly landscapes = new Map<string, Landscape>();

  constructor(
    readonly variableName: (index: number) => string,
    readonly recursion: Recursion,
  ) {}

  landscape(region: Region): Landscape {
    const { key } = region;
    const landscape = this.landscapes.get(key) ?? new Landscape(region);
    if (this.landscapes.size > 500) this.landscapes.clear();
    this.landscapes.set(key, landscape);
    return landscape;
  }
}

/** A list of steps in the making, with what is known after them. A tactic adds steps to it, or is `stuck`. */
export class Context {
  steps: Step<Node>[] = [];
  forms = new NormalForms();
  /** Nodes that are to be replaced by terms evidently equal to them. */
  replacements: ReadonlyMap<Node, Node> = new Map();
  readonly terms: Builder;
  private nesting = 1;

  /** `moves` is how many more slopes and changes of variable may be nested. */
  constructor(
    readonly workshop: Workshop,
    public facts: Facts,
    public region: Region,
    public moves: number,
  ) {
    this.terms = workshop.terms;
  }

  private fork(): Context {
    if (this.workshop.isOutOfTime()) outOfTime();
    const { replacements, nesting } = this;
    const fork = new Context(this.workshop, this.facts.copy(), this.region, this.moves);
    return Object.assign(fork, { forms: this.forms.copy(), replacements, nesting });
  }

  /** Makes it evident that 0 < f, or that 0 <= f. */
  showPositive(f: Node, strict: boolean): void {
    this.workshop.recursion.showPositive(this, f, strict);
  }

  /** Makes it evident that a number has a value. */
  define(node: Node): void {
    this.workshop.recursion.define(this, node);
  }

  /** A node as a rational function of atoms, with the steps that an identity needs to confirm that. */
  normalForm(node: Node): Quotient {
    return this.workshop.recursion.normalForm(this, node);
  }

  /** Makes a comparison evident. */
  showBelow(comparison: Node): void {
    if (this.knows(comparison)) return;
    const gap = this.terms.gap(comparison);
    this.showPositive(gap, comparison.op === "lt");
    if (!this.knows(comparison)) this.identity(comparison.args[1], comparison.args[0], gap);
  }

  /** Makes it evident that a number keeps one sign, whichever that is. */
  showSign(node: Node, strict: boolean): void {
    const { terms } = this;
    const [above, below] = [terms.below(terms.zero, node, strict), terms.below(node, terms.zero, strict)];
    if (this.knows(above) || this.knows(below)) return;
    const sign = this.around(node).signOf(node) ?? stuck();
    const likely = sign === 0 ? [above, below] : [sign > 0 ? above : below];
    this.firstOf(...likely.map((comparison) => (inner: Context) => inner.showBelow(comparison)));
  }

  /** Runs a tactic. If it gets stuck, nothing has changed. */
  attempt(tactic: Tactic): boolean {
    if (this.facts.isAbsurd) return true;
    const fork = this.fork();
    try {
      tactic(fork);
    } catch (cause) {
      const isLocal = cause === stuckError || (cause === outOfMoves && this.moves >= this.workshop.resumesAt);
      const isPastLimit = cause instanceof StatementError || cause instanceof RangeError;
      if (!(isLocal || isPastLimit || cause instanceof Rejected)) throw cause;
      if (!fork.facts.isAbsurd) return false;
    }
    this.facts = fork.facts;
    if (fork.replacements === this.replacements) this.forms = fork.forms;
    for (const step of fork.steps) this.steps.push(step);
    return true;
  }

  firstOf(...tactics: Tactic[]): void {
    if (!tactics.some((tactic) => this.attempt(tactic))) stuck();
  }

  /** The first of the tactics that makes `claim` evident. */
  showBy(claim: Node, ...tactics: Tactic[]): void {
    const checked = tactics.map((tactic) => (inner: Context) => {
      tactic(inner);
      if (!inner.knows(claim)) stuck();
    });
    this.firstOf(...checked);
  }

  /** Runs a tactic unless it is running already, or has failed before, for this claim on this part of the region. */
  once(claim: Node, tactic: () => void): void {
    const { tried } = this.workshop;
    const key = `${claim.id} ${this.region.partFor(claim).key}`;
    const before = tried.get(key) ?? -1;
    if (before >= this.moves) stuck();
    tried.set(key, this.moves);
    tactic();
    tried.set(key, before);
  }

  spendMove(): void {
    if (this.moves-- > 0) return;
    this.workshop.wantsMoves = true;
    throw outOfMoves;
  }

  /** The inner steps of a cut or a slope. `enter` tells the new context what is known there. */
  block(claim: Node, enter: (facts: Facts) => void, tactic: Tactic): Step<Node>[] {
    const inner = this.fork();
    if (++inner.nesting > stepLimits.nesting) stuck();
    // More is known inside, so that forms may be simpler.
    inner.forms = new NormalForms();
    enter(inner.facts);
    if (!inner.knows(claim)) inner.firstOf(tactic);
    return inner.knows(claim) ? inner.steps : stuck();
  }

  /** The inner steps of a slope, whose new variable lies strictly between `from` and `to`. */
  slopeBlock(from: Node, to: Node, claim: Node, tactic: Tactic): Step<Node>[] {
    const { terms } = this;
    const enter = (facts: Facts) => {
      const between = terms.variable(facts.variables++);
      facts.learn(terms.below(from, between, true));
      facts.learn(terms.below(between, to, true));
    };
    return this.block(claim, enter, tactic);
  }

  knows(condition: Node, want = true): boolean {
    return this.facts.isAbsurd || this.facts.show(condition, want);
  }

  /** Adds a step, which the checker's own code must accept. */
  take(step: Step<Node>): void {
    if (this.facts.isAbsurd) return;
    this.workshop.deduction.take(this.facts, step);
    this.steps.push(step);
  }

  /** Applies a theorem whose condition is evident, and gives its claim. */
  theorem(name: string, x = this.terms.zero, y = this.terms.zero): Node {
    const claim = this.terms.copier([x, y])(theoremNamed(name).constraints[1].node);
    if (!this.knows(claim)) this.take({ step: "theorem", name, at: [x, y] });
    return claim;
  }

  /** Gives `left` - `right` the signs of `difference`. */
  identity(left: Node, right: Node, difference: Node, using: readonly Equation[] = []): void {
    this.take({ step: "identity", left, right, difference, using });
  }

  /** Orders a and c, from the evident orders of a and b, and of b and c. */
  chain(a: Node, b: Node, c: Node): void {
    const { terms } = this;
    if (a !== b && b !== c) this.identity(c, a, terms.add(terms.sub(c, b), terms.sub(b, a)));
  }

  same(left: Node, right: Node): void {
    if (!this.facts.areEqual(left, right)) this.take({ step: "same", left, right });
  }

  /** The landscape of the part of the region that bears on a node. */
  around(node: Node): Landscape {
    return this.workshop.landscape(this.region.partFor(node));
  }

  /** The same without hypotheses. */
  hull(node: Node): Landscape {
    return this.workshop.landscape(this.region.hullFor(node));
  }
}

export const emptyContext = (workshop: Workshop, variables: number, moves: number): Context =>
  new Context(workshop, new Facts(workshop.terms.zero, variables), new Region([]), moves);
