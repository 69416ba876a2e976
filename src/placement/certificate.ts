import type { Header, PlacedItem } from "../../checker/api/placement.js";

/** What a placement certificate holds; checker/placement/SPEC.md gives the meaning. */
export interface Certified extends Omit<Header, "format" | "version" | "count"> {
  /** In the order of the sizes that were given. */
  readonly items: readonly PlacedItem[];
}

export function* certificateLines(placement: Certified): Generator<string> {
  const { claim, shape, items, container, tolerance, denominator } = placement;
  const opening = { format: "boxcert-placement", version: 1 } as const;
  const header: Header = { ...opening, claim, shape, count: items.length, container, tolerance, denominator };
  yield JSON.stringify(header);
  for (const { size, x, y } of items) yield JSON.stringify({ size, x, y });
}

/** The text of the certificate that `boxcert verify` checks. It is yet to be signed. */
export const placementCertificate = (placement: Certified): string =>
  `${[...certificateLines(placement)].join("\n")}\n`;
