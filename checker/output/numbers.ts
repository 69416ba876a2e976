import { gcd, type Interval } from "../kernel/arithmetic/interval.js";
import type { Domain } from "../kernel/rules/domain.js";
import type { Cell } from "../kernel/rules/tree.js";

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** p / q in lowest terms, where q > 0. */
export function fraction(p: bigint, q: bigint): string {
  const common = gcd(p, q);
  return q === common ? `${p / common}` : `${p / common}/${q / common}`;
}

/** The first digits of p / q, where q > 0. */
export function decimal(p: bigint, q: bigint, digits = 9): string {
  if (p <= 0n) return p === 0n ? "0" : `-${decimal(-p, q, digits)}`;
  const shift = digits + 1 + `${q}`.length - `${p}`.length;
  const long = `${shift > 0 ? (p * 10n ** BigInt(shift)) / q : p / (q * 10n ** BigInt(-shift))}`;
  const rounded = `${(BigInt(long.slice(0, digits + 1)) + 5n) / 10n}`;
  const power = long.length - shift - 1 + rounded.length - digits;
  const trimmed = (text: string) => text.replace(/\.?0*$/, "");
  if (power < -5 || power >= digits) return `${trimmed(`${rounded[0]}.${rounded.slice(1)}`)}e${power}`;
  if (power < 0) return trimmed(`0.${"0".repeat(-power - 1)}${rounded}`);
  return trimmed(`${rounded.slice(0, power + 1)}.${rounded.slice(power + 1)}`);
}

export const exactEnds = ({ lo, hi }: Interval, unit: bigint): [string, string] => [
  fraction(lo, unit),
  fraction(hi, unit),
];

export const describeBox = (domain: Domain, cell: Cell): string =>
  domain.statement.variables
    .map(({ name }, index) => `${name.text} in [${exactEnds(cell.box[index], domain.unit(cell)).join(", ")}]`)
    .join(", ");
