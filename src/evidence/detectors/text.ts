import type { Range } from "../../core/comments/lines.js";
import { childrenOf, nodesWithin } from "../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../core/outline/source.js";
import { calledName, isFunction, keyName, memberPath, spelledName, tagOf, unwrap } from "../../core/outline/syntax.js";
import { messageOf, stepsOf, withoutGuards } from "../code/bodies.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";

const PASSES_ON =
  /^(?:TemplateLiteral|(?:Conditional|Logical|Array|Object|TSAs|TSSatisfies)Expression|JSXExpressionContainer)$/;
const MESSAGE = /(?:title|description|message|msg|text|content|body|error|detail|notice|html|summary)$/i;
const NOT_SHOWN = /^(?:placeholder|class(?:Name)?|id|key|name|value|type|status|variant|alt|href|to|data-.*)$/;
const LOOKS_UP =
  /^(?:includes|(?:starts|ends)With|indexOf|test|match|has|get|eq|is|enum|literal|replace(?:All)?|split|Symbol|RegExp)$/;
const QUOTES_CODE = /^(?:code|pre|option|SelectItem|MenuItem)$/;
const FROM_THE_DATA = /soon|upcoming|released|available|stock|published|status/i;
const APPEARS_LATER = /\bwould (?:appear|be (?:shown|displayed|listed)) here (?:once|when|after|as soon as)\b/i;
const WAITS_FOR_DEVELOPER = /implement|integrat|\b(?:api|backend|real|production)\b/i;
const IS_ERROR = /(?:Error|Exception)$|^reject$/;
const WORD = /[\w\u00c0-\u017f']+|[\u3040-\u9fff]{2}/g;
const MOST_WORDS = { badge: 2, label: 3 };
const NEAREST_CONDITION = 7;

/** Where a text ends up. */
interface Destination {
  /** The element, call or statement that takes it. */
  readonly user: Node;
  /** The nodes around that one. */
  readonly outer: readonly Node[];
  /** Whether it is inside an array or an object on the way there. */
  readonly isInData: boolean;
  /** Whether a value of the program is joined to it on the way there. */
  readonly hasValues: boolean;
}

type Facts = Destination & { readonly words: number };

/** The texts in which a program tells its user, or its log, that a feature is missing. */
export default defineDetector<Facts>({
  evidence: "text",
  finding: "This text says that a feature is missing",
  foundIn: "text",
  triggers: PHRASE_TRIGGERS,
  visit: {
    JSXText: (node, visit) => checkText(node, node.range, visit),
    Literal(node, visit) {
      if (typeof node.value === "string") checkText(node, [node.range[0] + 1, node.range[1] - 1], visit);
    },
    TemplateElement(node, visit) {
      // Each line is a text of its own. Parsers differ on whether the delimiters are part of the node.
      for (const { 0: line, index } of visit.model.source.slice(node.range).matchAll(/(?:[^`}\r\n<>$]|\$(?!\{))+/g)) {
        checkText(node, [node.range[0] + index, node.range[0] + index + line.length], visit);
      }
    },
  },
  exceptions: [
    {
      name: "a badge that the data switches on",
      applies: ({ words }, { ancestors, model }) =>
        words <= MOST_WORDS.badge &&
        ancestors.slice(0, NEAREST_CONDITION).some((each) => asksTheData(each, model.parsed)),
      example: "const Film = ({ film }) => <p>{film.upcoming && <b>Coming soon</b>}</p>;",
    },
    {
      name: "an empty state, which waits for the user",
      applies: ({ text }) => APPEARS_LATER.test(text) && !WAITS_FOR_DEVELOPER.test(text),
      example: "const Clip = () => <p>Your clip would appear here once uploaded</p>;",
    },
    {
      name: "a quote of code, or one of a menu's choices",
      applies: ({ user }, { place }) => place.node.type === "JSXText" && QUOTES_CODE.test(tagOf(user)),
      example: 'const choice = <option value="later">Coming soon</option>;',
    },
    {
      name: "an attribute that is no message",
      applies: ({ user }) => user.type === "JSXAttribute" && NOT_SHOWN.test(spelledName(user.name) ?? ""),
      example: 'const field = <input placeholder="Coming soon" />;',
    },
    {
      name: "a text that is looked for",
      applies: ({ user }) => LOOKS_UP.test(calledName(user)),
      example: 'const isLater = title.includes("Coming soon");',
    },
    {
      name: "the refusal of an argument",
      applies({ user, outer, hasValues }) {
        const branch = branchAround(outer);
        const isDefaultCase = branch?.type === "SwitchCase" && !branch.test;
        return hasValues && "arguments" in user && (IS_ERROR.test(calledName(user)) || isDefaultCase);
      },
      example:
        "function save(format) {\n  check();\n  throw new Error(`Export to ${format} is not implemented yet`);\n}",
    },
    {
      name: "a function that only throws, which is for the stubs to judge",
      applies: ({ user, outer }) => IS_ERROR.test(calledName(user)) && isWholeBody(outer),
      example: 'class BaseJob {\n  run() {\n    throw new Error("This feature is not implemented yet");\n  }\n}',
    },
    {
      name: "the label of a status",
      applies: (facts) => facts.words <= MOST_WORDS.label && isInTable(facts),
      example: 'function labelOf(state) {\n  switch (state) {\n    case 2: return "Coming soon";\n  }\n}',
    },
  ],
});

function checkText(node: Node, whole: Range, visit: DetectorVisit<Facts>): void {
  const { source, parsed } = visit.model;
  const range = [source.skipSpace(whole[0]), whole[0] + source.slice(whole).trimEnd().length] as const;
  const text = source.slice(range).replace(/\s+/g, " ");
  if (phrasesIn(text, phrasesFor("texts")).length === 0) return;
  const { ancestors } = visit;
  const destination = destinationOf(node, ancestors);
  if (!destination || (node.type !== "JSXText" && !isShown(text, destination))) return;
  const reach = node.type === "JSXText" ? reachInMarkup(ancestors, range, parsed) : destination.user.range;
  visit.report({ range, text, reach, words: text.match(WORD)?.length ?? 0, ...destination });
}

/** Follows a text outwards. There is no destination for one that is data under a key such as `id`. */
function destinationOf(text: Node, ancestors: readonly Node[]): Destination | undefined {
  let key: string | undefined;
  let isInData = false;
  let hasValues = false;
  for (const [index, node] of ancestors.entries()) {
    const inner = ancestors[index - 1] ?? text;
    isInData ||= node.type === "ArrayExpression" || node.type === "ObjectExpression";
    hasValues ||= node.type === "BinaryExpression" || (node.type === "TemplateLiteral" && node.expressions.length > 0);
    if (PASSES_ON.test(node.type) || (node.type === "BinaryExpression" && node.operator === "+")) continue;
    if (node.type === "Property" && node.value === inner) {
      key ??= keyName(node.key, node.computed) ?? "";
      continue;
    }
    if (isInData && !MESSAGE.test(key ?? "")) return undefined;
    return { user: node, outer: ancestors.slice(index + 1), isInData, hasValues };
  }
  return undefined;
}

function isShown(text: string, { user, isInData }: Destination): boolean {
  switch (user.type) {
    case "JSXElement":
    case "JSXFragment":
    case "JSXAttribute":
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return true;
    case "CallExpression":
    case "NewExpression":
      return IS_ERROR.test(calledName(user)) || !/^[a-z]/.test(text) || messageOf(user) !== undefined;
    case "AssignmentExpression": {
      const target = memberPath(user.left).join(".");
      return isInData || MESSAGE.test(target.replace(/\.value$/, ""));
    }
    case "VariableDeclarator":
      return isInData || MESSAGE.test(spelledName(user.id) ?? "");
    default:
      return false;
  }
}

/** Whether a text is kept in a constant or in data, or is what one branch of a function returns. */
function isInTable({ user, outer, isInData }: Destination): boolean {
  if (user.type === "ReturnStatement" || user.type === "ArrowFunctionExpression") {
    return branchAround(outer)?.type === "SwitchCase" || outer.some(({ type }) => type === "IfStatement");
  }
  return user.type === "VariableDeclarator" || (user.type === "AssignmentExpression" && isInData);
}

function branchAround(outer: readonly Node[]): Node | undefined {
  return outer.find((each) => each.type === "SwitchCase" || isFunction(each));
}

/** Whether a node is a condition such as `film.upcoming && …`, where the data decides what is on its way. */
function asksTheData(node: Node, parsed: Parsed): boolean {
  const test = conditionOf(node);
  const flag = test?.type === "UnaryExpression" ? test.argument : test;
  if (flag && unwrap(flag).type === "MemberExpression") return true;
  return !!test && nodesWithin(test, parsed).some((each) => FROM_THE_DATA.test(spelledName(each) ?? ""));
}

function conditionOf(node: Node): Node | undefined {
  if (node.type === "LogicalExpression") return node.left;
  if (node.type === "ConditionalExpression") return node.test;
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  return attributes.find(
    (each) => "name" in each && /^(?:v-(?:else-)?if|v-show|if)$/.test(spelledName(each.name) ?? ""),
  );
}

/** A heading and the paragraph below it are one placeholder, and two items of a list are two. */
function reachInMarkup([element, ...outer]: readonly Node[], range: Range, parsed: Parsed): Range {
  const isHeading = (node: Node | undefined) => /^(?:h\d|Badge)$|(?:Title|Heading)$/.test(tagOf(node));
  if (!isHeading(element)) return range;
  const next = outer
    .slice(0, 2)
    .flatMap((each) => childrenOf(each, parsed))
    .filter((each) => each.range[0] > range[1])
    .flatMap((each) => nodesWithin(each, parsed, range[1] + 400))
    .sort((a, b) => a.range[0] - b.range[0])
    .find((each) => isHeading(each) || /^p$|Description$/.test(tagOf(each)));
  return next && !isHeading(next) ? [range[0], next.range[1]] : range;
}

function isWholeBody(outer: readonly Node[]): boolean {
  const body = outer.find(isFunction);
  const [only, other] = body ? withoutGuards(stepsOf(body)) : [];
  return !other && only !== undefined && (only === outer[0] || body === outer[0]);
}
