import { messageOf } from "../kernel/errors.js";
import type { Files } from "../host.js";
import { hasClaim, type Statement } from "../kernel/language/statement.js";
import { mismatchOf } from "../kernel/language/wording.js";
import { isCertificate, isSmt, isSource, stemOf } from "./names.js";

export interface SourceReader {
  /** What the file may mean. There is more than one reading only of a translated problem. */
  read(path: string): readonly Statement[] | Promise<readonly Statement[]>;
  readonly readsSmt: boolean;
}

/** The lemmas and problems that lie among some certificates. */
export class Sources {
  private readonly byStem = new Map<string, string[]>();
  private readonly proved: Set<string>;

  constructor(
    private readonly files: Files,
    paths: readonly string[],
    private readonly reader: SourceReader,
  ) {
    this.proved = new Set(paths.filter(isCertificate).map(stemOf));
    for (const path of paths.filter(isSource))
      this.byStem.set(stemOf(path), [...(this.byStem.get(stemOf(path)) ?? []), path]);
  }

  /** How a certificate with this `wording` differs from its sources, and which of them were not compared. */
  async compare(
    certificate: string,
    wording?: readonly string[],
  ): Promise<{ stale: string[]; notes: string[] }> {
    const stale: string[] = [];
    const notes: string[] = [];
    for (const path of this.byStem.get(stemOf(certificate)) ?? []) {
      if (wording && isSmt(path) && !this.reader.readsSmt) {
        notes.push(`${path} was not compared with it, since SMT-LIB is not translated here`);
        continue;
      }
      try {
        const mismatch = mismatchOf(wording, await this.reader.read(path));
        if (mismatch) stale.push(`${path} differs from its certificate, so prove it again: ${mismatch}`);
      } catch (cause) {
        stale.push(
          `${path} cannot be read, so it may differ from its certificate: ${messageOf(cause).split("\n")[0]}`,
        );
      }
    }
    return { stale, notes };
  }

  /** The sources that need a certificate and have none. */
  async unproved(): Promise<{ path: string; isImported: boolean }[]> {
    const found = [];
    let imports: Set<string> | undefined;
    for (const path of this.paths(false)) {
      const statement = await this.lemmaAt(path);
      if (statement && !hasClaim(statement)) continue;
      imports ??= await this.imports();
      const isImported = imports.has(path);
      if (statement || !isImported) found.push({ path, isImported });
    }
    return found;
  }

  private paths(areProved: boolean): string[] {
    return [...this.byStem].flatMap(([stem, paths]) => (this.proved.has(stem) === areProved ? paths : []));
  }

  private async lemmaAt(path: string): Promise<Statement | undefined> {
    try {
      return isSmt(path) ? undefined : (await this.reader.read(path))[0];
    } catch {
      return undefined;
    }
  }

  /** The paths that the lemmas with certificates import. */
  private async imports(): Promise<Set<string>> {
    const found = new Set<string>();
    for (const path of this.paths(true)) {
      const [main, ...imported] = (await this.lemmaAt(path))?.sources ?? [];
      for (const source of imported)
        found.add(this.files.join(path.slice(0, -main.path.length) || ".", source.path));
    }
    return found;
  }
}
