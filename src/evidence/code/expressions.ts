import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import { boundNames, calledName, isFunction, isLogger, memberPath, unwrap } from "../../core/outline/syntax.js";
import { isMadeUp, isPause } from "./made-up.js";

const ITERATES =
  /^(?:map|flatMap|filter|reduce(?:Right)?|find(?:Last)?(?:Index)?|some|every|sort|toSorted|forEach|then)$/;
const RESPONSE = /^_?(?:res|response|reply|c|ctx)$/;
// A placeholder may well name its subject, or chain a status and a message.
const FEWEST = { fieldsShown: 3, chainedCalls: 3 };

/** Whether one expression chooses, iterates, calculates or lays out data. What it logs or throws is not looked at. */
export function computes(expression: Node): boolean {
  let fieldsShown = 0;
  const pending: (Node | null)[] = [expression];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!next) continue;
    const node = unwrap(next);
    if (node.type === "JSXExpressionContainer" && isData(node.expression)) fieldsShown += 1;
    if (fieldsShown >= FEWEST.fieldsShown || isWork(node)) return true;
    for (const part of operandsOf(node)) pending.push(part);
  }
  return false;
}

function isWork(node: Node): boolean {
  switch (node.type) {
    case "ConditionalExpression":
      return !isMadeUp(node);
    case "LogicalExpression":
      return node.operator === "&&" && isData(node.left);
    case "BinaryExpression":
      return isData(node.left) && isData(node.right);
    case "CallExpression":
      return iterates(node) || isLongChain(node);
    default:
      return false;
  }
}

/** Whether a value is read from somewhere, as opposed to written out or made up. */
function isData(value: Node): boolean {
  const node = unwrap(value);
  if (node.type === "CallExpression" && /^(?:t|translate)$/.test(calledName(node))) return false;
  const isRead = /^(?:Identifier|(?:Member|Call|Unary)Expression)$/.test(node.type);
  return (isRead || (node.type === "BinaryExpression" && node.operator !== "+")) && !isMadeUp(node);
}

function iterates({ callee, arguments: [callback] }: TSESTree.CallExpression): boolean {
  const method = unwrap(callee);
  if (!callback || method.type !== "MemberExpression" || !ITERATES.test(memberPath(method).at(-1) ?? "")) return false;
  if (isMadeUp(method.object) || isPause(unwrap(method.object))) return false;
  if (!isFunction(callback)) return true;
  const { body, params } = callback;
  const [only, other] = body.type === "BlockStatement" ? body.body : [body];
  const result = only?.type === "ReturnStatement" ? only.argument : only;
  return other !== undefined || (!!result && !isMadeUp(result, new Set(params.flatMap(boundNames))));
}

function isLongChain(call: Node): boolean {
  let node = call;
  let calls = 0;
  while (calls < FEWEST.chainedCalls && (node.type === "CallExpression" || node.type === "MemberExpression")) {
    if (node.type === "CallExpression") calls += 1;
    node = unwrap(node.type === "CallExpression" ? node.callee : node.object);
  }
  const [root = ""] = memberPath(node);
  return calls === FEWEST.chainedCalls && root !== "" && !RESPONSE.test(root) && !isMadeUp(call);
}

/** The parts of an expression that are evaluated with it. A function in it is a body of its own. */
function operandsOf(node: Node): readonly (Node | null)[] {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return isLogger(node.callee) || /Error$|^reject$/.test(calledName(node)) ? [] : [node.callee, ...node.arguments];
    case "MemberExpression":
      return [node.object];
    case "BinaryExpression":
    case "LogicalExpression":
      return [node.left, node.right];
    case "AssignmentExpression":
      return [node.right];
    case "UnaryExpression":
    case "SpreadElement":
      return [node.argument];
    case "ArrayExpression":
      return node.elements;
    case "ObjectExpression":
      return node.properties;
    case "Property":
      return [node.value];
    case "TemplateLiteral":
      return node.expressions;
    case "JSXElement":
      return [...node.openingElement.attributes, ...node.children];
    case "JSXFragment":
      return node.children;
    case "JSXAttribute":
      return node.name.name === "className" || node.name.name === "style" ? [] : [node.value];
    case "JSXExpressionContainer":
      return [node.expression];
    default:
      return [];
  }
}
