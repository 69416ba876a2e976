import { counted } from "../../checker/api/arithmetic.js";
import { printable } from "../../checker/api/errors.js";
import type { ProofResult } from "../run/prove/result.js";
import type { Region } from "../search/doubles/regions.js";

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
  const {
    file,
    status,
    leaves,
    open,
    steps,
    seconds,
    backend,
    certificate,
    kept,
    message,
    regions = [],
  } = result;
  const figures = [
    leaves === undefined ? "" : counted(leaves, "leaf", "leaves"),
    steps ? counted(steps, "step") : "",
    open ? `${open} open` : "",
    seconds === undefined ? "" : `${seconds.toFixed(2)} s`,
    backend ?? "",
  ].filter(Boolean);
  const headline = `${status}: ${file}${figures.length > 0 ? ` (${figures.join(", ")})` : ""}`;
  const details = [
    ...(message?.split("\n") ?? []),
    ...regions.map(regionText),
    ...(certificate ? [`${kept ? "kept" : "wrote"} ${certificate}`] : []),
  ];
  return [headline, ...details.map((line) => `  ${line}`)].map(printable).join("\n");
}

/** One line for all the results of a command. */
export function summaryText(results: readonly ProofResult[], seconds: number): string {
  const count = (status: ProofResult["status"]) =>
    results.filter((result) => result.status === status).length;
  const kept = results.filter((result) => result.kept && result.status === "proved").length;
  const outcomes = [
    `${count("proved")} proved${kept > 0 ? ` (${kept} kept)` : ""}`,
    count("refuted") > 0 && `${count("refuted")} refuted`,
    count("undecided") > 0 && `${count("undecided")} undecided`,
    count("error") > 0 && counted(count("error"), "error"),
  ].filter(Boolean);
  const leaves = results.reduce((sum, result) => sum + (result.leaves ?? 0), 0);
  const cost = `${counted(leaves, "leaf", "leaves")}, ${seconds.toFixed(1)} s`;
  return `${counted(results.length, "lemma")}: ${outcomes.join(", ")}; ${cost}`;
}

export const proofExitCodes = { proved: 0, refuted: 1, error: 2, undecided: 3 } as const;
