/** How far a verification of many certificates has come. */
import type { OnKilled } from "./verify.js";

export interface Progress {
  readonly done: number;
  readonly certificates: number;
  readonly killed: number;
  /** From 0 to 1, with each certificate counting alike. */
  readonly fraction: number;
}

export class ProgressMeter {
  private readonly now;

  constructor(
    certificates: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.now = { done: 0, certificates, killed: 0, fraction: 0 };
  }

  /** The account of one certificate. */
  begin(): { onKilled: OnKilled; finish(): void } {
    let left = 1;
    const advance = (killed: number, part: number) => {
      left -= part;
      this.now.killed += killed;
      this.now.fraction += part / this.now.certificates;
      this.onProgress?.({ ...this.now });
    };
    return {
      onKilled: (count, leaves) => advance(count, count && count / leaves),
      finish: () => {
        this.now.done++;
        advance(0, left);
      },
    };
  }
}
