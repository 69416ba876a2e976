import * as Effect from "effect/Effect";
import type { Domain } from "../../../checker/api/trees.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { parseLemma } from "../../read/lemma/load.js";
import type { Job, Outcome } from "../../search/searcher.js";
import { isOpen } from "../../search/tree/tree.js";
import { DeviceFailure } from "../executors/device.js";
import { boxesIn } from "../executors/rate.js";
import { searcherFor } from "../executors/run-here.js";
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

type Propose = (domain: Domain, job: Job) => Effect.Effect<Outcome, DeviceFailure>;

const domainWith = (slack: number) => domainFor(parseLemma(trialLemma(slack), "trial.lemma"));
const wholeDomain = (seconds: number): Job => ({ tasks: [{ path: [] }], boxes: 2_000_000, seconds });

const failure = (message: string) => new DeviceFailure({ message });

const proveSmall = (propose: Propose) =>
  Effect.gen(function* () {
    const domain = domainWith(slacks.proof);
    const job = wholeDomain(30);
    const [proposed] = (yield* propose(domain, job)).trees;
    const claimed = [...domain.leaves(proposed)];
    const repaired = claimed.filter(
      ({ cell, leaf }) => leaf.kind === "open" || !domain.kills(cell, leaf),
    ).length;
    if (repaired > claimed.length / 20)
      return yield* failure(`${repaired} of its ${claimed.length} leaves do not hold`);

    const [tree] = searcherFor(domain).run({ ...job, tasks: [{ path: [], tree: proposed }] }).trees;
    if (tree.some(isOpen)) return yield* failure("the proof was left unfinished");
    return { leaves: tree.filter(({ kind }) => kind === "leaf").length, repaired };
  });

const runTrial = (propose: Propose, seconds: number): Effect.Effect<Trial, DeviceFailure> =>
  Effect.gen(function* () {
    const proof = yield* proveSmall(propose);
    const domain = domainWith(slacks.rate);
    // The first job pays for the choice of rule and the programs.
    yield* propose(domain, wholeDomain(0.1));
    const started = performance.now();
    const boxes = boxesIn(yield* propose(domain, wholeDomain(seconds)));
    return { ...proof, boxesPerSecond: Math.round((1000 * boxes) / (performance.now() - started)) };
  });

/** On one thread, in doubles. The rate is measured over `seconds`. */
export function tryCpu(seconds: number): Effect.Effect<Trial> {
  const propose: Propose = (domain, job) =>
    Effect.sync(() => searcherFor(domain).run({ ...job, proposeOnly: true }));
  return Effect.orDie(runTrial(propose, seconds));
}

/** `index` is the adapter's place in the list. A device that does not work gives the reason. */
export const tryAdapter = (
  index: number,
  seconds: number,
): Effect.Effect<Trial | { readonly message: string }> =>
  Effect.gen(function* () {
    const device = (yield* openDevice({ backend: "gpu", device: String(index) })) as GpuDevice;
    const propose: Propose = (domain, job) =>
      Effect.timeoutOrElse(device.propose(domain, job), {
        duration: 1000 * (job.seconds + secondsOfGrace),
        orElse: () => Effect.fail(failure("the job was taken back before the device answered")),
      });
    return yield* runTrial(propose, seconds);
  }).pipe(
    Effect.catch(({ message }) => Effect.succeed({ message: message.replace(whatToInstall, "").trim() })),
    Effect.scoped,
  );
