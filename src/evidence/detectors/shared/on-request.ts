import type { Model } from "../../../core/model/model.js";
import { nodesAround, nodesWithin } from "../../../core/outline/ancestry.js";
import { constantNamed } from "../../../core/outline/scopes.js";
import type { Node } from "../../../core/outline/source.js";
import { calledName, memberPath, spelledName, stringOf, unwrap } from "../../../core/outline/syntax.js";
import { asLiteral } from "../../../texts.js";
import { wordsInName } from "../../prose/names.js";
import type { Exception } from "./detector.js";

/** A word in the name of a flag that asks for a fake. */
const FAKE_FLAG_WORD =
  /^(?:mock(?:s|ed|ing)?|fake|demo|dry|sandbox|simulate|simulation|preview|dev|development|test|testing)$/;
/** The start of a call that answers yes or no, such as `isDemo()`. */
const YES_OR_NO_PREFIX = /^(?:is|has|should|use)/;
/** The expressions that a flag is read by, as opposed to those that hold data. */
const FLAG_VALUE_TYPES = new Set([
  "MemberExpression",
  "CallExpression",
  "UnaryExpression",
  "BinaryExpression",
  "LogicalExpression",
]);

/** Whether the code at an offset runs only when someone asks for a fake, as in `if (options.mock)`. */
export function runsOnlyIfFakeIsAskedFor(offset: number, ancestors: readonly Node[]): boolean {
  return requestAround(offset, ancestors) !== undefined;
}

/** The exception for a fake behind a flag, with one detector's example of it. */
export function onRequest(example: string): Exception {
  return {
    name: "a fake that runs on request",
    applies: ({ range }, { ancestors }) => runsOnlyIfFakeIsAskedFor(range[0], ancestors),
    example,
  };
}

/** The innermost condition around an offset that asks for a fake. */
function requestAround(offset: number, ancestors: readonly Node[]): Node | undefined {
  for (const node of ancestors) {
    const condition = conditionToReach(offset, node);
    if (condition && asksForFake(condition)) return condition;
  }
  return undefined;
}

/** What must be true for a node to run its code at an offset, if the node is an `if`, a `?:` or an `&&`. */
function conditionToReach(offset: number, node: Node): Node | undefined {
  if (node.type === "LogicalExpression" && node.operator === "&&") return node.left;
  if (node.type !== "IfStatement" && node.type !== "ConditionalExpression") return undefined;
  const isInElse = offset >= node.consequent.range[1];
  return isInElse ? undefined : node.test;
}

/** Whether any part of a condition names a flag for a fake, as in `options.mock`, `mode === "demo"` or `isDemo()`. */
function asksForFake(condition: Node): boolean {
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "LogicalExpression" || (node.type === "BinaryExpression" && isEquality(node))) {
      pending.push(node.left, node.right);
    } else if (node.type === "CallExpression") {
      pending.push(...node.arguments);
      // The callee counts only if it is named like `isDemo`. `mockOrders.some(…)` is about the data, and is no flag.
      if (YES_OR_NO_PREFIX.test(calledName(node))) pending.push(node.callee);
    } else if (namesFlag(node)) {
      return true;
    }
  }
  return false;
}

function isEquality(node: Node): boolean {
  return node.type === "BinaryExpression" && (node.operator === "===" || node.operator === "==");
}

/** Whether a name or a string has a word that asks for a fake, as `options.mock` and `"demo"` do. */
function namesFlag(node: Node): boolean {
  const path = memberPath(node);
  // `mockOrders.length` is about the data, and is no flag.
  if (path.at(-1) === "length") return false;
  const words = wordsInName(stringOf(node) ?? path.join(" "));
  return words.some((word) => FAKE_FLAG_WORD.test(word));
}

/** Whether a node declares a flag that asks for a fake and starts off, as `const USE_MOCK = env.MOCK === "1"` does. */
export function declaresFlagThatIsOff(declarator: Node, { parsed }: Model): boolean {
  if (declarator.type !== "VariableDeclarator" || !declarator.init || !namesFlag(declarator.id)) return false;
  const value = unwrap(declarator.init);
  if (value.type === "Literal") return value.value === false;
  // A kind of expression that holds data, such as a list, is no flag.
  if (!FLAG_VALUE_TYPES.has(value.type)) return false;
  if (isOnByDefault(value)) return false;
  // `env.MOCK` and `mode === "demo"` are off until somebody sets them. Of `loadMocks()`, that is not known.
  const readsEnvironment = nodesWithin(value, parsed).some((node) => spelledName(node) === "env");
  return readsEnvironment || isEquality(value);
}

/** Whether a file uses a variable, and only ever behind a flag that asks for a fake and is not on by default. */
export function isUsedOnlyOnRequest(declarator: Node, model: Model): boolean {
  if (declarator.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return false;
  const [start, end] = declarator.range;
  const wholeName = new RegExp(String.raw`(?<![\w$])${asLiteral(declarator.id.name)}(?![\w$])`, "g");
  const mentions = [...model.text.matchAll(wholeName)].map(({ index }) => index);
  const isInDeclaration = (offset: number) => offset >= start && offset < end;
  const uses = mentions.filter((offset) => !isInDeclaration(offset) && !model.source.commentAround(offset));
  return uses.length > 0 && uses.every((offset) => isBehindFlagThatIsOff(offset, model));
}

/** Whether the code at an offset runs only if a flag asks for a fake, and no constant in that test is on by default. */
function isBehindFlagThatIsOff(offset: number, { parsed }: Model): boolean {
  const ancestors = [...nodesAround(offset, parsed), parsed.ast];
  const request = requestAround(offset, ancestors);
  if (!request) return false;
  const names = nodesWithin(request, parsed).filter((node) => node.type === "Identifier");
  return !names.some(({ name }) => isOnByDefault(constantNamed(name, ancestors)));
}

/** Whether a flag's value is true until somebody sets something. */
function isOnByDefault(value: Node | undefined): boolean {
  switch (value?.type) {
    case "Literal":
      return value.value === true;
    // env.MOCK !== "false"
    case "BinaryExpression":
      return value.operator === "!==" || value.operator === "!=";
    // !env.API_URL, but not !!env.MOCK
    case "UnaryExpression":
      return value.operator === "!" && value.argument.type !== "UnaryExpression";
    // env.MOCK ?? true
    case "LogicalExpression":
      return value.operator !== "&&" && isOnByDefault(value.right);
    default:
      return false;
  }
}
