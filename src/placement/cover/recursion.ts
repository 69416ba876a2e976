import type { Result } from "./covering.js";
import { definition } from "./criteria.js";

const theorem1Weight = definition("definitions.lemma", "theorem_1_weight", 2);
const lemma3Weight = definition("definitions.lemma", "lemma_3_weight", 3);
const lemma4Weight = definition("definitions.lemma", "lemma_4_weight", 3);

/**
 * The result that covers a rectangle with the least weight, if no disk is heavier than `heaviest`.
 * This is `need` without its lower bound on the longer side, as pockets can be arbitrarily small.
 */
export function cheapest(
  width: number,
  height: number,
  heaviest: number,
): { result: Result; weight: number } {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  if (short <= 0) return { result: "Theorem 1", weight: 0 };
  const byTheorem1 = theorem1Weight(long, short);
  const byLemma3 = lemma3Weight(long, short, heaviest);
  const byLemma4 = lemma4Weight(long, short, heaviest);
  const weight = Math.min(byTheorem1, byLemma3, byLemma4);
  return {
    result: weight === byTheorem1 ? "Theorem 1" : weight === byLemma3 ? "Lemma 3" : "Lemma 4",
    weight,
  };
}
