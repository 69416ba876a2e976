/** The paths of imports (SPEC.md, section 1, "Imports and names"). */

/** The path that `name` means in an `import` of the file at `importer`. Only the text counts, not the disk. */
export function importedPath(importer: string, name: string): string {
  const folder = importer.replace(/[^/]+\/*$/, "");
  const parts: string[] = [];
  const isAbsolute = folder.startsWith("/");
  for (const part of `${folder}/${name}`.split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (!isAbsolute) parts.push(part);
  }
  const ending = (name || folder.slice(0, -1)).endsWith("/") ? "/" : "";
  if (parts.length === 0) return isAbsolute ? "/" : `.${ending}`;
  return (isAbsolute ? "/" : "") + parts.join("/") + ending;
}
