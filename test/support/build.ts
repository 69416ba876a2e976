import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Threads and command-line tests need built files. Each run builds its own and gets its own key folder. */
export default function setup() {
  mkdirSync("out", { recursive: true });
  const built = resolve(mkdtempSync("out/test-build-"));
  const scratch = mkdtempSync(join(tmpdir(), "boxcert-test-"));
  execFileSync(process.execPath, ["esbuild.config.mjs", built], { stdio: "inherit" });
  process.env.BOXCERT_DIST = built;
  process.env.BOXCERT_SCRATCH = scratch;
  process.env.XDG_CONFIG_HOME = join(scratch, "config");
  return () => [built, scratch].forEach((folder) => rmSync(folder, { recursive: true, force: true }));
}
