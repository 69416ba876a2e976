import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";
import { expect, it } from "vitest";
import { report } from "../../src/write/report/report.js";
import { verify } from "../../src/verify/verify.js";
import { scratch } from "../support/cli.js";
import { has } from "../support/tools.js";
import { filesIn } from "./bags.js";

const bag = "test/fixtures/frozen/bundle-1";
const cert = "data/certificates/parabola.cert";

async function tar(top = "top", ...more) {
  const archive = pack();
  for (const path of filesIn(bag)) archive.entry({ name: `${top}/${path}` }, readFileSync(join(bag, path)));
  for (const header of more) archive.entry(header, "");
  archive.finalize();
  const pieces = [];
  for await (const piece of archive) pieces.push(piece);
  return Buffer.concat(pieces);
}
const saved = (bytes) => join(scratch({ "s.tar.gz": bytes }), "s.tar.gz");
const whole = await tar();

it.each(["top", ".", "long/".repeat(22) + "top", "ü".repeat(120)])(
  "a bundle verifies in an archive (%#)",
  async (top) => {
    for (const file of [saved(await tar(top)), saved(gzipSync(await tar(top)))])
      expect(await verify(file)).toMatchObject([
        { file: join(file, top, cert), status: "verified" },
        { file: join(file, top), status: "verified" },
      ]);
  },
);

it.runIf(has("tar")).each(["gnu", "pax"])("so it does in one that tar wrote as %s", async (format) => {
  const cwd = scratch();
  cpSync(bag, join(cwd, "in", "n".repeat(120)), { recursive: true });
  execFileSync("tar", ["-czf", "a.tgz", `--format=${format}`, "-C", "in", "."], { cwd });
  expect(await verify(join(cwd, "a.tgz"))).toMatchObject([{ status: "verified" }, { status: "verified" }]);
});

it.each([
  ["is used twice", () => tar("top", { name: `top/${cert}` })],
  ["is used twice", () => tar("top", { name: `top/${cert}/below` })],
  ["is not listed", () => tar("top", { name: "top/data/more" })],
  [
    "is a link or a special file",
    () => tar("top", { name: "top/data/link", type: "symlink", linkname: ".." }),
  ],
  ["not a plain path", () => tar("top", { name: "other/../top/data/more" })],
  ["not a plain path", () => tar("/top")],
  ["sparse or huge", () => tar("top", { name: "more", pax: { size: "512" } })],
  ["trailing data", () => Buffer.concat([whole, whole])],
  ["cut short", () => whole.subarray(0, -1024)],
  ["cut short", () => whole.subarray(0, 700)],
  ["cut short", () => whole.subarray(0, 400)],
  ["damaged", () => Buffer.from(whole).fill("x", 0, 1)],
  ["damaged", () => gzipSync(whole).subarray(0, -20)],
])("an archive is rejected: %s (%#)", async (reason, make) => {
  expect(await verify(saved(await make()))).toMatchObject([
    { status: "rejected", message: expect.stringContaining(reason) },
  ]);
});

it("a compressed certificate is an error that says what to do", async () => {
  expect(await verify(saved(gzipSync(readFileSync(join(bag, cert)))))).toMatchObject([
    { status: "error", message: expect.stringContaining("decompress it") },
  ]);
});

it("a report draws what an archive holds", async () => {
  const out = join(scratch(), "page.html");
  await report(saved(gzipSync(whole)), { out });
  expect(readFileSync(out, "utf8")).toMatch(/top\/data\/certificates\/parabola.cert.*<canvas/s);
});
