import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isBag } from "../bag/layout.js";

export const isFolder = (path: string): boolean => {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
};

/**
 * The files in and below a folder whose names end in one of `endings`. Links to folders are not followed.
 * A bundle is given as its folder, and is not entered.
 */
export function filesAndBagsBelow(folder: string, endings: readonly string[]): string[] {
  if (isBag(folder)) return [folder];
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return [".git", "node_modules"].includes(entry.name) ? [] : filesAndBagsBelow(path, endings);
    // macOS leaves a "._" twin of each file in archives and on foreign disks.
    return endings.some((ending) => entry.name.endsWith(ending)) && !entry.name.startsWith("._")
      ? [path]
      : [];
  });
}

/** The same without the bundles, which are sealed: nothing may be written beside their files. */
export const filesBelow = (folder: string, endings: readonly string[]): string[] =>
  filesAndBagsBelow(folder, endings).filter((path) => !isBag(path));

/** 0 if it cannot be read, which is reported when it is opened. */
export function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}
