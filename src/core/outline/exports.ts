import type { Range } from "../comments/lines.js";
import { isFirstSignature, type Element } from "./elements.js";
import { commonJsName } from "./module.js";
import type { Outline } from "./outline.js";
import { lastStartingBy, type Node, type Parsed } from "./source.js";
import { topLevelStatements, unwrap } from "./syntax.js";

/** The top-level elements that other files can import, one for each overloaded function. */
export function exportedElements(ast: Parsed["ast"], outline: Outline): Element[] {
  const statements = topLevelStatements(ast).filter(isExportStatement);
  const listed = new Set(statements.flatMap(namesExportedBy));
  const topLevel = outline.file.children.filter(isFirstSignature);
  const declared = new Set(
    topLevel.filter((element) => !isExportStatement(element.node)).flatMap(({ bindings }) => bindings),
  );

  return topLevel.filter((element) => {
    // `export { a }` has no text worth reviewing: the declaration of `a` stands in its place.
    if (isExportStatement(element.node)) return !onlyNames(element.node, declared);
    const holder = statements[lastStartingBy(statements, element.code[1] - 1)];
    return (
      (holder !== undefined && element.code[1] <= holder.range[1]) || element.bindings.some((name) => listed.has(name))
    );
  });
}

function isExportStatement(node: Node): boolean {
  return node.type.includes("Export") || assignedExport(node) !== undefined;
}

function assignedExport(statement: Node): Node | undefined {
  const assignment = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return assignment?.type === "AssignmentExpression" && commonJsName(assignment.left) !== undefined
    ? assignment.right
    : undefined;
}

/** What a statement exports without a declaration of its own, such as `a` and `b` in `module.exports = { a, b }`. */
function valuesExportedBy(statement: Node): Node[] {
  if (statement.type === "ExportNamedDeclaration") {
    return statement.source ? [statement.source] : statement.specifiers.map(({ local }) => local);
  }
  const inner = unwrap(singleExportOf(statement) ?? statement);
  return inner.type === "ObjectExpression"
    ? inner.properties.map((each) => (each.type === "Property" ? unwrap(each.value) : each))
    : [inner];
}

function singleExportOf(statement: Node): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  return statement.type === "TSExportAssignment" ? statement.expression : assignedExport(statement);
}

function namesExportedBy(statement: Node): string[] {
  return valuesExportedBy(statement).flatMap((value) => (value.type === "Identifier" ? [value.name] : []));
}

function onlyNames(statement: Node, declared: ReadonlySet<string>): boolean {
  return valuesExportedBy(statement).every((value) => value.type === "Identifier" && declared.has(value.name));
}

/** The part of an element to underline: its name where it has one. */
export function rangeToUnderline({ node, code }: Element): Range {
  if ("id" in node && node.id) return node.id.range;
  if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
    return node.expression.left.range;
  }
  return node.type === "ExportNamedDeclaration" || node.type === "ExportAllDeclaration"
    ? code
    : [code[0], code[0] + "export".length];
}
