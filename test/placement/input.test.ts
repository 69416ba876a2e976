import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../checker/kernel/errors.js";
import { parseSizes } from "../../src/placement/input/index.js";

const sizesOf = (content, items = "circles") => parseSizes(content, items).sizes;
const clean = ["0.5", "1.25", "1.25", "3"];

describe("gives the same sizes as a clean file", () => {
  const text = "Größe;Anzahl\r\n0,5;1\r\n1,25;2\r\n3;1\r\n";
  it.each([
    ["one a line", "0.5\n1.25\n1.25\n3\n"],
    ["empty rows, spaces and old line ends", "\r  0.5 \r\r1.25\t\r1.25\r3"],
    ["other spellings", ".50\n+125e-2\n0.125E+1\n003.\n"],
    ["fractions", "1/2\n5/4\n1 1/4\n6 / 2\n"],
    ["fraction signs", "½\n1¼\n5⁄4\n3\n"],
    ["decimal commas", "0,5\n1,25\n1,25\n3\n"],
    ["decimal commas under a title and a heading", "Lids, March\n\nRadius (mm)\n0,5\n1,25\n1,25\n3,0\n"],
    ["a title, set off by an empty line", "Lids\n\n0.5\n1.25\n1.25\n3\n"],
    ["a title that starts with a number", "4 lids for the shop\n0.5\n1.25\n1.25\n3\n"],
    ["a title that ends with a number", "Batch 7\n0.5\n1.25\n1.25\n3\n"],
    ["pasted JSON", "```json\n// lids\n[0.5, 1.25, 1.25, 3,]\n```\n"],
    ["counts with a point", "a,0.5,1.0\nb,1.25,2.0\nc,3.0,1.0\n"],
    ["comments", "# lids\n0.5\n# the pair\n1.25\n1.25\n3\n"],
    ["one row", "0.5, 1.25, 1.25, 3\n"],
    ["one row with spaces", "0.5 1.25 1.25 3"],
    ["one row with semicolons", "0,5;1,25;1,25;3"],
    ["trailing commas", "0.5,\n1.25,\n,\n1.25,\n3,\n"],
    ["names and counts", "name,radius,count\na,0.5,1\nb,1.25,2\nc,3,\n"],
    ["columns in another order", "Qty,Price,Size,Label\n1,9.5,0.5,a\n2,7,1.25,b\n1,8,3,c\n"],
    ["numbers as names", "id,size\n7,0.5\n8,1.25\n9,1.25\n10,3\n"],
    ["an index without a heading", ",radius\n0,0.5\n1,1.25\n2,1.25\n3,3\n"],
    ["no heading", "lid 1,0.5,1\nlid 2,1.25,2\nlid 3,3,1\n"],
    ["no heading, counts first", "a,1,0.5\nb,2,1.25\nc,1,3\n"],
    ["sizes and counts alone", "0.5,1\n1.25,2\n3,1\n"],
    [
      "a title with a number, and padded rows",
      "Order,1234,\n,,\nname,size,count\na,0.5,1\n,,\nb,1.25,2\nc,3,1\n",
    ],
    ["a title that names sizes", "Circle sizes\na,0.5\nb,1.25\nc,1.25\nd,3\n"],
    ["quotes", '"name","size"\n"a, ""big""\none","0,5"\n"b;c","1,25"\n"d","1,25"\n"e","3"\n'],
    ["semicolons without a heading", "a;0,5;1\nb, c;1,25;2\nd;3;1\n"],
    ["a declared separator", "sep=;\nsize;count\n0,5;1\n1,25;2\n3;1\n"],
    ["tabs", "name\tr\tn\nbig lid\t0,5\t1\n\t1,25\t2\nc\t3\t1\n"],
    [
      "aligned columns",
      "name      radius  count\nbig lid   0.5     1\nb         1.25    2\nc         3       1\n",
    ],
    ["a commented heading", "# count size\n1 0.5\n2 1.25\n1 3\n"],
    ["a Markdown table", "| size | count |\n| --- | --- |\n| 0.5 | 1 |\n| 1.25 | 2 |\n| 3 | 1 |\n"],
    ["diameters", "diameter\n1\n2.5\n2.5\n6\n"],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Windows-1252", Buffer.from(text, "latin1")],
    ["JSON", '[0.5, "5/4", 1.25e0, 3]'],
    ["JSON under a key", '{"title": "lids", "radii": [0.5, 1.25, 1.25, 3]}'],
    ["JSON records", '{"items": [{"name": "a 1", "radius": 0.5}, {"radius": 1.25, "count": 2}, 3]}'],
    ["JSON columns", '{"sizes": [0.5, 1.25, 3], "counts": [1, 2, 1]}'],
    ["JSON rows", '[["size", "count"], [0.5, 1], [1.25, 2], [3, 1]]'],
    ["JSON Lines", '{"size": 0.5}\n{"size": 1.25, "count": 2}\n\n{"size": 3}\n'],
  ])("%s", (_, content) => expect(sizesOf(content)).toEqual(clean));
});

it.each([
  ["[0.12345678901234567890123, 1e-30]", ["0.12345678901234567890123", `0.${"0".repeat(29)}1`]],
  ["2/6\n", ["1/3"]],
  ["size,count\n1,5\n", ["1", "1", "1", "1", "1"]],
  ["size\n1,5\n", ["1.5"]],
  ["size\n1,234\n0,5\n", ["1.234", "0.5"]],
  ["a;1,234\nb;2\n", ["1.234", "2"]],
  ["a;1.234,5\nb;2.000\n", ["1234.5", "2000"]],
  ['size\n"1,234.5"\n"2,000"\n', ["1234.5", "2000"]],
  ["1\u202f234,5\n0,5\n", ["1234.5", "0.5"]],
])("reads %j exactly", (content, sizes) => expect(sizesOf(content)).toEqual(sizes));

it.each([
  ["1\n\n0\n", /^row 3: the size "0" is zero/],
  ["-2\n1\n", /^row 1: the size "-2" is negative/],
  ["1\n−0,5\n", /^row 2: .* is negative/],
  ["1\nabc\n2\n", /^row 2: the size "abc" is not a number/],
  ["radius\nabc\n2\n", /^row 2: the size "abc" is not a number/],
  ["0.5x\n2\n", /^row 1: .* not a number/],
  ["about 0.5\n2\n", /^row 1: .* not a number/],
  ["[1, NaN]", /^item 2: .* not a number/],
  ["NaN\n2\n", /^row 1: .* not a number/],
  ["1\nInfinity\n", /^row 2: .* not a number/],
  ["1\n#DIV/0!\n2\n", /^row 2: .* not a number/],
  ["1\n0x10\n", /^row 2: .* not a number/],
  ["1\n10²\n", /^row 2: .* not a number/],
  ["1\n2\nsize\n3\n", /^row 3: .* not a number/],
  ["a,1\nb,2\nc,size\nd,3\n", /^row 3: .* not a number/],
  ["5 mm\n2 cm\n", /^row 1: .* not a number/],
  ["3 x 0.5\n", /^row 1: .* not a number/],
  ["0,5\n0,5x\n0,25\n", /^row 2: the size "0,5x" is not a number/],
  ["1\n1/0\n", /^row 2: .* divides by zero/],
  ["1\n1e999999999\n", /^row 2: .* digits/],
  ["name,size\na,1\nb,\n", /^row 3: the size is missing/],
  ["name,size\na,\nb,1\n", /^row 2: the size is missing/],
  ["name,size\na,1,5\nb,2\n", /^row 2: "5" stands in a column without a heading/],
  ["name,size\na,1\nb,2\nTotal,3\n", /^row 4: this looks like a total/],
  ['name,size\na,1\n"b,2\nc,3\n', /^row 3: Quote Not Closed/],
  ["size,count\n1,2.5\n", /^row 2: the count "2.5" is not a whole number/],
  ["size,count\n1,-1\n", /^row 2: the count "-1" is negative/],
  ["size,count\n1,many\n", /^row 2: the count "many" is not a number/],
  ["size;count\n1;1.000\n", /^row 2: write the count/],
  ["size,count\n1,1e12\n", /^row 2: there are more than 5000000 items/],
  ["1,5\n2,5\n", /^row 1: "1,5" could be one number with a decimal comma, or two columns/],
  ["size\n1,234\n", /^row 2: "1,234" could mean 1.2340 or 1234/],
  ["a;0,5\nb;1.234\n", /^row 2: "1.234" could mean/],
  ["0.5,3\n", /^row 1: these could be two sizes/],
  ["1,0.5\n2,0.25\n", /^row 1: cannot tell which column/],
  ["radius,r\n1,2\n", /both "radius" and "r"/],
  ["[1, 0, 2]", /^item 2: the size "0" is zero/],
  ["[1, null]", /^item 2: .* not a number/],
  ["[1, [2]]", /^item 2: .* not a number/],
  ['[{"size": 1}, {"name": "b"}]', /^item 2: the size is missing/],
  ["[1,\n2\n3]", /^row 3: not valid JSON/],
  ['{"a": [1], "b": [2]}', /expected a list of sizes/],
  ['{"sizes": [1, 2], "counts": [1]}', /differ in length/],
  ["", /no sizes/],
  ["radius\n", /no sizes/],
  ["[]", /no sizes/],
  ["PK\x03\x04\x14\0\x06\0 and the rest of a workbook", /not a text file/],
])("refuses %j", (content, message) => expect(() => sizesOf(content)).toThrow(message));

it("keeps names, and tells what it passed over", () => {
  const notes = [];
  const list = parseSizes("Lids\nname,side,radius,count,price\na,1,9,2,5\n", "squares", (note) =>
    notes.push(note),
  );
  expect(list).toEqual({ sizes: ["1", "1"], names: ["a", "a"] });
  expect(notes).toEqual(['row 1: "Lids" is taken as a title', 'the column "price" is not used']);
});

it("answers any jumble with positive sizes or an input error", () => {
  const piece = fc.constantFrom(
    ...'0 1 25 . , ; / - e " [ ] { } : # size count a'.split(" "),
    " ",
    "\t",
    "\n",
    "\n",
  );
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    let sizes;
    try {
      sizes = sizesOf(pieces.join(""));
    } catch (cause) {
      return cause instanceof InputError;
    }
    return sizes.length > 0 && sizes.every((size) => /^\d+([./]\d+)?$/.test(size) && size !== "0");
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
