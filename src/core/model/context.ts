import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { vocabularyFrom } from "../vocabulary/settings.js";
import { Model } from "./model.js";

type Context = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "sourceCode" | "settings" | "filename" | "cwd">;

// Keyed by the tree, since oxlint hands every file the same SourceCode object.
const models = new WeakMap<TSESTree.Program, Model>();

/** The one model of the file being linted, or nothing if the file is not JavaScript. */
export function modelIn(context: Context): Model | undefined {
  // Each file's contexts have a prototype of their own, which makes V8 relearn a plain property read every time.
  const sourceCode = Reflect.get(context, "sourceCode");
  const settings = Reflect.get(context, "settings");
  const { ast } = sourceCode;
  const known = models.get(ast);
  if (!known && !isJavaScript(ast)) return undefined;
  const vocabulary = vocabularyFrom(settings.stagean);
  if (known?.vocabulary === vocabulary) return known;
  const { text, visitorKeys } = sourceCode;
  const [filename, cwd] = [Reflect.get(context, "filename"), Reflect.get(context, "cwd")];
  const model = new Model({ ast, text, visitorKeys, filename, cwd }, vocabulary);
  models.set(ast, model);
  return model;
}

/** Older parsers for data files dress their trees as a Program. */
function isJavaScript(ast: TSESTree.Program): boolean {
  return (
    (ast.type as string) === "Program" &&
    Array.isArray(ast.body) &&
    !/^(?:JSON|YAML|TOML|Document)/.test(ast.body[0]?.type ?? "")
  );
}
