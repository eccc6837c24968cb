import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Parsed } from "../outline/source.js";
import { vocabularyFrom } from "../vocabulary/settings.js";
import { Model } from "./model.js";
import { unseenPartOf } from "./unseen.js";

type Context = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "sourceCode" | "settings" | "filename" | "cwd">;

// Keyed by the tree, since oxlint hands every file the same SourceCode object.
const models = new WeakMap<TSESTree.Program, Model>();

/** The one model of the file being linted, or nothing if the file is not JavaScript. */
export function modelIn(context: Context): Model | undefined {
  // ESLint gives each file's contexts a new prototype, so V8 relearns a plain `context.sourceCode` on every file.
  // `Reflect.get` avoids that, and `recommended` is over its benchmark limit without it.
  const sourceCode = Reflect.get(context, "sourceCode");
  const { ast } = sourceCode;
  const known = models.get(ast);
  if (!known && !isJavaScript(ast, sourceCode.visitorKeys)) return undefined;
  const settings = Reflect.get(context, "settings");
  const vocabulary = vocabularyFrom(settings.stagean);
  // The same tree under other settings needs a new model.
  if (known?.vocabulary === vocabulary) return known;

  const { text, visitorKeys } = sourceCode;
  const filename = Reflect.get(context, "filename");
  const cwd = Reflect.get(context, "cwd");
  // oxlint shows only one script of a component at a time.
  const unseen = unseenPartOf(filename, text, vocabulary);
  const model = new Model({ ast, text, visitorKeys, filename, cwd, unseen }, vocabulary);
  models.set(ast, model);
  return model;
}

const STATEMENTS =
  "Expression Block Empty Debugger With Return Labeled If Switch Throw Try While DoWhile For ForIn ForOf";
const DECLARATIONS = "Function Variable Class Import ExportNamed ExportDefault ExportAll Interface Enum";
const TOP_LEVEL_TYPES = new Set([
  ...STATEMENTS.split(" ").map((name) => `${name}Statement`),
  ...DECLARATIONS.split(" ").map((name) => `${name}Declaration`),
  "TypeAlias",
  "OpaqueType",
]);
const TYPE_OF_DIALECT = /^(?:TS|Declare|Svelte|Astro)[A-Z]/;

/** Whether a node can stand at the top of a program in JavaScript, TypeScript, Flow, Svelte or Astro. */
function isStatement({ type }: TSESTree.Node): boolean {
  return TOP_LEVEL_TYPES.has(type) || TYPE_OF_DIALECT.test(type);
}

/**
 * Whether a tree is JavaScript's, which is a Program that holds a list of statements and nothing else. Parsers of
 * templates and data files call their trees a Program too.
 */
function isJavaScript(ast: TSESTree.Program, visitorKeys: Parsed["visitorKeys"] | undefined): boolean {
  if ((ast.type as string) !== "Program" || !Array.isArray(ast.body)) return false;
  // The visitor keys say under which keys the parser keeps a program's nodes.
  const childKeys = visitorKeys?.Program ?? [];
  if (!childKeys.includes("body")) return false;
  const hasNodesBesideBody = childKeys.some((key) => key !== "body" && holdsNodes(Reflect.get(ast, key)));
  if (hasNodesBesideBody) return false;
  // A data file has a body too, but with nodes of its own, such as `JSONExpressionStatement`.
  return ast.body.length === 0 || ast.body.some(isStatement);
}

function holdsNodes(child: unknown): boolean {
  return Array.isArray(child) ? child.length > 0 : Boolean(child);
}
