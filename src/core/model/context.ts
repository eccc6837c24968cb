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
  // Each file's contexts have a prototype of their own, which makes V8 relearn a plain property read every time.
  const sourceCode = Reflect.get(context, "sourceCode");
  const settings = Reflect.get(context, "settings");
  const { ast } = sourceCode;
  const known = models.get(ast);
  if (!known && !isJavaScript(ast, sourceCode.visitorKeys)) return undefined;
  const vocabulary = vocabularyFrom(settings.stagean);
  if (known?.vocabulary === vocabulary) return known;
  const { text, visitorKeys } = sourceCode;
  const filename = Reflect.get(context, "filename");
  const cwd = Reflect.get(context, "cwd");
  const unseen = unseenPartOf(filename, text, vocabulary);
  const model = new Model({ ast, text, visitorKeys, filename, cwd, unseen }, vocabulary);
  models.set(ast, model);
  return model;
}

/** What can stand at the top of a program in JavaScript, TypeScript, Flow, Svelte or Astro. */
const STATEMENT = new RegExp(
  [
    "^(?:Expression|Block|Empty|Debugger|With|Return|Labeled|If|Switch|Throw|Try|While|DoWhile|For|ForIn|ForOf)Statement$",
    "^(?:Function|Variable|Class|Import|Export(?:Named|Default|All)|Interface|Enum)Declaration$",
    "^(?:TS|Declare|Svelte|Astro)[A-Z]|^TypeAlias$|^OpaqueType$",
  ].join("|"),
);

/**
 * Parsers of templates and data files dress their trees as a Program too. So a tree counts only if it is known to be
 * JavaScript: all that it holds is a list of statements.
 */
function isJavaScript(ast: TSESTree.Program, visitorKeys: Parsed["visitorKeys"] | undefined): boolean {
  const keys = visitorKeys?.Program;
  if ((ast.type as string) !== "Program" || !Array.isArray(ast.body) || !keys?.includes("body")) return false;
  const holdsNodes = (key: string) => [Reflect.get(ast, key) ?? []].flat().length > 0;
  if (keys.some((key) => key !== "body" && holdsNodes(key))) return false;
  return ast.body.length === 0 || ast.body.some(({ type }) => STATEMENT.test(type));
}
