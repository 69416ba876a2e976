import { numberText, sideText, valueAt, type CriticalRegion, type Picture, type Slice } from "./data.js";
import { element, ticks } from "./elements.js";
import { frameRegions, paintLeaves, pixelsByCode } from "./paint.js";
import { isMerged, kindOf, openKind, wholeWindow, type Tree, type Window } from "./tree.js";

type Spot = readonly [across: number, up: number];

const clamp = (value: number) => Math.min(Math.max(value, 0), 1);

/** A part of an axis that stays inside it, and is wide enough for doubles to resolve. */
function around(from: number, to: number, factor = 1): [number, number] {
  const size = Math.min(Math.max(Math.abs(to - from) * factor, 1e-12), 1);
  const start = Math.min(Math.max((from + to - size) / 2, 0), 1 - size);
  return [start, start + size];
}

/** The picture of one certificate, with its controls. */
export class SliceView {
  private slice: Slice;
  private window = wholeWindow;
  private leaves: Int32Array = new Int32Array();
  private isDrawDue = false;
  private readonly palette: Uint32Array;
  private readonly canvas: HTMLCanvasElement;

  constructor(
    private readonly root: HTMLElement,
    private readonly picture: Picture,
    private readonly tree: Tree,
  ) {
    this.slice = picture.start;
    this.palette = pixelsByCode(picture.kinds);
    this.canvas = this.part("canvas");
    this.part(".zoom-out").onclick = () => {
      const [left, right, bottom, top] = this.window;
      this.show(this.slice, [...around(left, right, 3), ...around(bottom, top, 3)]);
    };
    this.part(".reset").onclick = () => this.showAfresh(picture.start);
    root.querySelectorAll<HTMLElement>(".region").forEach((button, at) => {
      button.onclick = () => this.showRegion(picture.regions[at]);
    });
    this.followPointer();
    this.showAfresh(picture.start);
    new ResizeObserver(() => this.show(this.slice)).observe(this.canvas);
  }

  private part<Found extends HTMLElement>(selector: string): Found {
    return this.root.querySelector(selector) as Found;
  }

  private show(slice: Slice, window = this.window): void {
    [this.slice, this.window] = [slice, window];
    if (!this.isDrawDue) requestAnimationFrame(() => this.draw());
    this.isDrawDue = true;
  }

  private showAfresh(slice: Slice, window = wholeWindow): void {
    this.show(slice, window);
    const { x, y, point } = slice;
    const choosers = y < 0 ? [] : [this.chooser("across", "x", "y"), this.chooser("up", "y", "x")];
    const sliders = point.flatMap((_, at) => (at === x || at === y ? [] : [this.slider(at)]));
    const focused = this.root.querySelector<HTMLSelectElement>("select:focus")?.name;
    this.part(".choosers").replaceChildren(...choosers);
    this.part(".sliders").replaceChildren(...sliders);
    if (focused) this.part(`select[name=${focused}]`).focus();
  }

  private showRegion({ box, point }: CriticalRegion): void {
    const { x, y } = this.slice;
    const near = (at: number): [number, number] =>
      at < 0 ? [0, 1] : around(box[2 * at], box[2 * at + 1], 4);
    this.showAfresh({ x, y, point }, [...near(x), ...near(y)]);
  }

  private chooser(label: string, own: "x" | "y", other: "x" | "y"): HTMLElement {
    const options = this.picture.axes.map(({ name }) => element("option", {}, name));
    const select = element("select", { name: own }, ...options);
    select.selectedIndex = this.slice[own];
    select.onchange = () => {
      const [{ slice }, chosen] = [this, select.selectedIndex];
      this.showAfresh({
        ...slice,
        [own]: chosen,
        [other]: chosen === slice[other] ? slice[own] : slice[other],
      });
    };
    return element("label", {}, label, select);
  }

  private slider(variable: number): HTMLElement {
    const axis = this.picture.axes[variable];
    const text = (position: number) => numberText(valueAt(axis, position), (axis.high - axis.low) / 1000);
    const held = this.slice.point[variable];
    const input = element("input", { type: "range", min: "0", max: "1", step: "any", value: `${held}` });
    const output = element("output", {}, text(held));
    input.oninput = () => {
      output.textContent = text(input.valueAsNumber);
      this.show({ ...this.slice, point: this.slice.point.with(variable, input.valueAsNumber) });
    };
    return element("label", {}, element("var", {}, axis.name), input, output);
  }

  draw(): void {
    this.isDrawDue = false;
    const { canvas, slice, window, tree } = this;
    const { axes, kinds, regions } = this.picture;
    const scale = Math.min(devicePixelRatio, 2);
    canvas.width = Math.max(1, Math.round(canvas.clientWidth * scale));
    canvas.height = Math.max(1, Math.round(canvas.clientHeight * scale));
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.leaves = tree.raster(slice, window, canvas.width, canvas.height);
    paintLeaves(context, this.leaves, tree.nodes, this.palette);
    frameRegions(context, regions, slice, window, kinds[openKind].colour);
    this.part(".x-name").textContent = axes[slice.x].name;
    this.part(".x-ticks").replaceChildren(...ticks(axes[slice.x], window[0], window[1], "left"));
    if (slice.y >= 0) {
      this.part(".y-name").textContent = axes[slice.y].name;
      const labels = ticks(axes[slice.y], window[2], window[3], "bottom");
      const longest = Math.max(0, ...labels.map(({ textContent }) => textContent.length));
      this.part(".y-ticks").replaceChildren(...labels);
      this.part(".y-ticks").style.minWidth = `${longest + 1}ch`;
    }
    this.root.classList.add("drawn");
  }

  private describe([across, up]: Spot): (Node | string)[] {
    const { width, height } = this.canvas;
    const pixel = (share: number, pixels: number) => Math.min(Math.floor(share * pixels), pixels - 1);
    const leaf = this.leaves[pixel(up, height) * width + pixel(across, width)] ?? 0;
    const [code, box] = [this.tree.nodes[leaf], this.tree.boxOf(leaf)];
    const merged = kindOf(code) === openKind ? "several boxes, some " : "several boxes, most of them ";
    const sides = this.picture.axes.map((axis, at) =>
      element("span", {}, sideText(axis, box[2 * at], box[2 * at + 1])),
    );
    return [
      element("b", {}, (isMerged(code) ? merged : "") + this.picture.kinds[kindOf(code)].label),
      ...sides,
    ];
  }

  /** Pointing names a box, and dragging zooms. */
  private followPointer(): void {
    const { canvas } = this;
    const selection = this.part(".selection");
    let anchor: Spot | undefined;
    const spotOf = ({ clientX, clientY }: PointerEvent): Spot => {
      const { left, bottom, width, height } = canvas.getBoundingClientRect();
      return [clamp((clientX - left) / width), clamp((bottom - clientY) / height)];
    };
    const dragged = (from: Spot, to: Spot): Window => {
      const ends = (at: number): [number, number] => [Math.min(from[at], to[at]), Math.max(from[at], to[at])];
      return [...ends(0), ...(this.slice.y < 0 ? ([0, 1] as const) : ends(1))];
    };
    canvas.onpointermove = (event) => {
      this.part(".readout").replaceChildren(...this.describe(spotOf(event)));
      if (!anchor) return;
      const [left, right, bottom, top] = dragged(anchor, spotOf(event));
      selection.style.inset = [1 - top, 1 - right, bottom, left].map((share) => `${100 * share}%`).join(" ");
      selection.hidden = false;
    };
    canvas.onpointerdown = (event) => {
      this.part(".readout").replaceChildren(...this.describe(spotOf(event)));
      if (event.button !== 0) return;
      anchor = spotOf(event);
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointerup = (event) => {
      const chosen = anchor && dragged(anchor, spotOf(event));
      if (!chosen || chosen[1] - chosen[0] < 0.01 || chosen[3] - chosen[2] < 0.01) return;
      const narrowed = (at: number) => {
        const [from, size] = [this.window[at], this.window[at + 1] - this.window[at]];
        return around(from + size * chosen[at], from + size * chosen[at + 1]);
      };
      this.show(this.slice, [...narrowed(0), ...narrowed(2)]);
    };
    canvas.onlostpointercapture = () => {
      anchor = undefined;
      selection.hidden = true;
    };
  }
}
