import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Parser from "@typescript-eslint/parser";
import type { Linter, Rule } from "eslint";
import { once } from "../../collections.js";
import type { Parsed } from "../../core/outline/source.js";
import { Failure, parsingFailure } from "../files/errors.js";
import { eslint } from "./eslint.js";
import type { Vocabulary } from "../../core/vocabulary/names.js";

/** What a project's config says about parsing a file. */
export interface ParseSetup {
  readonly vocabulary: Vocabulary;
  readonly settings: Linter.Config["settings"];
  /** Absent where no config says how to parse the file. */
  readonly languageOptions?: Linter.LanguageOptions;
  readonly isReadInFull?: boolean;
}

/** The options that keep typescript-eslint's parser from building a type program. */
const untypedFor = (path: string) => ({
  project: false,
  projectService: false,
  programs: null,
  tsconfigRootDir: resolve(dirname(path)),
});

/** Parses through ESLint with the project's parser, as a lint would, but never builds a type program. */
export function parseAsLinted(path: string, text: string, setup: ParseSetup): Parsed {
  const { parser, parserOptions, ecmaVersion = "latest", sourceType = "module" } = setup.languageOptions ?? {};
  let parsed: Parsed | undefined;
  // ESLint hands a syntax tree only to rules, so one rule captures it.
  const create = (context: Rule.RuleContext) => {
    const { ast, visitorKeys } = context.sourceCode as unknown as Parsed;
    parsed = { filename: path, text, ast, visitorKeys };
    return {};
  };
  const config: Linter.Config = {
    files: ["**/*.*"],
    languageOptions: { parser, parserOptions: { ...parserOptions, ...untypedFor(path) }, ecmaVersion, sourceType },
    settings: setup.settings ?? {},
    plugins: { stagean: { rules: { capture: { create } } } },
    rules: { "stagean/capture": "error" },
  };

  let fault: Pick<Linter.LintMessage, "message" | "line"> | undefined;
  try {
    const linter = new (eslint().Linter)({ cwd: dirname(path) });
    [fault] = linter.verify(text, config, { filename: path, allowInlineConfig: false });
  } catch (error) {
    // A RangeError is an overflow of the stack.
    if (!(error instanceof RangeError)) throw error;
    const unknownLine = 0;
    fault = { message: error.message, line: unknownLine };
  }
  if (parsed) return parsed;
  if (fault) throw parsingFailure(fault.message, fault.line);
  throw new Failure("not JavaScript or TypeScript");
}

/** typescript-eslint's parser, if the TypeScript beside it is one that it works with. */
const typeScriptParser = once(() => {
  try {
    const load = createRequire(createRequire(import.meta.url).resolve("@typescript-eslint/parser"));
    // Beside TypeScript 7 it would print advice that is not about this command.
    const { version } = load("typescript/package.json") as { version: string };
    return parseInt(version) < 7 ? (load("@typescript-eslint/parser") as typeof Parser) : undefined;
  } catch {
    // A project need not have TypeScript at all.
    return undefined;
  }
});

/**
 * Parses with typescript-eslint's parser, which forgives more than oxc does, such as types in a `.js` file. Gives
 * nothing where it cannot be loaded.
 */
export function parseWithTypeScript(path: string, text: string): Parsed | undefined {
  try {
    const parsed = typeScriptParser()?.parseForESLint(text, {
      ...untypedFor(path),
      filePath: path,
      sourceType: "module",
    });
    return parsed && { filename: path, text, ast: parsed.ast, visitorKeys: parsed.visitorKeys };
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    throw parsingFailure(message, lineNumber);
  }
}
