import { functionNames, type Statement } from "../../../checker/api/language.js";
import { coqNameOf } from "../../numbers/operations/index.js";
import { alwaysReserved } from "../export/coq-syntax.js";

// The other keywords that are loaded, and the other names that the file itself uses.
const reserved = new Set(
  alwaysReserved.concat(
    `_ isn't sinh cosh decide real_pow Derive_n proved Checked list nat`.split(/\s+/),
    functionNames.map(coqNameOf),
  ),
);

/** The Coq names of one statement. The author's are kept wherever Coq allows. */
export class Identifiers {
  private readonly written: ReadonlySet<string>;
  private readonly global = new Set<string>();

  constructor({ items }: Statement) {
    const tokens = items.flatMap((item) => item.tokens);
    this.written = new Set(tokens.filter(({ kind }) => kind === "name").map(({ text }) => text));
  }

  private isFree(name: string): boolean {
    return !reserved.has(name) && !this.written.has(name) && !this.global.has(name);
  }

  /** For a variable, a `let` or a `def`. No later name repeats it. */
  defined(wanted: string): string {
    let name = wanted;
    if (reserved.has(name) || this.global.has(name))
      for (let count = 1; !this.isFree(name); count++) name = `${wanted}_${count}`;
    this.global.add(name);
    return name;
  }

  /** For the parameters of a `def`, which must not hide a name that its body may be given or call. */
  parameters(wanted: readonly string[]): string[] {
    return wanted.map((name) => (reserved.has(name) || this.global.has(name) ? this.defined(name) : name));
  }

  /** Names for the `let`s inside one term. */
  temporaries(): () => string {
    let count = 0;
    return () => {
      while (!this.isFree(`t${++count}`));
      return `t${count}`;
    };
  }
}
