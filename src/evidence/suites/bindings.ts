import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import { boundNames, isFunction, keyName, memberPath, spelledName, unwrap } from "../../core/outline/syntax.js";

/** A value from another module. */
export interface Imported {
  readonly specifier: string;
  /** The name of the export. Absent for the whole module, as in `import * as cart` or `require("./cart")`. */
  readonly name?: string;
}

/** A name that some code gives a value, with the import that the value is, if it is one. */
type Binding = readonly [local: string, imported: Imported | undefined];

/**
 * The names that stand for an import throughout a file, given its declarations and assignments. A name is left out if any scope gives it
 * another value, so that a use of it needs no scope analysis.
 */
export function importedNamesIn(nodes: readonly Node[]): Map<string, Imported> {
  const imports = new Map<string, Imported>();
  const ambiguous = new Set<string>();
  for (const node of nodes) {
    for (const [local, imported] of bindingsAt(node)) {
      const earlier = imports.get(local);
      // A name is ambiguous if it is given something that is no import, or two different imports.
      if (!imported) ambiguous.add(local);
      else if (!earlier) imports.set(local, imported);
      else if (earlier.specifier !== imported.specifier || earlier.name !== imported.name) ambiguous.add(local);
    }
  }
  for (const local of ambiguous) imports.delete(local);
  return imports;
}

/** The names that a node declares or assigns, each with the import that it stands for, if any. */
function bindingsAt(node: Node): Binding[] {
  if (isFunction(node)) return [node.id, ...node.params].flatMap(nonImportBindingsIn);
  switch (node.type) {
    case "ImportDeclaration":
      return node.specifiers.map((each) => [each.local.name, { specifier: node.source.value, name: nameIn(each) }]);
    case "VariableDeclarator":
      // `let cart;` gets its value later, often from an import in `beforeEach`.
      return node.init ? assignedBindings(node.id, node.init) : [];
    case "AssignmentExpression":
      return assignedBindings(node.left, node.right);
    case "ClassDeclaration":
      return nonImportBindingsIn(node.id);
    default:
      return [];
  }
}

/** The names that a pattern declares, each marked as standing for no import. */
function nonImportBindingsIn(pattern: Node | null): Binding[] {
  return boundNames(pattern).map((local) => [local, undefined]);
}

/** The name of the export that one part of an `import` declaration takes. `* as cart` takes all, and has none. */
function nameIn(clause: TSESTree.ImportClause): string | undefined {
  if (clause.type === "ImportNamespaceSpecifier") return undefined;
  if (clause.type === "ImportDefaultSpecifier") return "default";
  return spelledName(clause.imported);
}

/** The names that `target = value` assigns, each with the import that it then stands for, if any. */
function assignedBindings(target: Node, value: Node): Binding[] {
  const imported = importIn(value);
  // const cart = require("./cart");
  if (target.type === "Identifier") return [[target.name, imported]];
  const isWholeModule = imported !== undefined && imported.name === undefined;
  if (target.type !== "ObjectPattern" || !isWholeModule) return nonImportBindingsIn(target);
  // const { total } = await import("./cart");
  return target.properties.flatMap((property): Binding[] => {
    if (property.type !== "Property" || property.value.type !== "Identifier") return nonImportBindingsIn(property);
    const name = keyName(property.key, property.computed) ?? "";
    return [[property.value.name, { specifier: imported.specifier, name }]];
  });
}

/** What an expression such as `require("./cart")` or `(await import("./cart")).total` imports. */
function importIn(expression: Node): Imported | undefined {
  const node = unwrap(expression);
  const isMember = node.type === "MemberExpression";
  const specifier = loadedSpecifier(isMember ? unwrap(node.object) : node);
  if (specifier === undefined) return undefined;
  return { specifier, name: isMember ? memberPath(node).at(-1) : undefined };
}

/** The specifier in `import("./cart")` or `require("./cart")`. */
export function loadedSpecifier(node: Node): string | undefined {
  if (node.type === "ImportExpression") return specifierIn(node.source);
  if (node.type !== "CallExpression" || spelledName(node.callee) !== "require") return undefined;
  return specifierIn(node.arguments[0]);
}

/** The text of a string that is written out. */
export function specifierIn(node: Node | undefined): string | undefined {
  if (node?.type !== "Literal" && node?.type !== "TemplateLiteral") return undefined;
  return spelledName(node);
}
