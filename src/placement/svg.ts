import { printable } from "../../checker/api/errors.js";
import { describeContainer, type Container } from "./containers.js";
import { approximate } from "./decimals.js";
import type { Placement } from "./index.js";
import type { Guide, Point } from "./layout.js";

const pixels = 800;
const margin = 10;
/** From the largest item to the smallest. */
const palette = ["#2a6f97", "#3d95a8", "#63b5a4", "#a3cf9c", "#e3dd8f", "#f2b870", "#e78a5c"];

const escaped = (text: string): string =>
  printable(text)
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, "\ufffd");

function outlineOf(container: Container): Guide {
  if (container.shape === "disk")
    return { shape: "circle", centre: [0, 0], radius: approximate(container.radius) };
  if (container.shape === "triangle")
    return {
      shape: "polygon",
      corners: container.vertices.map(([x, y]) => [approximate(x), approximate(y)]),
    };
  const sides =
    container.shape === "square" ? [container.side, container.side] : [container.width, container.height];
  const [width, height] = sides.map(approximate);
  return {
    shape: "polygon",
    corners: [
      [0, 0],
      [width, 0],
      [width, height],
      [0, height],
    ],
  };
}

/** Pixels for the plane, with y upward. A covering shows the disks' overhang, up to half the rectangle's length. */
function viewOf(outline: Guide, overhanging: readonly { x: number; y: number; size: number }[]) {
  const corners: readonly Point[] =
    outline.shape === "polygon"
      ? outline.corners
      : [
          [-outline.radius, -outline.radius],
          [outline.radius, outline.radius],
        ];
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1].map((axis) => pick(...corners.map((c) => c[axis]))),
  );
  const reach = Math.max(high[0] - low[0], high[1] - low[1]) / 2;
  let [left, bottom, right, top] = [...low, ...high];
  for (const { x, y, size } of overhanging) {
    left = Math.max(Math.min(left, x - size), low[0] - reach);
    right = Math.min(Math.max(right, x + size), high[0] + reach);
    bottom = Math.max(Math.min(bottom, y - size), low[1] - reach);
    top = Math.min(Math.max(top, y + size), high[1] + reach);
  }
  const extent = Math.max(right - left, top - bottom);
  const inPixels = (length: number) => (length / extent) * (pixels - 2 * margin);
  const text = (value: number) => String(Number(value.toFixed(3)));
  return {
    width: Math.ceil(inPixels(right - left)) + 2 * margin,
    height: Math.ceil(inPixels(top - bottom)) + 2 * margin,
    x: (x: number) => text(inPixels(x - left) + margin),
    y: (y: number) => text(inPixels(top - y) + margin),
    length: (length: number) => String(Number(Math.min(inPixels(length), 1e6).toPrecision(6))),
    inPixels,
  };
}

/** Draws a placement, with the guides that it kept. `names` show as tooltips. */
export function placementSvg(placement: Placement, names: readonly string[] = []): string {
  const { claim, shape, container, guides } = placement;
  const items = placement.items
    .map(({ size, x, y }, at) => ({
      size: approximate(size),
      x: approximate(x),
      y: approximate(y),
      name: names[at],
    }))
    .sort((a, b) => b.size - a.size);
  const outline = outlineOf(container);
  const view = viewOf(outline, claim === "covering" ? items : []);
  const drawGuide = (guide: Guide) =>
    guide.shape === "circle"
      ? `<circle cx="${view.x(guide.centre[0])}" cy="${view.y(guide.centre[1])}" r="${view.length(guide.radius)}"/>`
      : `<polygon points="${guide.corners.map(([x, y]) => `${view.x(x)},${view.y(y)}`).join(" ")}"/>`;

  const drawItem = ({ size, x, y, name }: (typeof items)[number]) => {
    const halvings = Math.log2(items[0].size / size) || 0;
    const fill = palette[Math.min(Math.round(1.2 * halvings), palette.length - 1)];
    // An outline of full width would hide a small item's colour.
    const stroke = view.inPixels(size) < 8 ? ` stroke-width="${view.length(size / 10)}"` : "";
    const [tag, geometry] =
      shape === "circles"
        ? ["circle", `cx="${view.x(x)}" cy="${view.y(y)}" r="${view.length(size)}"`]
        : [
            "rect",
            `x="${view.x(x - size / 2)}" y="${view.y(y + size / 2)}" width="${view.length(size)}" height="${view.length(size)}"`,
          ];
    return `<${tag} ${geometry} fill="${fill}"${stroke}${name ? `><title>${escaped(name)}</title></${tag}>` : "/>"}`;
  };

  const [width, height] = [view.width, view.height];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" style="background:#fff" role="img">`,
    `<title>${escaped(`${placement.algorithm}: ${items.length} ${shape}, ${describeContainer(container)}`)}</title>`,
    `<g id="items" stroke="#17324a" stroke-width="0.8" fill-opacity="${claim === "covering" ? 0.45 : 0.9}">`,
    items.map(drawItem).join("\n"),
    "</g>",
    ...(guides.length > 0
      ? [
          '<g id="guides" fill="none" stroke="#c2255c" stroke-width="1" stroke-linejoin="round">',
          guides.map(drawGuide).join("\n"),
          "</g>",
        ]
      : []),
    `<g id="container" fill="none" stroke="#111" stroke-width="2" stroke-linejoin="round">${drawGuide(outline)}</g>`,
    "</svg>\n",
  ].join("\n");
}
