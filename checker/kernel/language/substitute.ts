import type { Node, Tape } from "./tape.js";

/** `root` with `to` in the place of `from`. Nothing is simplified, so nothing gains a value that it lacked. */
export function substitute(tape: Tape, root: Node, from: Node, to: Node): Node {
  const images = new Map([[from, to]]);
  function image(node: Node): Node {
    if (node.id < from.id) return node;
    const { token, op, args, value, divisor } = node;
    const result = images.get(node) ?? tape.add(token, op, args.map(image), value, divisor);
    images.set(node, result);
    return result;
  }
  return image(root);
}
