// An alias is a variable or a member that is only another name for a value, as `of` is in `const of = Box.of`.
// To TypeScript it is a declaration of its own, unlike an import.
import type { Vocabulary } from "../core/vocabulary/names.js";
import { searchFor } from "../core/vocabulary/scan.js";
import type { TsNode } from "./ts-nodes.js";

const namesCompleteApi = searchFor(({ meanings }) =>
  meanings.some(({ content, stage }) => content === "Api" && stage === "Complete"),
);

/** The name of the value that a declaration is only another name for, such as `Box.of`, if there is one. */
export function aliasedNameIn(declaration: TsNode): TsNode | undefined {
  const { type, initializer } = declaration;
  // declare const of: typeof import("./box").of;
  if (type?.isTypeOf) return type.qualifier;
  // declare const of: typeof Box.of;
  if (type) return type.exprName;
  // The initialiser in `const { of = fallback } = options` is only a default.
  const isDestructured = "propertyName" in declaration;
  if (!initializer || isDestructured) return undefined;
  // const of = Box.of;
  return isName(initializer) ? initializer : undefined;
}

/** Whether an expression is like `a` or `b.a`. */
function isName(expression: TsNode): boolean {
  const isIdentifier = "escapedText" in expression;
  const isPropertyAccess = expression.name !== undefined && expression.expression !== undefined;
  return isIdentifier || isPropertyAccess;
}

/**
 * The declarations in a statement that could be aliases: its variables, and the members of its types and object
 * literals, at any depth.
 */
export function possibleAliasesIn(node: TsNode): TsNode[] {
  return declarationsDirectlyIn(node).flatMap((declaration) => [declaration, ...possibleAliasesIn(declaration)]);
}

/** The variables of a statement, or the members of a declaration. */
function declarationsDirectlyIn(node: TsNode): readonly TsNode[] {
  // const a = 1, b = 2;
  if (node.declarationList) return node.declarationList.declarations;
  // The members are in the type of `const a: { b: B }`, in the value of `const a = { b }`, or in a class itself.
  const owner = node.type ?? node.initializer ?? node;
  // A type or a class has `members`, and an object literal has `properties`.
  return owner.members ?? owner.properties ?? [];
}

/** Whether an alias is tagged as a finished API, which overrules the stage of what it stands for. */
export function isTaggedStable(alias: TsNode, vocabulary: Vocabulary): boolean {
  // A variable's comment stands before its statement.
  const isVariable = "declarations" in alias.parent;
  const commented = isVariable ? alias.parent.parent : alias;
  // A node's `pos` is before its comments.
  const commentsAndName = alias.getSourceFile().text.slice(commented.pos, alias.name?.end);
  return namesCompleteApi(commentsAndName, vocabulary);
}
