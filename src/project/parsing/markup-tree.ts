import { once } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../core/outline/source.js";
import type { Markup, MarkupElement } from "./markup.js";

/** What leads from one node of such a tree to the next. Texts in attributes are among an element's children. */
export const MARKUP_KEYS = { Program: ["shown"], JSXElement: ["children"], JSXAttribute: ["value"] };

const HANDLER = /^(?:@|v-on:|on:?)(?:click|submit)\b/i;

type Parse = (code: string) => Parsed;

interface Parent {
  readonly range: Range;
  readonly children: object[];
}

/** A component's markup in the shape of JSX, so that one detector reads both. An attribute's value is a string, unless it is a handler. */
export function markupAsJsx({ elements, texts }: Markup, text: string, parse: Parse): Node[] {
  const root: Parent = { range: [0, Infinity], children: [] };
  const open = [root];
  const parts = [...elements, ...texts.map((range) => ({ range }))];
  for (const part of parts.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1])) {
    const { range } = part;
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

function openingOf({ tag, range, attributes }: MarkupElement, text: string, parse: Parse): object {
  const named = (name: string) => ({ type: "JSXIdentifier", name, range });
  return {
    type: "JSXOpeningElement",
    range,
    name: named(tag),
    attributes: [...attributes].map(([name, at]) => {
      const handler = once(() => HANDLER.test(name) && handlerAt(at, text, parse, /^(?:@|v-on)/.test(name)));
      return {
        type: "JSXAttribute",
        range: at,
        name: named(name),
        get value() {
          return handler() || { type: "Literal", range: at, value: text.slice(...at) };
        },
      };
    }),
  };
}

/** The expression that handles an event. In Vue, one that is no function or name is the body of the handler. */
function handlerAt(range: Range, text: string, parse: Parse, isVue: boolean): object | undefined {
  const parsed = parse(text.slice(...range));
  const [only, other] = parsed.ast.body.flatMap((each) => (each.type === "BlockStatement" ? each.body : each));
  if (only?.type !== "ExpressionStatement" || other) return undefined;
  const body = only.expression;
  for (const node of new Set(nodesWithin(body, parsed))) {
    node.range = [range[0] + node.range[0], range[0] + node.range[1]];
  }
  const isBody = isVue && body.type === "CallExpression";
  const expression = isBody ? { type: "ArrowFunctionExpression", range, params: [], body } : body;
  return { type: "JSXExpressionContainer", range, expression };
}
