import { printable } from "../../../checker/api/errors.js";
import {
  functionNames,
  isFunctionName,
  type Node,
  type NodeOf,
  type Statement,
} from "../../../checker/api/language.js";
import { functionEntries, operations, type NumberOp } from "../../numbers/operations/index.js";
import { parameterOf } from "../../numbers/operations/nodes.js";
import type { FreshNames } from "../../read/smt/fresh-names.js";
import { Classical, headings, isSafe, type Target } from "./classical.js";

// The words of SMT-LIB, and those that Z3, cvc5 or dReal give a meaning.
const reserved =
  `BINARY DECIMAL HEXADECIMAL NUMERAL STRING as exists forall lambda let match par assert echo exit
  pop push reset Bool Int Real Array true false not and or xor ite if iff implies equals equiv distinct div mod rem
  abs to_real to_int is_int divisible min max pow sqrt safesqrt sec csc cot atan2 arctan2 arcsec arccsc arccot
  sinh cosh tanh asinh acosh atanh pi euler e inf infinity oo epsilon integral minimize maximize select store const
  map default concat extract union intersection complement subset`
    .split(/\s+/)
    .concat(functionNames.flatMap((name) => functionEntries[name].smtNames));

const algebraic = new Set("neg add sub mul div number abs min max pow sqrt if".split(" "));

function numeral({ value, divisor }: NodeOf<"number">): string {
  if (!/^10*$/.test(`${divisor}`)) return `(/ ${value}.0 ${divisor}.0)`;
  const places = `${divisor}`.length - 1;
  return `${value / divisor}.${`${value % divisor}`.padStart(places, "0")}`;
}

/** A script that is unsat exactly if the statement holds. */
export function toSmt2(statement: Statement): string {
  const definitions: string[] = [];
  const used = new Set<string>();

  // The equation has a solution at every point, so it rules none out.
  function root(square: string, names: FreshNames): string {
    const name = names.numbered("root");
    definitions.push(
      `(declare-fun ${name} () Real)`,
      `(assert (and (<= 0.0 ${name}) (= (* ${name} ${name}) ${square})))`,
    );
    return name;
  }

  function term(node: Node, args: readonly string[], names: FreshNames): string {
    used.add(node.op);
    if (node.op === "number") return numeral(node);
    if (node.op === "pi") return "(* 4.0 (atan 1.0))";
    if (node.op === "if") return `(ite ${args.join(" ")})`;
    const writer = { isSafe: isSafe(node), root: (square: string) => root(square, names) };
    return operations[node.op as NumberOp].smt2(args, writer, parameterOf(node));
  }

  const target: Target = {
    reserved,
    term,
    integer: (value) => (value < 0 ? `(- ${-value}.0)` : `${value}.0`),
    call: (name, args) => `(${name} ${args.join(" ")})`,
    compare: (relation, a, b) => (relation === "!=" ? `(not (= ${a} ${b}))` : `(${relation} ${a} ${b})`),
    connect: (op, formulas) => `(${op} ${formulas.join(" ")})`,
    implies: (premise, conclusion) => `(=> ${premise} ${conclusion})`,
    truth: String,
    define: (name, text, isFormula) =>
      void definitions.push(`(define-fun ${name} () ${isFormula ? "Bool" : "Real"} ${text})`),
  };
  const classical = new Classical(statement, target);
  const assertions = statement.constraints.map(
    (constraint) =>
      `(assert ${classical.leavesOpen(constraint)}) ; ${constraint.label}${constraint.want ? " fails" : ""}`,
  );
  const beyond = [...used].filter((op) => !algebraic.has(op));
  const lacking = beyond.filter((op) => isFunctionName(op) && functionEntries[op].isBeyondDReal);
  const notes = [
    ...headings(statement),
    "unsat means that the statement holds. A model is a point where it fails or is undefined.",
    ...(beyond.length > 0
      ? [
          `It uses ${beyond.join(", ")}, and so needs a solver with dReal's functions${lacking.length > 0 ? `, and ${lacking.join(", ")}, which dReal lacks` : ""}.`,
        ]
      : []),
  ];
  const declarations = classical.variables.map((name, at) => {
    const written = statement.variables[at].name.text;
    return `(declare-fun ${name} () Real)${name === written ? "" : ` ; ${written}`}`;
  });
  const comments = notes.map((note) => `; ${printable(note)}`);
  return [
    ...comments,
    "(set-logic QF_NRA)",
    ...declarations,
    ...definitions,
    ...assertions,
    "(check-sat)",
    "",
  ].join("\n");
}
