import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import plugin from "../../src/index.js";
import { modelIn } from "../../src/core/model/context.js";

export const OURS = '"eslint-plugin-stagean/annotations"';

/** Drops the indentation and the outer line breaks of a template literal. */
export function dedent(text) {
  if (!text.startsWith("\n")) return text;
  const lines = text.split("\n").slice(1, -1);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)[0].length));
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}

export function configFor(rules, { file = "case.ts", settings, plugins } = {}) {
  return {
    files: ["**/*.{js,cjs,ts,mts,tsx}"],
    languageOptions: /\.c?js$/.test(file) ? {} : { parser },
    linterOptions: { reportUnusedDisableDirectives: false },
    plugins: { stagean: plugin, ...plugins },
    settings: settings === undefined ? {} : { stagean: settings },
    rules,
  };
}

/** Lints code, and fails if it does not parse. Directives may name rules that are not loaded. */
export function lint(code, rules, setup = {}) {
  const messages = new Linter().verify(code, configFor(rules, setup), setup.file ?? "case.ts");
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.message} in:\n${code}`);
  return messages.filter(({ ruleId }) => ruleId in rules);
}

export function fix(code, rules, setup = {}) {
  const { output } = new Linter().verifyAndFix(code, configFor(rules, setup), setup.file ?? "case.ts");
  return { output, left: lint(output, rules, setup) };
}

export function applyFix(code, { range, text }) {
  const bom = code.startsWith("\uFEFF") ? 1 : 0;
  return code.slice(0, range[0] + bom) + text + code.slice(range[1] + bom);
}

export function lintWithModel(code, rules, setup = {}) {
  let model;
  const capture = { create: (context) => ((model = modelIn(context)), {}) };
  const messages = lint(
    code,
    { ...rules, "test/capture": "error" },
    { ...setup, plugins: { test: { rules: { capture } } } },
  );
  return { model, messages };
}

export function modelOf(code, setup = {}) {
  return lintWithModel(code, {}, setup).model;
}

/** The JavaScript that TypeScript emits for code, without comments or layout. */
export function emitted(code, fileName = "case.ts") {
  const compilerOptions = { removeComments: true, target: "esnext", module: "preserve", jsx: "react" };
  const { outputText } = ts.transpileModule(code, { compilerOptions, fileName });
  return outputText.replace(/\s+/g, " ").replaceAll("{ }", "{}");
}

/** `strict`, with the fixes that adopt the plugin. */
export const ADOPTING = {
  ...plugin.configs.strict.rules,
  "stagean/no-untracked-todo": ["error", { autofix: true }],
  "stagean/no-untracked-placeholder": ["error", { autofix: true }],
  "stagean/no-untracked-stub": ["error", { autofix: true }],
};
