import type { Range } from "../../core/comments/lines.js";
import { childrenOf, nodesWithin } from "../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../core/outline/source.js";
import { calledName, isFunction, keyName, memberPath, spelledName, tagOf } from "../../core/outline/syntax.js";
import { messageOf, stepsOf, withoutGuards } from "../code/bodies.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { defineDetector, type Visit } from "./shared/detector.js";

const PASSES_ON =
  /^(?:TemplateLiteral|(?:Conditional|Logical|Array|Object|TSAs|TSSatisfies)Expression|JSXExpressionContainer)$/;
const MESSAGE = /(?:title|description|message|msg|text|content|body|error|detail|notice|html|summary)$/i;
const NOT_SHOWN = /^(?:placeholder|class(?:Name)?|id|key|name|value|type|status|variant|alt|href|to|data-.*)$/;
const LOOKS_UP =
  /^(?:includes|(?:starts|ends)With|indexOf|test|match|has|get|eq|is|enum|literal|replace(?:All)?|split|Symbol|RegExp)$/;
const QUOTES_CODE = /^(?:code|pre|option|SelectItem|MenuItem)$/;
const FROM_THE_DATA = /soon|upcoming|released|available|stock|published|status/i;

/** The texts in which a program tells its user, or its log, that a feature is missing. */
export default defineDetector({
  evidence: "text",
  finding: "This text says that a feature is missing",
  foundIn: "text",
  triggers: PHRASE_TRIGGERS,
  visit: {
    JSXText: (node, visit) => judge(node, node.range, visit),
    Literal(node, visit) {
      if (typeof node.value === "string") judge(node, [node.range[0] + 1, node.range[1] - 1], visit);
    },
    TemplateElement(node, visit) {
      // Each line is a text of its own. Parsers differ on whether the delimiters are part of the node.
      for (const { 0: line, index } of visit.model.source.slice(node.range).matchAll(/(?:[^`}\r\n<>$]|\$(?!\{))+/g)) {
        judge(node, [node.range[0] + index, node.range[0] + index + line.length], visit);
      }
    },
  },
});

function judge(node: Node, whole: Range, visit: Visit): void {
  const { source, parsed } = visit.model;
  const range = [source.skipSpace(whole[0]), whole[0] + source.slice(whole).trimEnd().length] as const;
  const text = source.slice(range).replace(/\s+/g, " ");
  if (phrasesIn(text, phrasesFor("texts")).length === 0) return;
  const { ancestors } = visit;
  const length = text.match(/[\w\u00c0-\u017f']+|[\u3040-\u9fff]{2}/g)?.length ?? 0;
  if (length <= 2 && ancestors.slice(0, 7).some((each) => asksTheData(each, parsed))) return;
  const reach =
    node.type === "JSXText" ? reachInMarkup(ancestors, range, parsed) : reachInCode([node, ...ancestors], text, length);
  if (reach) visit.report({ range, text, reach });
}

/** As in `film.upcoming && …`, where the data decides what is on its way. */
function asksTheData(node: Node, parsed: Parsed): boolean {
  const attributes = node.type === "JSXElement" ? node.openingElement.attributes : [];
  const conditions = attributes.filter(
    (each) => "name" in each && /^(?:v-(?:else-)?if|v-show|if)$/.test(spelledName(each.name) ?? ""),
  );
  const test =
    node.type === "LogicalExpression" ? node.left : node.type === "ConditionalExpression" ? node.test : conditions[0];
  return !!test && nodesWithin(test, parsed).some((each) => FROM_THE_DATA.test(spelledName(each) ?? ""));
}

/** A heading and the paragraph below it are one placeholder, and two items of a list are two. */
function reachInMarkup([element, ...outer]: readonly Node[], range: Range, parsed: Parsed): Range | undefined {
  if (QUOTES_CODE.test(tagOf(element))) return undefined;
  const isHeading = (node: Node | undefined) => /^(?:h\d|Badge)$|(?:Title|Heading)$/.test(tagOf(node));
  const after = isHeading(element)
    ? outer
        .slice(0, 2)
        .flatMap((each) => childrenOf(each, parsed))
        .filter((each) => each.range[0] > range[1])
    : [];
  const next = after
    .flatMap((each) => nodesWithin(each, parsed, range[1] + 400))
    .sort((a, b) => a.range[0] - b.range[0])
    .find((each) => isHeading(each) || /^p$|Description$/.test(tagOf(each)));
  return [range[0], (next && !isHeading(next) ? next.range : range)[1]];
}

/** The call, element or statement that shows a string. There is none for one that is compared, looked up or only data. */
function reachInCode(nodes: readonly Node[], text: string, length: number): Range | undefined {
  let key: string | undefined;
  let [isInData, hasValues] = [false, false];
  for (const [index, node] of nodes.entries()) {
    const inner = nodes[index - 1];
    isInData ||= node.type === "ArrayExpression" || node.type === "ObjectExpression";
    hasValues ||= node.type === "BinaryExpression" || (node.type === "TemplateLiteral" && node.expressions.length > 0);
    if (!inner || PASSES_ON.test(node.type) || (node.type === "BinaryExpression" && node.operator === "+")) continue;
    if (node.type === "Property" && node.value === inner) {
      key ??= keyName(node.key, node.computed) ?? "";
      continue;
    }
    if (isInData && !MESSAGE.test(key ?? "")) return undefined;
    const outer = nodes.slice(index + 1);
    // A short text in a table is a label, such as that of a status.
    return isShownBy(node, outer, { isLabel: length <= 3, isProse: !/^[a-z]/.test(text), isInData, hasValues })
      ? node.range
      : undefined;
  }
  return undefined;
}

function isShownBy(
  node: Node,
  outer: readonly Node[],
  text: Record<"isLabel" | "isProse" | "isInData" | "hasValues", boolean>,
): boolean {
  const { isLabel, isProse, isInData, hasValues } = text;
  const branch = outer.find((each) => each.type === "SwitchCase" || isFunction(each));
  switch (node.type) {
    case "JSXElement":
    case "JSXFragment":
      return true;
    case "JSXAttribute":
      return !NOT_SHOWN.test(spelledName(node.name) ?? "");
    case "CallExpression":
    case "NewExpression": {
      const name = calledName(node);
      const isError = /(?:Error|Exception)$|^reject$/.test(name);
      // With the caller's value in it, it refuses an argument.
      if (hasValues && (isError || (branch?.type === "SwitchCase" && !branch.test))) return false;
      // Whether a function that only throws is unfinished is for the stubs to say.
      return isError ? !isWholeBody(outer) : !LOOKS_UP.test(name) && (isProse || messageOf(node) !== undefined);
    }
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return !(isLabel && (branch?.type === "SwitchCase" || outer.some(({ type }) => type === "IfStatement")));
    case "AssignmentExpression":
      return isInData
        ? !isLabel
        : MESSAGE.test(
            memberPath(node.left)
              .join(".")
              .replace(/\.value$/, ""),
          );
    case "VariableDeclarator":
      return !isLabel && (isInData || MESSAGE.test(spelledName(node.id) ?? ""));
    default:
      return false;
  }
}

function isWholeBody(outer: readonly Node[]): boolean {
  const body = outer.find(isFunction);
  const [only, other] = body ? withoutGuards(stepsOf(body)) : [];
  return !other && only !== undefined && (only === outer[0] || body === outer[0]);
}
