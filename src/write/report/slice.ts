import type { PackedTree } from "./coarsen.js";
import { counted, embeddedJson, markup, type Markup } from "./html.js";
import { legendTable, type Legend } from "./legend.js";
import { sideText, type Picture } from "./page/data.js";
import type { Subdivision } from "./subdivision.js";

function regionList({ regions, axes }: Subdivision): Markup {
  const entries = regions.map(({ box, leaves }) => {
    const sides = axes.map((axis, at) => sideText(axis, box[2 * at], box[2 * at + 1]));
    return markup`<li><button class="region">Show</button> ${counted(leaves, "open leaf", "open leaves")} within
      ${sides.map((side) => markup`<span>${side}</span>`)}</li>`;
  });
  return markup`<div class="regions"><h3>Critical regions</h3><ul>${entries}</ul>
    <p class="quiet">Each has a red frame${axes.length > 2 && ", which is dashed if the slice misses it"}.</p></div>`;
}

/** The frame that page/slice-view.ts fills, and its data. */
export function sliceFigure(subdivision: Subdivision, legend: Legend, tree: PackedTree): Markup {
  const { axes, regions, start } = subdivision;
  const kinds = legend.kinds.map(({ label, colour }) => ({ label, colour }));
  const picture: Picture = { axes, kinds, regions, start, tree: tree.base64 };
  const coarsened = `To keep this page small, the picture is coarsened: a paler box stands for up to
    ${counted(tree.mostMerged, "box", "boxes")}, in the colour of most of them. It is red if any of them is open.
    The verdict and the counts are those of the whole certificate.`.replace(/\s+/g, " ");
  return markup`<div class="slice${axes.length === 1 && " strip"}">
    <div>
      <div class="plot">
        <var class="y-name"></var><div class="y-ticks"></div>
        <div class="frame"><canvas role="img" aria-label="A slice of the subdivision"></canvas>
          <div class="selection" hidden></div></div>
        <div class="x-ticks"></div><var class="x-name"></var>
      </div>
      <p class="readout">Point at a box to read it. Drag to zoom.<noscript> This needs JavaScript.</noscript></p>
    </div>
    <div class="panel">
      <div class="choosers"></div><div class="sliders"></div>
      <p><button class="zoom-out">Zoom out</button> <button class="reset">Reset</button></p>
      ${legendTable(legend)}
      ${tree.mostMerged > 1 && markup`<p class="notice">${coarsened}</p>`}
      ${regions.length > 0 && regionList(subdivision)}
    </div>
    <script type="application/json">${embeddedJson(picture)}</script></div>`;
}
