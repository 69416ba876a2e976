import { setTimeout } from "node:timers/promises";
import { StatementError, type Statement } from "../../../checker/api/language.js";
import type { Domain } from "../../../checker/api/trees.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { confirmCounterexample, type Point } from "../../numbers/exact/point.js";
import { shorten } from "../../search/counterexample.js";
import { huntAtEdges } from "../../steps/diagnosis/hunt.js";
import { Overview } from "../../steps/diagnosis/overview.js";
import { Allowance } from "../../steps/engine/allowance.js";
import { OutlineSearch, type ProofInSteps } from "../../steps/outline.js";
import { Forest } from "./forest.js";
import { searchDomain, type Ending, type Run } from "./search-domain.js";
import type { Reason } from "./subdivision.js";

const seconds = { forFirstHunt: 0.1, forLastHunt: 1, forEachPart: 0.3 };
/** How far out the ordinary search looks for a counterexample on an infinite range. */
const reaches = [8n, 300n, 10n ** 6n];

/** The treatment of one statement that boxes alone do not settle. */
export class EdgeWork {
  /** Its share of the time so far. */
  seconds = 0;
  backend = "doubles";
  private made: Overview | undefined;

  /** `run.timeLimit` is for all of this work together. */
  constructor(
    private readonly statement: Statement,
    private readonly run: Omit<Run, "domain" | "forest">,
  ) {}

  get overview(): Overview {
    return (this.made ??= new Overview(this.statement));
  }

  get secondsLeft(): number {
    return Math.max(0, (this.run.timeLimit ?? Infinity) - this.seconds);
  }

  /** Why it has ended without a result. */
  get reason(): Reason {
    return this.run.signal?.aborted ? "interrupted" : this.secondsLeft < 0.01 ? "out of time" : "stalled";
  }

  private get isOver(): boolean {
    return this.reason !== "stalled";
  }

  private async search(domain: Domain, most = Infinity): Promise<Ending & { forest: Forest }> {
    const forest = new Forest();
    const timeLimit = Math.min(most, this.secondsLeft);
    const ending = await searchDomain({ ...this.run, domain, forest, timeLimit, stopsAtCritical: true });
    this.seconds += ending.seconds;
    this.backend = ending.backend;
    return { ...ending, forest };
  }

  /** Work on this thread, whose time is this statement's alone. */
  private alone<T>(work: () => T): T {
    const started = performance.now();
    try {
      return this.run.scheduler.apart(work);
    } finally {
      this.seconds += (performance.now() - started) / 1000;
    }
  }

  private probe(most: number): Point | undefined {
    return this.alone(() => huntAtEdges(this.overview, new Allowance(most, this.secondsLeft)));
  }

  private async huntInPart(reach: bigint): Promise<Point | undefined> {
    const { statement } = this;
    let domain: Domain;
    try {
      domain = domainFor(this.overview.within(reach));
    } catch (cause) {
      if (cause instanceof StatementError) return undefined;
      throw cause;
    }
    const { point } = await this.search(domain, seconds.forEachPart);
    return point && confirmCounterexample(statement, point) && shorten(statement, point);
  }

  private findProof(): Promise<ProofInSteps | undefined> {
    return new OutlineSearch(this.statement, {
      alone: (work) => this.alone(work),
      secondsLeft: () => (this.isOver ? 0 : this.secondsLeft),
      searchGoal: async (domain) => {
        const { reason, forest } = await this.search(domain);
        if (reason === "proved") return [...forest.nodes()];
        return reason === "refuted" || reason === "stalled" ? "failed" : "stopped";
      },
    }).run();
  }

  /** The long hunt for a counterexample. */
  async hunt(): Promise<Point | undefined> {
    let point = this.probe(seconds.forLastHunt);
    for (const reach of this.overview.landscape.region.isBounded ? [] : reaches)
      if (!this.isOver) point ??= await this.huntInPart(reach);
    return point;
  }

  /** A counterexample, or a proof in steps, or neither. */
  async settle(): Promise<{ point?: Point; proof?: ProofInSteps }> {
    const seemsFalse = this.alone(() => this.overview.survey.fails);
    const point = seemsFalse ? await this.hunt() : this.probe(seconds.forFirstHunt);
    if (point) return { point };
    const proof = await this.findProof();
    // A signal that came meanwhile needs a turn of the event loop.
    if (!proof) await setTimeout(5);
    return proof || seemsFalse || this.isOver ? { proof } : { point: await this.hunt() };
  }
}

export const leavesIn = ({ goals }: ProofInSteps): number =>
  goals.reduce((sum, { tree }) => sum + tree.filter(({ kind }) => kind === "leaf").length, 0);
