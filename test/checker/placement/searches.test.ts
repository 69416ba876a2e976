/** The two searches against slow methods that share nothing with them. Small whole numbers give many tangencies. */
import { expect, it } from "vitest";
import { seededRandom } from "../../placement/instances.js";
import { certificate, rectangle, square, verdict } from "./certificates.js";

const wholeNumbers = (seed) => {
  const random = seededRandom(seed);
  return (low, high) => low + Math.floor(random() * (high - low + 1));
};
const written = (items) => items.map((item) => item.join(" "));

it.each(["circles", "squares"])(
  "finds the one overlap among many %s, and none where they only touch",
  async (shape) => {
    const clash = ([r, x, y], [s, u, v]) =>
      shape === "circles"
        ? (x - u) ** 2 + (y - v) ** 2 < (r + s) ** 2
        : Math.max(Math.abs(x - u), Math.abs(y - v)) < r + s;
    const check = (items) =>
      verdict(
        certificate(
          shape,
          square(128),
          written(items.map(([r, x, y]) => [shape === "circles" ? r : 2 * r, x, y])),
          { denominator: "1" },
        ),
      );
    let planted = 0;
    for (let seed = 0; seed < 30; seed++) {
      const whole = wholeNumbers(seed);
      const [items, intruders] = [[], []];
      for (let tries = 0; tries < 400; tries++) {
        const r = whole(1, 2 ** whole(0, 5));
        const item = [r, whole(r, 128 - r), whole(r, 128 - r)];
        (items.some((other) => clash(item, other)) ? intruders : items).push(item);
      }
      expect(await check(items)).toBe("holds");
      for (const intruder of intruders
        .filter((a) => items.filter((b) => clash(a, b)).length === 1)
        .slice(0, 15)) {
        const pair = [items.findIndex((other) => clash(intruder, other)) + 1, items.length + 1];
        expect(
          (await check([...items, intruder]))
            .match(/\d+/g)
            ?.map(Number)
            .sort((a, b) => a - b),
        ).toEqual(pair);
        planted++;
      }
    }
    expect(planted).toBeGreaterThan(400);
  },
);

/** The least power over the rectangle peaks at a corner, or where lines of equal power meet each other or an edge. */
function coveredByBruteForce(disks, width, height) {
  const constant = ([r, x, y]) => x * x + y * y - r * r;
  const axis = (a, b) => [2 * (b[1] - a[1]), 2 * (b[2] - a[2]), constant(a) - constant(b)];
  const edges = [
    [1, 0, 0],
    [1, 0, -width],
    [0, 1, 0],
    [0, 1, -height],
  ];
  return disks.every((own) => {
    const lines = [...edges, ...disks.map((other) => axis(own, other))];
    return lines.every(([a, b, c], at) =>
      lines.slice(at + 1).every(([d, e, f]) => {
        const sign = Math.sign(a * e - b * d);
        const [x, y, w] = [b * f - c * e, c * d - a * f, a * e - b * d].map((value) => value * sign);
        if (w === 0 || x < 0 || y < 0 || x > width * w || y > height * w) return true;
        return disks.some(([r, u, v]) => (x - u * w) ** 2 + (y - v * w) ** 2 <= (r * w) ** 2);
      }),
    );
  });
}

it("agrees with brute force on whether disks cover a rectangle", async () => {
  const tally = { true: 0, false: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const whole = wholeNumbers(seed);
    const [width, height] = [whole(1, 14), whole(1, 14)];
    const disks = [];
    // Disks are added until they cover, so that the last two instances are close calls.
    for (let covered = false; !covered && disks.length < 25;) {
      disks.push([whole(2, 5), whole(-2, width + 2), whole(-2, height + 2)]);
      covered = coveredByBruteForce(disks, width, height);
      const lines = certificate("circles", rectangle(width, height), written(disks), {
        denominator: seed % 2 ? "1" : "1000003",
      });
      expect(await verdict(lines), lines.join("\n")).toMatch(covered ? /^holds$/ : /^no circle covers/);
      tally[covered]++;
    }
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan(300);
});

it("finds a pinhole among 400 disks that otherwise meet in single points", async () => {
  const centres = Array.from(
    { length: 400 },
    (_, at) => `${3 + 6 * (at % 20)} ${4 + 8 * Math.floor(at / 20)}`,
  );
  const check = (small) =>
    verdict(
      certificate(
        "circles",
        rectangle(120, 160),
        centres.map((centre, at) => `${small.includes(at) ? `4.${"9".repeat(29)}` : 5} ${centre}`),
      ),
    );
  expect(await check([])).toBe("holds");
  expect(await check([147, 148])).toMatch(/near \((4[12]|4[78]|5[34])/);
});

it("copes with a pile of equal disks whose rims pass through a tight point", async () => {
  const pile = Array.from({ length: 2000 }, (_, at) => (at % 2 ? "5 3 4" : "5 9 4"));
  expect(await verdict(certificate("circles", rectangle(12, 8), pile))).toBe("holds");
});
