import { Rejected } from "../../../checker/kernel/errors.js";
import { verifyPlacement } from "../../../checker/placement/verify.js";

export const square = (side) => ({ shape: "square", side: String(side) });
export const disk = (radius) => ({ shape: "disk", radius: String(radius) });
export const rectangle = (width, height) => ({
  shape: "rectangle",
  width: String(width),
  height: String(height),
});

/** Items are written "size x y". The default grid holds thirds and 30 decimals. */
export function certificate(shape, container, items, changes = {}) {
  const header = {
    format: "boxcert-placement",
    version: 1,
    claim: container.shape === "rectangle" ? "covering" : "packing",
    shape,
    count: items.length,
    container,
    tolerance: "0",
    denominator: String(3n * 10n ** 30n),
    ...changes,
  };
  const records = items.map((item) => item.split(" ")).map(([size, x, y]) => ({ size, x, y }));
  return [header, ...records].map((record) => JSON.stringify(record));
}

/** "holds", or the reason for the rejection. */
export const verdict = (lines) =>
  verifyPlacement(lines).then(
    () => "holds",
    (cause) => (cause instanceof Rejected ? cause.message : Promise.reject(cause)),
  );
