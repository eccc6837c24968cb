import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Linter } from "eslint";

const load = createRequire(import.meta.url);

export const TYPESCRIPT_7_LIMIT =
  "ESLint cannot read TypeScript files beside TypeScript 7, because typescript-eslint does not support that version.";

/** Whether the TypeScript that is installed for a folder is version 7 or later. */
export function hasTypeScript7(folder: string): boolean {
  try {
    const path = load.resolve("typescript/package.json", { paths: [folder] });
    const { version } = load(path) as { version: string };
    return parseInt(version) >= 7;
  } catch {
    // TypeScript is not installed.
    return false;
  }
}

/** Loads the parser of typescript-eslint. Beside TypeScript 7, its own error may not name the cause. */
export function loadOwnParser(): Linter.Parser {
  try {
    return load("@typescript-eslint/parser") as Linter.Parser;
  } catch (error) {
    // npm may give this package a TypeScript of its own, so look for the project's from outside it.
    const besidePackage = fileURLToPath(new URL("../..", import.meta.url));
    if (!hasTypeScript7(besidePackage) && !hasTypeScript7(process.cwd())) throw error;
    const advice = 'The rules also run in oxlint: "stagean init oxlint" sets that up.';
    throw new Error(`stagean.parser cannot load. ${TYPESCRIPT_7_LIMIT} ${advice}`, { cause: error });
  }
}
