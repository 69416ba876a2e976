import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { theorems } from "../../checker/kernel/steps/theorems.js";
import { filesBelow } from "../../src/io/folders.js";
import { encodeCertificate } from "../../src/write/certificate.js";
import { open } from "../checker/certificate/forge.js";
import { cases } from "../checker/steps/cases.js";
import { formally, hasProgram } from "./program.js";

const refusal = "rejected: the formal checker does not accept the steps";

/** Its goals are left open, so that only the steps count. */
function withSteps(text, terms, steps, goalTexts = []) {
  const goals = goalTexts.map((text) => ({ text, precision: 8, denominator: "1" }));
  const sources = [{ path: "a.lemma", text }];
  return encodeCertificate(
    { format: "boxcert", version: 2, sources, outline: { terms, goals, steps } },
    goals.map(() => open),
  );
}

function byTheorem(name, [given, claim]) {
  const values = "let x = pi - 3 let y = pi - 2";
  const steps = [
    { step: "goal", index: 0, at: [] },
    { step: "theorem", name, at: ["x", "y"] },
  ];
  return withSteps(`${values} claim c: ${claim}`, values, steps, [`${values} claim c: ${given}`]);
}

/** That `curve` rises from 0 to 1, by its slope. The goals give its values at the ends, and the parser's derivative. */
function bySlope(curve) {
  const f = `def f(t) = ${curve}`;
  const terms = `${f} var u in (-inf, inf) let curve = f(u) let zero = 0 let one = 1`;
  const proof = [{ step: "goal", index: 1, at: ["u"] }];
  const steps = [
    { step: "goal", index: 0, at: [] },
    { step: "slope", of: "curve", from: "zero", to: "one", strict: true, proof },
  ];
  const goals = [`${f} claim c: f(0) + f(1) < 1000`, `${f} var u in (0, 1) claim c: 0 < diff(f(u), u)`];
  return withSteps(`${f} claim c: f(0) < f(1)`, terms, steps, goals);
}

const everyFunction = [
  ..."abs sqrt sin cos tan asin acos atan exp log xlogx erf sinc matan"
    .split(" ")
    .map((f) => `${f}(t/2 + 0.1)`),
  ...[
    "-t",
    "t^0*t",
    "t^1",
    "t^2",
    "t^5",
    "2/(t + 1)",
    "t/(t + 1)",
    "(t + 1)^(t + pi)",
    "2^(t + pi)",
    "(t + 1)^0.5",
  ],
  ...["min(t, 0.5)", "max(1 - t, t^2)", "t*(if pi < 3 then 1 else 2)", "1 - t*sin(t)"],
];

describe.runIf(hasProgram)("the steps in the extracted checker", () => {
  it("accept the outlines that prove finds", async () => {
    const files = filesBelow("test/fixtures/steps", [".cert"]);
    expect(files.length).toBeGreaterThan(5);
    for (const file of files) expect(await formally(readFileSync(file)), file).toBe("agrees");
  });

  it("accept each control, and no forgery of a false lemma", async () => {
    const wrong = [];
    // The specification's limits are no part of the proof.
    for (const { name, content, status } of cases.filter(({ name }) => !name.includes("past the limit"))) {
      const answer = await formally(content, { open: status === "partial" ? 1 : 0 });
      if ((answer === "agrees") === (status === "rejected")) wrong.push(`${name}: ${answer}`);
    }
    expect(wrong).toEqual([]);
  });

  it("know each theorem of the table", async () => {
    for (const [name, row] of theorems) {
      expect(await formally(byTheorem(name, row), { open: 1 }), name).toBe("agrees");
      const other = name.includes("abs") ? "min-max" : "abs";
      expect(await formally(byTheorem(other, row), { open: 1 }), name).toBe(refusal);
    }
  });

  it("refuse another theorem by its name", async () => {
    expect(await formally(byTheorem("fermat", ["true", "true"]), { open: 1 })).toBe(
      "error: the Coq proof does not cover the theorem fermat",
    );
  });

  it("take the same derivative of each function as the TypeScript", async () => {
    for (const curve of everyFunction)
      expect(await formally(bySlope(curve), { open: 2 }), curve).toBe("agrees");
  });
});
