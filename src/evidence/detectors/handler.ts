import type { TSESTree } from "@typescript-eslint/utils";
import { cached, memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { spelledName, tagOf, type FunctionNode } from "../../core/outline/syntax.js";
import { excusesStub } from "../prose/excuses.js";
import {
  attributesOf,
  attributeText,
  BUTTON,
  catchesClicks,
  labelOf,
  leadsNowhere,
  LINK,
  type Attribute,
} from "./shared/controls.js";
import { defineDetector } from "./shared/detector.js";
import { forShow } from "./shared/for-show.js";
import { conductOf, handlerOf, type FoundHandler } from "./shared/handlers.js";
import { onRequest } from "./shared/on-request.js";
import { claimsAction } from "./shared/success.js";
import { climbing } from "./shared/walk.js";

const ATTRIBUTE_THAT_MAY_ACT = /^(?:\.\.\.|action|form|aschild|on(?!mouse(?:enter|leave)|hover).*|data-.*)$/;
/** An element that acts by itself when what is in it is clicked. */
const TAG_THAT_ACTS_ON_CLICK = /^(?:label|summary)$|Trigger|Close|Copy|Upload|Share/;

type Part = "form" | "link" | "button";
const UNLABELLED: Record<Part, string> = { form: "The form", link: "A link", button: "A button" };

interface Handled extends FoundHandler {
  readonly control: TSESTree.JSXElement;
  readonly event: Attribute;
  readonly label: string;
}

const HANDLER_THAT_LOGS = "onClick={() => console.log(1)}";

/** A click or submit whose handler is empty, only logs, or only announces success. */
export default defineDetector<Handled>({
  evidence: "handler",
  finding: "This handler does no work",
  foundIn: "code",
  triggers: [/(?:\bon:?|@)(?:click|press|submit)/i],
  visit: {
    JSXElement(control, visit) {
      const part = kindOfHandledControl(control);
      if (!part) return;
      const eventName = part === "form" ? /^onsubmit$/ : /^on(?:click|press)$/;
      const event = attributesOf(control).find(({ name }) => eventName.test(name));
      if (!event?.value) return;
      const { model, ancestors, report } = visit;
      const found = handlerOf(event.value, ancestors);
      if (!found) return;
      const { handler, isNamed } = found;
      const isForm = part === "form";
      const conduct = factsOf(model)(handler).conduct(isForm);
      if (!conduct) return;

      const label = isForm ? "" : labelOf(control, model);
      // A message such as "Exporting…" is a fault only if it claims to do what the label says.
      const claim = conduct.messages?.find((text) => claimsAction(text, label));
      const fault = claim === undefined ? conduct.fault : `only says "${claim}"`;
      if (!fault) return;
      const subject = label ? `"${label}"` : UNLABELLED[part];
      // A handler that is declared apart is reported there. In markup, the report stays on the attribute.
      const isReportedAtHandler = isNamed && !model.parsed.isMarkup;
      report({
        range: isReportedAtHandler ? handler.range : event.node.range,
        text: `${subject} ${fault}`,
        reach: isNamed ? handler.range : control.range,
        body: handler.range,
        control,
        event,
        handler,
        isNamed,
        label,
      });
    },
  },
  exceptions: [
    {
      name: "another attribute that may do the work",
      applies: ({ control, event }) => attributesOf(control).some((each) => each !== event && mayAct(each, control)),
      example: `const link = <Button href="/help" ${HANDLER_THAT_LOGS}>Help</Button>;`,
    },
    {
      name: "a control that is disabled",
      applies: ({ control }) => attributesOf(control).some(({ name }) => name === "disabled"),
      example: "const sold = <Button disabled onClick={() => {}}>Sold out</Button>;",
    },
    {
      name: "a button that submits a form",
      applies({ control }, { place }) {
        if (tagOf(control) === "form") return false;
        const type = attributeText(control, /^(?:html)?type$/);
        if (type === "submit") return true;
        return type !== "button" && isInNamedForm(place.up) === true;
      },
      example: 'const form = <form action={save}><button onClick={() => toast("Saved")}>Save</button></form>;',
    },
    {
      name: "an element around it that does the work",
      applies: ({ control }, { place }) => tagOf(control) !== "form" && isActedFor(place.up) === true,
      example:
        'const copy = <CopyToClipboard><button onClick={() => toast.success("Copied")}>Copy</button></CopyToClipboard>;',
    },
    {
      name: "a control whose job is to log or to show a message",
      applies: ({ label }) => /\b(?:log(?! ?(?:in|out))s?|debug|console|test|toast|snackbar)\b/i.test(label),
      example: `const tool = <Button ${HANDLER_THAT_LOGS}>Log state</Button>;`,
    },
    {
      name: "a comment that says that this is meant",
      applies: ({ handler }, { model }) => factsOf(model)(handler).isExcused,
      example: "const row = <Button onClick={() => { /* handled by the row */ }}>Open</Button>;",
    },
    {
      name: "a script's handler with a comment, which is judged with the script",
      applies({ handler, isNamed }, { model }) {
        const isInComponentScript = isNamed && model.parsed.isMarkup === true;
        const commentOpener = /\/[/*]/;
        return isInComponentScript && commentOpener.test(model.source.slice(handler.range));
      },
      example:
        '<script setup>\nfunction pay() {\n  // TODO: charge\n}\n</script>\n<template><button @click="pay">Pay</button></template>',
      file: "case.vue",
    },
    forShow(`const ThemePreview = () => <Button ${HANDLER_THAT_LOGS}>Primary</Button>;`),
    onRequest(`const tool = isDev && <Button ${HANDLER_THAT_LOGS}>Inspect</Button>;`),
  ],
});

/** The kind of a control whose handler is judged: a form, a button, or a link that leads nowhere. */
function kindOfHandledControl(element: TSESTree.JSXElement): Part | undefined {
  const tag = tagOf(element);
  if (tag === "form") return "form";
  if (LINK.test(tag) && leadsNowhere(element)) return "link";
  return BUTTON.test(tag) ? "button" : undefined;
}

/** Whether an attribute may make its control do something. */
function mayAct({ name }: Attribute, control: TSESTree.JSXElement): boolean {
  if (name === "href" || name === "to") return !leadsNowhere(control);
  return ATTRIBUTE_THAT_MAY_ACT.test(name);
}

/** `true` if a place is in a `<form>`, or in a component such as `<LoginForm>`. Otherwise `undefined`. */
const isInNamedForm = climbing(({ node }) => (/form$/i.test(tagOf(node)) ? true : undefined));

/** `true` if a place is in an element that acts on a click, or in a prop such as `trigger`. Otherwise `undefined`. */
const isActedFor = climbing(({ node }) => {
  const isTriggerProp = node.type === "JSXAttribute" && /trigger/i.test(spelledName(node.name) ?? "");
  const tag = tagOf(node);
  const acts = isTriggerProp || LINK.test(tag) || TAG_THAT_ACTS_ON_CLICK.test(tag) || catchesClicks(node);
  return acts ? true : undefined;
});

/**
 * What a handler does in place of the work, and whether a comment in it says that this is meant. Both answers are
 * cached, as many controls may share a handler.
 */
const factsOf = memoize(({ source, parsed }: Model) =>
  memoize((handler: FunctionNode) => {
    const comments = source.commentsIn(handler.range).map(({ range }) => source.slice(range));
    const words = comments.join(" ");
    return {
      conduct: cached((isForm: boolean) => conductOf(handler, isForm, parsed)),
      isExcused: excusesStub(words) || /\bno-?op\b|\bhandled\b/i.test(words),
    };
  }),
);
