import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { boxcert, jsonLines, scratch, start } from "../support/cli.js";
import { has } from "../support/tools.js";

const packSquares = ["pack", "sizes.csv", "--items", "squares", "--into", "square"];
const folder = (sizes = "name;side;count\nsmall;1/4;2\nlarge;0,5;1\n") => scratch({ "sizes.csv": sizes });

it("packs, lists the items in the file's order, and writes a certificate that verifies until it is changed", async () => {
  const cwd = folder();
  const run = await boxcert([...packSquares, "--size", "1", "--out", "p.cert", "--json"], { cwd });
  expect(run.code).toBe(0);
  const [result] = jsonLines(run.stdout);
  expect(result).toMatchObject({
    file: "sizes.csv",
    status: "packed",
    tolerance: "0",
    certificate: "p.cert",
    container: { shape: "square", side: "1" },
  });
  expect(result.items.map(({ size }) => size)).toEqual(["0.25", "0.25", "0.5"]);
  const text = readFileSync(join(cwd, "p.cert"), "utf8");
  expect(jsonLines(text).slice(1)).toEqual(result.items);
  const verified = await boxcert(["verify", "p.cert"], { cwd });
  expect([verified.code, verified.stdout]).toEqual([0, expect.stringContaining("a square of side 1")]);
  writeFileSync(join(cwd, "p.cert"), text.replace('"size":"0.5"', '"size":"0.4"'));
  expect((await boxcert(["verify", "p.cert"], { cwd })).code).toBe(1);
});

it.runIf(has("ssh-keygen"))("covers, and signs with the key that it is given", async () => {
  const cwd = folder("[1, 1, 1]");
  await start("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", "key"], { cwd }).done;
  writeFileSync(join(cwd, "signers"), `author ${readFileSync(join(cwd, "key.pub"), "utf8")}`);
  const run = await boxcert(
    ["cover", "sizes.csv", "--rectangle", "3/2,1", "--out", "c.cert", "--key", "key"],
    { cwd },
  );
  expect([run.code, run.stdout]).toEqual([
    0,
    expect.stringMatching(/^covered: a rectangle of 1.5 by 1 with 3 circles/),
  ]);
  expect((await boxcert(["verify", "c.cert", "--signers", "signers"], { cwd })).code).toBe(0);
});

it("finds a container, and draws guides on request and names as text", async () => {
  const cwd = folder("name,radius\n<script>&\x1b[2J,1\nb,2\nc,1\n");
  const args = ["pack", "sizes.csv", "--items", "circles", "--into", "triangle", "--svg"];
  const { stdout } = await boxcert([...args, "plain.svg"], { cwd });
  await boxcert([...args, "guides.svg", "--guides"], { cwd });
  expect(stdout).toContain("approximation factor: 1.8553");
  expect(stdout).toContain("<script>&\\u001b[2J: size 1");
  const [plain, guides] = ["plain.svg", "guides.svg"].map((name) => readFileSync(join(cwd, name), "utf8"));
  expect(plain.match(/<circle/g)).toHaveLength(3);
  expect(plain).toContain("<title>&#60;script&#62;&#38;\\u001b[2J</title>");
  expect(plain.match(/<polygon/g)).toHaveLength(1);
  expect(guides.match(/<polygon/g).length).toBeGreaterThan(2);
});

it("exits with 1 and writes nothing when it fails", async () => {
  const cwd = folder();
  const run = await boxcert(
    [...packSquares, "--size", "0.7", "--out", "p.cert", "--svg", "p.svg", "--json"],
    { cwd },
  );
  expect(run.code).toBe(1);
  expect(jsonLines(run.stdout)).toMatchObject([
    { status: "failed", message: expect.stringContaining("53.1% above") },
  ]);
  expect(["p.cert", "p.svg"].some((name) => existsSync(join(cwd, name)))).toBe(false);
});

it.each([
  [[], "1\n-1\n", /sizes.csv: row 2: .* negative/],
  [["--size", "1,5"], "1\n", /takes one number/],
  [["--out", "sizes.csv"], "1\n", /both the input and the certificate/],
  [["--out", "x", "--svg", "x.sig"], "1\n", /both the signature and the drawing/],
  [["--guides"], "1\n", /--svg/],
  [["--out", "p.cert", "--key", "absent"], "1\n", /absent/],
])("exits with 2 on an error: %j", async (args, sizes, message) => {
  const cwd = folder(sizes);
  const run = await boxcert([...packSquares, ...args, "--json"], { cwd });
  expect(run.code).toBe(2);
  expect(jsonLines(run.stdout)).toEqual([
    { file: "sizes.csv", status: "error", message: expect.stringMatching(message) },
  ]);
  expect(readFileSync(join(cwd, "sizes.csv"), "utf8")).toBe(sizes);
});
