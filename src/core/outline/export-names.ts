import type { TSESTree } from "@typescript-eslint/utils";
import { commonJsName } from "./module.js";
import type { Node } from "./source.js";
import { boundNames, calledName, keyName, spelledName, topLevelStatements, unwrap } from "./syntax.js";

/** One value that other files can import. */
export interface NamedExport {
  /** The name that it is imported by. The default export, and all of `module.exports`, are called `default`. */
  readonly name: string;
  /** The name of its declaration in this file, if it has one. */
  readonly local: string | undefined;
  /** The code that exports it. */
  readonly node: Node;
}

/** Calls that give back the same component, as in `export default memo(Cart)`. */
const COMPONENT_WRAPPERS = new Set(["memo", "forwardRef", "observer"]);

/** The functions, classes and variables that a file exports, as an ES module or in CommonJS. `export *` names nothing. */
export function namedExportsOf(ast: TSESTree.Program): NamedExport[] {
  return topLevelStatements(ast).flatMap(exportsInStatement);
}

/** The values that one top-level statement exports. */
function exportsInStatement(node: Node): NamedExport[] {
  switch (node.type) {
    case "ExportNamedDeclaration":
      return node.declaration ? exportsInDeclaration(node.declaration) : exportsInList(node);
    case "ExportDefaultDeclaration":
      return [{ name: "default", local: localNameOf(node.declaration), node }];
    case "TSExportAssignment":
      return exportsInModuleValue(node.expression, node);
    case "ExpressionStatement":
      return exportsInAssignment(node);
    default:
      return [];
  }
}

/** The values that the declaration after an `export` gives, as in `export function a() {}`. */
function exportsInDeclaration(declaration: Node): NamedExport[] {
  if (declaration.type === "VariableDeclaration") {
    return declaration.declarations.flatMap((node) => boundNames(node.id).map((name) => ({ name, local: name, node })));
  }
  // Only functions and classes count here, as a type, a namespace or an overload signature may repeat their name.
  if (declaration.type !== "FunctionDeclaration" && declaration.type !== "ClassDeclaration") return [];
  const name = declaration.id?.name ?? "";
  return [{ name, local: name, node: declaration }];
}

/** The values in a list such as `export { a, b as c }`. */
function exportsInList({ specifiers, source }: TSESTree.ExportNamedDeclaration): NamedExport[] {
  return specifiers.map((node) => ({
    name: spelledName(node.exported) ?? "",
    // What is exported `from` another file has no declaration in this one.
    local: source ? undefined : spelledName(node.local),
    node,
  }));
}

/** The values that a CommonJS assignment exports, as `exports.a = a` does. */
function exportsInAssignment(node: TSESTree.ExpressionStatement): NamedExport[] {
  const { expression } = node;
  if (expression.type !== "AssignmentExpression") return [];
  const name = commonJsName(expression.left);
  if (name === undefined) return [];
  if (name === "module.exports") return exportsInModuleValue(expression.right, node);
  return [{ name, local: localNameOf(expression.right), node }];
}

/**
 * The exports in the value of `module.exports =` or `export =`: each key of an object, or else the whole value as
 * `default`.
 */
function exportsInModuleValue(expression: Node, statement: Node): NamedExport[] {
  const value = unwrap(expression);
  if (value.type !== "ObjectExpression") return [{ name: "default", local: localNameOf(value), node: statement }];
  return value.properties
    .filter((node) => node.type === "Property")
    .map((node) => ({ name: keyName(node.key, node.computed) ?? "", local: localNameOf(node.value), node }));
}

/** The name that an exported value refers to or declares. */
function localNameOf(exported: Node): string | undefined {
  const value = unwrap(exported);
  if (value.type === "Identifier") return value.name;
  // export default memo(Cart);
  if (value.type === "CallExpression" && COMPONENT_WRAPPERS.has(calledName(value))) {
    const [component] = value.arguments;
    return component && localNameOf(component);
  }
  return "id" in value && value.id ? spelledName(value.id) : undefined;
}
