import { InputError, reject } from "../kernel/errors.js";
import type { Entry, Files } from "../host.js";
import { importedPath } from "../kernel/language/paths.js";

/** A file's bytes, or what else lies at a path. */
export type Stored = Uint8Array | "folder" | "special";

/** Files in memory, by paths with `/` between their parts. */
export class MemoryFiles implements Files {
  private readonly stored = new Map<string, Stored>();
  private readonly names = new Map<string, string[]>();

  add(path: string, what: Stored): void {
    const earlier = this.stored.get(path);
    if (earlier === "folder" && what === "folder") return;
    if (earlier) reject(`the name ${path} is used twice`);
    this.stored.set(path, what);
    if (what === "folder") this.names.set(path, []);
    const slash = path.lastIndexOf("/");
    if (slash <= 0) return;
    this.add(path.slice(0, slash), "folder");
    this.names.get(path.slice(0, slash))?.push(path.slice(slash + 1));
  }

  join(folder: string, path: string): string {
    return importedPath(`${folder}/file`, path).replace(/\/$/, "");
  }

  entry(path: string): Entry | undefined {
    const what = this.stored.get(path);
    if (what === undefined) return undefined;
    return typeof what === "string"
      ? { kind: what, isLink: false, size: 0 }
      : { kind: "file", isLink: false, size: what.length };
  }

  list(folder: string): string[] {
    return [...(this.names.get(folder) ?? [])];
  }

  content(path: string): Uint8Array {
    const what = this.stored.get(path);
    if (typeof what === "object") return what;
    throw new InputError({ message: `cannot read ${path}: it is not a regular file` });
  }
}
