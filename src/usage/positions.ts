import type ts from "typescript";
import { commonJsName } from "../core/outline/module.js";
import type { Node } from "../core/outline/source.js";
import { keyName, memberPath } from "../core/outline/syntax.js";
import type { Flaw } from "./resolver.js";

// What the syntax around a name says about how it is used.

const TYPE_ONLY = new Set(["TSInterfaceDeclaration", "TSTypeAliasDeclaration"]);

export function callOf(callee: Node): Node | undefined {
  const { parent } = callee;
  if (parent?.type === "TSNonNullExpression" || parent?.type === "ChainExpression") return callOf(parent);
  if (parent?.type === "CallExpression" || parent?.type === "NewExpression") {
    return parent.callee === callee ? parent : undefined;
  }
  return parent?.type === "JSXOpeningElement" || (parent?.type === "TaggedTemplateExpression" && parent.tag === callee)
    ? parent
    : undefined;
}

/** Whether a name is only imported, exported again, or repeated in a closing tag. */
export function isPassedOn(node: Node): boolean {
  let holder = node.parent;
  while (holder?.type === "JSXMemberExpression" || holder?.type === "TSQualifiedName") holder = holder.parent;
  if (holder?.type === "Property" && holder.parent.type === "ObjectExpression") {
    holder = holder.parent.parent.type === "AssignmentExpression" ? holder.parent.parent : holder;
  }
  if (holder?.type === "AssignmentExpression") return commonJsName(holder.left) !== undefined;
  return /^(?:Import\w*Specifier|ExportSpecifier|ExportDefaultDeclaration|TSExportAssignment|TSImportEqualsDeclaration|JSXClosingElement)$/.test(
    holder?.type ?? "",
  );
}

/** Whether a pattern is the left side of `const { a } = require(…)`, which is an import. */
export function isRequired({ parent }: Node): boolean {
  return (
    parent?.type === "VariableDeclarator" &&
    parent.init?.type === "CallExpression" &&
    memberPath(parent.init.callee).join() === "require"
  );
}

/** A type and a value may share a name, as may a getter and a setter, and each has its own stages. */
export function fitsPosition(flaw: Flaw, use: Node): boolean {
  const { kind, node } = flaw.element;
  const { parent } = use;
  const isType =
    parent?.type === "TSTypeReference" ||
    parent?.type === "TSInterfaceHeritage" ||
    parent?.type === "TSClassImplements";
  if (isType) return kind !== "variable" && kind !== "function";
  if (TYPE_ONLY.has(node.type)) return parent?.type === "TSImportType";
  return fitsAccess(flaw, accessOf(use));
}

type Access = "read" | "write" | "both";

export function fitsAccess({ element: { node } }: Flaw, access: Access): boolean {
  const accessor = "kind" in node ? node.kind : undefined;
  return accessor === "set" ? access !== "read" : accessor !== "get" || access !== "write";
}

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
  const isInNamespace = (name: string | undefined) =>
    symbols.some(({ exports }) =>
      exports?.get(name as ts.__String)?.declarations?.some(({ parent }) => !("members" in parent)),
    );
  const names = membersTakenFrom(use);
  return names.length > 0 && names.every(isInNamespace);
}

function membersTakenFrom(use: Node): (string | undefined)[] {
  const { parent } = use;
  if (parent?.type === "TSQualifiedName") return parent.left === use ? [parent.right.name] : [];
  if (parent?.type === "MemberExpression" || parent?.type === "JSXMemberExpression") {
    return parent.object === use ? [keyName(parent.property, "computed" in parent && parent.computed)] : [];
  }
  return parent?.type === "VariableDeclarator" && parent.init === use && parent.id.type === "ObjectPattern"
    ? parent.id.properties.map((each) => (each.type === "Property" ? keyName(each.key, each.computed) : undefined))
    : [];
}
