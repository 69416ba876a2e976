// The rules that keep the layout of docs/architecture.md. ESLint's own see neither import() nor where a path leads.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import ts from "typescript";

const root = import.meta.dirname;

/** The parts of src/, lowest first. Each may import only those before it and beside it, and the checker. */
const layers = [
  ["io"],
  ["numbers"],
  ["read"],
  ["search"],
  ["steps/algebra"],
  ["steps/sampling"],
  ["steps/text"],
  ["steps/engine"],
  ["steps/forms", "steps/laws", "steps/tactics"],
  ["steps/diagnosis", "steps/outline.ts", "steps/subject.ts"],
  ["verify"],
  ["placement"],
  ["write"],
  ["run"],
  ["cli"],
  ["index.ts"],
];

const partOf = (file) => layers.flat().find((part) => `${file}/`.startsWith(`src/${part}/`));
const rankOf = (part) => layers.findIndex((parts) => parts.includes(part));

// Files are named by their paths from the root, with slashes.
const nameOf = (context) => relative(root, context.filename).split(sep).join("/");
const targetOf = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
const isOurs = (specifier) => specifier.startsWith(".");

/** A rule from a function that says what is wrong with one import of our own code, of values or of types. */
const eachImport = (complaintOf) => ({
  create: (context) => ({
    "Literal.source, TSImportType Literal"(node) {
      const [file, specifier] = [nameOf(context), String(node.value)];
      const message = isOurs(specifier) && complaintOf(file, targetOf(file, specifier));
      if (message) context.report({ node, message });
    },
  }),
});

const importsByFile = new Map();

function importsOf(file) {
  const path = join(root, file);
  if (!file.endsWith(".ts") || !existsSync(path)) return [];
  const { mtimeMs } = statSync(path);
  if (importsByFile.get(file)?.mtimeMs !== mtimeMs) {
    const specifiers = ts
      .preProcessFile(readFileSync(path, "utf8"))
      .importedFiles.map(({ fileName }) => fileName);
    importsByFile.set(file, { mtimeMs, targets: specifiers.filter(isOurs).map((to) => targetOf(file, to)) });
  }
  return importsByFile.get(file).targets;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const rules = {
  "has-a-layer": {
    create: (context) => ({
      Program(node) {
        const file = nameOf(context);
        const place = file.split("/").slice(0, file.startsWith("src/steps/") ? 3 : 2);
        if (!partOf(file)) context.report({ node, message: `Add ${place.join("/")} to the layers.` });
      },
    }),
  },
  "imports-point-down": eachImport((file, target) => {
    const [own, other] = [file, target].map(partOf);
    return own && rankOf(other) > rankOf(own) && `src/${own} lies below src/${other}, and may not import it.`;
  }),
  "uses-entry-points": eachImport(
    (_, target) => /^checker\/(?!api\/)/.test(target) && "src/ uses the checker through checker/api/ alone.",
  ),
  "kernel-is-closed": eachImport(
    (_, target) =>
      !/^checker\/kernel\/|^schemas\/certificate-/.test(target) &&
      `The kernel imports none of our code from outside itself, and so not ${target}.`,
  ),
  "no-circle": eachImport((file, target) => {
    const chain = chainOf(target, file);
    return chain && `These imports form a circle: ${[file, ...chain].join(" -> ")}`;
  }),
};
