import { reject } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { rationalText } from "../../numbers/rational.js";
import type { Job, Outcome, Task } from "../../search/searcher.js";
import { RecentDomains } from "../../search/tree/domain-text.js";
import { forEachLeaf, isTurn } from "../../search/tree/path.js";
import { whyOpen, type DraftNode } from "../../search/tree/tree.js";
import { toWire } from "../../search/tree/wire.js";
import type { LocalExecutors } from "../executors/local.js";
import type { PacedDevice } from "../executors/paced-device.js";
import { decode, most, Request, type Reply } from "./messages.js";

/** A worker holds no more for its device, so that boxes are left for other workers. */
const mostJobsOnDevice = 8;
/** A job that the device has held for so much longer than its budget goes to the threads. */
const overdueSeconds = 3;

/** Answers a coordinator's requests with this machine's threads and its device, side by side. */
export class Solver {
  private readonly domains = new RecentDomains(32);
  private jobsOnDevice = 0;

  constructor(private readonly executors: LocalExecutors) {}

  /** It throws if a back end that the user named is missing. */
  async ready(): Promise<void> {
    await this.executors.ready();
    this.executors.openDeviceInBackground();
  }

  /** How many jobs to hold: one more than can run, so that nothing waits for the network. */
  get slots(): number {
    const { pool, device } = this.executors;
    const onDevice = device?.isPreferred ? Math.min(mostJobsOnDevice, device.slots) : 0;
    const onThreads = device?.searchesAlone && !device.isLost ? 0 : pool.slots;
    return Math.min(most.slots, 1 + onDevice + onThreads);
  }

  /** A device that has yet to prove itself gets only what would wait for a thread. */
  private deviceForNextJob(): PacedDevice | undefined {
    const { pool, device } = this.executors;
    if (!device || device.isLost) return undefined;
    if (device.searchesAlone) return device;
    const hasRoom = this.jobsOnDevice < Math.min(mostJobsOnDevice, device.slots);
    return hasRoom && (device.isPreferred || pool.isFull) ? device : undefined;
  }

  /** Searches in doubles what was too fine for the device. The coordinator would take it for exact work. */
  private async finish(domain: Domain, job: Job, proposal: Outcome): Promise<Outcome> {
    const tasks: Task[] = [];
    for (const [index, tree] of proposal.trees.entries())
      forEachLeaf(tree, job.tasks[index].path, (leaf, path) => {
        if (whyOpen(leaf)) tasks.push({ path: [...path] });
      });
    if (tasks.length === 0) return proposal;
    const { pool } = this.executors;
    const finer = await pool.run(domain, { ...job, tasks, boxes: job.boxes / 8 });
    if (finer.point) return finer;
    let next = 0;
    const completed = (node: DraftNode) => (whyOpen(node) ? finer.trees[next++] : node);
    return { trees: proposal.trees.map((tree) => tree.flatMap(completed)) };
  }

  private async searchOnDevice(device: PacedDevice, domain: Domain, job: Job): Promise<Outcome | undefined> {
    const seconds = Math.min(job.seconds, device.secondsPerJob);
    const overdue = AbortSignal.timeout(Math.ceil(1000 * (seconds + overdueSeconds)));
    this.jobsOnDevice++;
    const proposal = await device.propose(domain, { ...job, seconds, boxes: (3 * job.boxes) / 4 }, overdue);
    this.jobsOnDevice--;
    return proposal && this.finish(domain, job, proposal);
  }

  async solve(data: unknown): Promise<Reply> {
    const { header, paths, boxes, seconds } = decode(Request, data) ?? reject("the job is malformed");
    const domain = this.domains.of(header);
    if (!paths.every((path) => path.every((turn) => isTurn(turn, domain))))
      reject("the job names a box that its statement does not have");
    const job = { tasks: paths.map((path) => ({ path })), boxes, seconds, proposeOnly: true };
    const device = this.deviceForNextJob();
    // Nothing is searched on this thread, which must stay free to renew locks.
    const { trees, point } =
      (device && (await this.searchOnDevice(device, domain, job))) ??
      (await this.executors.pool.run(domain, job));
    return point ? { point: point.map(rationalText) } : { trees: trees.map((tree) => toWire(domain, tree)) };
  }

  close(): Promise<void> {
    return this.executors.close();
  }
}
