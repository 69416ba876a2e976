import { mkdtempSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";

const folder = "certificates/cover-rectangle";

/** The first routine on twenty equal disks, in a copy of the package whose lemma files went through `edit`. */
async function firstRoutine(edit) {
  const root = mkdtempSync(join(tmpdir(), "boxcert-cover-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, folder), { recursive: true });
  for (const name of ["definitions", "theorem-1", "lemma-4"]) {
    const file = join(folder, `${name}.lemma`);
    writeFileSync(join(root, file), edit(readFileSync(file, "utf8")));
  }
  vi.resetModules();
  vi.doMock("../../../src/io/package.js", () => ({ packageFile: (path) => join(root, path) }));
  const { coverRectangle } = await import("../../../src/placement/cover/index.js");
  const routines = [];
  coverRectangle(
    new Float64Array(20).fill(0.2),
    { width: 1, height: 1 },
    { routine: (name) => routines.push(name) },
  );
  return routines[0];
}

test("the algorithm follows a change to a criterion in the lemma file", async () => {
  expect(await firstRoutine((text) => text)).toBe("W-II.1");
  expect(await firstRoutine((text) => text.replace("w1) <= R1", "w1) <= R1/2"))).toBe("W-III.1 (no row)");
});

test("an alternative without a placement is refused", async () => {
  const extended = (text) => text.replace("w1) <= R1", "w1) <= R1 or w1 > 1");
  await expect(firstRoutine(extended)).rejects.toThrow("the placements of W_II_1 do not match it");
});
