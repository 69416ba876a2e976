import type { Progress } from "../progress.js";

const millisecondsBetween = 200;

/** One line on standard error that is written over and over, if that is a terminal. */
export class ProgressLine {
  private shownAt = Date.now();
  private isShown = false;

  show({ done, certificates, killed, fraction }: Progress): void {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < millisecondsBetween) return;
    const among = certificates > 1 ? `${done} of ${certificates} certificates, ` : "";
    const leaves = killed === 1 ? "1 leaf" : `${killed.toLocaleString("en-US")} leaves`;
    const line = `verifying: ${(100 * fraction).toFixed(0)}%, ${among}${leaves}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.shownAt = Date.now();
    this.isShown = true;
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
