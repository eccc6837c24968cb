import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath, unwrap } from "../../core/outline/syntax.js";
import { isNameOrProperty } from "./calls.js";
import { anyOf, pattern } from "./wording.js";

/** Calls whose result holds nothing that they were not given, apart from the time or chance. */
const ADDS_NOTHING = pattern`^${anyOf(String.raw`Promise\.resolve, Date\.now, Math\.\w+, Buffer\.(?:from|alloc),
  (?:crypto\.)?randomUUID, uuid(?:v4)?, String, Number`)}$`;
const CONTAINERS = /^(?:Map|Set|Date|Array|Blob|Response|\w+\dArray|ArrayBuffer)$/;
const FORMATTERS = /^(?:toISOString|toString|toFixed|getTime|slice|substring|substr)$/;
/** The names of values that are fixed: `undefined`, a constant such as `EMPTY`, or a fake such as `mockUser`. */
const FIXED_NAME = /^(?:undefined$|[A-Z]|mock|dummy|fake)/;
const ARITHMETIC = /^[-+*/]$/;

/** Whether an expression only waits, as made-up code does to seem busy. */
export function isPause(node: Node): boolean {
  if (node.type === "NewExpression") return isTimerPromise(node);
  if (node.type !== "CallExpression") return false;
  const name = calledName(node);
  // `transaction.wait()` waits for real work.
  if (name === "wait") return node.arguments.length > 0;
  return name === "sleep" || name === "delay";
}

/** Whether a promise only waits for a timer, as `new Promise((done) => setTimeout(done, 500))` does. */
function isTimerPromise({ callee, arguments: [executor] }: TSESTree.NewExpression): boolean {
  if (memberPath(callee).join() !== "Promise" || !isFunction(executor)) return false;
  const steps = executor.body.type === "BlockStatement" ? executor.body.body : [executor.body];
  if (steps.length !== 1) return false;
  const [step] = steps;
  const call = step?.type === "ExpressionStatement" ? step.expression : step;
  if (call?.type !== "CallExpression" || calledName(call) !== "setTimeout") return false;
  // The timer is handed a name such as `done`, and no function that could do work.
  return call.arguments[0]?.type === "Identifier";
}

/**
 * Whether a value is invented on the spot rather than looked up or worked out. It may echo the names in `given`, but
 * a value that is mostly made of them is an honest rearrangement.
 */
export function isMadeUp(value: Node, given: ReadonlySet<string> = new Set()): boolean {
  const root = unwrap(value);
  // `this` or a given name, all by itself, is only handed back, which takes no work.
  if (root.type === "ThisExpression") return true;
  if (root.type === "Identifier" && given.has(root.name)) return true;
  let invented = 0;
  let echoed = 0;
  const pending: Node[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "Identifier" || node.type === "MemberExpression") {
      const [name = ""] = memberPath(node);
      if (given.has(name)) echoed += 1;
      else if (FIXED_NAME.test(name)) invented += 1;
      else return false;
      continue;
    }
    // A node without known parts may be work, and one with an empty list of them is a literal.
    const parts = partsOf(node);
    if (!parts) return false;
    if (parts.length === 0) invented += 1;
    for (const part of parts) if (part) pending.push(part);
  }
  return invented >= echoed;
}

/** Whether a condition is the toss of a coin, as `Math.random() > 0.5` is. */
function isCoinToss(test: Node): boolean {
  return test.type === "BinaryExpression" && (isRandom(test.left) || isRandom(test.right));
}

/** Whether a node is `Math.random()`. */
export function isRandom(node: Node): boolean {
  return node.type === "CallExpression" && memberPath(node.callee).join(".") === "Math.random";
}

/** What a value is put together from: an empty list for a literal, and nothing if putting it together may be work. */
function partsOf(node: Node): readonly (Node | null)[] | undefined {
  switch (node.type) {
    case "Literal":
    case "TemplateElement":
    case "JSXText":
    case "JSXEmptyExpression":
      return [];
    case "TemplateLiteral":
      // The fixed text counts as one invented part, however many pieces it has.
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
      return ARITHMETIC.test(node.operator) || isCoinToss(node) ? [node.left, node.right] : undefined;
    case "ConditionalExpression":
      return isCoinToss(node.test) ? [node.test, node.consequent, node.alternate] : undefined;
    case "JSXExpressionContainer":
      return [node.expression];
    case "JSXFragment":
      return node.children;
    case "JSXElement":
      return partsOfElement(node);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      // () => {}
      return node.body.type === "BlockStatement" && node.body.body.length === 0 ? [] : undefined;
    case "NewExpression":
      return CONTAINERS.test(memberPath(node.callee).join(".")) ? node.arguments : undefined;
    case "CallExpression":
      return partsOfCall(node);
    default:
      return undefined;
  }
}

/** The attributes and children of an HTML element. A component has no known parts, as it may do anything. */
function partsOfElement({ openingElement, children }: TSESTree.JSXElement): Node[] | undefined {
  const { name, attributes } = openingElement;
  const isHtml = name.type === "JSXIdentifier" && /^[a-z]/.test(name.name);
  return isHtml ? [...attributes, ...children] : undefined;
}

/** The values that a call only wraps or formats, if that is all it does. */
function partsOfCall(call: TSESTree.CallExpression): Node[] | undefined {
  const { callee } = call;
  if (ADDS_NOTHING.test(memberPath(callee).join("."))) return call.arguments;
  // Formatting counts on a value made on the spot, as in `new Date().toISOString()`, and not in `id.toString()`.
  if (callee.type !== "MemberExpression" || isNameOrProperty(callee.object)) return undefined;
  return FORMATTERS.test(calledName(call)) ? [callee.object] : undefined;
}
