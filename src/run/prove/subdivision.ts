import type { Domain } from "../../../checker/api/trees.js";
import type { Point } from "../../numbers/exact/point.js";
import type { Outcome } from "../../search/searcher.js";
import { isOpen, openLeaves, whyOpen, withoutReasons, type Draft } from "../../search/tree/tree.js";
import type { Capacity, Work } from "../executors/executor.js";
import type { PacedDevice } from "../executors/paced-device.js";
import { boxesIn } from "../executors/rate.js";
import type { Forest, Hole } from "./forest.js";
import { pathKey, type Origin } from "./pieces.js";

/** Once a box has been given up, this many more leaves, or as many again, narrow down the critical regions. */
const mappingLeaves = 20_000;
const mostMappingBoxes = 2000;
/** With fewer open boxes, a device on trial would take the work away from the threads. */
const boxesToShare = 16;
/** The rule that a device picks from so few boxes may be a poor one, so that job is short. */
const boxesOnFirstChoice = 500;
/** Of one proof. The host works on the outcome of one while the device runs the others. */
const jobsOnDevice = 3;
const nodesPerReplay = { first: 400, most: 8000 };
/** How long the replay may go on after the search has been stopped, so that a certificate can be written. */
const grace = { seconds: 1, shareOfLimit: 0.05 };
const shortestSearchSeconds = 0.001;

const earlierOrigins: readonly Origin[] = ["checkpoint", "certificate", "own certificate"];

export interface Commission {
  readonly domain: Domain;
  readonly forest: Forest;
  /** Seconds of search, as if it had the machine to itself. Replaying earlier work does not count. */
  readonly timeLimit?: number;
  /** Leaves the forest's subtrees unreplayed. */
  readonly skipsReplay?: boolean;
  /** Ends at the first box that is given up, without narrowing down the critical regions. */
  readonly stopsAtCritical?: boolean;
  /** Whether to stop searching, and to end once what was found has been replayed. */
  readonly isStopped?: () => boolean;
  /** Told of each new or mended subtree, with the `pathKey` of its root. */
  readonly onSubtree?: (key: string, tree: Draft) => void;
}

/** `searched`: no leaf is open, but the replay was skipped. */
export type Reason = "proved" | "refuted" | "searched" | "stalled" | "out of time" | "interrupted";

/** A job, and the holes that its outcome is for. */
export interface Assignment {
  readonly kind: "search" | "device search" | "replay" | "replay of earlier work";
  readonly holes: readonly Hole[];
  readonly job: Work;
  readonly backend: string;
}

/** The subdivision of one domain: which job comes next, what an outcome means, and when to stop. */
export class Subdivision {
  point: Point | undefined;
  /** Its share of the time that has passed, in all and for the time limit. */
  readonly seconds = { all: 0, limited: 0 };
  private readonly boxesByBackend = new Map<string, number>();
  private nodesPerSecond: number | undefined;
  private mappingEnd = Infinity;
  private interruptedAt: number | undefined;
  private windsDownSince: number | undefined;
  private turn = 0;

  constructor(readonly commission: Commission) {}

  /** Where most boxes were searched. */
  get backend(): string | undefined {
    return [...this.boxesByBackend].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  private get secondsLeft(): number {
    return (this.commission.timeLimit ?? Infinity) - this.seconds.limited;
  }

  /** Why nothing more is to be searched, although leaves are open. */
  get reasonToStop(): Reason | undefined {
    const { forest, isStopped, skipsReplay, stopsAtCritical } = this.commission;
    if (isStopped?.()) return "interrupted";
    if (forest.open === 0) return undefined;
    if (forest.firstCritical && (skipsReplay || stopsAtCritical)) return "stalled";
    if (forest.leaves > this.mappingEnd || forest.open === forest.critical) return "stalled";
    return this.secondsLeft < shortestSearchSeconds ? "out of time" : undefined;
  }

  /** The reason to end now, if there is one. */
  ending(): Reason | undefined {
    const { forest, skipsReplay, timeLimit = Infinity } = this.commission;
    if (this.point) return "refuted";
    if (forest.open === 0 && forest.isReplayed && !skipsReplay) return "proved";
    if (forest.open === 0 && skipsReplay) return "searched";
    const reason = this.reasonToStop;
    if (!reason || skipsReplay || forest.isReplayed) return reason;

    // Ctrl-C is felt in plain seconds, whatever else is running.
    if (reason === "interrupted") {
      this.interruptedAt ??= performance.now();
      return performance.now() - this.interruptedAt > 1000 * grace.seconds ? reason : undefined;
    }
    if (forest.unreplayed["this run"] > 0) return undefined;
    const allowed = grace.seconds + (forest.isVouchedFor ? 0 : grace.shareOfLimit * timeLimit);
    return this.seconds.all - (this.windsDownSince ??= this.seconds.all) > allowed ? reason : undefined;
  }

  private search(holes: Hole[], where: Capacity, proposeOnly: boolean): Assignment | undefined {
    if (holes.length === 0) return undefined;
    const mapping = this.commission.forest.firstCritical !== undefined;
    const isExact = !mapping && holes[0].why === "hard";
    const job: Work = {
      tasks: holes.map(({ path }) => ({ path, tree: isExact ? [openLeaves.hard] : undefined })),
      boxes: mapping ? Math.min(where.boxesPerJob, mostMappingBoxes) : where.boxesPerJob,
      seconds: Math.min(where.secondsPerJob, this.secondsLeft),
      mapping,
      proposeOnly: proposeOnly && !isExact && !mapping,
    };
    return { kind: "search", holes, job, backend: where.backend };
  }

  private replay(origin: Origin, where: Capacity): Assignment | undefined {
    const { forest, skipsReplay } = this.commission;
    if (skipsReplay) return undefined;
    const affordable = this.nodesPerSecond ? this.nodesPerSecond * where.secondsPerJob : nodesPerReplay.first;
    const holes = forest.takeToReplay(origin, Math.min(affordable, nodesPerReplay.most));
    if (holes.length === 0) return undefined;
    const job: Work = {
      tasks: holes.map(({ path, tree = [] }) => ({ path, tree: withoutReasons(tree) })),
      boxes: where.boxesPerJob,
      seconds: where.secondsPerJob,
      mapping: forest.firstCritical !== undefined,
      keepsRules: origin === "certificate" || origin === "own certificate",
    };
    const kind = origin === "this run" ? "replay" : "replay of earlier work";
    return { kind, holes, job, backend: where.backend };
  }

  /** Earlier work comes last, so that a resumed run searches at once. */
  private replayEarlier(where: Capacity): Assignment | undefined {
    for (const origin of earlierOrigins) {
      const assignment = this.replay(origin, where);
      if (assignment) return assignment;
    }
    return undefined;
  }

  /** A job for one of an executor's `freeSlots`. */
  nextJob(where: Capacity, freeSlots: number, device?: PacedDevice): Assignment | undefined {
    const { forest, skipsReplay = false } = this.commission;
    const { toSearch } = forest;
    const most = where.tasksPerJob;
    const replay = () => this.replay("this run", where);
    if (this.reasonToStop) return replay() ?? this.replayEarlier(where);
    if (forest.firstCritical)
      return (
        replay() ??
        this.search(toSearch.takeForMapping(most, freeSlots), where, false) ??
        this.replayEarlier(where)
      );

    const hasDevice = device !== undefined && !device.isLost;
    // Beside a device the threads too search apart from the replay, so that the two rates can be compared.
    const search = (holes: Hole[]) => this.search(holes, where, skipsReplay || hasDevice);
    const difficult = () => search(toSearch.takeDifficult(most, freeSlots));
    const ordinary = () =>
      hasDevice && device.searchesAlone ? undefined : search(toSearch.takeOrdinary(most, freeSlots));
    const urgent = this.turn++ % 2 === 0 ? difficult() : undefined;
    return urgent ?? replay() ?? ordinary() ?? difficult() ?? this.replayEarlier(where);
  }

  nextDeviceJob(device: PacedDevice, jobsThere: number): Assignment | undefined {
    const { toSearch, firstCritical } = this.commission.forest;
    // Single precision is too coarse to narrow down a tight point.
    if (this.reasonToStop || firstCritical) return undefined;
    const { isPreferred, tasksPerJob } = device;
    if (!isPreferred && (jobsThere > 0 || toSearch.ordinaryCount < boxesToShare)) return undefined;
    if (jobsThere >= jobsOnDevice) return undefined;
    const holes = isPreferred
      ? toSearch.takeOrdinary(tasksPerJob, jobsThere === 0 ? 2 : 1)
      : toSearch.takeEverySecond(tasksPerJob);
    const assignment = this.search(holes, device, true);
    if (!assignment) return undefined;
    // A device ends a job late by a batch or two, and a job that outlasts the time limit is lost.
    const seconds = Math.min(assignment.job.seconds, this.secondsLeft / 2);
    const boxes = isPreferred && holes.length < boxesToShare ? boxesOnFirstChoice : assignment.job.boxes;
    return { ...assignment, kind: "device search", job: { ...assignment.job, seconds, boxes } };
  }

  /** Takes in the outcome of a job that ran for `seconds`. */
  complete({ kind, holes, job, backend }: Assignment, outcome: Outcome, seconds: number): void {
    const { forest, onSubtree } = this.commission;
    this.point ??= outcome.point;
    if (kind === "search" || kind === "device search")
      this.boxesByBackend.set(backend, (this.boxesByBackend.get(backend) ?? 0) + boxesIn(outcome));
    else this.nodesPerSecond = outcome.trees.reduce((sum, { length }) => sum + length, 0) / seconds;

    // Only exact arithmetic may give a box up.
    const unsettled = kind === "device search" ? openLeaves.tooFine : openLeaves.hard;
    for (const [index, tree] of outcome.trees.entries()) {
      const hole = holes[index];
      if (job.proposeOnly) {
        const doubted = tree.map((node) => (whyOpen(node) ? unsettled : node));
        for (const [key, piece] of forest.propose(hole, doubted)) onSubtree?.(key, piece.tree);
      } else {
        if (!isOpen(tree[0]) && tree.length !== hole.tree?.length) onSubtree?.(pathKey(hole.path), tree);
        forest.fill(hole, tree);
      }
    }
    if (forest.firstCritical)
      this.mappingEnd = Math.min(this.mappingEnd, forest.leaves + Math.max(forest.leaves, mappingLeaves));
  }
}
