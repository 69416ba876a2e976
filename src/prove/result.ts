import type { Sides } from "./explain.js";
import type { Region } from "./regions.js";

/** What `prove` found for one input. `--json` prints this. */
export interface ProofResult {
  readonly file: string;
  readonly status: "proved" | "refuted" | "undecided" | "error";
  readonly leaves?: number;
  readonly open?: number;
  readonly seconds?: number;
  /** `webgpu`, `webasm`, `doubles` or `queue`: where the search ran last. */
  readonly backend?: string;
  /** The path of the certificate that was written. */
  readonly certificate?: string;
  /** A counterexample: exact fractions by the variables' names. */
  readonly point?: Readonly<Record<string, string>>;
  readonly sides?: readonly Sides[];
  /** Where the open leaves lie. */
  readonly regions?: readonly Region[];
  readonly message?: string;
}

export interface Progress {
  readonly file: string;
  /** The share of the domain's volume that is proved, from 0 to 1. */
  readonly volume: number;
  readonly leaves: number;
  readonly open: number;
  readonly seconds: number;
  readonly backend: string;
}
