import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { asLiteral } from "../../texts.js";
import { generatedPartOf, isSamplePath } from "./file-roles.js";

const SOURCE_EXTENSION = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

/** An editor lints a file on each keystroke, and must neither read its whole package each time nor stay out of date. */
const ANSWER_LIFETIME_MS = 30_000;

const answers = new Map<string, { readonly isForTests: boolean; readonly expires: number }>();

/**
 * Whether only tests, examples and the like import a file, and at least one does. Imports within the package's folder
 * are matched by the file's name. The answer may be half a minute old.
 */
export function isOnlyForTests(file: string, packageFolder: string): boolean {
  const known = answers.get(file);
  if (known && performance.now() < known.expires) return known.isForTests;
  const isForTests = hasOnlyTestImporters(file, packageFolder);
  answers.set(file, { isForTests, expires: performance.now() + ANSWER_LIFETIME_MS });
  return isForTests;
}

/** Whether some test, example or the like in a package imports a module of a file's name, and no other file does. */
function hasOnlyTestImporters(file: string, packageFolder: string): boolean {
  const stem = asLiteral(basename(file).replace(SOURCE_EXTENSION, ""));
  // An import whose path ends in that name, such as `from "./mock-api.js"`.
  const importOfFile = new RegExp(String.raw`\b(?:from|import|require)\W+[^"'\n]*/${stem}(?:\.\w+)?["']`);
  let hasTestImporter = false;
  try {
    for (const path of sourcesUnder(packageFolder)) {
      if (!importOfFile.test(readFileSync(path, "utf8"))) continue;
      const pathFromPackage = relative(packageFolder, path).replaceAll("\\", "/");
      if (!isSamplePath(pathFromPackage)) return false;
      hasTestImporter = true;
    }
  } catch {
    // What cannot be read may be the application's own use of it.
    return false;
  }
  return hasTestImporter;
}

/** The source files in a folder and below it, apart from those that are installed, hidden or built. */
function* sourcesUnder(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile() && SOURCE_EXTENSION.test(entry.name)) yield path;
    if (entry.isDirectory() && isOwnFolder(entry.name)) yield* sourcesUnder(path);
  }
}

/** Whether a folder's name says that the project wrote it, so that it is not installed, hidden or built. */
function isOwnFolder(name: string): boolean {
  if (name === "node_modules" || name.startsWith(".")) return false;
  return generatedPartOf(`${name}/`) === undefined;
}
