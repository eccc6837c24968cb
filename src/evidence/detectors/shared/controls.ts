import { basename } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node } from "../../../core/outline/source.js";
import { memberPath, spelledName, stringOf, tagOf } from "../../../core/outline/syntax.js";
import { shortened } from "../../../texts.js";

// What the detectors of controls know of JSX, and of the markup of components, which has the same shape.

export const BUTTON =
  /^(?:(?:motion\.)?button|(?:Icon|U)?Button|el-button|v-btn|Pressable|Touchable(?:Opacity|Highlight)|DropdownMenuItem)$/;
export const LINK = /^(?:(?:motion\.)?a|(?:Nav|Nuxt|Router)?Link|(?:nuxt|router)-link)$/;
/** A page that only shows what controls look like. */
const FOR_SHOW = /example|preview|skeleton|mockup|showcase|illustration|style-?guide|design-?system|upsell/i;
const LONGEST_LABEL = 40;

export interface Attribute {
  /** Without Vue's colon, and with `@click` and `on:click` both spelt `onclick`. In lower case. A spread is `...`. */
  readonly name: string;
  readonly node: Node;
  readonly value: Node | undefined;
}

export function attributesOf({ openingElement }: TSESTree.JSXElement): Attribute[] {
  return openingElement.attributes.map((node) => {
    if (node.type !== "JSXAttribute") return { name: "...", node, value: undefined };
    const name = (spelledName(node.name) ?? "?")
      .toLowerCase()
      .replace(/^v-(?:bind|on)$/, "...")
      .replace(/^(?:v-bind)?:/, "")
      .replace(/^(?:@|(?:v-)?on:)(\w+).*/, "on$1");
    return {
      name,
      node,
      // In markup, reading a handler is what parses it.
      get value() {
        return (node.value?.type === "JSXExpressionContainer" ? node.value.expression : node.value) ?? undefined;
      },
    };
  });
}

export function attributeText(element: TSESTree.JSXElement, name: RegExp): string | undefined {
  const value = attributesOf(element).find((each) => name.test(each.name))?.value;
  return value && stringOf(value);
}

export function isLinkToNowhere(element: TSESTree.JSXElement): boolean {
  return LINK.test(tagOf(element)) && attributeText(element, /^(?:href|to)$/) === "#";
}

/** Whether an element around a control acts on the clicks in it, or may. */
export function catchesClicks(element: TSESTree.JSXElement): boolean {
  return attributesOf(element).some(({ name }) =>
    /^(?:\.\.\.|href|to|aschild|on(?:click|press|tap|(?:mouse|pointer)(?:down|up))\w*)$/.test(name),
  );
}

export function isForShow(element: Node, { outline, parsed }: Model): boolean {
  const names = [basename(parsed.filename ?? "")];
  for (let around = outline.at(element.range[0]); around.parent; around = around.parent) names.push(around.name);
  return names.some((name) => FOR_SHOW.test(name));
}

/** What a person knows a control by: its words, or failing those the name of its icon or of the value that it shows. */
export function labelOf(control: TSESTree.JSXElement, { parsed }: Model): string {
  const parts = control.children.flatMap((child) => nodesWithin(child, parsed)).sort((a, b) => a.range[0] - b.range[0]);
  // In markup, the strings in a tag are among the element's children.
  const tagEnd = Math.max(0, ...control.openingElement.attributes.map(({ range }) => range[1]));
  const words = parts
    .map((part) => (part.type === "JSXText" && part.range[0] >= tagEnd ? part.value : ""))
    .join(" ")
    .replace(/\s+/g, " ")
    .trim();
  const shown = [control, ...parts]
    .flatMap((part) => (part.type === "JSXElement" ? part.children : []))
    .flatMap((child) => (child.type === "JSXExpressionContainer" ? nodesWithin(child.expression, parsed) : []));
  const compared = new Set<Node>(shown.flatMap((each) => (each.type === "BinaryExpression" ? each.right : [])));
  const candidates = [
    /\p{L}/u.test(words) ? words : undefined,
    attributeText(control, /^(?:aria-label|title|label|accessibilitylabel)$/),
    ...shown.filter((each) => !compared.has(each)).map(stringOf),
    ...parts.map(tagOf),
    words,
    ...shown.map((each) => memberPath(each).join(".")),
  ];
  const label =
    candidates.find((each) => each?.trim() && !/^(?:span|div|path|p|Text|View)$/.test(each)) ?? tagOf(control);
  return shortened(label, LONGEST_LABEL);
}
