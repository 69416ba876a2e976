// The entry of the script inside a report.
import { inflate } from "pako";
import type { Picture } from "./data.js";
import { SliceView } from "./slice-view.js";
import { Tree } from "./tree.js";

/** Not by DecompressionStream, since printing does not wait for it. */
function unpack(base64: string): Uint8Array {
  const text = atob(base64);
  return inflate(new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)));
}

const unopened = new Set(document.querySelectorAll<HTMLElement>(".slice"));

function open(root: HTMLElement): void {
  if (!unopened.delete(root)) return;
  observer.unobserve(root);
  try {
    const picture = JSON.parse(root.querySelector("script")?.textContent ?? "") as Picture;
    new SliceView(root, picture, new Tree(unpack(picture.tree), picture.axes)).draw();
  } catch (cause) {
    root.querySelector(".readout")?.replaceChildren(`This browser cannot draw the picture: ${String(cause)}`);
  }
}

// A report may hold many trees. Each is unpacked when it comes near the screen, or for printing.
const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) open(target as HTMLElement);
  },
  { rootMargin: "800px" },
);
for (const root of unopened) observer.observe(root);
addEventListener("beforeprint", () => unopened.forEach(open));
