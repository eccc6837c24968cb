import type { Range } from "../comments/lines.js";
import { isFirstSignature, type Element } from "./elements.js";
import { commonJsName } from "./module.js";
import type { Outline } from "./outline.js";
import { covers, type Node, type Parsed } from "./source.js";
import { topLevelStatements, unwrap } from "./syntax.js";

/** The top-level elements that other files can import, one for each overloaded function. */
export function exportedElements(ast: Parsed["ast"], outline: Outline): Element[] {
  const statements = topLevelStatements(ast).filter(isExportStatement);
  const exportedNames = new Set(statements.flatMap(namesExportedBy));
  const topLevel = outline.file.children.filter(isFirstSignature);
  const declaredNames = new Set(
    topLevel.filter((element) => !isExportStatement(element.node)).flatMap(({ bindings }) => bindings),
  );

  return topLevel.filter((element) => {
    // `export { a }` has no text worth reviewing: the declaration of `a` stands in its place.
    if (isExportStatement(element.node)) return !exportsOnlyNames(element.node, declaredNames);
    // export const a = 1;
    // The element's end is tested, as a decorator before `export` may lie outside the statement.
    const lastCharacterAt = element.code[1] - 1;
    if (covers(statements, lastCharacterAt)) return true;
    // const a = 1; export { a };
    return element.bindings.some((name) => exportedNames.has(name));
  });
}

/** Whether a node exports something, as an ES module or in CommonJS. */
function isExportStatement(node: Node): boolean {
  return node.type.includes("Export") || assignedExport(node) !== undefined;
}

/** The value in `exports.a = value` or `module.exports = value`. */
function assignedExport(statement: Node): Node | undefined {
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") {
    return undefined;
  }
  const { left, right } = statement.expression;
  return commonJsName(left) === undefined ? undefined : right;
}

/** What a statement exports without a declaration of its own, such as `a` and `b` in `module.exports = { a, b }`. */
function valuesExportedBy(statement: Node): Node[] {
  if (statement.type === "ExportNamedDeclaration") {
    // The names of a re-export are another file's. The string after `from` stands in for them, as it is no local name.
    return statement.source ? [statement.source] : statement.specifiers.map(({ local }) => local);
  }
  const single = singleExportOf(statement);
  // A statement such as `export * from "./a.js"` has no value to give, and stands in for its names in the same way.
  if (!single) return [statement];
  const value = unwrap(single);
  if (value.type !== "ObjectExpression") return [value];
  return value.properties.map((each) => (each.type === "Property" ? unwrap(each.value) : each));
}

/** The value in `export default value`, `export = value` or `exports.a = value`. */
function singleExportOf(statement: Node): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  return statement.type === "TSExportAssignment" ? statement.expression : assignedExport(statement);
}

/** The local names that a statement exports, such as `a` in `export { a as b }`. */
function namesExportedBy(statement: Node): string[] {
  return valuesExportedBy(statement).flatMap((value) => (value.type === "Identifier" ? [value.name] : []));
}

/** Whether a statement exports nothing but names that are `declared` elsewhere in its file. */
function exportsOnlyNames(statement: Node, declared: ReadonlySet<string>): boolean {
  return valuesExportedBy(statement).every((value) => value.type === "Identifier" && declared.has(value.name));
}

/** The part of an element to underline: its name where it has one. */
export function rangeToUnderline({ node, code }: Element): Range {
  if ("id" in node && node.id) return node.id.range;
  if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
    return node.expression.left.range;
  }
  if (node.type === "ExportNamedDeclaration" || node.type === "ExportAllDeclaration") return code;
  // Of a nameless `export default () => {}`, only the first word is underlined.
  return [code[0], code[0] + "export".length];
}
