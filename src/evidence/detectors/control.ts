import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, stringOf, tagOf } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "../prose/wording.js";
import {
  attributesOf,
  attributeText,
  BUTTON,
  catchesClicks,
  isForShow,
  isLinkToNowhere,
  labelOf,
  LINK,
} from "./shared/controls.js";
import { defineDetector } from "./shared/detector.js";

/** Any other attribute may be what makes a control work. */
const ONLY_LOOKS = pattern`^${anyOf(`class(?:name|:.*)?, style(?::.*)?, sx, key, variant, size, color(?:scheme)?, type, title, label, role,
  aria-label, accessibility(?:label|role|hint), (?:start|end|left|right|prepend-)?icon, fullwidth, block, rounded, shape, target, rel,
  activeopacity, while(?:hover|tap|inview), initial, animate, transition, variants, v-(?:if|else|else-if|show|for)`)}$`;
const PLAIN_LAYOUT =
  anyOf(`div, span, p, section, article, aside, header, footer, main, nav, [uo]l, li, d[ltd], h\\d, table, tbody, thead,
  tfoot, t[rdh], figure, small, strong, body, html, template, \\{\\}`);
const LAYOUT = pattern`^(?:motion\.|Animated\.)?(?:${PLAIN_LAYOUT}|${anyOf(`Card, Table, Tabs, Dialog, Sheet, Alert, Box, Flex, Center, Paper, Space, Col,
  Text, (?:React\\.)?Fragment, AnimatePresence, Suspense, ScrollArea, LinearGradient, Accordion(?:Item)?, DropdownMenu(?:Group)?, Sidebar,
  (?:Card|Dialog|Alert)(?:Title|Description), TableHead`)}|(?!\w*(?:Form|Upload|Drop(?!down)|Link|Button))\w*${anyOf(`Layout, Container, Section, Page, Shell,
  Content, Header, Footer, Body, Row, Cell, Grid, Stack, View`)})$`;
/** In some libraries these have parts, and in others their one child opens them. */
const OPENED_BY_CHILD = /^(?:DropdownMenu|Dialog|Sheet)$/;
/** What lies between a piece of JSX and the element that shows it. */
const PASSES_ON =
  /^(?:JSXFragment|JSXExpressionContainer|(?:Logical|Conditional|Chain)Expression|(?:Return|Block|If|Switch)Statement|SwitchCase)$/;

export default defineDetector({
  evidence: "control",
  finding: "Nothing listens to this control",
  foundIn: "code",
  triggers: [/<[\w.-]*(?:button|btn|Pressable|Touchable|MenuItem)|["'`]#["'`]/i],
  summaryOf(clues) {
    const isOne = clues.length === 1;
    const parts = [...new Set(clues.map(({ part }) => part))].sort();
    const labels = [...new Set(clues.map(({ text }) => `"${text}"`))];
    const named = labels.slice(0, 2);
    const all = clues.length > named.length ? [...named, `${clues.length - named.length} more`] : named;
    const nouns = isOne ? `a ${parts.join()} that does` : `${parts.join("s and ")}s that do`;
    return `${nouns.charAt(0).toUpperCase()}${nouns.slice(1)} nothing: ${all.join(", ").replace(/, (?=(?:"[^"]*"|\d+ more)$)/, " and ")}`;
  },
  exceptions: [],
  visit: {
    JSXElement(control, visit) {
      const { model, report } = visit;
      const isLink = isLinkToNowhere(control);
      if (!isLink && !BUTTON.test(tagOf(control))) return;
      const looks = attributesOf(control).every(
        ({ name }) => ONLY_LOOKS.test(name) || (isLink && /^(?:href|to)$/.test(name)),
      );
      const hasType = attributesOf(control).some(({ name }) => name === "type");
      // In Ant Design and Element, `type` is a colour.
      if (
        !looks ||
        (hasType && !/^(?:button|primary|default|text|link)$/.test(attributeText(control, /^type$/) ?? ""))
      ) {
        return;
      }
      if (
        !standsInLayout(control, visit.ancestors, isLink) ||
        holdsAction(control, model) ||
        isWiredByClass(control, model)
      ) {
        return;
      }
      const text = labelOf(control, model);
      // A link to `#` does go to the top of the page.
      if ((isLink && /\btop\b|logo|^home$|↑/i.test(text)) || isForShow(control, model)) return;
      report({ range: control.range, text, part: isLink ? "link" : "button" });
    },
  },
});

/** Whether only layout is around a control, up to a component that returns more than the control. */
function standsInLayout(control: Node, ancestors: readonly Node[], isLink: boolean): boolean {
  let isAlone = true;
  for (const [index, node] of ancestors.entries()) {
    const [inner = control, outer] = [ancestors[index - 1], ancestors[index + 1]];
    if (node.type === "JSXElement" || node.type === "JSXFragment" || node.type === "Program") {
      const isOther = (child: Node) => child !== inner && (child.type !== "JSXText" || /\S/.test(child.value));
      isAlone &&= !shownIn(node).some(isOther) && /^(?:template|\{\}|)$/.test(tagOf(node));
      if (index < 2 && coversIn(node).some(isOther)) return false;
      if (node.type === "Program") return "shown" in node && !isAlone;
      if (inner === control && OPENED_BY_CHILD.test(tagOf(node))) return false;
      const isLayout =
        node.type === "JSXFragment" ||
        ((LAYOUT.test(tagOf(node)) || (isLink && /^form$/i.test(tagOf(node)))) && !catchesClicks(node));
      if (!isLayout) return false;
    } else if (isFunction(node) && !(outer && /^(?:map|flatMap|from)$/.test(calledName(outer)))) {
      // A function that is passed on, or is part of a table or of a larger component, may end up inside anything.
      const isComponent =
        node.type === "FunctionDeclaration" ||
        /^(?:VariableDeclarator|ExportDefaultDeclaration|MethodDefinition)$/.test(outer?.type ?? "") ||
        /^(?:memo|forwardRef|observer)$/.test(calledName(outer ?? node));
      return isComponent && !isAlone;
    } else if (
      !PASSES_ON.test(node.type) &&
      !isFunction(node) &&
      !(isFunction(inner) && node.type === "CallExpression")
    ) {
      return false;
    }
  }
  return false;
}

function shownIn(node: Node): readonly Node[] {
  return "shown" in node ? (node.shown as Node[]) : "children" in node ? node.children : [];
}

/** An invisible file input or link that is laid over its neighbours takes their clicks. */
const coversIn = memoize((parent: Node) =>
  shownIn(parent).filter(
    (node) =>
      node.type === "JSXElement" &&
      (attributeText(node, /^type$/) === "file" ||
        (LINK.test(tagOf(node)) && /inset-0/.test(attributeText(node, /^class/) ?? ""))),
  ),
);

/** Whether something in a control does the work, or what is in it is up to the caller. */
function holdsAction({ children }: TSESTree.JSXElement, { parsed }: Model): boolean {
  return children
    .flatMap((child) => nodesWithin(child, parsed))
    .some((node) =>
      node.type === "JSXElement"
        ? catchesClicks(node) || /^(?:input|label|slot)$|Link|Trigger/.test(tagOf(node))
        : node.type === "Identifier" && node.name === "children",
    );
}

function isWiredByClass(control: TSESTree.JSXElement, model: Model): boolean {
  const value = attributesOf(control).find(({ name }) => name.startsWith("class"))?.value;
  const classes = (value ? nodesWithin(value, model.parsed) : []).flatMap((node) => stringOf(node)?.split(/\s+/) ?? []);
  if (
    classes.some((name) =>
      /^(?:js|swiper|glide|splide)[-_]|^(?:pointer-events-none|cursor-(?:default|not-allowed))$/.test(name),
    )
  ) {
    return true;
  }
  // An Astro page has no handlers in its markup. Its scripts may be in any file.
  const isPlain = model.parsed.filename?.endsWith(".astro");
  if (
    isPlain &&
    (model.text.includes("<script") || classes.some((name) => /.-(?:btn|button|toggle|trigger|close)$/.test(name)))
  ) {
    return true;
  }
  return [tagOf(control), ...classes].some((name) => selectorsIn(model).has(name));
}

/** The tags and classes by which a file's scripts look for elements. */
const selectorsIn = memoize(({ ast, parsed }: Model) => {
  const selectors = ast.body
    .flatMap((each) => nodesWithin(each, parsed))
    .flatMap((node) => {
      const isQuery =
        node.type === "CallExpression" &&
        /^(?:querySelector|getElementsBy|closest$|matches$|\$$)/.test(calledName(node));
      const text = stringOf((isQuery && node.arguments[0]) || node) ?? "";
      return isQuery || /^\.[a-z]/.test(text) ? (text.match(/[\w-]+/g) ?? []) : [];
    });
  return new Set(selectors);
});
