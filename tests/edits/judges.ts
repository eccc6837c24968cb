import parser from "@typescript-eslint/parser";
import { transformSync } from "esbuild";
import { Linter } from "eslint";
import { format } from "prettier";
import ts from "typescript";

// Each judge gives what one tool makes of a TSX file, leaving out comments and line numbers.

const COMPILER_OPTIONS = { noLib: true, noResolve: true, types: [], jsx: ts.JsxEmit.React, removeComments: true };

export function byTypeScript(code) {
  const file = ts.createSourceFile("case.tsx", code, ts.ScriptTarget.Latest);
  const host = { ...ts.createCompilerHost(COMPILER_OPTIONS), getSourceFile: () => file };
  const program = ts.createProgram(["case.tsx"], COMPILER_OPTIONS, host);
  // An edit may take away a decorator and its import, which cannot be resolved here.
  const errors = program.getSemanticDiagnostics(file).filter(({ code }) => code !== 2307);
  let output = "";
  program.emit(file, (_, text) => (output = text));
  return {
    errors: errors.map(({ code }) => code),
    factory: /[\w.]+(?=\("hr")/.exec(output)?.[0],
    references: file.typeReferenceDirectives.map(({ fileName }) => fileName),
  };
}

const linter = new Linter();
const LINT_CONFIG = {
  files: ["*.tsx"],
  languageOptions: { parser },
  linterOptions: { reportUnusedDisableDirectives: true },
  rules: { eqeqeq: "error", "no-fallthrough": "error" },
};

export function byEslint(code) {
  return linter.verify(code, LINT_CONFIG, "case.tsx").map(({ message }) => message);
}

export function byEsbuild(code) {
  const options = { loader: "tsx", jsx: "automatic", minifySyntax: true, minifyWhitespace: true, treeShaking: true };
  const withoutDecorators = code.replace(/@\w*Code\w*(?:\([^)]*\))?(?=\s+(?:class|@))/g, "");
  return transformSync(withoutDecorators, options).code;
}

/** Whether Prettier leaves the wide gap in `1   ==` alone, by default and where it is to format only on request. */
export async function byPrettier(code) {
  const keepsGap = async (options) => (await format(code, { parser: "babel-ts", ...options })).includes("1   ==");
  return [await keepsGap({ checkIgnorePragma: true }), await keepsGap({ requirePragma: true })];
}
