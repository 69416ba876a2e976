import { printable } from "../../../checker/api/errors.js";
import { now } from "./link.js";
import { ownVersion, type Presence } from "./messages.js";

const secondsOfSilence = 15;
const secondsBeforeComplaint = 2;
const secondsBetweenComplaints = 60;
const mostSlots = 8192;

/** The workers of one run, as far as their own reports tell. */
export class PresentWorkers {
  private readonly present = new Map<string, { slots: number; seenAt: number }>();
  private readonly greeted = new Set<string>();
  private readonly version = ownVersion();
  private complainAt = now() + secondsBeforeComplaint;
  private hasHadWorker = false;

  constructor(
    private readonly address: string,
    private readonly notify?: (message: string) => void,
  ) {}

  /** How many jobs they take at once. */
  get slots(): number {
    return Math.min(
      mostSlots,
      [...this.present.values()].reduce((sum, { slots }) => sum + slots, 0),
    );
  }

  update(reports: ReadonlyMap<string, Presence>): void {
    for (const [name, { version, slots }] of reports) {
      if (version === this.version && slots > 0) this.present.set(name, { slots, seenAt: now() });
      else this.present.delete(name);
      if (!this.greeted.has(name)) this.greet(name, version);
    }
    for (const [name, { seenAt }] of this.present)
      if (now() - seenAt > secondsOfSilence) this.present.delete(name);
    if (this.present.size > 0) [this.hasHadWorker, this.complainAt] = [true, now() + secondsBeforeComplaint];
    else if (now() > this.complainAt) this.complain();
  }

  private greet(name: string, version: string): void {
    this.greeted.add(name);
    const mismatch = `warning: worker ${name} gets no jobs: it is boxcert ${version}, and this is ${this.version}`;
    this.notify?.(printable(version === this.version ? `worker ${name} joined` : mismatch));
  }

  private complain(): void {
    this.complainAt = now() + secondsBetweenComplaints;
    const state = this.hasHadWorker ? "no worker is on this proof now" : "no worker has joined yet";
    this.notify?.(`${state}; waiting for: boxcert worker --queue ${this.address}`);
  }
}
