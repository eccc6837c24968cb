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
const FRAGMENT_TAG = /^(?:template|\{\}|)$/;
/** What lies between a piece of JSX and the element that shows it. */
const TYPES_THAT_PASS_JSX_ON =
  /^(?:JSXFragment|JSXExpressionContainer|(?:Logical|Conditional|Chain)Expression|(?:Return|Block|If|Switch)Statement|SwitchCase)$/;

/** The nodes that an element, a fragment or a component's markup shows. */
export function shownIn(node: Node): readonly Node[] {
  // Our reader of Vue, Svelte and Astro markup puts what is shown in `shown`. JSX has it in `children`.
  if ("shown" in node) return node.shown as Node[];
  return "children" in node ? node.children : [];
}

/** The nodes that something shows, without the white space between them. */
export const visibleIn: (node: Node) => readonly Node[] = memoize((node: Node) =>
  shownIn(node).filter((child) => child.type !== "JSXText" || /\S/.test(child.value)),
);

/**
 * Whether the function at a place is a component: it is declared, or wrapped in `memo` or the like. Any other function
 * is passed on, and its JSX may end up inside anything.
 */
function isComponent({ node, up }: Place): boolean {
  if (node.type === "FunctionDeclaration") return true;
  if (!up) return false;
  return DECLARES_COMPONENT.test(up.node.type) || WRAPS_COMPONENT.test(calledName(up.node));
}

/** Whether a node is a call that makes a list, such as `rows.map(…)` or `Array.from(…)`. */
function isListCall(node: Node | undefined): boolean {
  return node !== undefined && /^(?:map|flatMap|from)$/.test(calledName(node));
}

/**
 * Whether a place is a function, so that the JSX outside it is not around the JSX inside it. A callback to `map` or the
 * like does not count, as its JSX is shown right there.
 */
function endsJsxTree({ node, up }: Place): boolean {
  return isFunction(node) && !isListCall(up?.node);
}

/** The component, or the markup, that shows the JSX at a place. JSX that is handed to something else has none. */
export function componentAround({ up }: Place): Node | undefined {
  const component = componentFrom(up);
  return component === "handed on" ? undefined : component;
}

/** Climbs from a place to the component or markup that shows it, or to the node that hands its JSX on. */
const componentFrom = climbing<Node | "handed on">((place) => {
  const { node } = place;
  // Only the program of a Vue, Svelte or Astro file has `shown`, which is its markup.
  if (node.type === "Program") return "shown" in node ? node : "handed on";
  if (endsJsxTree(place)) return isComponent(place) ? node : "handed on";
  const isShownInPlace =
    node.type === "JSXElement" || TYPES_THAT_PASS_JSX_ON.test(node.type) || isFunction(node) || isListCall(node);
  // `undefined` goes on to the node above.
  return isShownInPlace ? undefined : "handed on";
});

/** Makes a function that tells whether an element around a place passes a test, within its component. */
function anyAround(passes: (element: Node) => boolean): (place: Place) => boolean {
  const verdictFrom = climbing((place) => {
    if (place.node.type === "JSXElement" && passes(place.node)) return "found";
    if (endsJsxTree(place)) return "not in the component";
    // This goes on to the node above.
    return undefined;
  });
  return ({ up }) => verdictFrom(up) === "found";
}

export function isLabel(element: Node): boolean {
  return /^label$/i.test(tagOf(element));
}

/** Whether an element is a form, or listens to the fields in it as a form does. */
function isForm(element: Node): boolean {
  if (/^form$/i.test(tagOf(element))) return true;
  // <Box component="form">
  if (attributeText(element, /^(?:component|as|is|tag)$/) === "form") return true;
  return hasAttribute(element, /^on(?:submit|change|input)$/);
}

/**
 * Whether an element is a form that may read the fields in it. A `<form>` with no attribute but its styling does not,
 * as all it does is send the fields that have a name.
 */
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

/**
 * Whether the control at a place is all that its component shows, as in `() => <button>Save</button>`. It may be inside
 * fragments, and inside elements with the tags in `wrappedIn`, if they hold nothing else.
 */
export function isAloneInComponent({ up }: Place, { wrappedIn = [] }: { wrappedIn?: readonly string[] } = {}): boolean {
  for (let place = up; place && !endsJsxTree(place); place = place.up) {
    const showsMore = visibleIn(place.node).length > 1;
    if (showsMore) return false;
    // A node that is no element, such as a `return`, has the tag "", and so passes as a fragment does.
    const tag = tagOf(place.node);
    if (!FRAGMENT_TAG.test(tag) && !wrappedIn.includes(tag)) return false;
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
