import type { Datum } from "../../verify/formal/coq-data.js";

/** Coq's parser recurses on a list, so a long one is written in pieces. */
const longestList = 200;
const lineWidth = 110;
const bytesPerWord = 7;
const longestByte = 255;

function wrapped(items: readonly string[]): string {
  let width = 0;
  const laid = items.map((item) => {
    width += item.length + 2;
    if (width <= lineWidth) return ` ${item}`;
    width = item.length;
    return `\n  ${item}`;
  });
  return `[${laid.join(";").trimStart()}]`;
}

export function listOf(items: readonly string[]): string {
  if (items.length <= longestList) return wrapped(items);
  const pieces = Array.from({ length: Math.ceil(items.length / longestList) }, (_, at) =>
    wrapped(items.slice(at * longestList, (at + 1) * longestList)),
  );
  return `(List.concat ${listOf(pieces)})`;
}

const argument = (datum: Datum): string =>
  datum.kind === "constructor" && datum.args.length > 0 ? `(${written(datum)})` : written(datum);

/** Where `positive_scope` is open, since most numbers are places on the tape. */
export function written(datum: Datum): string {
  switch (datum.kind) {
    case "constructor":
      return [datum.name, ...datum.args.map(argument)].join(" ");
    case "list":
      return listOf(datum.items.map(written));
    case "pair":
      return `(${datum.items.map(written).join(", ")})`;
    case "string":
      return `"${datum.value.replaceAll('"', '""')}"%string`;
    case "positive":
      return `${datum.value}`;
    case "nat":
    case "Z":
      return `${datum.value}%${datum.kind}`;
  }
}

/** A tree as `with_tree` of checker/coq/Export/Packed.v takes it. */
export function packed(tree: Iterable<number>): string {
  const words: string[] = [];
  let bytes: string[] = [];
  const flush = () => {
    words.push(`0x${bytes.reverse().join("")}`);
    bytes = [];
  };
  for (const code of tree)
    for (let rest = code; rest >= 0; rest -= longestByte)
      if (bytes.push(Math.min(rest, longestByte).toString(16).padStart(2, "0")) === bytesPerWord) flush();
  if (bytes.length > 0) flush();
  return `${listOf(words)}%uint63`;
}
