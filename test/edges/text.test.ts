import fc from "fast-check";
import { expect, it } from "vitest";
import { readStatement } from "../../checker/kernel/language/statement.js";
import { Builder } from "../../src/steps/algebra/builder.js";
import { Printer, variableNamer } from "../../src/steps/text/print.js";
import { listSteps, show } from "../../src/verify/inspect.js";
import { textOf } from "../checker/arithmetic/oracle.js";
import { condition } from "../checker/arithmetic/random.js";
import { boxcert, jsonLines } from "../support/cli.js";

it("writes nodes so that they are read as the same nodes", () => {
  const extra = "0x1.8p-3 + 1e-30 + 1.50 + x^0.3 + x^y - -tanh(x) < (-x)^2";
  const property = fc.property(condition(3), (term) => {
    const terms = new Builder();
    const read = (lines, name) => {
      const text = ["var x, y in (-inf, inf)", ...lines].join("\n");
      return terms.copier()(readStatement({ path: "a", text }).names.get(name));
    };
    const node = read([`let it = ${textOf(term)} or ${extra}`], "it");
    const printer = new Printer([node], variableNamer(["x", "y"]));
    const name = printer.name(node);
    expect(read(printer.lines, name).id).toBe(node.id);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

it("keeps a lemma's names apart from its own", () => {
  expect([0, 1, 2, 3, 4].map(variableNamer(["x", "u1", "t1", "xlogx"]))).toEqual([
    "x",
    "t01",
    "t02",
    "t03",
    "t1",
  ]);
});

const seam = "test/fixtures/steps/seam.cert";

it("shows the argument, with each part of a cut under its assumption", async () => {
  const { argument } = await show(seam);
  expect(argument.slice(0, 2)).toEqual(["cut: either 0 <= x, or x < 0", "  where 0 <= x:"]);
  expect(argument.join("\n")).toMatch(/goal: .*, by the boxes of goal 0/);
  expect((await show("test/fixtures/frozen/certificate-1.cert")).argument).toBeUndefined();
});

it("lists the steps, and then the boxes of the goals", async () => {
  const steps = await listSteps(seam);
  expect(steps).toHaveLength(11);
  expect(jsonLines((await boxcert(["list", seam])).stdout)).toMatchObject([...steps, { goal: 0, box: {} }]);
});
