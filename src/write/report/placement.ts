import type { Header, PlacedItem } from "../../../checker/api/placement.js";
import type { Placement } from "../../placement/index.js";
import { placementSvg } from "../../placement/svg.js";
import { counted, markup, type Markup } from "./html.js";

const mostItemsDrawn = 20_000;

/** Draws the lines of a verified placement certificate, unless they are too many. */
export function placementPicture(source: Iterable<string>): Markup | undefined {
  const parsed: unknown[] = [];
  for (const line of source) if (parsed.length <= mostItemsDrawn + 1) parsed.push(JSON.parse(line));
  const [{ claim, shape, container, count }, ...items] = parsed as [Header, ...PlacedItem[]];
  if (count > mostItemsDrawn) return undefined;
  // A certificate keeps neither the algorithm nor its guides, and the drawing needs nothing else.
  const drawn: Partial<Placement> = { claim, shape, container, items, guides: [], algorithm: claim };
  const svg = Buffer.from(placementSvg(drawn as Placement)).toString("base64");
  return markup`<img class="placement" alt="A ${claim} with ${counted(count, "item")}" src="data:image/svg+xml;base64,${svg}">`;
}
