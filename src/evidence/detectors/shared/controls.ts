import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node } from "../../../core/outline/source.js";
import { calledName, spelledName, stringOf, tagOf, unwrap } from "../../../core/outline/syntax.js";
import { shortened } from "../../../texts.js";

// What the detectors of controls know of JSX, and of the markup of components, which has the same shape.

export const BUTTON =
  /^(?:(?:motion\.)?button|(?:Icon|U)?Button|el-button|v-btn|Pressable|Touchable(?:Opacity|Highlight)|DropdownMenuItem)$/;
export const LINK = /^(?:(?:motion\.)?a|(?:Nav|Nuxt|Router)?Link|(?:nuxt|router)-link)$/;
export const FIELD = /^(?:input|textarea|select|Input|Textarea|TextField|TextInput|Select|Switch|Checkbox|Slider)$/;
const NOWHERE = /^(?:#|javascript: ?(?:void ?\(?0\)?)?;?)$/;
/** Components that hold a label, and are no icon. */
const NO_ICON = /^(?:Text|View|Image|Typography|T|Trans|FormattedMessage|Box|Flex|Badge|Avatar\w*|Fragment|Select\w*)$/;
/** Components that show whichever icon they are given. */
const ANY_ICON = /^(?:(?:FontAwesome|Svg|Lucide|U)?Icon|Ionicons|Feather|Material\w*Icons|FontAwesome\d?)$/;
const DESCRIBES = /^(?:placeholder|aria-label|title|label|text|alt|accessibilitylabel)$/;
const VUE_BINDING = /^(?:v-bind)?:/;
const LONGEST_LABEL = 40;
// A label is near the start of its control, which may hold a whole page.
const LABEL_REACH = 2000;

export interface Attribute {
  /** Without Vue's colon, and with `@click` and `on:click` both spelt `onclick`. In lower case. A spread is `...`. */
  readonly name: string;
  readonly node: Node;
  /** Whether it has Vue's colon, so that its text is an expression. */
  readonly isBound: boolean;
  readonly value: Node | undefined;
}

export const attributesOf = memoize((element: Node): readonly Attribute[] =>
  (element.type === "JSXElement" ? element.openingElement.attributes : []).map((node) => {
    if (node.type !== "JSXAttribute") return { name: "...", node, isBound: false, value: undefined };
    const written =
      node.name.type === "JSXNamespacedName" ? `${node.name.namespace.name}:${node.name.name.name}` : node.name.name;
    const name = written
      .toLowerCase()
      .replace(/^v-(?:bind|on)$/, "...")
      .replace(VUE_BINDING, "")
      .replace(/^(?:@|(?:v-)?on:)(\w+).*/, "on$1");
    return {
      name,
      node,
      isBound: VUE_BINDING.test(written),
      // In markup, reading a handler is what parses it.
      get value() {
        return (node.value?.type === "JSXExpressionContainer" ? node.value.expression : node.value) ?? undefined;
      },
    };
  }),
);

export function hasAttribute(element: Node, name: RegExp): boolean {
  return attributesOf(element).some((each) => name.test(each.name));
}

export function attributeText(element: Node, name: RegExp): string | undefined {
  const value = attributesOf(element).find((each) => name.test(each.name))?.value;
  return value && stringOf(value);
}

/** Every class that an element may have, whatever the conditions in its attribute. */
export function classesOf(element: Node, { parsed }: Model): string[] {
  const value = attributesOf(element).find(({ name }) => name.startsWith("class"))?.value;
  return (value ? nodesWithin(value, parsed) : []).flatMap((node) => stringOf(node)?.split(/\s+/) ?? []);
}

export function leadsNowhere(element: Node): boolean {
  return NOWHERE.test(attributeText(element, /^(?:href|to)$/) ?? "");
}

/** Whether an element around a control acts on the clicks in it, or may. */
export function catchesClicks(element: Node): boolean {
  return hasAttribute(element, /^(?:\.\.\.|href|to|aschild|on(?:click|press|tap|(?:mouse|pointer)(?:down|up))\w*)$/);
}

/** What a person knows a control by: its words, a label in an attribute, or the name of its icon. "" if it has none. */
export function labelOf(control: TSESTree.JSXElement, { parsed }: Model): string {
  // In markup, the strings in a tag are among the element's children.
  const tagEnd = (element: Node) => Math.max(0, ...attributesOf(element).map(({ node }) => node.range[1]));
  const limit = Math.max(control.range[0], tagEnd(control)) + LABEL_REACH;
  const inner = control.children.flatMap((child) => nodesWithin(child, parsed, limit));
  const elements = [control, ...inner].filter((node) => node.type === "JSXElement").sort(bySource);
  const shown = elements
    .flatMap((element) => element.children.filter(({ range }) => range[0] >= tagEnd(element)))
    .sort(bySource);
  const words = shown.flatMap((node) => (node.type === "JSXText" ? node.value : [])).join(" ");
  // The words inside a field are its options, and not its name.
  const isField = FIELD.test(tagOf(control));
  const described = elements.map(describingWordsOf);
  const candidates = [
    ...(isField ? described : [words, ...described]).filter((text) => /\p{L}/u.test(text)),
    ...shown.flatMap((node) => (node.type === "JSXExpressionContainer" ? stringsShownBy(node.expression) : [])),
    ...elements.slice(1).map(iconNameOf),
    isField ? attributeText(control, /^id$/) : words,
  ];
  const label = candidates.find((each) => each?.trim()) ?? "";
  return shortened(label.replace(/\s+/g, " ").trim(), LONGEST_LABEL);
}

/** The words in an attribute such as `title`. "" if markup computes them, as in `:title="name"` or `title={name}`. */
function describingWordsOf(element: Node): string {
  const attribute = attributesOf(element).find(({ name }) => DESCRIBES.test(name));
  const words = (attribute?.value && stringOf(attribute.value)) ?? "";
  return attribute?.isBound || words.startsWith("{") ? "" : words;
}

/** The name of the icon that an element shows, as in `<Bell />` or `<Icon name="bell" />`. */
function iconNameOf(element: Node): string | undefined {
  const tag = tagOf(element);
  if (!ANY_ICON.test(tag)) return /^[A-Z]/.test(tag) && !NO_ICON.test(tag) ? tag : undefined;
  const icon = attributesOf(element).find(({ name }) => name === "icon" || name === "name")?.value;
  return icon && spelledName(icon);
}

function bySource(a: Node, b: Node): number {
  return a.range[0] - b.range[0];
}

function stringsShownBy(expression: Node): string[] {
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(stringsShownBy);
  if (node.type === "LogicalExpression") return stringsShownBy(node.right);
  const isTranslated = node.type === "CallExpression" && /^\$?(?:t|translate)$/.test(calledName(node));
  const key = isTranslated ? node.arguments[0] : undefined;
  return [(key ? spelledName(key) : stringOf(node)) ?? []].flat();
}
