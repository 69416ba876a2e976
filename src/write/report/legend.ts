import type { Constraint, Statement } from "../../../checker/api/language.js";
import type { Verdict } from "../../../checker/api/verifier.js";
import { clipped, markup, type Markup } from "./html.js";
import type { Kind } from "./page/data.js";
import { mostKinds } from "./page/tree.js";

/** The kinds of leaves, in the order of their codes: open ones, then the constraints by falling count. */
export interface Legend {
  readonly kinds: readonly (Kind & { readonly role: string; readonly boxes: number })[];
  readonly unused: readonly string[];
  readonly kindOf: (label: string) => number;
  readonly isClaim: (kind: number) => boolean;
}

// Claims are cool, assumptions warm and all ranges one grey. Red is kept for what is open.
const openColour = "#e01e37";
const palettes: Record<Constraint["kind"], readonly string[]> = {
  claim: `#5b9bd5 #5fbf9f #a58bd6 #a9cf6b #7fd3e6 #d795cb #3f72b0 #3d9468 #c3c4f4 #2f9aa8 #7862b5 #cfe8b0
    #a6599c #b5d9f5 #76a043 #a9e6d2 #ecc6e8 #56689a #8aa9a0 #7f8cf0 #4fd17a #336f73`.split(/\s+/),
  assume: "#f6d58e #efa96b #f7e9c0 #cfa255 #f3c4ad #b9825a #e6d45f #d9c3a0 #c98f7e #a8923f".split(" "),
  range: ["#e3e6ea"],
};
const roles = { claim: "claim holds", assume: "assumption fails", range: "out of range" };

export function legendOf({ constraints }: Statement, verdict: Verdict): Legend {
  const counts = new Map(Object.entries(verdict.constraints ?? {}));
  const all = constraints.map(({ label, kind }) => ({ label, kind, boxes: counts.get(label) ?? 0 }));
  const used = all.filter(({ boxes }) => boxes > 0).sort((a, b) => b.boxes - a.boxes);
  const rare = used.splice(mostKinds - 2);
  const taken = { claim: 0, assume: 0, range: 0 };
  const kinds = [
    { label: "open", role: "not settled", colour: openColour, boxes: verdict.open ?? 0 },
    ...used.map(({ label, kind, boxes }) => {
      const colour = palettes[kind][taken[kind]++ % palettes[kind].length];
      return { label: clipped(label, 80), role: roles[kind], colour, boxes };
    }),
    {
      label: `${rare.length} rarer constraints`,
      role: "",
      colour: "#77706a",
      boxes: rare.reduce((sum, { boxes }) => sum + boxes, 0),
    },
  ];
  const places = new Map(used.map(({ label }, at) => [label, at + 1]));
  const unused = all.filter(({ boxes, kind }) => boxes === 0 && kind !== "range").map(({ label }) => label);
  return {
    kinds,
    unused,
    kindOf: (label) => places.get(label) ?? kinds.length - 1,
    isClaim: (kind) => kinds[kind].role === roles.claim,
  };
}

/** The ranges share a colour, so they share the last row. Pointing at a box still names its own. */
function withRangesMerged(kinds: Legend["kinds"]): Legend["kinds"] {
  const ranges = kinds.filter(({ role }) => role === roles.range);
  if (ranges.length < 2) return kinds;
  const boxes = ranges.reduce((sum, range) => sum + range.boxes, 0);
  return [
    ...kinds.filter((kind) => !ranges.includes(kind)),
    { ...ranges[0], label: `${ranges.length} bounds`, boxes },
  ];
}

export function legendTable({ kinds, unused }: Legend): Markup {
  const rows = withRangesMerged(kinds)
    .filter(({ boxes }) => boxes > 0)
    .map(
      ({
        label,
        role,
        colour,
        boxes,
      }) => markup`<tr><td><i style="background:${colour}"></i></td><td>${label}</td>
        <td class="quiet">${role}</td><td class="count">${boxes.toLocaleString("en-US")}</td></tr>`,
    );
  return markup`<div class="legend"><table>
    <tr><th colspan="3">Constraint</th><th class="count">Leaves</th></tr>${rows}</table></div>
    ${unused.length > 0 && markup`<p class="quiet">No leaf needed ${clipped(unused.join(", "), 400)}.</p>`}`;
}
