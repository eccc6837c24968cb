// An alias is a variable or a member that is only another name for a value, as `of` is in `const of = Box.of`.
// To TypeScript it is a declaration of its own, unlike an import.
import type { Vocabulary } from "../core/vocabulary/names.js";
import { searchFor } from "../core/vocabulary/scan.js";
import type { TsNode } from "./ts-nodes.js";

const namesCompleteApi = searchFor(({ meanings }) =>
  meanings.some(({ content, stage }) => content === "Api" && stage === "Complete"),
);

/** The name of the value that a declaration is an alias for, if it is an alias. */
export function aliasedNameIn(declaration: TsNode): TsNode | undefined {
  const { type, initializer } = declaration;
  // declare const of: typeof import("./box").of;
  if (type?.isTypeOf) return type.qualifier;
  // declare const of: typeof Box.of;
  if (type) return type.exprName;
  // The initialiser in `const { of = fallback } = options` is only a default.
  if (!initializer || "propertyName" in declaration) return undefined;
  // const of = Box.of;
  return isName(initializer) ? initializer : undefined;
}

/** Whether an expression is like `a` or `b.a`. */
function isName(expression: TsNode): boolean {
  const isIdentifier = "escapedText" in expression;
  const isPropertyAccess = expression.name !== undefined && expression.expression !== undefined;
  return isIdentifier || isPropertyAccess;
}

/** The variables that a statement declares and the members of its types and literals, at any depth. */
export function possibleAliasesIn(node: TsNode): TsNode[] {
  const shape = node.type ?? node.initializer ?? node;
  const declarations = node.declarationList?.declarations ?? shape.members ?? shape.properties ?? [];
  return declarations.flatMap((declaration) => [declaration, ...possibleAliasesIn(declaration)]);
}

/** Whether an alias is tagged as a finished API, which overrules the stage of what it stands for. */
export function isTaggedStable(alias: TsNode, vocabulary: Vocabulary): boolean {
  // A variable's comment stands before its statement.
  const isVariable = "declarations" in alias.parent;
  const commented = isVariable ? alias.parent.parent : alias;
  const beforeName = alias.getSourceFile().text.slice(commented.pos, alias.name?.end);
  return namesCompleteApi(beforeName, vocabulary);
}
