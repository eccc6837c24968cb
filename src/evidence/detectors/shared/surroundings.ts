import { memoize } from "../../../collections.js";
import type { Place } from "../../../core/outline/declarations.js";
import type { Node } from "../../../core/outline/source.js";
import { calledName, isFunction, tagOf } from "../../../core/outline/syntax.js";
import { anyOf, pattern } from "../../code/wording.js";
import { attributesOf, attributeText, catchesClicks, hasAttribute } from "./controls.js";
import { climbing } from "./walk.js";

// What stands around a control. Anything that is not known to be mere layout may be what makes the control work.

const HTML_LAYOUT =
  anyOf(`div, span, p, section, article, aside, header, footer, main, nav, [uo]l, li, d[ltd], h\\d, table, tbody, thead,
  tfoot, t[rdh], figure, small, strong, body, html, template, \\{\\}`);
const LAYOUT_COMPONENT = anyOf(`Table, Tabs, Dialog, Sheet, Alert, Box, Flex, Center, Paper, Space, Col, Text,
  (?:React\\.)?Fragment, AnimatePresence, Suspense, ScrollArea, LinearGradient, Accordion(?:Item)?, DropdownMenu(?:Group)?,
  Sidebar, (?:Card|Dialog|Alert)(?:Title|Description), TableHead`);
const LAYOUT_ENDING = anyOf(
  "Layout, Container, Section, Page, Shell, Content, Header, Footer, Body, Row, Cell, Grid, Stack, View, Card, Context\\.Provider",
);
/** These decide whether a page is shown, or give it a theme, and wire nothing in it. */
const GUARD = anyOf(`(?:Protected|Private|Admin|Auth\\w*)Route, \\w*Guard, (?:Auth|Role|Permission)(?:Gate|Wrapper),
  Require[A-Z]\\w*, SignedIn, ErrorBoundary, (?:Theme|Tooltip|Sidebar)Provider`);
/** A name that ends as layout does, such as `PricingCard`, and is not like `UploadCard` or `FormSection`. */
const NAMED_AS_LAYOUT = String.raw`(?!\w*(?:Form|Upload|Drop(?!down)|Link|Button|Hover))\w*${LAYOUT_ENDING}`;
const LAYOUT = pattern`^(?:motion\.|Animated\.)?(?:${HTML_LAYOUT}|${LAYOUT_COMPONENT}|${GUARD}|${NAMED_AS_LAYOUT})$`;
const DECLARES_COMPONENT = /^(?:VariableDeclarator|ExportDefaultDeclaration|MethodDefinition)$/;
const WRAPS_COMPONENT = /^(?:memo|forwardRef|observer)$/;
/** The tags of fragments and blocks, which put nothing on the page. */
const NO_ELEMENT = /^(?:template|\{\}|)$/;
/** What lies between a piece of JSX and the element that shows it. */
const PASSES_ON =
  /^(?:JSXFragment|JSXExpressionContainer|(?:Logical|Conditional|Chain)Expression|(?:Return|Block|If|Switch)Statement|SwitchCase)$/;

/** The nodes that an element, a fragment or a component's markup shows. */
export function shownIn(node: Node): readonly Node[] {
  if ("shown" in node) return node.shown as Node[];
  return "children" in node ? node.children : [];
}

/** The nodes that something shows, without the white space between them. */
export const visibleIn: (node: Node) => readonly Node[] = memoize((node: Node) =>
  shownIn(node).filter((child) => child.type !== "JSXText" || /\S/.test(child.value)),
);

/** Whether a function is a whole component's. One that is passed on may end up inside anything. */
function isComponent({ node, up }: Place): boolean {
  if (node.type === "FunctionDeclaration") return true;
  if (!up) return false;
  return DECLARES_COMPONENT.test(up.node.type) || WRAPS_COMPONENT.test(calledName(up.node));
}

// rows.map(…)
function isListCall(node: Node | undefined): boolean {
  return node !== undefined && /^(?:map|flatMap|from)$/.test(calledName(node));
}

/** Whether the JSX in a function ends there. That of a callback to `map` is part of the JSX around it. */
function isBoundary({ node, up }: Place): boolean {
  return isFunction(node) && !isListCall(up?.node);
}

/** The component, or the markup, that shows a piece of JSX. It is `false` where the JSX is handed to something else. */
export const componentAround: (place: Place | undefined) => Node | false | undefined = climbing((place) => {
  const { node } = place;
  if (node.type === "Program") return "shown" in node ? node : false;
  if (isBoundary(place)) return isComponent(place) ? node : false;
  const passesOn = node.type === "JSXElement" || PASSES_ON.test(node.type) || isFunction(node) || isListCall(node);
  return passesOn ? undefined : false;
});

/** Makes a function that tells whether an element at or around a place passes a test, within its component. */
function anyAround(passes: (element: Node) => boolean): (place: Place | undefined) => boolean {
  const verdictFrom = climbing((place) => {
    if (place.node.type === "JSXElement" && passes(place.node)) return true;
    return isBoundary(place) ? false : undefined;
  });
  return (place) => verdictFrom(place) === true;
}

export function isLabel(element: Node): boolean {
  return /^label$/i.test(tagOf(element));
}

function isForm(element: Node): boolean {
  if (/^form$/i.test(tagOf(element))) return true;
  // <Box component="form">
  if (attributeText(element, /^(?:component|as|is|tag)$/) === "form") return true;
  return hasAttribute(element, /^on(?:submit|change|input)$/);
}

/** Whether a form has something that may read its fields. All that a bare `<form>` does is send those with a name. */
function mayReadFields(element: Node): boolean {
  if (tagOf(element) !== "form") return isForm(element);
  return attributesOf(element).some(({ name }) => !["class", "classname", "style"].includes(name));
}

export const isInForm = anyAround(isForm);
export const isInReadingForm = anyAround(mayReadFields);
export const isInClickable = anyAround(catchesClicks);
export const isInUnknownElement = anyAround(
  (element) => !LAYOUT.test(tagOf(element)) && !isForm(element) && !isLabel(element),
);
export const isInLabel = anyAround(isLabel);

/** Whether a control is all that its component shows, apart from wrappers with one of the given tags. */
export function isAlone({ up }: Place, wrappers: readonly string[] = []): boolean {
  for (let place = up; place; place = place.up) {
    if (isBoundary(place)) break;
    const { node } = place;
    const tag = tagOf(node);
    const isWrapper = NO_ELEMENT.test(tag) || wrappers.includes(tag);
    if (visibleIn(node).length > 1 || !isWrapper) return false;
  }
  return true;
}

/** The nearest elements around a control, innermost first. */
export function parentsOf({ up }: Place, most: number): Node[] {
  const parents: Node[] = [];
  for (let place = up; place && parents.length < most; place = place.up) {
    if (place.node.type === "JSXElement") parents.push(place.node);
  }
  return parents;
}
