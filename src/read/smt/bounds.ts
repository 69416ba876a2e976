import { isLess, negated, plus, rational, times, type Rational } from "../../numbers/rational.js";
import { linearForm, minusOne, one, type Term, type TermStore, type Weighted } from "./term-store.js";

export interface Range {
  readonly variable: Term;
  /** An end that is missing is infinite. */
  readonly low?: Term;
  readonly high?: Term;
}

type End = "low" | "high";

/** What one assertion says of a variable: that it is at least, or at most, `value`. */
interface Bound {
  readonly variable: Term;
  readonly end: End;
  readonly value: Term;
}

/** Terms that the assertion keeps at or below 0. */
function nonPositives(terms: TermStore, { op, args }: Term): Term[] {
  if (op !== "lt" && op !== "le") return [];
  const gap = terms.difference(args[0], args[1]);
  const opened = linearForm(gap).parts.flatMap(([part, weight]) => {
    if (part.op !== "abs" || weight.p <= 0n) return [];
    const without: Weighted[] = [
      [gap, one],
      [part, negated(weight)],
    ];
    return [weight, negated(weight)].map((signed) => terms.sum([...without, [part.args[0], signed]]));
  });
  return [gap, ...opened];
}

function boundsIn(terms: TermStore, assertion: Term): Bound[] {
  return nonPositives(terms, assertion).flatMap((gap) =>
    linearForm(gap).parts.flatMap(([variable, { p, q }]): Bound[] => {
      if (variable.op !== "variable") return [];
      const value = terms.sum([
        [variable, one],
        [gap, times(minusOne, rational(q, p))],
      ]);
      return value.variables & variable.variables ? [] : [{ variable, end: p > 0n ? "high" : "low", value }];
    }),
  );
}

/** The bounds that follow from assertions which all hold. */
export class Bounds {
  private readonly stated: Bound[];
  readonly numeric = { low: new Map<Term, Rational>(), high: new Map<Term, Rational>() };
  /** Each uses only the variables before it. A variable that is unbounded has none, until `placeUnbounded`. */
  readonly ranges: Range[] = [];
  private placed = 0n;

  constructor(
    private readonly terms: TermStore,
    assertions: readonly Term[],
    private readonly variables: readonly Term[],
  ) {
    this.stated = assertions.flatMap((assertion) => boundsIn(terms, assertion));
    while (this.findNumericEnds());
    this.placeBounded();
  }

  private unplaced(): Term[] {
    return this.variables.filter((term) => !(term.variables & this.placed));
  }

  private rangeOf(variable: Term): Range {
    return { variable, low: this.end(variable, "low"), high: this.end(variable, "high") };
  }

  private place(range: Range): void {
    this.ranges.push(range);
    this.placed |= range.variable.variables;
  }

  private placeBounded(): void {
    for (let before = -1; before < this.ranges.length;) {
      before = this.ranges.length;
      for (const variable of this.unplaced()) {
        const range = this.rangeOf(variable);
        if (range.low && range.high) this.place(range);
      }
    }
  }

  /** Gives the other variables infinite ranges, as few as it can, and those with one end first. */
  placeUnbounded(): void {
    while (this.unplaced().length > 0) {
      const ranges = this.unplaced().map((variable) => this.rangeOf(variable));
      this.place(ranges.find(({ low, high }) => low ?? high) ?? ranges[0]);
      this.placeBounded();
    }
  }

  /** The numeric bounds as assertions. */
  implied(): Term[] {
    const { terms, numeric } = this;
    return [
      ...[...numeric.low].map(([variable, low]) => terms.compare("le", terms.number(low), variable)),
      ...[...numeric.high].map(([variable, high]) => terms.compare("le", variable, terms.number(high))),
    ];
  }

  /** How far a linear term can go toward `end`. */
  private extreme(value: Term, end: End): Rational | undefined {
    const { parts, constant } = linearForm(value);
    let total = constant;
    for (const [part, weight] of parts) {
      const limit = this.numeric[weight.p > 0n === (end === "high") ? "high" : "low"].get(part);
      if (!limit) return undefined;
      total = plus(total, times(weight, limit));
    }
    return total;
  }

  /** Gives each end that lacks a number the tightest one that is known by now. False if there was none. */
  private findNumericEnds(): boolean {
    const found = this.stated
      .filter(({ variable, end }) => !this.numeric[end].has(variable))
      .map((bound) => ({ ...bound, limit: this.extreme(bound.value, bound.end) }));
    for (const { variable, end, limit } of found) {
      const known = this.numeric[end].get(variable);
      if (limit && (!known || isLess(limit, known) === (end === "high")))
        this.numeric[end].set(variable, limit);
    }
    return found.some(({ limit }) => limit);
  }

  /** An end that uses only the variables that have been placed. */
  private end(variable: Term, end: End): Term | undefined {
    const limit = this.numeric[end].get(variable);
    if (limit) return this.terms.number(limit);
    const usable = this.stated
      .filter((bound) => bound.variable === variable && bound.end === end)
      .map(({ value }) => value)
      .filter(({ variables }) => !(variables & ~this.placed));
    return usable.find(({ isTotal }) => isTotal) ?? usable.at(0);
  }
}
