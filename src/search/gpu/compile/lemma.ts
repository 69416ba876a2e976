import { Monomials } from "../../../../checker/api/arithmetic.js";
import type { Case } from "../../../../checker/api/language.js";
import type { Domain, RuleUse } from "../../../../checker/api/trees.js";
import { point } from "../../../numbers/operations/gpu/intervals.js";
import {
  add,
  choose,
  least,
  mul,
  not,
  sub,
  type Pair,
  type Term,
  type Value,
} from "../../../numbers/operations/gpu/recording.js";
import { BoxRanges, type FloatBox } from "../../doubles/box-ranges.js";
import { floatBox } from "../../doubles/float-evaluator.js";
import { byLinearRule, byModels } from "../../rules.js";
import { leafOf } from "../../tree/tree.js";
import { codesFor } from "../../tree/wire.js";
import { Bits, CaseEntry, Lemma, Register, Space } from "../kernel/layout.js";
import { assemble, boxInputs, type Program } from "./assemble.js";
import { GpuMargins, intervalRule, linearRule, packBits, usesOf } from "./margins.js";
import { GpuModels } from "./models.js";
import { GpuRanges } from "./ranges.js";

/** A statement as the kernel reads it. */
export interface CompiledLemma {
  /** Tells it from others after it has crossed to another thread. */
  readonly serial: number;
  readonly words: Float32Array;
  readonly registers: number;
  readonly variables: number;
  readonly cases: number;
  readonly root: FloatBox;
  /** The cases that may hold somewhere on the domain. */
  readonly mask: readonly number[];
}

/** With no more alternatives than steer a split, bounding all of them costs little. */
const fewClaims = 3;
/** Nodes times products of monomials. Beyond this, even writing the programs takes too long. */
const mostProducts = 2_000_000;

let compiled = 0;

/** Writes the two programs of each case. */
class CaseCompiler {
  readonly onDomain: BoxRanges;
  readonly ranges: GpuRanges;
  private readonly inputs: Term[];
  private readonly atCentre: GpuMargins;
  private readonly linear: GpuMargins;
  private readonly taylor: GpuMargins | undefined;

  constructor(
    private readonly domain: Domain,
    root: FloatBox,
    private readonly monomials: Monomials,
  ) {
    const { nodes, variables } = domain.statement;
    this.onDomain = new BoxRanges(nodes, variables.length);
    this.onDomain.setBox(root);
    this.inputs = boxInputs(variables.length);
    const sides = variables.map((_, at): Pair => [this.inputs[2 * at], this.inputs[2 * at + 1]]);
    const centre = new GpuRanges(
      this.onDomain,
      sides.map((side) => point(mul(add(...side), 0.5))),
    );
    this.atCentre = new GpuMargins(centre, intervalRule(centre));
    this.ranges = new GpuRanges(this.onDomain, sides);
    this.linear = new GpuMargins(this.ranges, linearRule(this.ranges));
    if (monomials.order > 0) {
      const models = new GpuModels(this.onDomain, sides, monomials);
      this.taylor = new GpuMargins(models, models.rule);
    }
  }

  isHopeless({ node, want }: Case): Value {
    const [isTrue, mayBeTrue] = this.ranges.of(node);
    return least(want ? not(mayBeTrue) : isTrue, not(this.ranges.isUndefined(node)));
  }

  screen(named: Case): Program {
    const outputs = new Map([
      [Register.centre, this.atCentre.of(named.node, named.want).value],
      [Register.isHopeless, this.isHopeless(named)],
    ]);
    return assemble(outputs, this.inputs);
  }

  /** The better of the rules. A leaf names the linear rule wherever that is enough. */
  bound({ node, want, kind }: Case, index: number): Program {
    const linear = this.linear.of(node, want);
    const taylor = this.taylor && kind !== "range" ? this.taylor.of(node, want) : linear;
    const codeOf = (use: RuleUse) => codesFor(this.domain).encode(leafOf(index, use));
    const linearLeaf = codeOf(byLinearRule);
    const isTaylorBetter = sub(taylor.value, linear.value);
    const outputs = new Map([
      [Register.bound, choose(isTaylorBetter, taylor.value, linear.value)],
      [Register.rounding, choose(isTaylorBetter, taylor.rounding, linear.rounding)],
      [Register.unsettled, choose(isTaylorBetter, packBits(taylor.unsettled), packBits(linear.unsettled))],
      [
        Register.leaf,
        taylor === linear
          ? linearLeaf
          : choose(linear.value, linearLeaf, codeOf(byModels(this.monomials.order))),
      ],
    ]);
    return assemble(outputs, this.inputs);
  }
}

function join(parts: readonly Float32Array[], length: number): Float32Array {
  const words = new Float32Array(new SharedArrayBuffer(4 * length));
  let at = 0;
  for (const part of parts) {
    words.set(part, at);
    at += part.length;
  }
  return words;
}

/** With Taylor models of `order` beside the linear rule, unless that is 0. Undefined if it is too large. */
export function compileLemma(domain: Domain, order: number): CompiledLemma | undefined {
  const { cases, variables, nodes } = domain.statement;
  const monomials = new Monomials(variables.length, order);
  if (nodes.length * monomials.products.flat().length > mostProducts) return undefined;
  const root = floatBox(domain, domain.root);
  const compiler = new CaseCompiler(domain, root, monomials);
  const hasFewClaims = cases.filter(({ kind }) => kind === "claim").length <= fewClaims;

  const widthsAt = Lemma.entries + cases.length * CaseEntry.size;
  const head = new Float32Array(widthsAt + variables.length);
  head[Lemma.variables] = variables.length;
  head[Lemma.cases] = cases.length;
  for (const at of variables.keys()) head[widthsAt + at] = root[2 * at + 1] - root[2 * at];

  const parts: Float32Array[] = [head];
  const mask = new Array<number>(Math.ceil(cases.length / Bits.perWord)).fill(0);
  let length = head.length;
  let registers = 0;
  for (const [index, named] of cases.entries()) {
    if (compiler.isHopeless(named) === 1) continue;
    mask[Math.floor(index / Bits.perWord)] |= 1 << (index % Bits.perWord);
    const [screen, bound] = [compiler.screen(named), compiler.bound(named, index)];
    const entry = head.subarray(Lemma.entries + index * CaseEntry.size);
    entry[CaseEntry.isClaim] = Number(named.kind === "claim");
    entry[CaseEntry.isAlwaysBounded] = Number(named.kind !== "claim" || hasFewClaims);
    entry[CaseEntry.uses] = usesOf(compiler.ranges, named.node);
    entry[CaseEntry.screen] = length;
    entry[CaseEntry.bound] = length += screen.words.length;
    entry[CaseEntry.end] = length += bound.words.length;
    parts.push(screen.words, bound.words);
    registers = Math.max(registers, screen.registers, bound.registers);
    if (registers > Register.count || length > Space.registers - Space.lemmas) return undefined;
  }
  return {
    serial: compiled++,
    words: join(parts, length),
    registers,
    variables: variables.length,
    cases: cases.length,
    root,
    mask,
  };
}
