import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { cached, isObject } from "../collections.js";
import { nodesWithin } from "../core/outline/ancestry.js";
import type { Node } from "../core/outline/source.js";
import { calledName, memberPath, stringOf } from "../core/outline/syntax.js";
import { foldersFrom, packageOf, readManifest } from "../core/packages/package-json.js";
import { manifest } from "../own-package.js";
import { asLiteral } from "../texts.js";
import { parseFile } from "./parsing/parse.js";
import { setupFrom } from "./setup.js";

/** The words without which no text can give the commands a setting or an option. */
const OUR_WORDS = /stagean|no-untracked-|no-overdue/i;
/** Through these, code reaches values that are not in its text. */
const WAYS_OUT = new Set(["process", "require", "global", "globalThis", "eval", "Function", "fetch", "Bun", "Deno"]);
const PATH_HELPERS = /^(?:node:)?(?:path|url)$/;
/** Any other package may be there to load something. */
const LINT_PACKAGE = /lint|parser|^globals$/;
/** Its `FlatCompat` loads configs by name. */
const ESLINTRC = "@eslint/eslintrc";

/**
 * Whether an ESLint config plainly has no settings or options for the commands, and so can only exempt files. This
 * reads the config and never runs it. On any doubt, the answer is no.
 */
export const canOnlyExempt = cached((config: string): boolean => {
  const files = new Set([config]);
  try {
    // A set's loop also visits the files that are added during it.
    for (const file of files) {
      const imported = plainImportsOf(file);
      if (!imported) return false;
      for (const name of imported) {
        if (isProjectsOwn(name, file)) files.add(createRequire(file).resolve(name));
        else if (!isPlainPackage(name, file)) return false;
      }
    }
    return true;
  } catch {
    // Loading the config will say what is missing or wrong.
    return false;
  }
});

/** What a file imports besides this plugin, unless the file itself is in doubt. */
function plainImportsOf(file: string): string[] | undefined {
  const text = readFileSync(file, "utf8");
  if (file.endsWith(".json")) return OUR_WORDS.test(text) ? undefined : [];
  if (OUR_WORDS.test(withoutPresets(text))) return undefined;

  const { ast, parsed } = parseFile(file, text, setupFrom(true));
  const nodes = nodesWithin(ast, parsed);
  const harmless = new Set(nodes.flatMap(harmlessNameIn));
  if (nodes.some((node) => raisesDoubt(node) && !harmless.has(node))) return undefined;

  const imported = nodes.flatMap((node) => importedBy(node) ?? []);
  if (imported.includes(ESLINTRC)) {
    if (nodes.some((node) => /^\.\.?\//.test(stringOf(node) ?? ""))) return undefined;
    imported.push(...lintDependenciesIn(packageOf(file)?.json, "devDependencies", "dependencies"));
  }
  return imported.filter((name) => name !== manifest.name && !PATH_HELPERS.test(name));
}

/** A text without its import of the plugin, and without its uses of the plugin's ready-made configs and parser. */
function withoutPresets(text: string): string {
  const from = `["']${manifest.name}["']`;
  const loading = new RegExp(String.raw`import (\w+) from ${from}|const (\w+) = require\(${from}\)`).exec(text);
  if (!loading) return text;
  const local = asLiteral(loading[1] ?? loading[2] ?? "");
  const presets = new RegExp(String.raw`\b${local}\.(?:configs|parser)\b`, "g");
  return text.replace(loading[0], "").replace(presets, "");
}

function raisesDoubt(node: Node): boolean {
  if (node.type === "Identifier") return WAYS_OUT.has(node.name);
  if (node.type === "Property") return node.computed;
  return /^(?:ImportExpression|ThrowStatement|TSExternalModuleReference)$/.test(node.type);
}

/** The `require` of `require("name")`, and the `process` of `process.cwd()`. */
function harmlessNameIn(node: Node): Node[] {
  if (node.type === "MemberExpression") return memberPath(node).join(".") === "process.cwd" ? [node.object] : [];
  return node.type === "CallExpression" && importedBy(node) !== undefined ? [node.callee] : [];
}

function importedBy(node: Node): string | undefined {
  if (node.type === "CallExpression") {
    const [name] = node.arguments;
    return calledName(node) === "require" && name ? stringOf(name) : undefined;
  }
  return "source" in node && node.source ? stringOf(node.source) : undefined;
}

/** Whether an import leads to a file of the project, or to a package of its workspace. */
function isProjectsOwn(name: string, importer: string): boolean {
  if (/^[./#]/.test(name)) return true;
  const found = manifestOfPackage(name, importer);
  return found !== undefined && !found.split(/[\\/]/).includes("node_modules");
}

/** Whether an installed lint package, and each lint package below it, has nothing to do with this plugin. */
function isPlainPackage(name: string, importer: string): boolean {
  const first = LINT_PACKAGE.test(name) ? manifestOfPackage(name, importer) : undefined;
  if (first === undefined) return false;
  const manifests = new Set([first]);
  for (const path of manifests) {
    const { json } = readManifest(path);
    if (JSON.stringify(json).includes(manifest.name)) return false;
    for (const dependency of lintDependenciesIn(json, "dependencies")) {
      manifests.add(manifestOfPackage(dependency, path) ?? path);
    }
  }
  return true;
}

function lintDependenciesIn(json: Readonly<Record<string, unknown>> = {}, ...keys: string[]): string[] {
  const names = keys.flatMap((key) => (isObject(json[key]) ? Object.keys(json[key]) : []));
  return names.filter((name) => /eslint-(?:config|plugin)/.test(name));
}

function manifestOfPackage(specifier: string, importer: string): string | undefined {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const candidates = [...foldersFrom(dirname(importer))].map((each) =>
    join(each, "node_modules", name, "package.json"),
  );
  const found = candidates.find(existsSync);
  return found && realpathSync(found);
}
