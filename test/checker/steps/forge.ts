import { readStatement } from "../../../checker/kernel/language/statement.js";
import { encodeCertificate } from "../../../src/write/certificate.js";

// Outlines by hand. A term is written as a formula; the variables after the lemma's own are t and s.

export const cut = (at, claim, yes = [], no = []) => ({ step: "cut", at, claim, yes, no });
export const slope = (of, from, to, proof = [], strict = false) => ({
  step: "slope",
  of,
  from,
  to,
  strict,
  proof,
});
export const identity = (left, right, difference, ...using) => ({
  step: "identity",
  left,
  right,
  difference,
  using,
});
export const same = (left, right) => ({ step: "same", left, right });
export const name = (term) => ({ step: "name", term });
export const goal = (index, ...at) => ({ step: "goal", index, at });
export const theorem = (name, x = "0", y = "0") => ({ step: "theorem", name, at: [x, y] });

/** The header of a certificate. A goal is its text and its tree. */
export function headerWith(text, steps, goals = []) {
  const own = readStatement({ path: "a.lemma", text }).variables.map(({ name }) => name.text);
  const lines = [`var ${[...own, "t", "s"].join(", ")} in (-inf, inf)`];
  const term = (formula) => {
    if (Array.isArray(formula)) return formula.map(term);
    return `u${lines.push(`let u${lines.length + 1} = ${formula}`)}`;
  };
  const named = (step) =>
    Object.fromEntries(
      Object.entries(step).map(([key, value]) => {
        if (["step", "name", "index", "strict"].includes(key)) return [key, value];
        return [key, ["yes", "no", "proof"].includes(key) ? value.map(named) : term(value)];
      }),
    );
  const outline = {
    steps: steps.map(named),
    terms: lines.join("\n"),
    goals: goals.map(([text]) => ({ text, precision: 20, denominator: "10" })),
  };
  return { format: "boxcert", version: 2, sources: [{ path: "a.lemma", text }], outline };
}

export const outlined = (text, steps, goals = [], change = (header) => header) =>
  encodeCertificate(
    change(headerWith(text, steps, goals)),
    goals.flatMap(([, tree]) => tree),
  );

/** That `claim` is true for all x and y. */
export const always = (claim, steps, goals, change) =>
  outlined(`var x, y in (-inf, inf) claim c: ${claim}`, steps, goals, change);

/** That `claim` is true wherever the comparison `given` is, which must be defined everywhere. */
export const where = (given, claim, steps, goals) => {
  const whole = `not ${given} or ${claim}`;
  return always(whole, [cut(given, whole, steps)], goals);
};
