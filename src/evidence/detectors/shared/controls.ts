import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../../core/outline/source.js";
import { calledName, spelledName, stringOf, tagOf, unwrap } from "../../../core/outline/syntax.js";
import { shortened } from "../../../texts.js";
import { anyOf, pattern } from "../../code/wording.js";

// What the detectors of controls know of JSX, and of the markup of components, which has the same shape.

export const BUTTON = pattern`^${anyOf(String.raw`(?:motion\.)?button, (?:Icon|U)?Button, el-button, v-btn, Pressable,
  Touchable(?:Opacity|Highlight), DropdownMenuItem`)}$`;
export const LINK = /^(?:(?:motion\.)?a|(?:Nav|Nuxt|Router)?Link|(?:nuxt|router)-link)$/;
export const FIELD = /^(?:input|textarea|select|Input|Textarea|TextField|TextInput|Select|Switch|Checkbox|Slider)$/;
const EMPTY_ADDRESS = /^(?:#|javascript: ?(?:void ?\(?0\)?)?;?)$/;
/** Components that hold a label, and are no icon. */
const NON_ICON_COMPONENT =
  /^(?:Text|View|Image|Typography|T|Trans|FormattedMessage|Box|Flex|Badge|Avatar\w*|Fragment|Select\w*)$/;
/** Components that show whichever icon they are given. */
const GENERIC_ICON_COMPONENT =
  /^(?:(?:FontAwesome|Svg|Lucide|U)?Icon|Ionicons|Feather|Material\w*Icons|FontAwesome\d?)$/;
const DESCRIBING_ATTRIBUTE = /^(?:placeholder|aria-label|title|label|text|alt|accessibilitylabel)$/;
const VUE_BINDING = /^(?:v-bind)?:/;
const SPREAD_OR_LINK = /^(?:\.\.\.|href|to|aschild)$/;
const CLICK_LISTENER = /^on(?:click|press|tap|(?:mouse|pointer)(?:down|up))\w*$/;
const TRANSLATES = /^\$?(?:t|translate)$/;
const LONGEST_LABEL = 40;
// A label is near the start of its control, which may hold a whole page.
const CHARACTERS_SEARCHED_FOR_LABEL = 2000;

export interface Attribute {
  /** Without Vue's colon, and with `@click` and `on:click` both spelt `onclick`. In lower case. A spread is `...`. */
  readonly name: string;
  readonly node: Node;
  /** Whether it has Vue's colon, so that its text is an expression. */
  readonly isBound: boolean;
  readonly value: Node | undefined;
}

/** The attributes of an element. Any other node has none. */
export const attributesOf = memoize((element: Node): readonly Attribute[] => {
  if (element.type !== "JSXElement") return [];
  return element.openingElement.attributes.map(attributeFrom);
});

/** An attribute of JSX or of markup, in the one form that all frameworks share here. A spread is named `...`. */
function attributeFrom(node: TSESTree.JSXAttribute | TSESTree.JSXSpreadAttribute): Attribute {
  if (node.type !== "JSXAttribute") return { name: "...", node, isBound: false, value: undefined };
  const { name } = node;
  const written = name.type === "JSXNamespacedName" ? `${name.namespace.name}:${name.name.name}` : name.name;
  return {
    name: commonSpellingOf(written),
    node,
    isBound: VUE_BINDING.test(written),
    // This is a getter because, in a component's markup, a handler is parsed only when it is first read.
    get value() {
      return attributeValueOf(node);
    },
  };
}

/** The string or the expression that an attribute is given. */
export function attributeValueOf({ value }: TSESTree.JSXAttribute): Node | undefined {
  if (value?.type === "JSXExpressionContainer") return value.expression;
  return value ?? undefined;
}

/** An attribute's name in lower case and without its framework's syntax: `:href` is `href`, and a spread is `...`. */
function commonSpellingOf(written: string): string {
  const name = written.toLowerCase();
  const isVueSpread = name === "v-bind" || name === "v-on";
  if (isVueSpread) return "...";
  // `@click.stop`, `v-on:click` and `on:click` all become `onclick`.
  return name.replace(VUE_BINDING, "").replace(/^(?:@|v-on:|on:)(\w+).*/, "on$1");
}

export function hasAttribute(element: Node, name: RegExp): boolean {
  return attributesOf(element).some((each) => name.test(each.name));
}

/** The text of an element's first attribute with a matching name, if that is a string. */
export function attributeText(element: Node, name: RegExp): string | undefined {
  const value = attributesOf(element).find((each) => name.test(each.name))?.value;
  return value && stringOf(value);
}

/** Every class that an element may have, whatever the conditions in its attribute. */
export function classesOf(element: Node, { parsed }: Model): string[] {
  const value = attributesOf(element).find(({ name }) => name.startsWith("class"))?.value;
  if (!value) return [];
  const texts = nodesWithin(value, parsed).map(stringOf);
  return texts.flatMap((text) => text?.split(/\s+/) ?? []);
}

/** Whether an element's address is `#`, `javascript:void(0)` or the like. */
export function leadsNowhere(element: Node): boolean {
  return EMPTY_ADDRESS.test(attributeText(element, /^(?:href|to)$/) ?? "");
}

/** Whether an element around a control acts on the clicks in it, or may. */
export function catchesClicks(element: Node): boolean {
  return hasAttribute(element, SPREAD_OR_LINK) || hasAttribute(element, CLICK_LISTENER);
}

/** What a person knows a control by: its words, a label in an attribute, or the name of its icon. "" if it has none. */
export function labelOf(control: TSESTree.JSXElement, { parsed }: Model): string {
  const elements = elementsNearStartOf(control, parsed);
  const contents = elements.flatMap(contentsOf).sort(bySource);
  const texts = contents.filter((node) => node.type === "JSXText");
  const expressions = contents.filter((node) => node.type === "JSXExpressionContainer");
  const innerElements = elements.slice(1);

  // <button>Save</button>
  const plainText = texts.map(({ value }) => value).join(" ");
  // <button title="Save" />
  const fromAttributes = elements.map(describingWordsOf).filter(hasLetter);
  // <button>{t("save")}</button>
  const fromExpressions = expressions.flatMap(({ expression }) => stringsShownBy(expression));
  // <button><Bell /></button>
  const iconNames = innerElements.map(iconNameOf);

  // The best candidate comes first.
  const candidates = [...fromAttributes, ...fromExpressions, ...iconNames];
  if (FIELD.test(tagOf(control))) {
    // The text inside a field is its options, and not its name, so its id is the last resort.
    candidates.push(attributeText(control, /^id$/));
  } else if (hasLetter(plainText)) {
    candidates.unshift(plainText);
  } else {
    // A sign such as "+" is the last resort.
    candidates.push(plainText);
  }
  const label = candidates.find((each) => each?.trim()) ?? "";
  return shortened(label.replace(/\s+/g, " ").trim(), LONGEST_LABEL);
}

function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}

/** A control and the elements near its start, in source order. */
function elementsNearStartOf(control: TSESTree.JSXElement, parsed: Parsed): TSESTree.JSXElement[] {
  const afterAnyAttributes = Math.max(control.range[0], endOfAttributes(control));
  const limit = afterAnyAttributes + CHARACTERS_SEARCHED_FOR_LABEL;
  const inner = control.children.flatMap((child) => nodesWithin(child, parsed, limit));
  return [control, ...inner].filter((node) => node.type === "JSXElement").sort(bySource);
}

/** What stands between an element's tags. In markup, its children also hold the strings of its attributes. */
function contentsOf(element: TSESTree.JSXElement): Node[] {
  const start = endOfAttributes(element);
  return element.children.filter(({ range }) => range[0] >= start);
}

/** The offset at which an element's last attribute ends, or 0 if it has none. */
function endOfAttributes(element: Node): number {
  return Math.max(0, ...attributesOf(element).map(({ node }) => node.range[1]));
}

/** The words in an attribute such as `title`. "" if markup computes them, as in `:title="name"` or `title={name}`. */
function describingWordsOf(element: Node): string {
  const attribute = attributesOf(element).find(({ name }) => DESCRIBING_ATTRIBUTE.test(name));
  if (!attribute?.value || attribute.isBound) return "";
  const words = stringOf(attribute.value) ?? "";
  return words.startsWith("{") ? "" : words;
}

/** The name of the icon that an element shows, as in `<Bell />` or `<Icon name="bell" />`. */
function iconNameOf(element: Node): string | undefined {
  const tag = tagOf(element);
  if (GENERIC_ICON_COMPONENT.test(tag)) {
    const icon = attributesOf(element).find(({ name }) => name === "icon" || name === "name")?.value;
    return icon && spelledName(icon);
  }
  const isComponent = /^[A-Z]/.test(tag);
  return isComponent && !NON_ICON_COMPONENT.test(tag) ? tag : undefined;
}

function bySource(a: Node, b: Node): number {
  return a.range[0] - b.range[0];
}

/** The strings that an expression may show. For a translation such as `t("save")`, it is the key. */
function stringsShownBy(expression: Node): string[] {
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(stringsShownBy);
  if (node.type === "LogicalExpression") return stringsShownBy(node.right);
  const isTranslated = node.type === "CallExpression" && TRANSLATES.test(calledName(node));
  const key = isTranslated ? node.arguments[0] : undefined;
  const text = key ? spelledName(key) : stringOf(node);
  return text === undefined ? [] : [text];
}
