import { createHash } from "node:crypto";
import type { Goal } from "../../../checker/api/files.js";
import { itemText, type Statement } from "../../../checker/api/language.js";
import { Domain } from "../../../checker/api/trees.js";
import type { Grid } from "./first-grid.js";

const wordingOf = ({ items }: Statement): string[] =>
  items.filter(({ keyword }) => keyword !== "lemma" && keyword !== "cite").map(itemText);

export const haveSameSources = ({ sources: a }: Statement, { sources: b }: Statement): boolean =>
  a.length === b.length && a.every(({ path, text }, at) => path === b[at].path && text === b[at].text);

/** Comments, layout, title and citations aside. */
export const saySame = (a: Statement, b: Statement): boolean =>
  haveSameSources(a, b) || JSON.stringify(wordingOf(a)) === JSON.stringify(wordingOf(b));

export const gridOf = ({ denominator, root }: Domain): Grid => ({ denominator, precision: root.precision });

export const gridOfGoal = ({ denominator, precision }: Goal): Grid => ({
  denominator: BigInt(denominator),
  precision,
});

export const onGrid = (statement: Statement, { denominator, precision }: Grid): Domain =>
  new Domain(statement, denominator, precision);

/** Equal for two proofs exactly when a tree over one means the same over the other. */
export const proofId = (statement: Statement, { denominator, precision }: Grid): string =>
  createHash("sha256")
    .update(JSON.stringify([wordingOf(statement), `${denominator}`, precision]))
    .digest("hex");
