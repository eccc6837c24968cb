import type { Range } from "../../core/comments/lines.js";
import type { Node } from "../../core/outline/source.js";
import type { Markup, MarkupElement } from "./markup.js";

/** What leads from one node of such a tree to the next. Texts in attributes are among an element's children. */
export const MARKUP_KEYS = { Program: ["shown"], JSXElement: ["children"], JSXAttribute: ["value"] };

interface Parent {
  readonly range: Range;
  readonly children: object[];
}

/** A component's markup in the shape of JSX, so that one detector reads both. Each attribute's value is a string. */
export function markupAsJsx({ elements, texts }: Markup, text: string): Node[] {
  const root: Parent = { range: [0, Infinity], children: [] };
  const open = [root];
  const parts = [...elements, ...texts.map((range) => ({ range }))];
  for (const part of parts.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1])) {
    const { range } = part;
    while ((open.at(-1)?.range[1] ?? Infinity) <= range[0]) open.pop();
    const parent = open.at(-1) ?? root;
    if ("tag" in part) {
      const element = { type: "JSXElement", range, openingElement: openingOf(part, text), children: [] };
      parent.children.push(element);
      open.push(element);
    } else {
      parent.children.push({ type: "JSXText", range, value: text.slice(...range) });
    }
  }
  return root.children as Node[];
}

function openingOf({ tag, range, attributes }: MarkupElement, text: string): object {
  const named = (name: string) => ({ type: "JSXIdentifier", name, range });
  return {
    type: "JSXOpeningElement",
    range,
    name: named(tag),
    attributes: [...attributes].map(([name, at]) => ({
      type: "JSXAttribute",
      range: at,
      name: named(name),
      value: { type: "Literal", range: at, value: text.slice(...at) },
    })),
  };
}
