import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { once } from "../collections.js";
import { causeOf, Failure } from "./errors.js";

/** The parser for files that no config speaks for. It loads TypeScript, so it waits until there is such a file. */
export const defaultParser = once((): Linter.Parser => {
  const require = createRequire(import.meta.url);
  try {
    // Beside TypeScript 7, npm gives the parser an older TypeScript of its own, but leaves its helper with the
    // project's.
    const fromParser = createRequire(require.resolve("@typescript-eslint/parser"));
    const fromEstree = createRequire(fromParser.resolve("@typescript-eslint/typescript-estree"));
    const fromHelper = createRequire(fromEstree.resolve("ts-api-utils"));
    fromEstree("typescript");
    require.cache[fromHelper.resolve("typescript")] = require.cache[fromEstree.resolve("typescript")];
    return require("@typescript-eslint/parser") as Linter.Parser;
  } catch (error) {
    throw new Failure(
      `@typescript-eslint/parser cannot be loaded (${causeOf(error)}); name a parser for this file in an ESLint config`,
    );
  }
});
