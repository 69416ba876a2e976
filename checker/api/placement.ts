/** Entry point: the exact check of a packing or a covering. */
export type { Container } from "../placement/container.js";
export { fraction } from "../placement/numbers.js";
export { verifyPlacement, type Header, type PlacedItem } from "../placement/verify.js";
