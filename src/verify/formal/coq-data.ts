import { reject } from "../../../checker/api/errors.js";
import type { Goal } from "../../../checker/api/files.js";
import { isTruth, readStatement, type Node, type Op, type Statement } from "../../../checker/api/language.js";
import type { Outline, Step } from "../../../checker/api/steps.js";

/** A value of one of the types in checker/coq/. */
export type Datum =
  | { readonly kind: "constructor"; readonly name: string; readonly args: readonly Datum[] }
  | { readonly kind: "nat" | "positive" | "Z"; readonly value: bigint | number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "list" | "pair"; readonly items: readonly Datum[] };

const make = (name: string, ...args: Datum[]): Datum => ({ kind: "constructor", name, args });
const nat = (value: bigint | number): Datum => ({ kind: "nat", value });
const positive = (value: bigint | number): Datum => ({ kind: "positive", value });
const bool = (value: boolean): Datum => make(String(value));
const list = (items: Datum[]): Datum => ({ kind: "list", items });
const pair = (...items: [Datum, Datum]): Datum => ({ kind: "pair", items });
const placeOf = (node: Node): Datum => positive(node.id + 1);

type Spelling = (places: Datum[], node: Node) => Datum;

const plain =
  (name: string, ...first: Datum[]): Spelling =>
  (places) =>
    make(name, ...first, ...places);
const unary = (op: Datum): Spelling => plain("IUnary", op);
const binary = (name: string): Spelling => plain("IBinary", make(name));
const elementary = (name: string, ...args: Datum[]): Spelling =>
  unary(make("Elementary", make(name, ...args)));

const spellings: Readonly<Record<Op, Spelling>> = {
  number: (_, { value, divisor }) => make("INumber", { kind: "Z", value }, positive(divisor)),
  pi: plain("IPi"),
  var: (_, { value }) => make("IVar", nat(value)),
  neg: unary(make("Neg")),
  abs: unary(make("Abs")),
  sqrt: unary(make("Sqrt")),
  pow: (places, node) => unary(make("Pow", nat(node.value)))(places, node),
  sin: elementary("Sin"),
  cos: elementary("Cos"),
  tan: elementary("Tan"),
  asin: elementary("Asin"),
  acos: elementary("Acos"),
  atan: elementary("Atan"),
  exp: elementary("Exp"),
  log: elementary("Log"),
  xlogx: elementary("Xlogx"),
  erf: elementary("Erf"),
  sinc: (places, node) => elementary("Sinc", nat(node.value))(places, node),
  matan: (places, node) => elementary("Matan", nat(node.value))(places, node),
  add: binary("Add"),
  sub: binary("Sub"),
  mul: binary("Mul"),
  div: binary("Div"),
  min: binary("Min"),
  max: binary("Max"),
  power: binary("RealPow"),
  if: (places, node) => make(isTruth(node) ? "IChoose" : "IIf", ...places),
  true: plain("IConstant", bool(true)),
  false: plain("IConstant", bool(false)),
  lt: plain("ILess"),
  le: plain("IAtMost"),
  not: plain("INot"),
  and: plain("IAnd"),
  or: plain("IOr"),
};

const tapeOf = ({ nodes }: Statement): Datum =>
  list(nodes.map((node) => spellings[node.op](node.args.map(placeOf), node)));

const statementParts = (statement: Statement): Datum[] => [
  tapeOf(statement),
  list(statement.constraints.map(({ node, want }) => pair(placeOf(node), bool(want)))),
  nat(statement.variables.length),
];

/** A `problem` of Checker.v. */
export const problemOf = ({ statement, denominator, precision }: Goal): Datum =>
  make("Build_problem", ...statementParts(statement), positive(BigInt(denominator) << BigInt(precision)));

function stepsOf(steps: readonly Step<string>[], term: (name: string) => Datum): Datum {
  const inner = (others: readonly Step<string>[]) => stepsOf(others, term);
  return steps.reduceRight((rest, step): Datum => {
    const plainStep = (name: string, ...args: Datum[]) => make("Plain", make(name, ...args), rest);
    switch (step.step) {
      case "cut":
        return make("Cut", term(step.at), term(step.claim), inner(step.yes), inner(step.no), rest);
      case "slope": {
        const terms = [step.of, step.from, step.to].map(term);
        return make("Slope", ...terms, bool(step.strict), inner(step.proof), rest);
      }
      case "name":
        return make("Name", term(step.term), rest);
      case "identity": {
        const equations = list(step.using.map(([left, right]) => pair(term(left), term(right))));
        return plainStep("Identity", ...[step.left, step.right, step.difference].map(term), equations);
      }
      case "same":
        return plainStep("Same", term(step.left), term(step.right));
      case "goal":
        return plainStep("UseGoal", nat(step.index), list(step.at.map(term)));
      case "theorem":
        return plainStep("UseTheorem", { kind: "string", value: step.name }, list(step.at.map(term)));
    }
  }, make("Evident"));
}

/** An `outline` of Certificate.v. */
export function outlineOf(statement: Statement, outline: Outline): Datum {
  const terms = readStatement({ path: "terms", text: outline.terms });
  const term = (name: string) => placeOf(terms.names.get(name) ?? reject(`there is no term ${name}`));
  return make("Build_outline", ...statementParts(statement), tapeOf(terms), stepsOf(outline.steps, term));
}
