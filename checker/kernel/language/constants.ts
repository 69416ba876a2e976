/** The exact values of numbers as they are written, and of constant exponents (SPEC.md, section 1, "Powers"). */
import { size } from "../arithmetic/interval.js";
import { limits } from "../limits.js";
import type { Node } from "./tape.js";
import { fail, type Token } from "./tokens.js";

/** value / divisor, with divisor > 0. It is not reduced. */
export interface Fraction {
  readonly value: bigint;
  readonly divisor: bigint;
}

export function boundedExponent(token: Token, exponent: bigint, limit: number = limits.exponent): bigint {
  return size(exponent) <= limit ? exponent : fail(token, `this exponent is past the limit of ${limit}`);
}

const scaled = (digits: bigint, base: bigint, power: bigint): Fraction =>
  power < 0n ? { value: digits, divisor: base ** -power } : { value: digits * base ** power, divisor: 1n };

export const isHexadecimal = ({ kind, text }: Token): boolean => kind === "number" && /^0x/i.test(text);

function decimal(token: Token): Fraction {
  const [mantissa, exponent = "0"] = token.text.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const power = boundedExponent(token, BigInt(exponent)) - BigInt(fraction.length);
  return scaled(BigInt(whole + fraction), 10n, power);
}

function hexadecimal(token: Token): Fraction {
  const [mantissa, exponent = "0"] = token.text.split(/p/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const power =
    boundedExponent(token, BigInt(exponent), limits.binaryExponent) - 4n * BigInt(fraction.length);
  return scaled(BigInt(whole + fraction), 2n, power);
}

/** The exact value of a number as it is written. */
export function literal(token: Token): Fraction {
  const number = isHexadecimal(token) ? hexadecimal(token) : decimal(token);
  if (number.value > number.divisor << limits.magnitudeBits)
    fail(token, `this number is past the magnitude limit of 2^${limits.magnitudeBits}`);
  return number;
}

/** The node's operation on a and b, where that is exact. */
function combine(node: Node, a: Fraction, b: Fraction): Fraction | undefined {
  const { op } = node;
  const divisor = a.divisor * b.divisor;
  const left = a.value * b.divisor;
  const right = b.value * a.divisor;
  if (op === "neg") return { value: -a.value, divisor: a.divisor };
  if (op === "abs") return { value: size(a.value), divisor: a.divisor };
  if (op === "pow") return { value: a.value ** node.exponent, divisor: a.divisor ** node.exponent };
  if (op === "add") return { value: left + right, divisor };
  if (op === "sub") return { value: left - right, divisor };
  if (op === "mul") return { value: a.value * b.value, divisor };
  if (op === "min") return left < right ? a : b;
  if (op === "max") return left < right ? b : a;
  if (op !== "div" || right === 0n) return undefined;
  return { value: right < 0n ? -left : left, divisor: size(right) };
}

/** The values of nodes that are made of numbers by exact operations alone. */
export class Constants {
  private readonly known = new Map<Node, Fraction | undefined>();

  of(node: Node): Fraction | undefined {
    if (node.op === "number") return node;
    if (node.level > 0 || node.args.length === 0) return undefined;
    if (this.known.has(node)) return this.known.get(node);
    const args = node.args.map((arg) => this.of(arg));
    const result = args.every((arg) => arg !== undefined)
      ? combine(node, args[0], args[1] ?? args[0])
      : undefined;
    if (result && (size(result.value) | result.divisor) >> limits.fractionBits > 0n)
      fail(node.token, `this part of an exponent is past the limit of ${limits.fractionBits} bits`);
    this.known.set(node, result);
    return result;
  }
}
