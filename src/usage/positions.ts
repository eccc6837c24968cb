// What the syntax around a name says about how it is used.
import type ts from "typescript";
import type { Element } from "../core/outline/elements.js";
import { commonJsName } from "../core/outline/module.js";
import type { Node } from "../core/outline/source.js";
import { keyName, memberPath } from "../core/outline/syntax.js";
import { isMemberOfType } from "./ts-nodes.js";

const TYPE_ONLY_DECLARATIONS = new Set(["TSInterfaceDeclaration", "TSTypeAliasDeclaration"]);
const TYPE_POSITIONS = new Set(["TSTypeReference", "TSInterfaceHeritage", "TSClassImplements"]);
const PARENTS_THAT_PASS_ON = new Set([
  "ImportSpecifier",
  "ImportDefaultSpecifier",
  "ImportNamespaceSpecifier",
  "ExportSpecifier",
  "ExportDefaultDeclaration",
  "TSExportAssignment",
  "TSImportEqualsDeclaration",
  "JSXClosingElement",
]);

/** The call, `new`, JSX element or tagged template that a node is the callee of. */
export function callOf(callee: Node): Node | undefined {
  const { parent } = callee;
  switch (parent?.type) {
    case "TSNonNullExpression":
    case "ChainExpression":
      return callOf(parent);
    case "CallExpression":
    case "NewExpression":
      return parent.callee === callee ? parent : undefined;
    case "TaggedTemplateExpression":
      return parent.tag === callee ? parent : undefined;
    case "JSXOpeningElement":
      return parent;
    default:
      return undefined;
  }
}

/** Whether a name is only imported, exported again, or repeated in a closing tag. */
export function isPassedOn(node: Node): boolean {
  // What counts is the node around the whole of a dotted name, such as `Bank.Pay`.
  let outer = node.parent;
  while (outer?.type === "JSXMemberExpression" || outer?.type === "TSQualifiedName") outer = outer.parent;
  if (!outer) return false;
  // module.exports = { a };
  if (outer.type === "Property" && outer.parent.type === "ObjectExpression") {
    return isCommonJsExport(outer.parent.parent);
  }
  return isCommonJsExport(outer) || PARENTS_THAT_PASS_ON.has(outer.type);
}

/** Whether a node is like `module.exports = a` or `exports.a = a`. */
function isCommonJsExport(node: Node): boolean {
  return node.type === "AssignmentExpression" && commonJsName(node.left) !== undefined;
}

/** Whether a pattern is the left side of `const { a } = require(…)`, which is an import. */
export function isBoundToRequire({ parent }: Node): boolean {
  if (parent?.type !== "VariableDeclarator" || parent.init?.type !== "CallExpression") return false;
  return memberPath(parent.init.callee).join() === "require";
}

/** Whether a use can be of an element. A type and a value may share a name, as may a getter and a setter. */
export function fitsPosition(element: Element, use: Node): boolean {
  const position = use.parent?.type ?? "";
  if (TYPE_POSITIONS.has(position)) return mayBeType(element);
  // Elsewhere, only `import("lib").Order` can mean an interface or a type alias.
  if (TYPE_ONLY_DECLARATIONS.has(element.node.type)) return position === "TSImportType";
  return fitsAccess(element, accessOf(use));
}

/** Whether an element's name can be used as a type. */
export function mayBeType({ kind }: Element): boolean {
  return kind !== "variable" && kind !== "function";
}

type Access = "read" | "write" | "both";

/** Whether an access can be of an element. It cannot if it only reads a setter, or only writes a getter. */
export function fitsAccess({ node }: Element, access: Access): boolean {
  if (!("kind" in node)) return true;
  if (node.kind === "set") return access !== "read";
  if (node.kind === "get") return access !== "write";
  return true;
}

/** Whether the code around an expression reads it, writes it, or does both, as `a += 1` does. */
function accessOf(use: Node): Access {
  const { parent } = use;
  switch (parent?.type) {
    case "TSNonNullExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
      return accessOf(parent);
    case "UpdateExpression":
      return "both";
    case "AssignmentExpression":
      if (parent.left !== use) return "read";
      return parent.operator === "=" ? "write" : "both";
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === use ? "write" : "read";
    case "ArrayPattern":
    case "RestElement":
      return "write";
    case "Property":
      return parent.parent.type === "ObjectPattern" && parent.value === use ? "write" : "read";
    default:
      return "read";
  }
}

/**
 * Whether a name only leads into the namespace that is merged with its function, class or type, as `money` does in
 * `money.zero()`.
 */
export function leadsIntoNamespace(use: Node, symbols: readonly ts.Symbol[]): boolean {
  const names = membersTakenFrom(use);
  if (names.length === 0) return false;
  return names.every((name) => symbols.some((symbol) => hasInNamespace(symbol, name)));
}

/** Whether a symbol exports a name from a namespace, as opposed to having it as a static or enum member. */
function hasInNamespace({ exports }: ts.Symbol, name: string | undefined): boolean {
  const declarations = exports?.get(name as ts.__String)?.declarations ?? [];
  return declarations.some((declaration) => !isMemberOfType(declaration));
}

/** The names of the members that are read straight from a use. One that is computed is `undefined`. */
function membersTakenFrom(use: Node): (string | undefined)[] {
  const { parent } = use;
  // let unit: money.Unit;
  if (parent?.type === "TSQualifiedName" && parent.left === use) return [parent.right.name];
  // money.zero()
  if (parent?.type === "MemberExpression" && parent.object === use) return [keyName(parent.property, parent.computed)];
  // <money.Sign />
  if (parent?.type === "JSXMemberExpression" && parent.object === use) return [parent.property.name];
  // const { zero } = money;
  if (parent?.type === "VariableDeclarator" && parent.init === use && parent.id.type === "ObjectPattern") {
    return parent.id.properties.map((each) =>
      each.type === "Property" ? keyName(each.key, each.computed) : undefined,
    );
  }
  return [];
}
