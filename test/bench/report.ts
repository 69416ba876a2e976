// The size of a report, and its speed in Chromium, for random trees. Arguments: numbers of leaves.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { reportHtml } from "../../src/write/report/document.js";
import { verify } from "../../src/verify/verify.js";
import { launch, nextFrames } from "../report/browser.js";
import { certificate, easyLemma, randomTree } from "../report/certificates.js";

const claims = Array.from({ length: 20 }, (_, at) => `routine${at}`);
const folder = mkdtempSync(join(tmpdir(), "boxcert-bench-"));
const [file, out] = [join(folder, "random.cert"), join(folder, "report.html")];
const browser = await launch();
const rows = [];

for (const leaves of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1e6, 5e6])
  for (const variables of [[..."xy"], [..."uvwxyz"]]) {
    writeFileSync(file, certificate(easyLemma(variables, claims), randomTree(leaves, variables, claims)));
    const [verdict] = await verify(file);
    const before = process.cpuUsage();
    const html = reportHtml("random", [{ name: "random.cert", verdict }]);
    const { user, system } = process.cpuUsage(before);
    writeFileSync(out, html);

    const page = await browser.newPage({ viewport: { width: 1200, height: 1600 } });
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const busy = async () =>
      (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")
        .value;
    await page.goto(pathToFileURL(out).href);
    await page.waitForSelector(".drawn");
    const [opened, redraws] = [await busy(), 20];
    for (let at = 0; at < redraws; at++) {
      await page.selectOption("select[name=x]", variables[at % variables.length]);
      await nextFrames(page);
    }
    rows.push({
      leaves,
      variables: variables.length,
      status: verdict.status,
      bytes: statSync(out).size,
      "merged into a box": /stands for up to ([\d,]+)/.exec(html)?.[1] ?? "1",
      "CPU s to write": ((user + system) / 1e6).toFixed(1),
      "CPU s to open": opened.toFixed(2),
      "CPU ms to redraw": ((1000 * ((await busy()) - opened)) / redraws).toFixed(0),
    });
    await page.close();
  }
console.table(rows);
await browser.close();
rmSync(folder, { recursive: true });
