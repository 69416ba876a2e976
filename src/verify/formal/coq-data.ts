import { reject } from "../../../checker/api/errors.js";
import type { Goal } from "../../../checker/api/files.js";
import {
  functions,
  isTruth,
  readStatement,
  type FunctionName,
  type Node,
  type NodeOf,
  type Statement,
} from "../../../checker/api/language.js";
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

const unary = (op: Datum, places: Datum[]): Datum => make("IUnary", op, ...places);
const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** A function's constructor has its name, and takes the order of the derivative if nodes count that. */
const elementary = ({ op, derivative }: NodeOf<FunctionName>): Datum =>
  make("Elementary", make(capitalised(op), ...(functions[op].slope === null ? [nat(derivative)] : [])));

function instructionOf(node: Node): Datum {
  const places = node.args.map(placeOf);
  // prettier-ignore
  switch (node.op) {
    case "number": return make("INumber", { kind: "Z", value: node.value }, positive(node.divisor));
    // No constraint depends on a placeholder, so any number may keep its place on the tape.
    case "pi": case "placeholder": return make("IPi");
    case "var": return make("IVar", nat(node.index));
    case "neg": case "abs": case "sqrt": return unary(make(capitalised(node.op)), places);
    case "pow": return unary(make("Pow", nat(node.exponent)), places);
    case "add": case "sub": case "mul": case "div": case "min": case "max":
      return make("IBinary", make(capitalised(node.op)), ...places);
    case "power": return make("IBinary", make("RealPow"), ...places);
    case "if": return make(isTruth(node) ? "IChoose" : "IIf", ...places);
    case "true": case "false": return make("IConstant", bool(node.op === "true"));
    case "lt": return make("ILess", ...places);
    case "le": return make("IAtMost", ...places);
    case "not": case "and": case "or": return make(`I${capitalised(node.op)}`, ...places);
    default: return unary(elementary(node), places);
  }
}

const tapeOf = ({ nodes }: Statement): Datum => list(nodes.map(instructionOf));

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
