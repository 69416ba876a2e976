import { readStatement } from "../../../checker/kernel/language/statement.js";

export const read = (text, files = {}, path = "a.lemma") =>
  readStatement({ path, text }, (name) => files[name]);

/** A node written out in full, with the operation first. */
export function written({ op, args, value, divisor, index, exponent }) {
  if (op === "number") return divisor === 1n ? `${value}` : `${value}/${divisor}`;
  if (op === "var") return "xyz"[index];
  const parts = [...args.map(written), ...(op === "pow" ? [exponent] : [])];
  return parts.length === 0 ? op : `${op}(${parts.join(", ")})`;
}

export const xyz = "var x in [0, 1] var y in [0, 1] var z in [0, 1]\n";
export const meaning = (expression, before = "", files = {}) =>
  written(read(`${xyz}${before}\nlet it = ${expression}`, files).names.get("it"));

export const times = (count, piece, separator = " ") =>
  Array.from({ length: count }, (_, index) => piece(index)).join(separator);
