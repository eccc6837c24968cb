import type { TSESTree } from "@typescript-eslint/utils";
import { applied, insertion, type Edit } from "../../edits/edit.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { commonJsName } from "../../core/outline/module.js";
import type { Node, Source } from "../../core/outline/source.js";
import { memberPath, spelledName, unwrap } from "../../core/outline/syntax.js";
import { manifest } from "../../own-package.js";

export type Preset = "recommended" | "strict";

/** Calls that take any number of config objects. */
const JOINS_CONFIGS =
  /^(?:defineConfig\w*|config|\w*[cC]onfig\.config|(?:tseslint|ts|typescript\w*|tsEslint)\.config|withNuxt)$/;
/** Calls that take them after one object of options. */
const TAKES_OPTIONS_FIRST = /^(?:antfu|createConfigForNuxt)$/;

/** An ESLint config's text with one of ours at its end, or nothing where its shape is not a usual one. */
export function withPreset(model: Model, preset: Preset): string | undefined {
  const { ast, source, text, parsed } = model;
  const nodes = nodesWithin(ast, parsed);
  const statementLoading = (name: string) =>
    ast.body.find(({ range }) =>
      nodes.some(
        (node) =>
          node.type === "Literal" && node.value === name && node.range[0] > range[0] && node.range[1] <= range[1],
      ),
    );
  const loading = statementLoading(manifest.name);
  const known = loading && /(?:import|const|let|var)\s+([\w$]+)\s*(?:=|from|,)/.exec(source.slice(loading.range))?.[1];
  const uses = nodes.filter(
    (node) => node.type === "MemberExpression" && memberPath(node.object).join(".") === `${known}.configs`,
  );
  if (loading && (uses.length > 0 || text.includes("stagean/"))) {
    return applied(preset === "strict" ? uses.flatMap((use) => madeStrict(use, source)) : [], text);
  }

  const exported = exportedValueOf(ast);
  const list = exported && listIn(exported, ast);
  if (!list || (loading && !known)) return undefined;
  const name =
    known ??
    (nodes.some((node) => node.type === "Identifier" && node.name === "stagean") ? "stageanPlugin" : "stagean");
  const isModule = ast.body.some(({ type }) => /^(?:Import|ExportDefault)Declaration$/.test(type));
  const lacksOptions =
    list.type === "CallExpression" && list.arguments.length === 0 && TAKES_OPTIONS_FIRST.test(calleeOf(list));
  const item = `${lacksOptions ? "{}, " : ""}${name}.configs.${preset}`;
  return applied([...(known ? [] : [importOf(name, isModule, model)]), ...appended(item, list, source)], text);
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

/** Adds an item to a list, in the list's own layout and after any comment on its last item. */
function appended(item: string, list: List, source: Source): Edit[] {
  const close = list.range[1] - 1;
  const items = list.type === "ArrayExpression" ? list.elements : list.arguments;
  const last = items.at(-1);
  let end = source.skipSpaceBack(close);
  const afterAll = end;
  for (let comment = source.commentBefore(end); comment; comment = source.commentBefore(end)) {
    end = source.skipSpaceBack(comment.range[0]);
  }
  const hasComma = source.text[end - 1] === ",";
  const comma = last && !hasComma ? [insertion(end, ",")] : [];
  if (!source.startsLine(close)) return [...comma, insertion(afterAll, `${last ? " " : ""}${item}`)];
  const indent =
    last && source.startsLine(last.range[0]) ? source.indentBefore(last.range[0]) : `${source.indentBefore(close)}  `;
  return [...comma, insertion(afterAll, `${source.eol}${indent}${item}${hasComma || !last ? "," : ""}`)];
}

/** The import goes below the others, in their style. */
function importOf(name: string, isModule: boolean, { ast, source, text }: Model): Edit {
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
    return insertion(
      source.endsLine(above.range[1]) || source.commentAfter(above.range[1])?.kind === "line"
        ? source.lineAround(above.range[1])[1]
        : above.range[1],
      source.eol + line,
    );
  }
  // `// @ts-check` and a hashbang have to stay first, and a doc comment with its statement.
  const first = ast.body[0]?.range[0] ?? text.length;
  const start = source.commentsIn([0, first]).find(({ kind }) => kind === "doc")?.range[0] ?? first;
  return insertion(start, line + source.eol + source.eol);
}
