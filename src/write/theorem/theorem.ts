import { codesOf, lines, nodeHost, treesOf, type Proof } from "../../../checker/api/files.js";
import { plainCodes } from "../../search/tree/wire.js";
import { outlineOf, problemOf } from "../../verify/formal/coq-data.js";
import { headings } from "../export/classical.js";
import { comment } from "../export/coq-syntax.js";
import { refuse, tallyOf } from "../export/export.js";
import { listOf, packed, written } from "./data.js";
import { propositionOf } from "./proposition.js";

const preamble = `(* Written by boxcert. To compile it, build boxcert's checker/coq with make, and then run
   coqc -R PATH/checker/coq Boxcert FILE.v *)
Set Warnings "-ambiguous-paths".
Require Boxcert.Export.Packed.
From Coq Require Import Reals.
Import Boxcert.Export.Vocabulary.
Local Open Scope R_scope.`;

/** The certificate as Coq's checker takes it. */
function dataOf({ statement, goals, outline }: Proof, codes: Iterator<number>): string[] {
  const trees = Array.from(treesOf(goals, codes), ({ goal, tree }, at) => {
    return `Definition goal_${at} := with_tree (${written(problemOf(goal))})\n  ${packed(plainCodes(goal, tree))}.`;
  });
  const names = listOf(goals.map((_, at) => `goal_${at}`));
  const whole = outline
    ? `Outlined (${written(outlineOf(statement, outline))})\n  ${names}`
    : "Direct goal_0";
  return [...trees, `Definition content := ${whole}.`];
}

function theoremFile(proof: Proof, codes: Iterator<number>): string {
  const { definitions, lines: proposition, groups } = propositionOf(proof.statement);
  const paragraphs = [
    headings(proof.statement).map(comment).join("\n"),
    preamble,
    ...definitions,
    `Definition statement : Prop :=\n  ${proposition.join("\n  ")}.`,
    "(* The rest is the proof. Only its last theorem, that the statement holds, need be read. *)",
    "Module Checked.\nImport Boxcert.Export.Packed.\nLocal Open Scope positive_scope.",
    ...dataOf(proof, codes),
    `Definition groups : list nat := ${listOf(groups.map(String))}%nat.`,
    "Lemma certified : holds (statement_in content).\nProof. run_checker. Qed.\nEnd Checked.",
    "Theorem proved : statement.\nProof. red. Boxcert.Export.Reading.read_off Checked.certified Checked.groups. Qed.",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** A Coq file that states a certificate's lemma and proves it. Its leaves are not checked here: Coq does that. */
export async function exportTheorem(file: string): Promise<string> {
  if (/\.(lemma|smt2)$/.test(file))
    refuse(`a proof is exported from a certificate: run boxcert prove on ${file} first`);
  const tally = await tallyOf(file);
  if (!tally) refuse(`${file} certifies a placement, which the Coq proof does not cover`);
  if (tally.open > 0)
    refuse(`${file} is partial, so it proves no theorem: ${tally.open} of its leaves are open`);
  const source = lines(nodeHost.blocks(file));
  try {
    source.next(); // The header, which the tally holds.
    return theoremFile(tally, codesOf(source, nodeHost));
  } finally {
    source.return(undefined);
  }
}
