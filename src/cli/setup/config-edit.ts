import type { TSESTree } from "@typescript-eslint/utils";
import { applied, insertion, removal, type Edit } from "../../edits/edit.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { commonJsName } from "../../core/outline/module.js";
import type { Node, Source } from "../../core/outline/source.js";
import { boundNames, calledName, memberPath, spelledName, stringOf, unwrap } from "../../core/outline/syntax.js";
import { manifest } from "../../own-package.js";
import { appended, itemsIn, withoutItem } from "./lists.js";

export type Preset = "recommended" | "strict";

/** Calls that take any number of config objects. */
const JOINS_CONFIGS =
  /^(?:defineConfig\w*|config|\w*[cC]onfig\.config|(?:tseslint|ts|typescript\w*|tsEslint)\.config|withNuxt)$/;
/** Calls that take them after one object of options. */
const TAKES_OPTIONS_FIRST = /^(?:antfu|createConfigForNuxt)$/;

/** How a config uses the plugin: the statement that loads it, the name that it gets, and the uses of its configs. */
function pluginIn({ ast, source, parsed }: Model) {
  const nodes = nodesWithin(ast, parsed);
  const literal = nodes.find((node) => node.type === "Literal" && node.value === manifest.name);
  const loading = literal && ast.body.find(({ range }) => range[0] < literal.range[0] && literal.range[1] <= range[1]);
  const name = loading && /(?:import|const|let|var)\s+([\w$]+)\s*(?:=|from|,)/.exec(source.slice(loading.range))?.[1];
  const uses = nodes.filter(
    (node) => node.type === "MemberExpression" && memberPath(node.object).join(".") === `${name}.configs`,
  );
  return { nodes, loading, name, uses };
}

/**
 * An ESLint config's text with one of ours at its end, once for each place that the import could have, the usual one
 * first. There is none where its shape is not a usual one.
 */
export function withPreset(model: Model, preset: Preset): string[] {
  const { ast, source, text } = model;
  const { nodes, loading, name: known, uses } = pluginIn(model);
  if (loading && (uses.length > 0 || text.includes("stagean/"))) {
    return [applied(preset === "strict" ? uses.flatMap((use) => madeStrict(use, source)) : [], text)];
  }

  const exported = exportedValueOf(ast);
  const list = exported && listIn(exported, ast);
  if (!exported || !(list ?? isImported(exported, ast)) || (loading && !known)) return [];
  const name =
    known ??
    (nodes.some((node) => node.type === "Identifier" && node.name === "stagean") ? "stageanPlugin" : "stagean");
  const lacksOptions =
    list?.type === "CallExpression" && list.arguments.length === 0 && TAKES_OPTIONS_FIRST.test(calleeOf(list));
  const item = `${lacksOptions ? "{}, " : ""}${name}.configs.${preset}`;
  const edits = list
    ? appended(item, list, source)
    : [{ range: exported.range, text: `[...${source.slice(exported.range)}, ${item}]` }];
  return known ? [applied(edits, text)] : importsOf(name, model).map((each) => applied([each, ...edits], text));
}

/** Undoes `withPreset`. Nothing where the config also uses the plugin in a way that would then break. */
export function withoutPreset(model: Model): string | undefined {
  const { ast, source, text } = model;
  const { nodes, loading, name, uses } = pluginIn(model);
  if (!loading) return text;
  const exported = exportedValueOf(ast);
  const list = exported && listIn(exported, ast);
  const items = list ? itemsIn(list) : [];
  const [use] = uses.filter((each) => items.includes(each));
  // A key such as that of `settings.stagean` is no use of the plugin.
  const keys = new Set(nodes.flatMap((node) => (node.type === "Property" && !node.shorthand ? node.key : [])));
  const mentions = nodes.filter((node) => node.type === "Identifier" && node.name === name && !keys.has(node));
  const hasRules = nodes.some((node) => stringOf(node)?.startsWith("stagean/"));
  if (!list || !use || mentions.length > 2 || hasRules) return undefined;

  const [start, end] = loading.range;
  const line: Edit =
    loading === ast.body[0] ? { range: [start, source.skipSpace(end)], text: "" } : removal(loading.range, source);
  return applied([line, ...withoutUse(use, list, list === exported, model)], text);
}

/** The list around an imported one goes with our config, and so do the empty options before it. */
function withoutUse(use: Node, list: List, isExported: boolean, { ast, source }: Model): Edit[] {
  const [first, ...others] = itemsIn(list);
  if (first && others.length === 1 && !source.spansLines(list.range)) {
    if (list.type === "CallExpression" && source.slice(first.range) === "{}") {
      return [{ range: [first.range[0], use.range[1]], text: "" }];
    }
    const isSpread = isExported && list.type === "ArrayExpression" && first.type === "SpreadElement";
    if (isSpread && isImported(first.argument, ast)) {
      return [{ range: list.range, text: source.slice(first.argument.range) }];
    }
  }
  return withoutItem(use, list, source);
}

/** The files that a config imports by a relative path, without their extensions. */
export function relativeImportsIn({ ast, parsed }: Model): string[] {
  const texts = nodesWithin(ast, parsed).flatMap((node) => stringOf(node) ?? []);
  return texts.filter((text) => text.startsWith(".")).map((text) => text.replace(/\.[cm]?[jt]s$/, ""));
}

function isImported(value: Node, { body }: TSESTree.Program): boolean {
  const names = body.flatMap((each) => {
    if (each.type === "ImportDeclaration") return each.specifiers.map(({ local }) => local.name);
    const declarations = each.type === "VariableDeclaration" ? each.declarations : [];
    return declarations.flatMap(({ id, init }) => (init && calledName(init) === "require" ? boundNames(id) : []));
  });
  return calledName(value) === "require" || names.includes(memberPath(value)[0] ?? "");
}

function madeStrict(use: Node, source: Source): Edit | [] {
  const range = use.type === "MemberExpression" ? use.property.range : undefined;
  return range ? { range, text: source.slice(range).replace("recommended", "strict") } : [];
}

function exportedValueOf({ body }: TSESTree.Program): Node | undefined {
  return body
    .flatMap((statement): Node | [] => {
      if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
      if (statement.type === "TSExportAssignment") return statement.expression;
      const value = statement.type === "ExpressionStatement" ? statement.expression : undefined;
      return value?.type === "AssignmentExpression" && commonJsName(value.left) === "module.exports" ? value.right : [];
    })
    .at(-1);
}

type List = TSESTree.ArrayExpression | TSESTree.CallExpression;

const calleeOf = ({ callee }: TSESTree.CallExpression) => memberPath(callee).join(".");

/** The array or the call that holds the config objects, also behind a constant. */
function listIn(value: Node, ast: TSESTree.Program, seen: ReadonlySet<Node> = new Set()): List | undefined {
  const node = unwrap(value);
  if (node.type === "ArrayExpression") return node;
  if (node.type === "CallExpression") {
    // As in `withNuxt(…).override(…)`.
    const chained = node.callee.type === "MemberExpression" ? node.callee.object : undefined;
    if (chained?.type === "CallExpression") return listIn(chained, ast, seen);
    if (!JOINS_CONFIGS.test(calleeOf(node))) return TAKES_OPTIONS_FIRST.test(calleeOf(node)) ? node : undefined;
    const [only, other] = node.arguments;
    const inner = only && !other ? unwrap(only) : undefined;
    return inner?.type === "ArrayExpression" ? inner : node;
  }
  if (node.type !== "Identifier" || seen.has(node)) return undefined;
  const declarations = ast.body.flatMap((each) => (each.type === "VariableDeclaration" ? each.declarations : []));
  const init = declarations.find(({ id }) => spelledName(id) === node.name)?.init;
  return init ? listIn(init, ast, new Set([...seen, node])) : undefined;
}

/** The import in the style of the others: below them all, or beside any one. */
function importsOf(name: string, { ast, source, text }: Model): Edit[] {
  const isModule = ast.body.some(({ type }) => /^(?:Import|ExportDefault)Declaration$/.test(type));
  const isLoad = (node: Node) =>
    node.type === "ImportDeclaration" ||
    (node.type === "ExpressionStatement" && typeof node.directive === "string") ||
    (node.type === "VariableDeclaration" && /^[^=]*=\s*require\(/.test(source.slice(node.range)));
  const firstOther = ast.body.findIndex((node) => !isLoad(node));
  const above = ast.body[firstOther - 1];
  const sample = source.slice((above ?? ast.body.at(-1) ?? ast).range);
  const quote = /["']/.exec(sample)?.[0] ?? '"';
  const from = quote + manifest.name + quote;
  const line =
    (isModule ? `import ${name} from ${from}` : `const ${name} = require(${from})`) + (sample.endsWith(";") ? ";" : "");
  if (above) {
    const end = above.range[1];
    const isAtLineEnd = source.endsLine(end) || source.commentAfter(end)?.kind === "line";
    const others = ast.body.slice(0, firstOther).filter(({ type }) => type !== "ExpressionStatement");
    return [
      insertion(isAtLineEnd ? source.lineAround(end)[1] : end, source.eol + line),
      ...others.flatMap(({ range }) => [
        insertion(range[0], line + source.eol),
        insertion(range[1], source.eol + line),
      ]),
    ];
  }
  // `// @ts-check` and a hashbang have to stay first, and a doc comment with its statement.
  const first = ast.body[0]?.range[0] ?? text.length;
  const start = source.commentsIn([0, first]).find(({ kind }) => kind === "doc")?.range[0] ?? first;
  return [insertion(start, line + source.eol + source.eol)];
}
