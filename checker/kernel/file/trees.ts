import { reject } from "../errors.js";
import { limits } from "../limits.js";
import { codes, sharpenBits } from "../rules/domain.js";
import type { Goal } from "./header.js";

export const firstLeafOf = (goal: Goal): number => codes.firstSplit + goal.statement.variables.length;

/** The next codes, as far as they make one tree. It evaluates nothing, so a tree past a limit is refused at once. */
function* oneTree(stream: Iterator<number>, goal: Goal): Generator<number> {
  const firstLeaf = firstLeafOf(goal);
  const waiting = [{ depth: 0, precision: goal.precision }];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const { done, value: code } = stream.next();
    if (done) reject("the tree ends before it covers the domain: is the file truncated?");
    if (code !== codes.open && code < firstLeaf) {
      const sharpens = code === codes.sharpen;
      const child = { depth: node.depth + 1, precision: node.precision + (sharpens ? sharpenBits : 0) };
      if (child.depth > limits.treeDepth) reject(`the tree is past the depth limit of ${limits.treeDepth}`);
      if (child.precision > limits.precision)
        reject(`the tree is past the precision limit of ${limits.precision}`);
      waiting.push(child);
      if (!sharpens) waiting.push(child);
    }
    yield code;
  }
}

/** Each goal with its tree, which must be read to its end before the next. No code may be left over. */
export function* treesOf(
  goals: readonly Goal[],
  stream: Iterator<number>,
): Generator<{ goal: Goal; tree: Iterable<number> }> {
  for (const goal of goals) yield { goal, tree: oneTree(stream, goal) };
  if (!stream.next().done) reject("there is trailing data after the end of the tree");
}
