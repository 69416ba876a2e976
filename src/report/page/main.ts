// The entry of the script inside a report.
import type { Picture } from "./data.js";
import { SliceView } from "./slice-view.js";
import { Tree } from "./tree.js";

async function unpack(base64: string): Promise<Uint8Array> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function open(root: HTMLElement): Promise<void> {
  try {
    const picture = JSON.parse(root.querySelector("script")?.textContent ?? "") as Picture;
    new SliceView(root, picture, new Tree(await unpack(picture.tree), picture.axes));
  } catch (cause) {
    root.querySelector(".readout")?.replaceChildren(`This browser cannot draw the picture: ${String(cause)}`);
  }
}

// A report may hold many trees. Each is unpacked when it comes near the screen.
const observer = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      observer.unobserve(target);
      void open(target as HTMLElement);
    }
  },
  { rootMargin: "800px" },
);
for (const root of document.querySelectorAll(".slice")) observer.observe(root);
