const wallSeconds = (): number => performance.now() / 1000;
const processorSeconds = (): number => process.cpuUsage().user / 1e6;

/** An allowance of work. It counts only the time that the process gets, so a busy machine gives the same answers. */
export class Allowance {
  private readonly wallStart = wallSeconds();
  private readonly processorStart = processorSeconds();

  /** `limit` is in plain seconds, and holds however busy the machine is. */
  constructor(
    private readonly allowance: number,
    private readonly limit = Infinity,
  ) {}

  /** Other threads add to the processor's time, but not to the wall's. */
  get seconds(): number {
    return Math.min(wallSeconds() - this.wallStart, processorSeconds() - this.processorStart);
  }

  get isSpent(): boolean {
    const passed = wallSeconds() - this.wallStart;
    return passed > this.limit || (passed > this.allowance && this.seconds > this.allowance);
  }
}
