/**
 * Runs the checker alone on hostile and on huge certificates, and prints CPU seconds and peak memory.
 * Arguments: the path of boxcert-verify.mjs (by default in dist/), then words that pick rows.
 */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { encodeCertificate } from "../../src/write/certificate.js";

const [checker = "dist/boxcert-verify.mjs", ...asked] = process.argv.slice(2);
const mebibyte = 1024 * 1024;
const [sharpen, split, claim] = [1, 2, 7];
const simple = "var x in [0, 1] claim c: x < 2";
const finest = { precision: 2048, denominator: "9".repeat(600) };

const times = (count, piece, separator = " ") =>
  Array.from({ length: count }, (_, k) => piece(k)).join(separator);
const header = (text, changes = {}) => ({
  format: "boxcert",
  version: 1,
  precision: 64,
  denominator: "1",
  sources: [{ path: "a", text }],
  ...changes,
});
const certificate = (text, tree = [claim], changes = {}) => encodeCertificate(header(text, changes), tree);
const withChunks = (count, packed) =>
  certificate(simple, []) +
  times(count, (chunk) => `${JSON.stringify({ chunk, tree: packed(chunk).toString("base64") })}\n`, "");
const line = (start, piece, end) => `${start}${piece.repeat((4 * mebibyte - 40) / piece.length)}${end}\n`;
function* fullTree(depth) {
  yield depth === 0 ? claim : split;
  for (let half = 0; depth > 0 && half < 2; half++) yield* fullTree(depth - 1);
}
const oneCodeEach = (codes, padding = Buffer.of()) =>
  withChunks(codes.length, (at) => Buffer.concat([padding, Buffer.of(1, 1, 0, 254, 255, codes[at])]));
const squaring = `let a0 = x + 1 ${times(900, (k) => `let a${k + 1} = a${k}^2`)}`;
/** Some 60,000 different nodes, all below `wide`. */
const wide = `def f(a) = ${times(300, () => "a", "*")} let wide = ${times(200, (k) => `f(x + 1/${k + 9})`, "+")}`;

/** Behind a header, since a file that starts otherwise is not taken for a certificate at all. */
const asChunk = (text) => certificate(simple, []) + text;
const slowRange = `var x in [0, ${times(900, (k) => `log(${k + 2})`, "+")}] claim c: true`;

const pastALimit = {
  "too deep a tree, below a slow range": () => certificate(slowRange, Array(5000).fill(split), finest),
  "a line of 200 MiB": () => asChunk("x".repeat(200 * mebibyte)),
  "2 million open brackets of JSON": () =>
    asChunk(`${"[".repeat(2 * mebibyte)}${"]".repeat(2 * mebibyte)}\n`),
  "699,000 nested JSON objects": () => asChunk(`${'{"":'.repeat(699_000)}0${"}".repeat(699_000)}\n`),
  "4 million unclosed brackets of JSON": () => asChunk(line("", "[", "")),
  "1.4 million JSON objects": () => line('{"sources":[', "{},", "{}]}"),
  "400,000 JSON keys": () => asChunk(`{${times(400_000, (k) => `"${k.toString(36)}_":0`, ",")}}\n`),
  "a JSON number of 4 million digits": () => line('{"format":"boxcert","precision":', "9", "}"),
  "a denominator of 4 million digits": () => certificate(simple, [claim], { denominator: "9".repeat(4e6) }),
  "a precision of a billion": () => certificate(simple, [claim], { precision: 1e9 }),
  "a zip bomb of 1 GiB": () =>
    withChunks(1, () => deflateRawSync(Buffer.alloc(1024 * mebibyte), { strategy: 3 })),
  "100 million splits in a row": () => withChunks(100, () => deflateRawSync(Buffer.alloc(mebibyte, split))),
  "a million sharpenings": () => certificate(simple, Array(1e6).fill(sharpen)),
  "64 variables split too deep": () =>
    certificate(
      `${times(64, (k) => `var x${k} in [-1e300, 1e300]`)} claim c: true`,
      Array(5000).fill(split),
      finest,
    ),
  "a statement of 4 million characters": () => certificate("(".repeat(4e6)),
  "500,000 open brackets": () => certificate(`let a = ${"(".repeat(499_990)}`),
  "a sum of 250,000 terms": () => certificate(`let a = ${"1+".repeat(249_990)}1`),
  "a chain of 250,000 comparisons": () => certificate(`let a = ${"1=".repeat(249_990)}1`),
  "a chain of 80,000 different ones": () => certificate(`let a = ${times(80_000, (k) => k, "=")}`),
  "600,000 nodes from definitions": () =>
    certificate(
      `def f(a) = ${times(400, (k) => `a=${k}`, "=")} ${times(300, (k) => `let b${k} = f(${k}.5)`)}`,
    ),
  "40,000 different tiny numbers": () =>
    certificate(`let a = min(${times(40_000, (k) => `${k}e-1024`, ",")})`),
  "a number of 500,000 digits": () => certificate(`let a = ${"1".repeat(499_990)}`),
  "an exponent of 398 digits": () => certificate(`let a = 1e${"9".repeat(398)}`),
  "exponential definitions": () =>
    certificate(
      `def g0(a) = a + 1 ${times(99, (k) => `def g${k + 1}(a) = g${k}(a + 1) + g${k}(a*2)`)} let b = g99(1)`,
    ),
  "exponential definitions, long names": () => {
    const name = "a".repeat(160_000);
    return certificate(
      `def f0(${name}) = ${name} + ${name} ${times(99, (k) => `def f${k + 1}(a) = f${k}(a) + f${k}(a)`)} let b = f99(1)`,
    );
  },
  "exponential conditions": () =>
    certificate(`let p0 = true ${times(900, (k) => `let p${k + 1} = p${k} or p${k}`)} claim c: p900`),
  "repeated squaring": () => certificate(`var x in [0, 1] ${squaring} claim c: a900 > 0`, [claim], finest),
  "a tower of powers and exp": () =>
    certificate("var x in [0, 1] claim c: exp(exp((1e308 + x)^1023)) > 0", [claim], finest),
  // The arithmetic that comes before a fault is paid in full.
  "a range of 900 logarithms, then too deep": () =>
    certificate(
      `var x in [0, ${times(900, (k) => `log(${k}.3)`, "+")}] claim c: true`,
      Array(5000).fill(split),
      finest,
    ),
  "an unclosed string": () => certificate(`lemma "${"a".repeat(499_990)}`),
  "a path that makes many steps back": () =>
    certificate(`import "${"a/".repeat(125_000)}${"b/../".repeat(49_000)}"`),
  "55,000 imports from a deep folder": () => {
    const folder = "a/".repeat(499);
    const sources = [
      { path: `${folder}a`, text: `${'import"b"'.repeat(55_000)} import"a"` },
      { path: `${folder}b`, text: "" },
    ];
    return certificate("", [claim], { sources });
  },
};

const withinLimits = {
  "16,384 leaves": () => certificate(simple, fullTree(14)),
  "262,144 leaves": () => certificate(simple, fullTree(18)),
  "4,194,304 leaves": () => certificate(simple, fullTree(22)),
  "131,071 chunks": () => oneCodeEach([...fullTree(16)]),
  "63 lines of 4 MiB": () =>
    oneCodeEach([...fullTree(5)], Buffer.alloc(3_145_000, Buffer.of(0, 0, 0, 255, 255))),
  "60,000 nodes at 31 precisions": () =>
    certificate(`var x in [1, 1] ${wide} claim c: wide > 0`, [
      ...Array(30).fill([split, claim, sharpen]).flat(),
      claim,
    ]),
};

const probe = `process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;
const folder = mkdtempSync(join(tmpdir(), "boxcert-limits-"));
const file = join(folder, "a.cert");
// A child's peak memory starts at its parent's, so a small shell stands between.
const command = [
  "-c",
  '"$@"; exit $?',
  "sh",
  process.execPath,
  "--import",
  `data:text/javascript,${probe}`,
  checker,
];

for (const [title, rows] of Object.entries({
  "past a limit": pastALimit,
  "within the limits": withinLimits,
})) {
  console.log(`\n| ${title} | status | CPU seconds | peak MB | message |\n| --- | --- | --- | --- | --- |`);
  for (const [name, make] of Object.entries(rows)) {
    if (asked.length > 0 && !asked.some((word) => name.includes(word))) continue;
    writeFileSync(file, make());
    const options = { encoding: "utf8", maxBuffer: 64 * mebibyte } as const;
    const { stdout, stderr } = spawnSync("sh", [...command, file, "--json", "--jobs", "1"], options);
    const { status, message = "" } = JSON.parse(stdout);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
    const seconds = ((userCPUTime + systemCPUTime) / 1e6).toFixed(2);
    console.log(`| ${[name, status, seconds, Math.round(maxRSS / 1024), message.slice(-50)].join(" | ")} |`);
  }
}
rmSync(folder, { recursive: true });
