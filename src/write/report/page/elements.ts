import { numberText, valueAt, type Axis } from "./data.js";

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Round values along the visible part of an axis, placed from its `start` edge. */
export function ticks(axis: Axis, from: number, to: number, start: "left" | "bottom"): HTMLElement[] {
  const [low, high] = [valueAt(axis, from), valueAt(axis, to)];
  const tick = (text: string, share: number) => {
    const made = element("span", {}, text);
    made.style[start] = `${100 * share}%`;
    return made;
  };
  // Long numbers need more room.
  const rough = (high - low) / (high - low < 1e-4 * Math.abs(high) && start === "left" ? 5 : 8);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= rough);
  if (!step || !Number.isFinite(step)) return [tick(numberText(low, Math.abs(low)), 0.5)];
  const first = Math.ceil(low / step - 1e-6);
  return Array.from({ length: 9 }, (_, at) => (first + at) * step)
    .filter((value) => value <= high + 1e-6 * step)
    .map((value) => tick(numberText(value, step), (value - low) / (high - low)));
}
