import type { Node, Parsed } from "../../core/outline/source.js";

/** The fields in which two nodes of one type can differ, apart from their children. */
const PLAIN_FIELDS = [
  ...["name", "operator", "prefix", "kind", "computed", "optional", "async", "generator", "delegate", "await"],
  ...["static", "readonly", "accessibility", "abstract", "override", "declare", "definite", "importKind", "exportKind"],
];

type Fields = Readonly<Record<string, unknown>>;

/**
 * Spells out some syntax trees, so that two texts are equal if their code differs only in comments, white space, quotes,
 * commas, semicolons and needless brackets. It keeps its own stack, so depth is no limit.
 */
export function syntaxAsText(roots: readonly Node[], parsed: Parsed, isLeftOut: (inner: Node) => boolean): string {
  const words: string[] = [];
  const pending: (Node | string)[] = roots.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      words.push(next);
    } else {
      for (const part of partsOf(next, parsed, isLeftOut).reverse()) pending.push(part);
    }
  }
  return words.join(" ");
}

/**
 * The words and child nodes that spell out a node, for comparing code: its type, its plain fields such as `operator`
 * and `async`, and then its children, without those that are layout or left out.
 */
function partsOf(node: Node, { visitorKeys }: Parsed, isLeftOut: (inner: Node) => boolean): (Node | string)[] {
  // A comment or a line break can split a text of JSX in two, so each word stands alone.
  if (node.type === "JSXText") return node.value.match(/\S+/g) ?? [];
  // A piece of a template is put in backticks, with each run of white space as one space.
  if (node.type === "TemplateElement") return [`\`${node.value.raw.replace(/\s+/g, " ")}\``];
  // `'a'` and `"a"` are both spelt `string(a)`.
  if (node.type === "Literal") return [`${typeof node.value}(${String(node.value)})`];

  // A copy lacks typescript-eslint's deprecated fields, which print a warning when they are read.
  const fields: Fields = { ...node };
  const parts: (Node | string)[] = [`${node.type}(`];
  for (const field of PLAIN_FIELDS) {
    const value = fields[field];
    if (value === true) parts.push(field);
    else if (typeof value === "string") parts.push(value);
  }
  for (const key of visitorKeys[node.type] ?? []) {
    const children = childrenIn(fields[key]).filter((child) => !isLayout(child) && !isWhollyLeftOut(child, isLeftOut));
    if (children.length > 0) parts.push(`${key}:`);
    for (const child of children) parts.push(child);
  }
  parts.push(")");
  return parts;
}

/** The child nodes in one field of a node, which holds a node, nothing, or a list that may have holes. */
function childrenIn(field: unknown): Node[] {
  if (Array.isArray(field)) return field.filter(Boolean) as Node[];
  return field ? [field as Node] : [];
}

/** Whether a node is a stray semicolon, or in JSX is white space, a comment or `{" "}`. */
function isLayout(node: Node): boolean {
  if (node.type === "EmptyStatement") return true;
  if (node.type === "JSXText") return node.value.trim() === "";
  if (node.type !== "JSXExpressionContainer") return false;
  const { expression } = node;
  return expression.type === "JSXEmptyExpression" || (expression.type === "Literal" && expression.value === " ");
}

/** Whether a node is left out, or is an `export` or a `const` that declares only what is left out. */
function isWhollyLeftOut(node: Node, isLeftOut: (inner: Node) => boolean): boolean {
  if (isLeftOut(node)) return true;
  if (node.type === "VariableDeclaration") return node.declarations.every(isLeftOut);
  if (node.type !== "ExportNamedDeclaration" && node.type !== "ExportDefaultDeclaration") return false;
  return node.declaration !== null && isWhollyLeftOut(node.declaration, isLeftOut);
}
