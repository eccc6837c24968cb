import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath, unwrap } from "../../core/outline/syntax.js";

const EMPTY_HANDED =
  /^(?:Promise\.resolve|Date\.now|Math\.\w+|Buffer\.(?:from|alloc)|(?:crypto\.)?randomUUID|uuid(?:v4)?|String|Number)$/;
const CONTAINERS = /^(?:Map|Set|Date|Array|Blob|Response|\w+\dArray|ArrayBuffer)$/;
const FORMATTERS = /^(?:toISOString|toString|toFixed|getTime|slice|substring|substr)$/;

/** Whether an expression only waits, as made-up code does to seem busy. */
export function isPause(node: Node): boolean {
  if (node.type === "CallExpression") {
    return (
      /^(?:sleep|delay|wait)$/.test(calledName(node)) && (node.arguments.length > 0 || calledName(node) !== "wait")
    );
  }
  const [executor] =
    node.type === "NewExpression" && memberPath(node.callee).join() === "Promise" ? node.arguments : [];
  if (!isFunction(executor)) return false;
  const [only, other] = executor.body.type === "BlockStatement" ? executor.body.body : [executor.body];
  const call = only?.type === "ExpressionStatement" ? only.expression : only;
  return (
    !other &&
    call?.type === "CallExpression" &&
    calledName(call) === "setTimeout" &&
    call.arguments[0]?.type === "Identifier"
  );
}

/**
 * Whether a value is invented on the spot rather than looked up or worked out. It may echo the names in `given`, but
 * a value that is mostly made of them is an honest rearrangement.
 */
export function isMadeUp(value: Node, given: ReadonlySet<string> = new Set()): boolean {
  const root = unwrap(value);
  if (root.type === "ThisExpression" || (root.type === "Identifier" && given.has(root.name))) return true;
  let invented = 0;
  let echoed = 0;
  const pending: Node[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "Identifier" || node.type === "MemberExpression") {
      const [name = ""] = memberPath(node);
      if (given.has(name)) echoed += 1;
      else if (/^(?:undefined$|[A-Z]|mock|dummy|fake)/.test(name)) invented += 1;
      else return false;
      continue;
    }
    const parts = partsOf(node);
    if (!parts) return false;
    if (parts.length === 0) invented += 1;
    for (const part of parts) if (part) pending.push(part);
  }
  return invented >= echoed;
}

/** Whether a value is made up from a random number. */
export function isChance(value: Node): boolean {
  const parts = isMadeUp(value) ? [value] : [];
  for (const part of parts) for (const inner of partsOf(unwrap(part)) ?? []) if (inner) parts.push(inner);
  return parts.some(isRandom);
}

function isToss(test: Node): boolean {
  return test.type === "BinaryExpression" && [test.left, test.right].some(isRandom);
}

export function isRandom(node: Node): boolean {
  return node.type === "CallExpression" && memberPath(node.callee).join(".") === "Math.random";
}

/** What a value is put together from, if putting it together is no work. */
function partsOf(node: Node): readonly (Node | null)[] | undefined {
  switch (node.type) {
    case "Literal":
    case "TemplateElement":
    case "JSXText":
    case "JSXEmptyExpression":
      return [];
    case "TemplateLiteral":
      return [node.quasis[0] ?? null, ...node.expressions];
    case "ArrayExpression":
      return node.elements;
    case "ObjectExpression":
      return node.properties;
    case "Property":
    case "JSXAttribute":
      return [node.value];
    case "SpreadElement":
    case "UnaryExpression":
      return [node.argument];
    case "BinaryExpression":
      // A comparison is a decision, unless it is the toss of a coin.
      return /^[-+*/]$/.test(node.operator) || isToss(node) ? [node.left, node.right] : undefined;
    case "ConditionalExpression":
      return isToss(node.test) ? [node.test, node.consequent, node.alternate] : undefined;
    case "JSXExpressionContainer":
      return [node.expression];
    case "JSXFragment":
      return node.children;
    case "JSXElement":
      // A component may do anything.
      return node.openingElement.name.type === "JSXIdentifier" && /^[a-z]/.test(node.openingElement.name.name)
        ? [...node.openingElement.attributes, ...node.children]
        : undefined;
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return node.body.type === "BlockStatement" && node.body.body.length === 0 ? [] : undefined;
    case "NewExpression":
      return CONTAINERS.test(memberPath(node.callee).join(".")) ? node.arguments : undefined;
    case "CallExpression": {
      const path = memberPath(node.callee);
      if (EMPTY_HANDED.test(path.join("."))) return node.arguments;
      const isFormatted =
        node.callee.type === "MemberExpression" && path[0] === "" && FORMATTERS.test(path.at(-1) ?? "");
      return isFormatted && node.callee.type === "MemberExpression" ? [node.callee.object] : undefined;
    }
    default:
      return undefined;
  }
}
