import { basename } from "node:path";
import { printable } from "../../checker/output/printable.js";
import type { Progress } from "../prove/result.js";
import { note } from "./run.js";

const barWidth = 20;

/** A bar that redraws itself on a terminal, and a plain line now and then elsewhere. */
export class ProgressDisplay {
  private readonly isTerminal = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  private last: Progress | undefined;
  private isDrawn = false;

  readonly update = (progress: Progress): void => {
    const { file, volume, leaves, open, seconds, backend } = progress;
    const last =
      this.last?.file === file && this.last.seconds <= seconds ? this.last : { seconds: 0, leaves: 0 };
    if (seconds - last.seconds < (this.isTerminal ? 0.2 : 2 + seconds / 10)) return;
    this.last = progress;
    const share = Math.max(0, Math.min(0.9999, volume));
    const rate = Math.round((leaves - last.leaves) / (seconds - last.seconds));
    const figures = `${(100 * share).toFixed(2)}% of the volume, ${leaves} boxes (${open} open), ${rate} boxes/s`;
    if (!this.isTerminal) return note(printable(`${file}: ${figures}, ${backend}`));
    const bar = "#".repeat(Math.floor(share * barWidth)).padEnd(barWidth, "-");
    const line = printable(`[${bar}] ${figures} ${basename(file)}`);
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isDrawn = true;
  };

  /** Call this before printing anything else. */
  clear(): void {
    if (this.isDrawn) process.stderr.write("\r\x1b[K");
    this.isDrawn = false;
  }

  readonly note = (message: string): void => {
    this.clear();
    note(message);
  };
}
