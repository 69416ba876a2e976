import { printable } from "../../checker/output/printable.js";
import type { Region } from "../prove/regions.js";
import type { ProofResult } from "../prove/result.js";

/** Rounded outward, so that the printed region holds the open leaves. */
function regionText({ box, leaves }: Region): string {
  const end = (x: number, round: (x: number) => number) => Number((round(x * 1e6) / 1e6).toPrecision(15));
  const sides = Object.entries(box).map(
    ([name, [lo, hi]]) => `${name} in [${end(lo, Math.floor)}, ${end(hi, Math.ceil)}]`,
  );
  return `${leaves} open${sides.length > 0 ? `: ${sides.join(", ")}` : ""}`;
}

export function proofText(result: ProofResult): string {
  const { file, status, leaves, open, seconds, backend, certificate, message, regions = [] } = result;
  const figures = [
    leaves === undefined ? "" : `${leaves} ${leaves === 1 ? "leaf" : "leaves"}`,
    open ? `${open} open` : "",
    seconds === undefined ? "" : `${seconds.toFixed(2)} s`,
    backend ?? "",
  ].filter(Boolean);
  const headline = `${status}: ${file}${figures.length > 0 ? ` (${figures.join(", ")})` : ""}`;
  const details = [
    ...(message?.split("\n") ?? []),
    ...regions.map(regionText),
    ...(certificate ? [`wrote ${certificate}`] : []),
  ];
  return [headline, ...details.map((line) => `  ${line}`)].map(printable).join("\n");
}

export const proofExitCodes = { proved: 0, refuted: 1, error: 2, undecided: 3 } as const;
