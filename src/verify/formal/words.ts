import { reject } from "../../../checker/api/errors.js";
import { codesOf, hex, lines, nodeHost, proofOf, treesOf, type Content } from "../../../checker/api/files.js";
import { plainCodes } from "../../search/tree/wire.js";
import { outlineOf, problemOf, type Datum } from "./coq-data.js";

const wordsPerBlock = 1 << 16;

/** The input of checker/coq/ocaml/reader.ml, which has one word on each line. */
class Words {
  private readonly blocks: Buffer[] = [];
  private waiting: (string | number | bigint)[] = [];

  add(word: string | number | bigint): void {
    if (this.waiting.push(word) === wordsPerBlock) this.flush();
  }

  addDatum(root: Datum): void {
    const stack = [root];
    for (let datum = stack.pop(); datum; datum = stack.pop()) {
      if (datum.kind === "string" && datum.value.includes("\n")) reject("a name holds a line break");
      if ("value" in datum) this.add(datum.value);
      else if (datum.kind === "constructor") this.add(datum.name);
      else if (datum.kind === "list") this.add(datum.items.length);
      const parts = "args" in datum ? datum.args : "items" in datum ? datum.items : [];
      for (const part of parts.toReversed()) stack.push(part);
    }
  }

  flush(): readonly Buffer[] {
    if (this.waiting.length > 0) this.blocks.push(Buffer.from(`${this.waiting.join("\n")}\n`));
    this.waiting = [];
    return this.blocks;
  }
}

/** A lemma's certificate as the extracted checker reads it, and the hash of the bytes that it was made from. */
export function wordsOf(file: Content): { blocks: readonly Buffer[]; sha512: string } {
  const hash = nodeHost.hash("sha512");
  const source = lines(nodeHost.blocks(file), hash);
  const words = new Words();
  try {
    const { statement, goals, outline } = proofOf(source.next().value ?? reject("the file is empty"));
    words.add(outline ? "Outlined" : "Direct");
    if (outline) {
      words.addDatum(outlineOf(statement, outline));
      words.add(goals.length);
    }
    for (const { goal, tree } of treesOf(goals, codesOf(source, nodeHost))) {
      words.addDatum(problemOf(goal));
      for (const code of plainCodes(goal, tree)) words.add(code);
    }
  } finally {
    source.return(undefined);
  }
  return { blocks: words.flush(), sha512: hex(hash.digest()) };
}
