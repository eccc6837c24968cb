import type { TSESTree } from "@typescript-eslint/utils";
import type { Range } from "../../core/comments/lines.js";
import { childrenOf, nodesWithin } from "../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../core/outline/source.js";
import { calledName, isFunction, keyName, memberPath, spelledName, tagOf, unwrap } from "../../core/outline/syntax.js";
import { messageOf, stepsOf, withoutGuards } from "../code/bodies.js";
import { anyOf, pattern } from "../code/wording.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";

/** What lies between a text and whatever takes it. */
const TYPES_THAT_PASS_TEXT_ON = pattern`^${anyOf(`TemplateLiteral,
  (?:Conditional|Logical|Array|Object|TSAs|TSSatisfies)Expression, JSXExpressionContainer`)}$`;
const NAME_OF_MESSAGE = /(?:title|description|message|msg|text|content|body|error|detail|notice|html|summary)$/i;
const NOT_SHOWN = /^(?:placeholder|class(?:Name)?|id|key|name|value|type|status|variant|alt|href|to|data-.*)$/;
const LOOKUP_CALLEE =
  /^(?:includes|(?:starts|ends)With|indexOf|test|match|has|get|eq|is|enum|literal|replace(?:All)?|split|Symbol|RegExp)$/;
const CODE_OR_OPTION_TAG = /^(?:code|pre|option|SelectItem|MenuItem)$/;
const NAME_OF_AVAILABILITY = /soon|upcoming|released|available|stock|published|status/i;
const APPEARS_LATER = /\bwould (?:appear|be (?:shown|displayed|listed)) here (?:once|when|after|as soon as)\b/i;
const WAITS_FOR_DEVELOPER = /implement|integrat|\b(?:api|backend|real|production)\b/i;
const ERROR_CALLEE = /(?:Error|Exception)$|^reject$/;
/** A line of a template, or what lies between its tags. Some parsers count the delimiters as part of the node. */
const TEMPLATE_PIECE = /(?:[^`}\r\n<>$]|\$(?!\{))+/g;
const CONDITIONAL_ATTRIBUTE = /^(?:v-if|v-else-if|v-show|if)$/;
const HEADING = /^(?:h\d|Badge)$|(?:Title|Heading)$/;
const PARAGRAPH = /^p$|Description$/;
const CHARACTERS_SEARCHED_FOR_PARAGRAPH = 400;
/** A word in Latin letters, or two characters of Chinese or Japanese. */
const WORD = /[\w\u00c0-\u017f']+|[\u3040-\u9fff]{2}/g;
const MOST_WORDS = { badge: 2, label: 3 };
const ANCESTORS_SEARCHED_FOR_CONDITION = 7;

/** Where a text ends up. */
interface Destination {
  /** The element, call or statement that takes it. */
  readonly taker: Node;
  /** The nodes around that one, innermost first. */
  readonly aroundTaker: readonly Node[];
  /** Whether it is inside an object on the way there, under a key like `title` or `message`. */
  readonly isInMessageField: boolean;
  /** Whether a value of the program is joined to it on the way there, as in `name + " is coming soon"`. */
  readonly isJoinedToValue: boolean;
}

type Facts = Destination & { readonly wordCount: number };

/** The texts in which a program tells its user, or its log, that a feature is missing. */
export default defineDetector<Facts>({
  evidence: "text",
  finding: "This text says that a feature is missing",
  foundIn: "text",
  triggers: PHRASE_TRIGGERS,
  visit: {
    JSXText: (node, visit) => checkText(node, node.range, visit),
    Literal(node, visit) {
      if (typeof node.value !== "string") return;
      const insideQuotes: Range = [node.range[0] + 1, node.range[1] - 1];
      checkText(node, insideQuotes, visit);
    },
    TemplateElement(node, visit) {
      const [start] = node.range;
      for (const { 0: piece, index } of visit.model.source.slice(node.range).matchAll(TEMPLATE_PIECE)) {
        checkText(node, [start + index, start + index + piece.length], visit);
      }
    },
  },
  exceptions: [
    {
      name: "a badge that the data switches on",
      applies({ wordCount }, { ancestors, model }) {
        const nearest = ancestors.slice(0, ANCESTORS_SEARCHED_FOR_CONDITION);
        return wordCount <= MOST_WORDS.badge && nearest.some((each) => isConditionOnData(each, model.parsed));
      },
      example: "const Film = ({ film }) => <p>{film.upcoming && <b>Coming soon</b>}</p>;",
    },
    {
      name: "an empty state, which waits for the user",
      applies: ({ text }) => APPEARS_LATER.test(text) && !WAITS_FOR_DEVELOPER.test(text),
      example: "const Clip = () => <p>Your clip would appear here once uploaded</p>;",
    },
    {
      name: "a quote of code, or one of a menu's choices",
      applies: ({ taker }, { place }) => place.node.type === "JSXText" && CODE_OR_OPTION_TAG.test(tagOf(taker)),
      example: 'const choice = <option value="later">Coming soon</option>;',
    },
    {
      name: "an attribute that is no message",
      applies: ({ taker }) => taker.type === "JSXAttribute" && NOT_SHOWN.test(spelledName(taker.name) ?? ""),
      example: 'const field = <input placeholder="Coming soon" />;',
    },
    {
      name: "a text that is looked for",
      applies: ({ taker }) => LOOKUP_CALLEE.test(calledName(taker)),
      example: 'const isLater = title.includes("Coming soon");',
    },
    {
      name: "the refusal of an argument",
      applies({ taker, aroundTaker, isJoinedToValue }) {
        const isGivenToCall = "arguments" in taker;
        if (!isJoinedToValue || !isGivenToCall) return false;
        // throw new Error(`Export to ${format} is not implemented yet`)
        if (ERROR_CALLEE.test(calledName(taker))) return true;
        // The default case of a switch refuses the values that the other cases do not handle.
        const switchCase = caseAround(aroundTaker);
        return switchCase !== undefined && !switchCase.test;
      },
      example:
        "function save(format) {\n  check();\n  throw new Error(`Export to ${format} is not implemented yet`);\n}",
    },
    {
      name: "a function that only throws, which is for the stubs to judge",
      applies: ({ taker, aroundTaker }) => ERROR_CALLEE.test(calledName(taker)) && isWholeBody(aroundTaker),
      example: 'class BaseJob {\n  run() {\n    throw new Error("This feature is not implemented yet");\n  }\n}',
    },
    {
      name: "the label of a status",
      applies: (facts) => facts.wordCount <= MOST_WORDS.label && isInTable(facts),
      example: 'function labelOf(state) {\n  switch (state) {\n    case 2: return "Coming soon";\n  }\n}',
    },
  ],
});

/** Reports a span of a string or of markup, if it says that a feature is missing and someone gets to read it. */
function checkText(node: Node, [start, end]: Range, visit: DetectorVisit<Facts>): void {
  const { source, parsed } = visit.model;
  const trimmedEnd = start + source.slice([start, end]).trimEnd().length;
  const range: Range = [source.skipSpace(start), trimmedEnd];
  const text = source.slice(range).replace(/\s+/g, " ");
  if (phrasesIn(text, phrasesFor("texts")).length === 0) return;

  const { ancestors } = visit;
  const destination = destinationOf(node, ancestors);
  if (!destination) return;
  const isMarkup = node.type === "JSXText";
  if (!isMarkup && !isShown(text, destination)) return;
  const reach = isMarkup ? reachInMarkup(ancestors, range, parsed) : destination.taker.range;
  const wordCount = text.match(WORD)?.length ?? 0;
  visit.report({ range, text, reach, wordCount, ...destination });
}

/**
 * Where a text ends up: the first node around it that does more than hand it on. There is no destination for a text in
 * an array or object, unless its key is like `title` or `message`.
 */
function destinationOf(text: Node, ancestors: readonly Node[]): Destination | undefined {
  const childOfAncestorAt = (index: number) => ancestors[index - 1] ?? text;
  const indexOfTaker = ancestors.findIndex((node, index) => !passesOn(node, childOfAncestorAt(index)));
  const taker = ancestors[indexOfTaker];
  if (!taker) return undefined;
  const between = ancestors.slice(0, indexOfTaker);
  const aroundTaker = ancestors.slice(indexOfTaker + 1);

  const isInData = between.some(({ type }) => type === "ArrayExpression" || type === "ObjectExpression");
  const isInMessageField = isInData && NAME_OF_MESSAGE.test(innermostKeyAmong(between));
  if (isInData && !isInMessageField) return undefined;
  return { taker, aroundTaker, isInMessageField, isJoinedToValue: between.some(joinsValues) };
}

/** Whether a node hands on the text in one of its children. */
function passesOn(node: Node, child: Node): boolean {
  if (node.type === "BinaryExpression") return node.operator === "+";
  if (node.type === "Property") return node.value === child;
  return TYPES_THAT_PASS_TEXT_ON.test(node.type);
}

/** The key of the first property among some ancestors, which come innermost first. "" if there is none. */
function innermostKeyAmong(nodes: readonly Node[]): string {
  const property = nodes.find((node) => node.type === "Property");
  if (!property) return "";
  return keyName(property.key, property.computed) ?? "";
}

/** Whether a node joins values to a text, with `+` or in a template, as `"No export to " + format` does. */
function joinsValues(node: Node): boolean {
  return node.type === "BinaryExpression" || (node.type === "TemplateLiteral" && node.expressions.length > 0);
}

/** Whether a string is for a person to read, to judge by the node that takes it. */
function isShown(text: string, { taker, isInMessageField }: Destination): boolean {
  switch (taker.type) {
    case "JSXElement":
    case "JSXFragment":
    case "JSXAttribute":
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return true;
    case "CallExpression":
    case "NewExpression": {
      // A string that starts in lower case may be a key or an id, unless the call makes an error or shows a message.
      const mayBeKey = /^[a-z]/.test(text);
      return !mayBeKey || ERROR_CALLEE.test(calledName(taker)) || messageOf(taker) !== undefined;
    }
    case "AssignmentExpression": {
      // Vue's `message.value` is `message`.
      const target = memberPath(taker.left)
        .join(".")
        .replace(/\.value$/, "");
      return isInMessageField || NAME_OF_MESSAGE.test(target);
    }
    case "VariableDeclarator":
      return isInMessageField || NAME_OF_MESSAGE.test(spelledName(taker.id) ?? "");
    default:
      return false;
  }
}

/**
 * Whether a text looks like one entry of a table of labels: it is kept in a variable or in data, or is what one branch
 * of a function returns.
 */
function isInTable({ taker, aroundTaker, isInMessageField }: Destination): boolean {
  switch (taker.type) {
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return caseAround(aroundTaker) !== undefined || aroundTaker.some(({ type }) => type === "IfStatement");
    case "VariableDeclarator":
      return true;
    case "AssignmentExpression":
      return isInMessageField;
    default:
      return false;
  }
}

/** The nearest `case` or `default` among some ancestors, unless a function comes first. */
function caseAround(ancestors: readonly Node[]): TSESTree.SwitchCase | undefined {
  const nearest = ancestors.find((node) => node.type === "SwitchCase" || isFunction(node));
  return nearest?.type === "SwitchCase" ? nearest : undefined;
}

/** Whether a node is a condition such as `film.upcoming && …`, where the data decides what is on its way. */
function isConditionOnData(node: Node, parsed: Parsed): boolean {
  const condition = conditionOf(node);
  if (!condition) return false;
  const flag = condition.type === "UnaryExpression" ? condition.argument : condition;
  // Any property counts, as in `film.upcoming` or `!film.out`. Otherwise it takes a name such as `isReleased`.
  if (unwrap(flag).type === "MemberExpression") return true;
  return nodesWithin(condition, parsed).some((each) => NAME_OF_AVAILABILITY.test(spelledName(each) ?? ""));
}

/** What decides whether the inside of a node is shown: the left of `&&`, the test of `?:`, or a `v-if`. */
function conditionOf(node: Node): Node | undefined {
  if (node.type === "LogicalExpression") return node.left;
  if (node.type === "ConditionalExpression") return node.test;
  if (node.type !== "JSXElement") return undefined;
  return node.openingElement.attributes.find(
    (each) => each.type === "JSXAttribute" && CONDITIONAL_ATTRIBUTE.test(spelledName(each.name) ?? ""),
  );
}

/**
 * The markup that the text at a range speaks for, given the text's ancestors. That is the text itself, and for a
 * heading also the paragraph below it, unless another heading comes first.
 */
function reachInMarkup([element, ...outer]: readonly Node[], range: Range, parsed: Parsed): Range {
  if (!HEADING.test(tagOf(element))) return range;
  const [start, end] = range;
  const parentAndGrandparent = outer.slice(0, 2);
  const neighbours = parentAndGrandparent.flatMap((parent) => childrenOf(parent, parsed));
  const later = neighbours.filter((node) => node.range[0] > end);
  const near = later.flatMap((node) => nodesWithin(node, parsed, end + CHARACTERS_SEARCHED_FOR_PARAGRAPH));
  for (const node of near.sort((a, b) => a.range[0] - b.range[0])) {
    if (HEADING.test(tagOf(node))) break;
    if (PARAGRAPH.test(tagOf(node))) return [start, node.range[1]];
  }
  return range;
}

/** Whether the node with these ancestors is all that its function does, apart from checking its arguments. */
function isWholeBody(ancestors: readonly Node[]): boolean {
  const enclosing = ancestors.find(isFunction);
  if (!enclosing) return false;
  const steps = withoutGuards(stepsOf(enclosing));
  if (steps.length !== 1) return false;
  const [parent] = ancestors;
  // The parent is the one step in `{ throw new Error(…); }`, and the function itself in `() => reject(…)`.
  return parent === steps[0] || parent === enclosing;
}
