// Tests on TypeScript's own nodes. They go by a node's keys and not by its `kind`, as the numbers of the kinds differ
// between versions, and the program's TypeScript may not be the one that this package would load.
import type ts from "typescript";

/** The parts of TypeScript's nodes that this folder reads. Any one node has only a few of them. */
export interface TsNode extends ts.Node {
  readonly parent: TsNode;
  readonly text?: string;
  readonly name?: TsNode;
  readonly propertyName?: TsNode;
  readonly modifiers?: readonly TsNode[];
  readonly expression?: TsNode;
  readonly left?: TsNode;
  readonly right?: TsNode;
  readonly elements?: readonly TsNode[];
  readonly importClause?: TsNode;
  readonly namedBindings?: TsNode;
  readonly exportClause?: TsNode;
  readonly moduleReference?: TsNode;
  readonly isExportEquals?: boolean;
  readonly declarationList?: { readonly declarations: readonly TsNode[] };
  readonly typeParameters?: ts.NodeArray<TsNode>;
  readonly parameters?: ts.NodeArray<TsNode>;
  readonly type?: TsNode;
  readonly typeName?: TsNode;
  readonly exprName?: TsNode;
  readonly qualifier?: TsNode;
  readonly isTypeOf?: boolean;
  readonly initializer?: TsNode;
  readonly members?: readonly TsNode[];
  readonly properties?: readonly TsNode[];
  readonly class?: TsNode;
  readonly body?: TsNode;
  readonly statements?: readonly TsNode[];
  readonly jsDoc?: readonly TsNode[];
  readonly tags?: readonly TsNode[];
  readonly tagName?: TsNode;
  readonly typeExpression?: TsNode;
}

/** Whether a node is a function, a method or a signature. */
export function isFunctionLike(node: TsNode): boolean {
  return node.parameters !== undefined;
}

/** Whether a node is a member of a class, an interface, a type literal or an enum. */
export function isMemberOfType(node: ts.Node): boolean {
  return "members" in node.parent;
}

/** Whether a node is a member of an object literal, or a JSX attribute. */
export function isMemberOfLiteral(node: ts.Node): boolean {
  return "properties" in node.parent;
}

/** The `a` of `a` or `b.a`, whether that is an expression or a type. */
export function lastNameIn(node: TsNode): TsNode {
  return node.name ?? node.right ?? node;
}

/** Whether a statement is like `export as namespace React`. */
export function isUmdGlobal(statement: TsNode): boolean {
  const { name, modifiers, body, members, type } = statement;
  // The text is read only for a statement that has a name and nothing else.
  const isOnlyName = name !== undefined && [modifiers, body, members, type].every((part) => part === undefined);
  return isOnlyName && /^export\s+as\b/.test(statement.getText());
}

/** The statements of a file or a namespace, and those of the namespaces in it. */
export function statementsWithin(fileOrBody: TsNode): TsNode[] {
  // In `namespace A.B {}`, the body of A is no block, but the one statement `namespace B {}`.
  const statements = fileOrBody.statements ?? [fileOrBody];
  return statements.flatMap((statement) => {
    // Only a namespace and a function have a body.
    const isNamespace = statement.body !== undefined && !isFunctionLike(statement);
    return isNamespace ? [statement, ...statementsWithin(statement.body)] : statement;
  });
}

export function isJavaScriptFile({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** The JSDoc tags before a node. TypeScript reads types and signatures from them only in JavaScript. */
export function docTagsOf(node: TsNode): readonly TsNode[] {
  if (!node.jsDoc || !isJavaScriptFile(node.getSourceFile())) return [];
  return node.jsDoc.flatMap(({ tags }) => tags ?? []);
}

/**
 * The overload signatures in a declaration: itself if it is a function without a body, or else those of its `@overload`
 * comments.
 */
export function signaturesIn(declaration: TsNode): ts.Node[] {
  if (!isFunctionLike(declaration)) return [];
  if (!declaration.body) return [declaration];
  const overloads = docTagsOf(declaration).filter(({ tagName }) => tagName?.text === "overload");
  return overloads.flatMap(({ typeExpression }) => typeExpression ?? []);
}
