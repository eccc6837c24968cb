import { once } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node } from "../../../core/outline/source.js";
import type { Subject } from "../../../core/outline/subjects.js";
import { calledName, isLogger, memberPath, unwrap } from "../../../core/outline/syntax.js";
import { isMadeUp, isRandom } from "../../code/made-up.js";
import type { Need } from "../../languages/language.js";
import { hasWordFor } from "../../languages/phrases.js";

// What the code below a comment shows, for the phrases that finished code uses too.

/** A comment is about this many characters at the start of the code below it. */
const NEARBY_CHARACTERS = 300;
/** Names such as `mockUser`, `getMockUser`, `MOCK_USER` and `simulateUpload`. */
const FAKE_NAMES = [
  /^(?:mock|dummy|fake|sample|demo)(?:e?d)?[A-Z_]/,
  /(?:Mock|Dummy|Fake|Sample|Demo)(?:e?d)?[A-Z_]/,
  /^(?:MOCK|DUMMY|FAKE|SAMPLE|DEMO)_/,
  /^simulate[A-Z]/,
];
const TIMER_NAME = /^(?:setTimeout|setInterval|sleep|delay|wait)$/;
const MIN_OR_MAX = /^Math\.(?:min|max)$/;
const WRITTEN_IN_PLACE = /^(?:Array|Object|\w*Function)Expression$|^TemplateLiteral$/;

export interface CodeBelow {
  /**
   * Its first node, then the value that this gives or passes on, and so on inwards: for `return json(rows)`, the
   * statement, the call and `rows`. Each value is without any `await` or cast.
   */
  readonly layers: readonly Node[];
  /** The last of those, such as `rows`. */
  readonly innermostValue: Node | undefined;
  /** All the nodes near its start. */
  readonly nearby: () => readonly Node[];
}

/** The code that a comment is about. For `return json(rows)`, its layers are the statement, the call and `rows`. */
export function codeBelow({ nodes }: Subject, { parsed }: Model): CodeBelow {
  const layers: Node[] = [];
  let layer = nodes[0];
  while (layer) {
    layers.push(layer);
    const value = valueGivenBy(layer);
    layer = value ? unwrap(value) : undefined;
  }
  const limit = (nodes[0]?.range[0] ?? 0) + NEARBY_CHARACTERS;
  const nearby = once(() => nodes.flatMap((node) => nodesWithin(node, parsed, limit)));
  return { layers, innermostValue: layers.at(-1), nearby };
}

/** What a node declares, stores, returns or passes as its first argument. */
function valueGivenBy(node: Node): Node | null | undefined {
  // export const rows = [];
  if ("declaration" in node) return node.declaration;
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations[0]?.init;
    case "ExpressionStatement":
      return node.expression;
    case "ReturnStatement":
    case "UnaryExpression":
      return node.argument;
    case "Property":
    case "PropertyDefinition":
      return node.value;
    case "AssignmentExpression":
    case "LogicalExpression":
      return node.right;
    case "ArrowFunctionExpression":
      return node.body;
    case "CallExpression":
    case "NewExpression":
      // The first argument of `Math.max(0, total)` is only a limit.
      return MIN_OR_MAX.test(memberPath(node.callee).join(".")) ? undefined : node.arguments[0];
    default:
      return undefined;
  }
}

/** Whether the code below a comment shows what the comment's phrase needs in order to count. */
export function showsWhatPhraseNeeds(code: CodeBelow, need: Need, sentence: string, subject: Subject): boolean {
  switch (need) {
    case "pretence":
      return returnsWrittenOut(code) || pretends(code, sentence);
    case "made-up value":
      return isWrittenOut(code.innermostValue) || code.nearby().some(isRandom) || hasFakeName(code);
    case "made-up result":
      return returnsWrittenOut(code);
    case "made-up number":
      return givesFixedNumber(code) || drawsRandomNumber(code);
    case "made-up records":
      return givesRecords(code);
    case "markup":
      return subject.isInMarkup;
    // Only the detector of elisions can tell that code was left out.
    case "no code":
      return false;
  }
}

/** Whether the code below a comment has a name such as `mockUser` or `simulateUpload` near its start. */
function hasFakeName({ nearby }: CodeBelow): boolean {
  const isFakeName = (name: string) => FAKE_NAMES.some((pattern) => pattern.test(name));
  return nearby().some((node) => node.type === "Identifier" && isFakeName(node.name));
}

/** Whether the code below a comment returns a value that is spelt out, or any list, even an empty one. */
function returnsWrittenOut({ layers: [statement, result] }: CodeBelow): boolean {
  if (statement?.type !== "ReturnStatement") return false;
  return isWrittenOut(result) || result?.type === "ArrayExpression";
}

/** Whether the code below a comment waits, draws a random number or uses a fake. `sentence` is from the comment. */
function pretends(code: CodeBelow, sentence: string): boolean {
  const { layers, innermostValue, nearby } = code;
  if (nearby().some((node) => TIMER_NAME.test(calledName(node)) || isRandom(node))) return true;
  if (hasFakeName(code)) return true;
  // A log or a fixed value is pretence too, but only below a comment that speaks of a server or the like.
  const speaksOfOutsideSystem = hasWordFor("outside", sentence);
  if (!speaksOfOutsideSystem) return false;
  const logs = layers.some((node) => node.type === "CallExpression" && isLogger(node.callee));
  return logs || isWrittenOut(innermostValue);
}

/** Whether the code below a comment gives a positive number that is written out, as `const score = 85;` does. */
function givesFixedNumber({ layers, innermostValue }: CodeBelow): boolean {
  // The layers are the nodes from the statement in to its value. A bare `85` in a list has one, and gives nothing.
  if (layers.length <= 1) return false;
  // The number is not itself the value in `load(5)` or in `-1`.
  if (layers.some(({ type }) => type === "CallExpression" || type === "UnaryExpression")) return false;
  const number = firstItemOrOperandOf(innermostValue);
  if (number?.type !== "Literal" || typeof number.value !== "number") return false;
  // Zero is what finished code puts in a slot that it fills later.
  return number.value > 0;
}

/** The `5` of `[5, 8]` and of `5 * 60`. */
function firstItemOrOperandOf(value: Node | undefined): Node | null | undefined {
  if (value?.type === "ArrayExpression") return value.elements[0];
  if (value?.type === "BinaryExpression") return value.left;
  return value;
}

/** Whether the first statement has a `Math.random()`. */
function drawsRandomNumber({ layers: [statement], nearby }: CodeBelow): boolean {
  const end = statement?.range[1] ?? 0;
  return nearby().some((node) => isRandom(node) && node.range[1] <= end);
}

/** Whether the code below a comment gives a list of objects, or a filled list or object with the name of a fake. */
function givesRecords(code: CodeBelow): boolean {
  const value = code.innermostValue;
  // [{ id: 1 }]
  if (value?.type === "ArrayExpression" && value.elements[0]?.type === "ObjectExpression") return true;
  // const sampleTags = ["new"];
  const isCollection = value?.type === "ArrayExpression" || value?.type === "ObjectExpression";
  return isCollection && isWrittenOut(value) && hasFakeName(code);
}

/** Whether a value is spelt out in the code, and is not an empty one such as `[]`, `""` or `null`. */
function isWrittenOut(node: Node | undefined): boolean {
  switch (node?.type) {
    case "ArrayExpression":
      return node.elements.length > 0;
    case "ObjectExpression":
      return node.properties.length > 0;
    case "BinaryExpression":
      // 5 * 60, or "ORD-" + id
      return node.left.type === "Literal";
    case "TemplateLiteral":
      return true;
    case "Literal":
      return node.value === 0 || Boolean(node.value);
    default:
      return false;
  }
}

/**
 * Whether the code below a comment gives an object that is built from the program's real values. That is so if fewer
 * than a quarter of its properties are written out in place.
 */
export function isFromRealValues({ innermostValue: object }: CodeBelow): boolean {
  if (object?.type !== "ObjectExpression") return false;
  const parts = object.properties.map((member) => (member.type === "Property" ? member.value : member));
  const invented = parts.filter((part) => isMadeUp(part) || WRITTEN_IN_PLACE.test(part.type));
  return invented.length < parts.length / 4;
}
