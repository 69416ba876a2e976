import { format } from "node:util";

// Stands in for vitest's runner, whose start takes far longer than killing a mutant does.
export { expect } from "vitest";

// The real one works only inside the runner.
const realNow = Date.now;
export const vi = {
  useFakeTimers: ({ now }) => (Date.now = () => now),
  useRealTimers: () => (Date.now = realNow),
};

export const tests = [];
export const cleanUps = [];
let suite = { name: "", beforeAll: [], beforeEach: [], afterEach: [] };
let outer = [];

function withModifiers(declare) {
  const title = (name, row) =>
    format(
      name.replace(/\$(\w+)/g, (_, key) => row[0][key]),
      ...row.slice(0, name.match(/%[sdij]/g)?.length ?? 0),
    );
  const each = (rows) => (name, body) =>
    rows
      .map((row) => (Array.isArray(row) ? row : [row]))
      .forEach((row) => declare(title(name, row), () => body(...row)));
  const skipIf = (skip) => withModifiers(skip ? () => {} : declare);
  const plain = (name, ...rest) =>
    declare(
      name,
      rest.find((part) => typeof part === "function"),
    );
  return Object.assign(plain, { each, skipIf, runIf: (run) => skipIf(!run) });
}

export const describe = withModifiers((name, body) => {
  outer = [...outer, suite];
  suite = { name, beforeAll: [], beforeEach: [], afterEach: [] };
  body();
  [suite, outer] = [outer.at(-1), outer.slice(0, -1)];
});

export const it = withModifiers((name, body) => {
  const suites = [...outer, suite];
  const call = async (hooks) => {
    for (const hook of hooks) await hook();
  };
  tests.push({
    name: [...suites.slice(1).map((around) => around.name), name].join(" > "),
    prepare: () => call(suites.flatMap((around) => around.beforeAll.splice(0))),
    async run() {
      await call(suites.flatMap((around) => around.beforeEach));
      try {
        await body();
      } finally {
        await call(suites.flatMap((around) => around.afterEach));
      }
    },
  });
});

export const test = it;
export const beforeAll = (hook) => suite.beforeAll.push(hook);
export const beforeEach = (hook) => suite.beforeEach.push(hook);
export const afterEach = (hook) => suite.afterEach.push(hook);
export const afterAll = (hook) => cleanUps.push(hook);
