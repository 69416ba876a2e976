import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = process.argv[2] ?? "dist";
if (outdir === "dist") rmSync(outdir, { recursive: true, force: true });
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, platform: "node", format: "esm", target: "node20", logLevel: "warning" };
const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, f]) => existsSync(f)));

await build({
  ...common,
  entryPoints: present({
    boxcert: "src/cli/main.ts",
    index: "src/index.ts",
    "search-thread": "src/prove/thread.ts",
    "replay-thread": "checker/thread.ts",
  }),
  outdir,
  splitting: true,
  // Loading these two module by module would double the time that a small verification takes.
  external: Object.keys(dependencies).filter((name) => name !== "effect" && name !== "ajv"),
});
chmodSync(`${outdir}/boxcert.js`, 0o755);

if (existsSync("checker/command/main.ts"))
  await build({
    ...common,
    entryPoints: ["checker/command/main.ts"],
    outfile: `${outdir}/boxcert-verify.mjs`,
  });

// What a report carries inside it.
await build({
  ...common,
  platform: "browser",
  format: "iife",
  target: "es2022",
  entryPoints: ["src/report/page/main.ts", "src/report/page/style.css"].map((file) => ({
    in: file,
    out: "report-page",
  })),
  outdir,
});
