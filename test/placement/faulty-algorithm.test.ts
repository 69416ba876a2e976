import { expect, it } from "vitest";
import { explainFailure } from "../../src/placement/failure.js";
import { Instance } from "../../src/placement/instance.js";
import { methodFor } from "../../src/placement/methods.js";
import { place } from "../../src/placement/place.js";

const packing = methodFor("circles", { shape: "square", side: "1" });
const covering = methodFor("circles", { shape: "rectangle", width: "1", height: "1" });

it.each([
  ["a pile", packing, "0.1", 0.5],
  ["no numbers", packing, "0.1", NaN],
  ["a gap", covering, "0.7", 0.5],
])("reports nothing when an algorithm returns %s", async (_, sound, size, centre) => {
  const instance = new Instance([size, size]);
  const run = (sizes) => ({ x: sizes.map(() => centre), y: sizes.map(() => centre) });
  expect(await place(sound, instance, false)).toBeDefined();
  expect(await place({ ...sound, run }, instance, false)).toBeUndefined();
  expect(explainFailure(sound, instance)).toMatch(/a fault in boxcert/);
});
