import type { Node } from "../../core/outline/source.js";
import { calledName, tagOf } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "../code/wording.js";
import {
  attributesOf,
  attributeText,
  BUTTON,
  classesOf,
  FIELD,
  hasAttribute,
  labelOf,
  leadsNowhere,
  LINK,
  type Attribute,
} from "./shared/controls.js";
import { defineDetector, type Clue } from "./shared/detector.js";
import { labelElementOf, labelsByIdIn } from "./shared/field-labels.js";
import { forShow } from "./shared/for-show.js";
import { onlyValueOf } from "./shared/handlers.js";
import { joinedWithAnd, listOfTexts } from "./shared/summaries.js";
import { visibleIn } from "./shared/surroundings.js";
import { WIRINGS, type Control, type ControlKind } from "./shared/wiring.js";

/** Any other attribute may be what makes a control work. */
const COSMETIC_ATTRIBUTE = pattern`^${anyOf(`class(?:name|:.*)?, style(?::.*)?, sx, key, variant, size,
  color(?:scheme)?, type, title, label, role, aria-label, accessibility(?:label|role|hint),
  (?:start|end|left|right|prepend-)?icon, fullwidth, block, rounded, shape, target, rel, prefetch, (?:data-)?test-?id,
  activeopacity, while(?:hover|tap|inview), initial, animate, transition, variants,
  v-(?:if|else|else-if|show|for)`)}$`;
/** What a field may have besides, and still be read by nothing. */
const PASSIVE_FIELD_ATTRIBUTE =
  /^(?:id|placeholder\w*|default(?:value|checked)|min|max|step|rows|maxlength|required|autocomplete|autofocus)$/;
/** The kinds of input that hold what the user enters. */
const ENTERED_TYPE = /^(?:text|search|email|password|tel|url|number|date|time|checkbox|range)$/;
/** In Ant Design and Element, `type` is a colour. */
const PLAIN_TYPE = /^(?:button|primary|default|text|link)$/;
/** Projects give these names to a carousel, or to a step of a wizard. */
const MAY_BE_FEATURE = /^(?:Select|Slider)$/;

/** A button that nothing listens to, a link that leads nowhere, or a field that nothing reads. */
export default defineDetector<Control>({
  evidence: "control",
  finding: "Nothing listens to this control",
  foundIn: "code",
  triggers: [
    /<[\w.-]*(?:button|btn|Pressable|Touchable|MenuItem|input|textarea|TextField|select|Switch|Checkbox|Slider)|["'`](?:#["'`]|javascript:)/i,
  ],
  summaryOf,
  visit: {
    JSXElement(control, { model, place, report }) {
      const kind = kindOfControl(control);
      if (!kind) return;
      const isDead = attributesOf(control).every((each) => doesNothing(each, control));
      if (!isDead) return;
      // A field is known by its `<label>`, if it has one with words.
      const labelElement = kind === "field" ? labelElementOf(place, model) : undefined;
      const wordsOfLabel = labelElement ? labelOf(labelElement, model) : "";
      const text = wordsOfLabel || labelOf(control, model);
      report({ range: control.range, text, part: kind, control, kind });
    },
  },
  exceptions: [
    {
      name: "a button that submits or resets a form, which may be in another component",
      applies: ({ control, kind }) => kind === "button" && !hasTypeAmong(PLAIN_TYPE, control),
      example: 'const Actions = () => <p>Ready? <button type="submit">Send</button></p>;',
    },
    {
      name: "a link to the top of the page",
      applies: ({ kind, text }) => kind === "link" && /\btop\b|logo|^home$|↑/i.test(text),
      example: 'const Foot = () => <p>The end. <a href="#">Back to top</a></p>;',
    },
    {
      name: "a link to the page that is already shown",
      applies: ({ control, kind }) => kind === "link" && isCurrent(control),
      example: 'const Tabs = () => <nav>Settings: <a href="#" className="tab active">General</a></nav>;',
    },
    {
      name: "a field whose id is not there for its label",
      applies({ control }, { model }) {
        if (!hasAttribute(control, /^id$/)) return false;
        const id = attributeText(control, /^id$/);
        // A script may find the field by an id that is computed, or that no label is for.
        return id === undefined || !labelsByIdIn(model).has(id);
      },
      example: 'const Search = () => <p>Find: <input id="search" /></p>;',
    },
    {
      name: "a checkbox that drives CSS",
      applies: ({ control, kind }, { model }) =>
        kind === "field" &&
        classesOf(control, model).some((name) => /^(?:peer(?:\/\w+)?|hidden|\w+-toggle)$/.test(name)),
      example: 'const Menu = () => <nav><input type="checkbox" className="peer" /><ul /></nav>;',
    },
    {
      name: "a checkbox that has to be ticked, which the browser sees to",
      applies: ({ control }) => isCheckbox(control) && hasAttribute(control, /^required$/),
      example: 'const Terms = () => <p><input type="checkbox" required /> I agree</p>;',
    },
    {
      name: "the router's Switch, or a slider of pictures",
      applies: ({ control }) =>
        /^(?:Switch|Slider)$/.test(tagOf(control)) && control.children.some(({ type }) => type !== "JSXText"),
      example: "const App = () => <main><h1>Shop</h1><Switch><Route /></Switch></main>;",
    },
    {
      name: "a spacer, or a component that is given nothing and may be a whole feature",
      applies: ({ control, kind }) => (kind === "button" || MAY_BE_FEATURE.test(tagOf(control))) && isBare(control),
      example: "const Home = () => <main><h1>Shop</h1><Slider /></main>;",
    },
    {
      name: "a field of a page that is still loading",
      applies: ({ kind }, { model }) => kind === "field" && /loading\.\w+$/i.test(model.parsed.filename ?? ""),
      example: 'export default () => <div><h1>Orders</h1><Input placeholder="Search" /></div>;',
      file: "loading.tsx",
    },
    ...WIRINGS,
    forShow("const ThemePreview = () => <div><h1>Aa</h1><button>Primary</button></div>;"),
  ],
});

/** Which kind of control an element is. A file input, or a link that leads somewhere, is none. */
function kindOfControl(control: Node): ControlKind | undefined {
  const tag = tagOf(control);
  if (FIELD.test(tag)) return hasTypeAmong(ENTERED_TYPE, control) ? "field" : undefined;
  if (BUTTON.test(tag)) return "button";
  if (LINK.test(tag) && leadsNowhere(control)) return "link";
  return undefined;
}

/** Whether a control has no `type`, or one that is written out and matches. */
function hasTypeAmong(types: RegExp, control: Node): boolean {
  if (!hasAttribute(control, /^type$/)) return true;
  return types.test(attributeText(control, /^type$/) ?? "");
}

/** Whether a link always has the class `active`. `classesOf` would also give a class that it has only at times. */
function isCurrent(link: Node): boolean {
  const classes = attributeText(link, /^class(?:name)?$/) ?? "";
  return classes.split(/\s+/).includes("active");
}

function isCheckbox(field: Node): boolean {
  return tagOf(field) === "Checkbox" || attributeText(field, /^type$/) === "checkbox";
}

/** Whether an element has no content, and no attribute that says how it looks. */
function isBare(element: Node): boolean {
  if (visibleIn(element).length > 0) return false;
  return attributesOf(element).every(({ name }) => name === "key" || name === "type" || name.startsWith("v-"));
}

/** Whether an attribute is known not to make its control work. */
function doesNothing(attribute: Attribute, control: Node): boolean {
  const { name } = attribute;
  if (name === "href" || name === "to") return leadsNowhere(control);
  if (name === "onclick") return onlyPreventsDefault(attribute.value);
  if (FIELD.test(tagOf(control)) && PASSIVE_FIELD_ATTRIBUTE.test(name)) return true;
  return COSMETIC_ATTRIBUTE.test(name);
}

/** Whether a handler is no more than `(event) => event.preventDefault()`. */
function onlyPreventsDefault(handler: Node | undefined): boolean {
  const action = onlyValueOf(handler);
  return action !== undefined && calledName(action) === "preventDefault";
}

/** The words for the dead controls of one component, such as `Buttons and links that do nothing: "Export" and "Help"`. */
function summaryOf(clues: readonly Clue[]): string {
  // The `part` of each clue is the kind of its control: "button", "link" or "field".
  if (clues.length === 1) return `A ${clues[0]?.part} that does nothing${listOfTexts(clues)}`;
  const plurals = new Set(clues.map(({ part }) => `${part}s`));
  const subject = joinedWithAnd([...plurals].sort());
  return `${subject.charAt(0).toUpperCase()}${subject.slice(1)} that do nothing${listOfTexts(clues)}`;
}
