import { messageOf } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { parseLemma } from "../../read/lemma/load.js";
import type { Job, Outcome } from "../../search/searcher.js";
import { forEachLeaf } from "../../search/tree/path.js";
import { isOpen } from "../../search/tree/tree.js";
import { boxesIn } from "../executors/rate.js";
import { searcherFor } from "../executors/this-thread.js";
import { openDevice, whatToInstall } from "./choose.js";
import type { GpuDevice } from "./gpu-device.js";

/** True with a margin of `slack`. Its kink keeps a Taylor model from ending the search early. */
const trialLemma = (slack: number): string => `lemma "A trial of the search"
var a in [0.5, 1.5]
var b in [0.5, 1.5]
var c in [0.5, 1.5]
let u = sin(a + b) * exp(c/2) - sqrt(a*b + c) / (1 + a^2)
let v = atan(a*c) + log(b + c) - 1
claim kink: 2*max(u, v) - u - v - abs(u - v) + ${slack} > 0`;

/** The first is proved in full. The second is searched for a while, and is large enough for any device. */
const slacks = { proof: 0.3, rate: 0.001 };
/** A device that is so late with a job has hung. */
const secondsOfGrace = 60;

export interface Trial {
  /** Of the proof, each of which the checker's code has accepted. */
  readonly leaves: number;
  /** How many of the proposed leaves it refused, or were left to the CPU. */
  readonly repaired: number;
  readonly boxesPerSecond: number;
}

type Propose = (domain: Domain, job: Job) => Promise<Outcome>;

const domainWith = (slack: number) => domainFor(parseLemma(trialLemma(slack), "trial.lemma"));
const wholeDomain = (seconds: number): Job => ({ tasks: [{ path: [] }], boxes: 2_000_000, seconds });

async function proveSmall(propose: Propose): Promise<Omit<Trial, "boxesPerSecond">> {
  const domain = domainWith(slacks.proof);
  const job = wholeDomain(30);
  const [proposed] = (await propose(domain, job)).trees;
  const claimed = [...domain.leaves(proposed)];
  const repaired = claimed.filter(
    ({ cell, leaf }) => leaf.kind === "open" || !domain.kills(cell, leaf),
  ).length;
  if (repaired > claimed.length / 20)
    throw new Error(`${repaired} of its ${claimed.length} leaves do not hold`);

  const [tree] = (await searcherFor(domain).run({ ...job, tasks: [{ path: [], tree: proposed }] })).trees;
  let leaves = 0;
  forEachLeaf(tree, [], (leaf) => {
    if (isOpen(leaf)) throw new Error("the proof was left unfinished");
    leaves++;
  });
  return { leaves, repaired };
}

async function runTrial(propose: Propose, seconds: number): Promise<Trial> {
  const proof = await proveSmall(propose);
  const domain = domainWith(slacks.rate);
  // The first job pays for the choice of rule and the programs.
  await propose(domain, wholeDomain(0.1));
  const started = performance.now();
  const boxes = boxesIn(await propose(domain, wholeDomain(seconds)));
  return { ...proof, boxesPerSecond: Math.round((1000 * boxes) / (performance.now() - started)) };
}

/** On one thread, in doubles. The rate is measured over `seconds`. */
export function tryCpu(seconds: number): Promise<Trial> {
  return runTrial((domain, job) => searcherFor(domain).run({ ...job, proposeOnly: true }), seconds);
}

/** `index` is the adapter's place in the list. A device that does not work gives the reason. */
export async function tryAdapter(
  index: number,
  seconds: number,
): Promise<Trial | { readonly message: string }> {
  let device: GpuDevice | undefined;
  const propose: Propose = async (domain, job) => {
    device ??= (await openDevice({ backend: "gpu", device: String(index) })) as GpuDevice;
    return device.propose(domain, job, AbortSignal.timeout(1000 * (job.seconds + secondsOfGrace)));
  };
  try {
    return await runTrial(propose, seconds);
  } catch (cause) {
    return { message: messageOf(cause).replace(whatToInstall, "").trim() };
  } finally {
    await device?.close();
  }
}
