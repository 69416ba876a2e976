import { posix } from "node:path";
import { expect, test } from "vitest";
import { importedPath } from "../../../checker/kernel/language/paths.js";

const spelled = (length) =>
  length === 0
    ? [""]
    : ["", ...spelled(length - 1).flatMap((rest) => [..."a./"].map((first) => first + rest))];

test("every short import has the path that POSIX gives it", () => {
  const differing = spelled(5).flatMap((importer) =>
    spelled(5)
      .filter((name) => importedPath(importer, name) !== posix.join(posix.dirname(importer), name))
      .map((name) => [importer, name]),
  );
  expect(differing.slice(0, 10)).toEqual([]);
});
