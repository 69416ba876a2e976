// npm run bench [-- NAME] [-- ARGUMENTS]: bundles test/bench/NAME.ts beside the built program, and runs it.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";

const words = process.argv.slice(2);
const name = existsSync(`test/bench/${words[0]}.ts`) ? words.shift() : "proofs";
const outfile = `dist/bench-${name}.mjs`;
await build({
  entryPoints: [`test/bench/${name}.ts`],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
process.exitCode = spawnSync(process.execPath, [outfile, ...words], { stdio: "inherit" }).status ?? 1;
rmSync(outfile);
