import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { asLiteral } from "../../texts.js";
import { generatedPartOf, isSamplePath } from "./file-roles.js";

const SOURCE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

/** Whether a test in a package imports a module of a file's name, and nothing else there does. */
export function isOnlyForTests(file: string, home: string): boolean {
  const stem = asLiteral(basename(file).replace(SOURCE, ""));
  const imports = new RegExp(String.raw`\b(?:from|import|require)\W+[^"'\n]*/${stem}(?:\.\w+)?["']`);
  let isTested = false;
  try {
    for (const path of sourcesUnder(home)) {
      if (!imports.test(readFileSync(path, "utf8"))) continue;
      if (!isSamplePath(relative(home, path).replaceAll("\\", "/"))) return false;
      isTested = true;
    }
  } catch {
    // What cannot be read may be the application's own use of it.
    return false;
  }
  return isTested;
}

function* sourcesUnder(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    if (entry.isFile() && SOURCE.test(name)) yield join(folder, name);
    const isOwn = name !== "node_modules" && !name.startsWith(".") && !generatedPartOf(`${name}/`);
    if (entry.isDirectory() && isOwn) yield* sourcesUnder(join(folder, name));
  }
}
