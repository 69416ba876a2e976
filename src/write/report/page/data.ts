/** What the report hands to its page's script. A position is a fraction, from 0 to 1, of a variable's range. */

export interface Axis {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  /** Grid steps in the range, or 0 if they are too many to show. */
  readonly steps: number;
}

export interface Slice {
  readonly x: number;
  /** -1 if there is only one variable. */
  readonly y: number;
  /** Where the other variables are held. */
  readonly point: readonly number[];
}

export interface Kind {
  readonly label: string;
  readonly colour: string;
}

export interface CriticalRegion {
  /** The two ends of each side in turn. */
  readonly box: readonly number[];
  /** A point of one of its open leaves. */
  readonly point: readonly number[];
}

export interface Picture {
  readonly axes: readonly Axis[];
  readonly kinds: readonly Kind[];
  readonly regions: readonly CriticalRegion[];
  readonly start: Slice;
  /** The nodes of `Tree`, compressed by zlib, in base64. */
  readonly tree: string;
}

export const valueAt = ({ low, high }: Axis, position: number): number =>
  low * (1 - position) + high * position;

/** With enough digits to tell apart values that are `resolution` apart. */
export function numberText(value: number, resolution: number): string {
  const digits = Math.ceil(Math.log10(Math.abs(value) / resolution)) + 1;
  return String(Number(value.toPrecision(Math.min(Math.max(digits || 0, 4), 16)))).replace(/^-/, "−");
}

export function sideText(axis: Axis, from: number, to: number): string {
  const ends = [from, to].map((end) => valueAt(axis, end));
  return `${axis.name} ∈ [${ends.map((end) => numberText(end, (ends[1] - ends[0]) / 10)).join(", ")}]`;
}
