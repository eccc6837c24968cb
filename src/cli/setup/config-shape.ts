import type { TSESTree } from "@typescript-eslint/utils";
import { commonJsName } from "../../core/outline/module.js";
import type { Node } from "../../core/outline/source.js";
import { boundNames, calledName, memberPath, spelledName, unwrap } from "../../core/outline/syntax.js";

// Finding the list of config objects that an ESLint config exports.

/** An array of config objects, or a call that takes them as its arguments. */
export type ConfigList = TSESTree.ArrayExpression | TSESTree.CallExpression;

/** The names of functions that take any number of config objects. */
const CONFIG_JOINERS = [
  // defineConfig, defineConfigWithVueTs
  /^defineConfig\w*$/,
  // config, sharedConfig.config
  /^(?:\w*[cC]onfig\.)?config$/,
  // tseslint.config
  /^(?:tseslint|ts|typescript\w*|tsEslint)\.config$/,
  /^withNuxt$/,
];

function calleeNameOf({ callee }: TSESTree.CallExpression): string {
  return memberPath(callee).join(".");
}

/** Whether a call takes one object of options before its config objects. */
export function takesOptionsFirst(call: TSESTree.CallExpression): boolean {
  return ["antfu", "createConfigForNuxt"].includes(calleeNameOf(call));
}

/** The value of the last `export default`, `export =` or `module.exports =`. */
export function exportedValueOf({ body }: TSESTree.Program): Node | undefined {
  return body.map(valueExportedBy).findLast((value) => value !== undefined);
}

function valueExportedBy(statement: TSESTree.ProgramStatement): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  if (statement.type === "TSExportAssignment") return statement.expression;
  if (statement.type !== "ExpressionStatement") return undefined;
  const { expression } = statement;
  if (expression.type !== "AssignmentExpression") return undefined;
  return commonJsName(expression.left) === "module.exports" ? expression.right : undefined;
}

/**
 * The list of config objects that a value is, or that it leads to through constants. `followed` guards against a loop,
 * as in `const a = a`.
 */
export function configListIn(value: Node, ast: TSESTree.Program, followed = new Set<Node>()): ConfigList | undefined {
  const node = unwrap(value);
  if (node.type === "ArrayExpression") return node;
  if (node.type === "CallExpression") return configListInCall(node);
  if (node.type !== "Identifier" || followed.has(node)) return undefined;

  followed.add(node);
  const initialValue = topLevelVariablesOf(ast).find(({ id }) => spelledName(id) === node.name)?.init;
  return initialValue ? configListIn(initialValue, ast, followed) : undefined;
}

/** The list of config objects in a call: an array that it takes, or the call itself if they are its arguments. */
function configListInCall(call: TSESTree.CallExpression): ConfigList | undefined {
  const { callee } = call;
  // In a chain such as `withNuxt(…).override(…)`, the first call has the list.
  if (callee.type === "MemberExpression" && callee.object.type === "CallExpression") {
    return configListInCall(callee.object);
  }
  // antfu({ vue: true }, …)
  if (takesOptionsFirst(call)) return call;
  if (!CONFIG_JOINERS.some((joiner) => joiner.test(calleeNameOf(call)))) return undefined;

  const [first, ...others] = call.arguments.map((argument) => unwrap(argument));
  // defineConfig([…])
  if (first?.type === "ArrayExpression" && others.length === 0) return first;
  // defineConfig(a, b)
  return call;
}

function topLevelVariablesOf({ body }: TSESTree.Program): TSESTree.VariableDeclarator[] {
  return body
    .filter((statement) => statement.type === "VariableDeclaration")
    .flatMap(({ declarations }) => declarations);
}

/** Whether a value comes from another module: `require(…)`, an imported name, or a member of one. */
export function isImportedValue(value: Node, ast: TSESTree.Program): boolean {
  if (calledName(value) === "require") return true;
  const [rootName] = memberPath(value);
  return rootName !== undefined && importedNamesIn(ast).includes(rootName);
}

function importedNamesIn(ast: TSESTree.Program): string[] {
  const imports = ast.body.filter((statement) => statement.type === "ImportDeclaration");
  const imported = imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const requires = topLevelVariablesOf(ast).filter(({ init }) => init && calledName(init) === "require");
  return [...imported, ...requires.flatMap(({ id }) => boundNames(id))];
}
