import { reject } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { deviceSlots } from "../../search/gpu/messages.js";
import { packLists, unpackLists } from "../../search/gpu/packed-lists.js";
import type { Job, Outcome } from "../../search/searcher.js";
import { domainText } from "../../search/tree/domain-text.js";
import { fromWire } from "../../search/tree/wire.js";
import type { Device } from "../executors/device.js";
import type { DriverProcess } from "./driver-process.js";

/** The boxes that a job leaves open cost the host far more than those that it settles, so it spans many batches. */
const batchesPerJob = 30;
const jobSeconds = { least: 2, most: 60 };

/** The search in single precision, by the gpu.js kernel in a process that has been opened. */
export class GpuDevice implements Device {
  readonly slots = deviceSlots;
  readonly boxesPerJob = 400_000;
  readonly tasksPerJob = 8192;
  private batchSeconds = 0;

  constructor(
    readonly backend: "webgpu" | "webasm",
    private readonly driver: DriverProcess,
  ) {
    driver.onBatch = ({ seconds }) => (this.batchSeconds = Math.max(seconds, 0.9 * this.batchSeconds));
  }

  get secondsPerJob(): number {
    return Math.min(jobSeconds.most, Math.max(jobSeconds.least, batchesPerJob * this.batchSeconds));
  }

  /** `order` overrides the choice of rule: see `SearchRequest`. */
  async propose(domain: Domain, job: Job, signal?: AbortSignal, order?: number): Promise<Outcome> {
    const { tasks, boxes, seconds } = job;
    const paths = packLists(tasks.map(({ path }) => path));
    const question = { domain: domainText(domain), paths, boxes, seconds, order };
    const trees = unpackLists(await this.driver.ask("search", question, signal));
    return {
      trees: trees.map((codes) => fromWire(domain, codes) ?? reject("it gave a tree that is not whole")),
    };
  }

  close(): Promise<void> {
    return Promise.resolve(this.driver.close());
  }
}
