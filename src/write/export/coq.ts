import { ceilDiv, floorDiv } from "../../../checker/api/arithmetic.js";
import { functionNames, StatementError, type Node, type Statement } from "../../../checker/api/language.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { coqNameOf, functionEntries, operations, type NumberOp } from "../../numbers/operations/index.js";
import { parameterOf } from "../../numbers/operations/nodes.js";
import type { CoqWriter } from "../../numbers/operations/operation.js";
import { rational, type Rational } from "../../numbers/rational.js";
import { Classical, headings, type Target } from "./classical.js";
import { alwaysReserved, comment, level } from "./coq-syntax.js";

// The other names that the file itself uses.
const reserved = alwaysReserved.concat(
  `IZR Rlt_dec Rle_dec Rle_trans excluded_middle_informative settle close interval lra tauto i_bisect
  i_autodiff i_taylor i_depth i_prec nra RInt integral`.split(/\s+/),
);

const fraction = ({ p, q }: Rational): string => (q === 1n ? `${p}` : `${p} / ${q}`);

class CoqTarget implements Target, CoqWriter {
  readonly reserved = reserved;
  readonly definitions: string[] = [];
  private readonly levels = new Map<string, number>();
  /** Coq's own decision procedure for each formula that is one comparison. */
  private readonly deciders = new Map<string, string>();

  private at(own: number, text: string): string {
    this.levels.set(text, own);
    return text;
  }

  within(text: string, most: number): string {
    return (this.levels.get(text) ?? 0) > most ? `(${text})` : text;
  }

  private joined(own: number, a: string, sign: string, b: string): string {
    return this.at(own, `${this.within(a, own)} ${sign} ${this.within(b, own - 1)}`);
  }

  readonly call = (name: string, args: readonly string[]): string => {
    return this.at(level.call, [name, ...args.map((arg) => this.within(arg, 0))].join(" "));
  };

  readonly infix = (a: string, sign: string, b: string): string => {
    return this.joined(sign === "+" || sign === "-" ? level.sum : level.product, a, sign, b);
  };

  negated(a: string): string {
    return this.at(level.sign, `- ${this.within(a, level.call)}`);
  }

  raised(a: string, exponent: bigint): string {
    return this.at(level.power, `${this.within(a, 0)} ^ ${exponent}`);
  }

  readonly choice = (test: string, yes: string, no: string): string => {
    const decider = this.deciders.get(test) ?? this.call("excluded_middle_informative", [test]);
    return this.at(level.open, `if ${decider} then ${this.within(yes, level.sum)} else ${no}`);
  };

  term(node: Node, args: readonly string[]): string {
    const { op } = node;
    if (op === "number")
      return this.at(
        node.value % node.divisor === 0n ? 0 : level.product,
        fraction(rational(node.value, node.divisor)),
      );
    if (op === "pi") return "PI";
    return op === "if"
      ? this.choice(args[0], args[1], args[2])
      : operations[op as NumberOp].coq(args, this, parameterOf(node));
  }

  readonly integer = (value: number) => this.at(value < 0 ? level.sign : 0, `${value}`);
  readonly truth = (value: boolean) => (value ? "True" : "False");

  readonly compare: Target["compare"] = (relation, a, b) => {
    const text = this.joined(level.relation, a, relation === "!=" ? "<>" : relation, b);
    if (relation !== "!=")
      this.deciders.set(text, this.call(relation === "<" ? "Rlt_dec" : "Rle_dec", [a, b]));
    return text;
  };

  readonly connect: Target["connect"] = (op, formulas) => {
    const parts = formulas.map((formula) => this.within(formula, level.relation));
    return this.at(level[op], parts.join(op === "and" ? " /\\ " : " \\/ "));
  };

  implies(premise: string, conclusion: string): string {
    return this.at(level.implies, `${this.within(premise, level.or)} -> ${conclusion}`);
  }

  define(name: string, text: string, isFormula: boolean): void {
    this.definitions.push(`  let ${name} : ${isFormula ? "Prop" : "R"} := ${text} in`);
  }
}

/** Interval needs numbers for bounds. These are only hints: Coq proves each before it is used. */
function boundHints(statement: Statement, names: readonly string[]): string[] {
  try {
    const domain = domainFor(statement);
    const [unit, steps] = [domain.unit(domain.root), 1n << 20n];
    return statement.variables.flatMap(({ low, high }, at) => {
      const { lo, hi } = domain.root.box[at];
      const from = fraction(rational(floorDiv(lo * steps, unit) - 1n, steps));
      const to = fraction(rational(ceilDiv(hi * steps, unit) + 1n, steps));
      return [
        ...(low.level > 0 ? [`${from} <= ${names[at]}) by (eapply Rle_trans; [| eassumption]`] : []),
        ...(high.level > 0 ? [`${names[at]} <= ${to}) by (eapply Rle_trans; [eassumption |]`] : []),
      ].map((hint) => `  try assert (${hint}; interval).`);
    });
  } catch (error) {
    if (error instanceof StatementError) return [];
    throw error;
  }
}

const supportFor = ({ nodes }: Statement) =>
  functionNames
    .filter((name) => nodes.some(({ op }) => op === name))
    .flatMap((name) => functionEntries[name].coqSupport ?? []);

function proofAttempt(statement: Statement, variables: readonly string[]): string[] {
  const bisections = variables.map((name) => `i_bisect ${name}`);
  const options = [...bisections, ...variables.slice(0, 1).map((name) => `i_autodiff ${name}`), "i_prec 60"];
  const depth = Math.min(24, 12 + 4 * variables.length);
  const tactics = [
    "lra",
    "interval",
    `interval with (${options.join(", ")}, i_depth ${depth})`,
    "nra",
    ...supportFor(statement).map(({ tactic }) => tactic),
  ];
  return [
    "Proof.",
    `  cbv zeta; intros ${variables.join(" ")}; intros.`,
    "  repeat match goal with H : _ /\\ _ |- _ => destruct H end.",
    "  repeat match goal with H : ?P -> _ |- _ => specialize (H (ltac:(settle ltac:(interval)) : P)) end.",
    ...boundHints(statement, variables),
    `  settle ltac:(first [${tactics.join(" | ")}]).`,
    "Qed.",
  ];
}

/**
 * The cases of `settle` for the functions that Interval cannot bound as they are. A later one may rest on an earlier.
 */
const rewritings = functionNames.toReversed().flatMap((name) => {
  const { coqRewriting } = functionEntries[name];
  return coqRewriting ? [`  | |- context [${coqNameOf(name)} ?a] => ${coqRewriting}; settle close`] : [];
});

const preamble = String.raw`From Coq Require Import Reals Lra ClassicalDescription.
From Interval Require Import Tactic.
Open Scope R_scope.

(* A first attempt, which suits a claim that follows from the ranges alone. *)
Ltac cases := unfold Rmin, Rmax, Rabs; repeat destruct Rle_dec; repeat destruct Rcase_abs; lra.
Ltac settle close :=
  lazymatch goal with
  | |- _ /\ _ => split; settle close
  | |- True => exact I
  | |- context [if ?test then _ else _] => destruct test; settle close
  | |- context [Rmax ?a ?b] => replace (Rmax a b) with ((a + b + Rabs (a - b)) / 2) by cases; settle close
  | |- context [Rmin ?a ?b] => replace (Rmin a b) with ((a + b - Rabs (a - b)) / 2) by cases; settle close
${rewritings.join("\n")}
  | |- _ \/ _ => first [lra | left; settle close | right; settle close]
  | |- _ < _ => apply Rminus_lt; close
  | |- _ <= _ => apply Rminus_le; close
  | |- _ => close
  end.
`;

/** The statement as a lemma over Coq's reals, with an attempt at a proof by the Interval library. */
export function toCoq(statement: Statement): string {
  const target = new CoqTarget();
  const classical = new Classical(statement, target);
  const { variables } = classical;
  const hypotheses = statement.constraints
    .filter(({ want }) => !want)
    .map((given) => `  ${comment(given.label)} ${target.within(classical.leavesOpen(given), level.or)} ->`);
  const claims = statement.constraints
    .filter(({ want }) => want)
    .map((claim) => `  ${comment(claim.label)} ${target.within(classical.settles(claim), level.and)}`);
  return [
    ...headings(statement).map(comment),
    preamble,
    ...supportFor(statement).map(({ definition }) => definition),
    "Lemma statement :",
    ...(variables.length > 0 ? [`  forall ${variables.join(" ")} : R,`] : []),
    ...target.definitions,
    ...hypotheses,
    `${claims.join(" \\/\n")}.`,
    ...proofAttempt(statement, variables),
    "",
  ].join("\n");
}
