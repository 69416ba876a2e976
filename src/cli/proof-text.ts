import { printable } from "../../checker/output/printable.js";
import type { Region } from "../prove/regions.js";
import type { ProofResult } from "../prove/result.js";

/** Rounded outward, so that the printed region holds the open leaves. */
function sideText(lo: number, hi: number): string {
  const places = Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(hi - lo))));
  const end = (x: number, round: (x: number) => number) =>
    Number((round(x * 10 ** places) / 10 ** places).toPrecision(15));
  return `[${end(lo, Math.floor)}, ${end(hi, Math.ceil)}]`;
}

function regionText({ box, leaves }: Region): string {
  const sides = Object.entries(box).map(([name, [lo, hi]]) => `${name} in ${sideText(lo, hi)}`);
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
