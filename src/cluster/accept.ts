import { orReject, reject } from "../../checker/errors.js";
import { codes, type Domain } from "../../checker/tree.js";
import { confirmCounterexample } from "../exact/point.js";
import { parseRational, type Rational } from "../exact/rational.js";
import type { Executor } from "../prove/executor.js";
import type { Job, Outcome } from "../search/searcher.js";
import { forEachLeaf, isOpen, isWholeTree, openCodes, type Path } from "../search/tree-codes.js";
import { decodeJson, most, Reply } from "./messages.js";

/** Past where doubles stop. Deeper splits could use up the depth limit, and make a true lemma undecided. */
const mostHalvings = 52;
/** Rounding spoils few leaves, and a real search settles boxes as it opens others. */
const leavesPerFault = 8;
const openedPerSettled = 64;

/** Whether a search in doubles could have made the inner nodes of this whole tree. */
function hasPlausibleSplits(tree: readonly number[], start: Path, { firstLeaf }: Domain): boolean {
  if (tree.includes(codes.sharpen)) return false;
  let isPlausible = true;
  forEachLeaf(tree, start, firstLeaf, (_, path) => {
    if (path.length <= mostHalvings || !isPlausible) return;
    const halvings = new Uint16Array(firstLeaf);
    isPlausible = path.every((step, at) => ++halvings[step >> 1] <= mostHalvings || at < start.length);
  });
  return isPlausible;
}

function acceptPoint({ statement }: Domain, fractions: readonly string[]): Outcome {
  const point = fractions.map((text) => parseRational(text) as Rational);
  const refutes = () =>
    point.length === statement.variables.length && confirmCounterexample(statement, point);
  const problem = "its point is no counterexample";
  return orReject(refutes, problem) ? { trees: [], point } : reject(problem);
}

/**
 * The outcome of a job from a worker's reply, once `replayer` has replayed it. It throws `Rejected` if the
 * reply is wrong, and gives nothing if it is too little progress to keep.
 */
export async function accept(
  json: string,
  domain: Domain,
  job: Job,
  replayer: Executor,
): Promise<Outcome | undefined> {
  const reply = decodeJson(Reply, json) ?? reject("it is malformed");
  if ("point" in reply) return acceptPoint(domain, reply.point);
  const { trees } = reply;
  if (trees.length !== job.tasks.length) reject("it does not have one tree for each box");
  const all = trees.flat();
  if (all.length > most.codes) reject("it is too large");
  if (!trees.every((tree) => isWholeTree(tree, domain))) reject("a tree is not whole");
  if (!trees.every((tree, index) => hasPlausibleSplits(tree, job.tasks[index].path, domain)))
    reject("a tree is finer than a search in doubles makes it");
  const settled = all.filter((code) => code >= domain.firstLeaf).length;
  const opened = all.filter(isOpen).length - trees.length;
  if (settled === 0 || opened > openedPerSettled * settled) return undefined;

  // Only this machine may give a box up.
  const doubted = (code: number) => (code === openCodes.critical ? openCodes.hard : code);
  return replayer.run(domain, {
    ...job,
    tasks: job.tasks.map(({ path }, index) => ({ path, tree: trees[index].map(doubted) })),
    strict: true,
    excused: Math.floor(settled / leavesPerFault),
  });
}
