import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "./source.js";

export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return (
    node?.type === "FunctionDeclaration" ||
    node?.type === "FunctionExpression" ||
    node?.type === "ArrowFunctionExpression"
  );
}

/** Looks through what changes an expression's type or timing but not what it is. */
export function unwrap(node: Node): Node {
  let inner = node;
  for (;;) {
    switch (inner.type) {
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSTypeAssertion":
      case "TSNonNullExpression":
      case "ChainExpression":
        inner = inner.expression;
        break;
      case "AwaitExpression":
        inner = inner.argument;
        break;
      default:
        return inner;
    }
  }
}

/** Svelte's parser wraps a file's statements in one node for each script block. */
export function isScriptBlock(node: Node): boolean {
  return (node.type as string) === "SvelteScriptElement";
}

/** A file's statements, which in Svelte are those of its script blocks. */
export function topLevelStatements(ast: TSESTree.Program): readonly Node[] {
  // Only the nodes of Svelte's parser have types that start with "Svelte".
  if (!ast.body[0]?.type.startsWith("Svelte")) return ast.body;
  return ast.body.filter(isScriptBlock).flatMap((block) => (block as unknown as TSESTree.Program).body);
}

/** What an `export` statement declares. Any other node is given back as it is. */
export function withoutExport(statement: Node): Node {
  if ("declaration" in statement && statement.declaration) return statement.declaration;
  return statement;
}

/** The name that an identifier or a literal key spells. */
export function spelledName(node: Node): string | undefined {
  if (node.type === "Identifier" || node.type === "JSXIdentifier") return node.name;
  if (node.type === "PrivateIdentifier") return `#${node.name}`;
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) {
    return node.quasis[0]?.value.cooked ?? undefined;
  }
  return node.type === "Literal" ? String(node.value) : undefined;
}

/** The name of a member or of an accessed property, unless it is only known at run time. */
export function keyName(key: Node, computed: boolean): string | undefined {
  // The `key` of `order[key]` is a variable, and not the name.
  if (computed && key.type === "Identifier") return undefined;
  return spelledName(key);
}

/** `a.b.c` as `["a", "b", "c"]`. The list starts with `""` where the chain starts with anything but a name. */
export function memberPath(node: Node): string[] {
  const path: string[] = [];
  let part = unwrap(node);
  for (; part.type === "MemberExpression"; part = unwrap(part.object)) {
    path.push(keyName(part.property, part.computed) ?? "");
  }
  if (part.type === "Identifier") path.push(part.name);
  else if (part.type === "ThisExpression") path.push("this");
  else path.push("");
  return path.reverse();
}

/** The variables that a parameter or the left side of a declarator binds. */
export function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "TSParameterProperty":
      return boundNames(pattern.parameter);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === "Property" ? property.value : property),
      );
    default:
      return [];
  }
}

/** The value of a string made of literals, templates, `+` and the names that `constants` knows. */
export function staticText(node: Node, constants?: ReadonlyMap<string, string>): string | undefined {
  let text = "";
  // The parts that are still to add, last first. A string among them is a fixed piece of a template.
  const pending: (Node | string)[] = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const part = typeof next === "string" ? next : unwrap(next);
    if (typeof part === "string") {
      text += part;
    } else if (part.type === "Literal") {
      text += String(part.value ?? "");
    } else if (part.type === "BinaryExpression" && part.operator === "+") {
      pending.push(part.right, part.left);
    } else if (part.type === "TemplateLiteral") {
      // Each fixed piece is followed by a `${…}`, except the last. They are pushed backwards, to pop in order.
      for (const [index, quasi] of [...part.quasis.entries()].reverse()) {
        pending.push(part.expressions[index] ?? "", quasi.value.cooked ?? "");
      }
    } else if (part.type === "Identifier") {
      // `undefined` adds no text, just as `null` adds none.
      const value = part.name === "undefined" ? "" : constants?.get(part.name);
      if (value === undefined) return undefined;
      text += value;
    } else {
      return undefined;
    }
  }
  return text;
}

const LOGGER = /^[#_$]?(?:console|[lL]og(?:ger)?|LOG(?:GER)?|debug|warn|alert)$/;
/** `logError`, `warnOnce`, `auditLogger` */
const LOGGING_NAME = /^(?:log|warn)[A-Z]|Logger$/;

/** Whether a call's callee is `console.x`, `logger.x`, `log` or the like. */
export function isLogger(callee: Node): boolean {
  return memberPath(callee).some((name) => LOGGER.test(name) || LOGGING_NAME.test(name));
}

export function decoratorsOf(node: Node | undefined): readonly TSESTree.Decorator[] {
  // Only some parsers set the property where there is no decorator.
  return (node as { decorators?: TSESTree.Decorator[] } | undefined)?.decorators ?? [];
}

/** The last name of what a call calls, or "" for any other node. */
export function calledName(node: Node): string {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return "";
  return memberPath(node.callee).at(-1) ?? "";
}

/** Whether a node calls a hook, such as `useState()` or `api.orders.useQuery()`. */
export function isHookCall(node: Node): boolean {
  return node.type === "CallExpression" && /^use[A-Z]/.test(calledName(node));
}

/** The value of a string literal, or the fixed parts of a template. */
export function stringOf(node: Node): string | undefined {
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join("…");
  return node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The name of a JSX element, such as `div` or `Menu.Item`, or "" for any other node. */
export function tagOf(node: Node | undefined): string {
  return node?.type === "JSXElement" ? spelledTag(node.openingElement.name) : "";
}

/** The name in a JSX tag as it is written, such as `Menu.Item`, or "?" for one with a namespace. */
function spelledTag(name: Node): string {
  if (name.type === "JSXMemberExpression") return `${spelledTag(name.object)}.${name.property.name}`;
  return spelledName(name) ?? "?";
}
