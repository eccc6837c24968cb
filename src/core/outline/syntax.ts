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

export function topLevelStatements(ast: TSESTree.Program): readonly Node[] {
  if (!ast.body[0]?.type.startsWith("Svelte")) return ast.body;
  return ast.body.filter(isScriptBlock).flatMap((block) => (block as unknown as TSESTree.Program).body);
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
  return computed && key.type === "Identifier" ? undefined : spelledName(key);
}

/** `a.b.c` as `["a", "b", "c"]`. The list starts with `""` where the chain starts with anything but a name. */
export function memberPath(node: Node): string[] {
  const path: string[] = [];
  let part = unwrap(node);
  for (; part.type === "MemberExpression"; part = unwrap(part.object)) {
    path.push(keyName(part.property, part.computed) ?? "");
  }
  if (part.type === "Identifier") path.push(part.name);
  else path.push(part.type === "ThisExpression" ? "this" : "");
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
      for (const [index, quasi] of [...part.quasis.entries()].reverse()) {
        pending.push(part.expressions[index] ?? "", quasi.value.cooked ?? "");
      }
    } else {
      if (part.type !== "Identifier") return undefined;
      const value = part.name === "undefined" ? "" : constants?.get(part.name);
      if (value === undefined) return undefined;
      text += value;
    }
  }
  return text;
}

/** Whether a call's callee is `console.x`, `logger.x`, `log` or the like. */
export function isLogger(callee: Node): boolean {
  return memberPath(callee).some((part) =>
    /^[#_$]?(?:console|[lL]og(?:ger)?|LOG(?:GER)?|debug|warn|alert)$|^(?:log|warn)[A-Z]|Logger$/.test(part),
  );
}

export function decoratorsOf(node: Node | undefined): readonly TSESTree.Decorator[] {
  // Only some parsers set the property where there is no decorator.
  return (node as { decorators?: TSESTree.Decorator[] } | undefined)?.decorators ?? [];
}

/** The last name of what a call calls, or "" for any other node. */
export function calledName(node: Node): string {
  return node.type === "CallExpression" || node.type === "NewExpression" ? (memberPath(node.callee).at(-1) ?? "") : "";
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
  const spell = (name: Node): string =>
    name.type === "JSXMemberExpression" ? `${spell(name.object)}.${name.property.name}` : (spelledName(name) ?? "?");
  return node?.type === "JSXElement" ? spell(node.openingElement.name) : "";
}
