import { once } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../core/outline/source.js";
import type { ComponentMarkup, MarkupElement } from "./markup.js";

/** What leads from one node of such a tree to the next. Texts in attributes are among an element's children. */
export const MARKUP_KEYS = { Program: ["shown"], JSXElement: ["children"], JSXAttribute: ["value"] };

const CLICK_OR_SUBMIT_HANDLER = /^(?:@|v-on:|on:?)(?:click|submit)\b/i;
const VUE_HANDLER = /^(?:@|v-on)/;

type Parse = (code: string) => Parsed;

interface Parent {
  readonly range: Range;
  readonly children: object[];
}

/** A component's markup in the shape of JSX, so that one detector reads both. An attribute's value is a string, unless it is a handler. */
export function markupAsJsx({ elements, texts }: ComponentMarkup, text: string, parse: Parse): Node[] {
  const root: Parent = { range: [0, Infinity], children: [] };
  const open = [root];
  const parts = [...elements, ...texts.map((range) => ({ range }))];
  // In source order, and each parent before its children.
  parts.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
  for (const part of parts) {
    const { range } = part;
    // The elements that end before this part are closed, so the last open one is its parent.
    while ((open.at(-1)?.range[1] ?? Infinity) <= range[0]) open.pop();
    const parent = open.at(-1) ?? root;
    if ("tag" in part) {
      const element = { type: "JSXElement", range, openingElement: openingOf(part, text, parse), children: [] };
      parent.children.push(element);
      open.push(element);
    } else {
      parent.children.push({ type: "JSXText", range, value: text.slice(...range) });
    }
  }
  return root.children as Node[];
}

/** The JSX node for the opening tag of an element of markup, with its attributes. */
function openingOf({ tag, range, attributes }: MarkupElement, text: string, parse: Parse): object {
  const identifier = (name: string) => ({ type: "JSXIdentifier", name, range });
  return {
    type: "JSXOpeningElement",
    range,
    name: identifier(tag),
    attributes: [...attributes].map(([name, valueRange]) => {
      // Few handlers are ever asked about, so each is parsed only then.
      const value = once(() => attributeValueOf(name, valueRange, text, parse));
      return {
        type: "JSXAttribute",
        range: valueRange,
        name: identifier(name),
        get value() {
          return value();
        },
      };
    }),
  };
}

/** The node of an attribute's value: an expression for a handler that is one, and otherwise a string. */
function attributeValueOf(name: string, range: Range, text: string, parse: Parse): object {
  const code = CLICK_OR_SUBMIT_HANDLER.test(name) ? expressionAt(range, text, parse) : undefined;
  if (!code) return { type: "Literal", range, value: text.slice(...range) };
  // In Vue, @click="save(1)" is the body of a handler, where @click="save" is the handler itself.
  const isBody = VUE_HANDLER.test(name) && code.type === "CallExpression";
  const expression = isBody ? { type: "ArrowFunctionExpression", range, params: [], body: code } : code;
  return { type: "JSXExpressionContainer", range, expression };
}

/** The one expression in a range, with or without braces around it. Its nodes have their offsets in the whole text. */
function expressionAt(range: Range, text: string, parse: Parse): Node | undefined {
  const parsed = parse(text.slice(...range));
  // With braces around it, the expression parses as a block.
  const [first, second] = parsed.ast.body.flatMap((each) => (each.type === "BlockStatement" ? each.body : each));
  if (first?.type !== "ExpressionStatement" || second) return undefined;
  const [offset] = range;
  // A node can be reached twice, as in `{ a }`, and must be moved only once.
  for (const node of new Set(nodesWithin(first.expression, parsed))) {
    node.range = [offset + node.range[0], offset + node.range[1]];
  }
  return first.expression;
}
