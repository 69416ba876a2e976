/**
 * Substitution on a tape, for `diff` (SPEC.md, section 1, "Derivatives") and the step `slope` (steps/SPEC.md, section
 * 4).
 */
import type { Node, Tape } from "./tape.js";

/** `root` with `to` in the place of `from`. Nothing is simplified, so nothing gains a value that it lacked. */
export function substitute(tape: Tape, root: Node, from: Node, to: Node): Node {
  const images = new Map([[from, to]]);
  function image(node: Node): Node {
    // A node comes after its args, so an earlier one cannot hold `from`.
    if (node.id < from.id) return node;
    const result = images.get(node) ?? tape.add(node.token, node, node.args.map(image));
    images.set(node, result);
    return result;
  }
  return image(root);
}
