import { dirname, join, relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const noFloats = "No floating-point number may decide a verdict: use bigint.";
const arithmetic = ["checker/kernel/{arithmetic,functions}/*.ts", "checker/kernel/rules/{*-rule,walk}.ts"];
const floatSyntax = [
  { selector: "Literal[raw=/^[0-9_]*(\\.[0-9]|[0-9][eE][-+0-9])/]", message: noFloats },
  { selector: "ImportExpression", message: "The checker's imports are static, so that they can be listed." },
];
const floatGlobals = ["Math", "parseFloat", "Float32Array", "Float64Array", "NaN", "Infinity"];
const banned = (names, message = noFloats) => names.map((name) => ({ name, message }));

const noHost = "Only checker/node/ and checker/browser/ may use their platform: ask the Host.";
const hosts = ["checker/node/**", "checker/browser/**", "checker/command/{main,run,progress}.ts"];
const hostGlobals = banned(["Buffer", "process", "window", "document", "fetch", "crypto"], noHost);
const fromSource = { regex: "(^|/)src(/|$)", message: "The checker imports nothing from src/." };
const fromHost = { regex: "^node:|(^|/)(node|browser)/", message: noHost };

/** The entries of src/, lowest first. Each may import only those before it, and the checker. */
const layers = [
  "io",
  "numbers",
  "read",
  "search",
  "steps",
  "verify",
  "placement",
  "write",
  "run",
  "cli",
  "index.ts",
];
function layerOf(file) {
  const parts = relative(join(import.meta.dirname, "src"), file).split(sep);
  return layers.includes(parts.join("/")) ? parts.join("/") : parts[0];
}

// no-restricted-imports sees neither import() nor where a relative path leads.
const importsPointDown = {
  create(context) {
    const own = layerOf(context.filename);
    if (!layers.includes(own))
      return { Program: (node) => context.report({ node, message: `Add src/${own} to the layers.` }) };
    const check = (node) => {
      if (!String(node.value).startsWith(".")) return;
      const target = layerOf(resolve(dirname(context.filename), node.value.replace(/\.js$/, ".ts")));
      if (layers.indexOf(target) > layers.indexOf(own))
        context.report({ node, message: `src/${own} lies below src/${target}, and may not import it.` });
    };
    return { "Literal.source, TSImportType Literal": check };
  },
};

export default tseslint.config(
  { ignores: ["dist/", "out/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    plugins: { layers: { rules: { "imports-point-down": importsPointDown } } },
    rules: { "layers/imports-point-down": "error" },
  },
  {
    files: ["checker/**/*.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [fromSource] }],
      "no-restricted-globals": ["error", ...banned(floatGlobals)],
      "no-restricted-syntax": ["error", ...floatSyntax],
    },
  },
  {
    files: ["checker/**/*.ts"],
    ignores: hosts,
    rules: {
      "no-restricted-imports": ["error", { patterns: [fromSource, fromHost] }],
      "no-restricted-globals": ["error", ...banned(floatGlobals), ...hostGlobals],
    },
  },
  {
    files: arithmetic,
    rules: {
      "no-restricted-globals": ["error", ...banned([...floatGlobals, "Number", "parseInt"]), ...hostGlobals],
    },
  },
);
