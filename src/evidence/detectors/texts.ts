import type { Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import type { Node, Source } from "../../core/outline/source.js";
import { isFunction, keyName, memberPath, spelledName } from "../../core/outline/syntax.js";
import { admissionsIn } from "../languages/match.js";
import { messageOf, stepsOf, withoutGuards } from "../bodies.js";
import type { Clue } from "../note.js";
import { hintsOf } from "./hints.js";

const PASSES_ON =
  /^(?:TemplateLiteral|(?:Conditional|Logical|Array|Object|TSAs|TSSatisfies)Expression|JSXExpressionContainer)$/;
const MESSAGE = /(?:title|description|message|msg|text|content|body|error|detail|notice|html|summary)$/i;
const NOT_SHOWN = /^(?:placeholder|class(?:Name)?|id|key|name|value|type|status|variant|alt|href|to|data-.*)$/;
const LOOKS_UP =
  /^(?:includes|(?:starts|ends)With|indexOf|test|match|has|get|eq|is|enum|literal|replace(?:All)?|split|Symbol|RegExp)$/;
const QUOTES_CODE = /^(?:code|pre|option|SelectItem|MenuItem)$/;
// As in `film.upcoming && …`, where the data decides what is on its way.
const ASKS_THE_DATA =
  /(?:soon|upcoming|released|available|stock|published|status)\w*["']?\s*(?:&&|\?(?![.:])|[=!]==|["}]\s*>|\}\s*<)/i;
const NEARBY = 200;

/** The texts in which a program tells its user, or its log, that a feature is missing. */
export function textCluesOf(model: Model): Clue[] {
  const { source, parsed } = model;
  const clues: Clue[] = [];
  let done = 0;
  for (const offset of hintsOf(model).words) {
    if (offset < done || source.commentAround(offset)) continue;
    const nodes = nodesAround(offset, parsed);
    const range = nodes[0] && wordsAround(offset, nodes[0], source);
    if (!range) continue;
    done = range[1];
    const text = source.slice(range).replace(/\s+/g, " ");
    if (!admissionsIn(text).some(({ where }) => where)) continue;
    const length = text.match(/[\w\u00c0-\u017f']+|[\u3400-\u9fff]{2}/g)?.length ?? 0;
    if (length <= 2 && ASKS_THE_DATA.test(source.slice([Math.max(0, range[0] - NEARBY), range[0]]))) continue;
    const reach = nodes[0]?.type === "JSXText" ? reachInMarkup(nodes, range, source) : reachInCode(nodes, text, length);
    if (reach) clues.push({ evidence: "text", range, text, reach });
  }
  return clues;
}

/** The text at an offset, without its quotes and outer space. Of a template, it is the one line. */
function wordsAround(offset: number, node: Node, source: Source): Range | undefined {
  let [start, end] = node.range;
  if (node.type === "TemplateElement") {
    // Parsers differ on whether its delimiters are part of it.
    start = offset - (/[^`}\r\n>]*$/.exec(source.slice([Math.max(start, offset - NEARBY), offset]))?.[0].length ?? 0);
    end = offset + source.slice([offset, end]).search(/[`\r\n<]|\$\{|$/);
  } else if (node.type === "Literal" && typeof node.value === "string") {
    [start, end] = [start + 1, end - 1];
  } else if (node.type !== "JSXText") {
    return undefined;
  }
  return [source.skipSpace(start), start + source.slice([start, end]).trimEnd().length];
}

/** A heading and the paragraph below it are one admission, and two items of a list are two. */
function reachInMarkup([, element]: readonly Node[], range: Range, source: Source): Range | undefined {
  if (element?.type === "JSXElement" && QUOTES_CODE.test(spelledName(element.openingElement.name) ?? "")) {
    return undefined;
  }
  const after = source.slice([range[1], range[1] + 2 * NEARBY]);
  const paragraph = /^\s*<\/(?:h\d|\w*Title|\w*Heading|Badge)>(?:(?!<h\d|<\w*Title)[^;])*?<(?:p|\w*Description)\b[^<]*/;
  return [range[0], range[1] + (paragraph.exec(after)?.[0].length ?? 0)];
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
      const name = memberPath(node.callee).at(-1) ?? "";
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
