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
import { whatIdleHandlerDoes, handlerOf, type Conduct, type FoundHandler } from "./shared/handlers.js";
import { onRequest } from "./shared/on-request.js";
import { claimsAction } from "./shared/success.js";
import { anyAbove } from "./shared/walk.js";

const ATTRIBUTE_THAT_MAY_ACT = /^(?:\.\.\.|action|form|aschild|on(?!mouse(?:enter|leave)|hover).*|data-.*)$/;
/** An element that acts by itself when what is in it is clicked. */
const TAG_THAT_ACTS_ON_CLICK = /^(?:label|summary)$|Trigger|Close|Copy|Upload|Share/;

type Kind = "form" | "link" | "button";
const UNLABELLED: Record<Kind, string> = { form: "The form", link: "A link", button: "A button" };

interface Handled extends FoundHandler {
  readonly control: TSESTree.JSXElement;
  /** The attribute that is given the handler, such as `onClick`. */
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
      const kind = kindOfHandledControl(control);
      if (!kind) return;
      const isForm = kind === "form";
      const eventName = isForm ? /^onsubmit$/ : /^on(?:click|press)$/;
      const event = attributesOf(control).find(({ name }) => eventName.test(name));
      if (!event?.value) return;
      const { model, ancestors, report } = visit;
      const found = handlerOf(event.value, ancestors);
      if (!found) return;
      const { handler, isDeclaredApart } = found;
      const conduct = factsOf(model)(handler).conduct(isForm);
      const mayDoWork = conduct === undefined;
      if (mayDoWork) return;

      const label = isForm ? "" : labelOf(control, model);
      const fault = faultIn(conduct, label);
      if (!fault) return;
      const subject = label ? `"${label}"` : UNLABELLED[kind];
      // A handler that is declared apart is reported there. In markup, the report stays on the attribute.
      const isReportedAtHandler = isDeclaredApart && !model.parsed.isMarkup;
      report({
        range: isReportedAtHandler ? handler.range : event.node.range,
        text: `${subject} ${fault}`,
        reach: isDeclaredApart ? handler.range : control.range,
        body: handler.range,
        control,
        event,
        handler,
        isDeclaredApart,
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
        // The control may also be a form with `onSubmit`, which is no button.
        if (tagOf(control) === "form") return false;
        const type = attributeText(control, /^(?:html)?type$/);
        if (type === "submit") return true;
        // In a form, a button submits unless it has `type="button"`.
        return type !== "button" && isInNamedForm(place);
      },
      example: 'const form = <form action={save}><button onClick={() => toast("Saved")}>Save</button></form>;',
    },
    {
      name: "an element around it that does the work",
      applies: ({ control }, { place }) => tagOf(control) !== "form" && isInElementThatActs(place),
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
      applies({ handler, isDeclaredApart }, { model }) {
        // In Vue, Svelte and Astro, the markup names the handler, and the `<script>` declares it.
        const isDeclaredInScript = isDeclaredApart && model.parsed.isMarkup === true;
        if (!isDeclaredInScript) return false;
        // The script is searched by itself, and that is where a TODO in the handler is reported.
        const commentOpener = /\/[/*]/;
        return commentOpener.test(model.source.slice(handler.range));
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
function kindOfHandledControl(element: TSESTree.JSXElement): Kind | undefined {
  const tag = tagOf(element);
  if (tag === "form") return "form";
  if (LINK.test(tag) && leadsNowhere(element)) return "link";
  return BUTTON.test(tag) ? "button" : undefined;
}

/** What is wrong with a handler's conduct, such as "only logs", on a control with some label. */
function faultIn(conduct: Conduct, label: string): string | undefined {
  if ("fault" in conduct) return conduct.fault;
  // A message such as "Exporting…" is a fault only if it claims to do what the label says.
  const claim = conduct.messages.find((text) => claimsAction(text, label));
  return claim === undefined ? undefined : `only says "${claim}"`;
}

/** Whether an attribute may make its control do something. */
function mayAct({ name }: Attribute, control: TSESTree.JSXElement): boolean {
  if (name === "href" || name === "to") return !leadsNowhere(control);
  return ATTRIBUTE_THAT_MAY_ACT.test(name);
}

/** Whether a place is in a `<form>`, or in a component such as `<LoginForm>`. */
const isInNamedForm = anyAbove((node) => /form$/i.test(tagOf(node)));

/** Whether a place is in an element that acts on a click, or in a prop such as `trigger`. */
const isInElementThatActs = anyAbove((node) => {
  const isTriggerProp = node.type === "JSXAttribute" && /trigger/i.test(spelledName(node.name) ?? "");
  const tag = tagOf(node);
  return isTriggerProp || LINK.test(tag) || TAG_THAT_ACTS_ON_CLICK.test(tag) || catchesClicks(node);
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
      conduct: cached((isForm: boolean) => whatIdleHandlerDoes(handler, isForm, parsed)),
      isExcused: excusesStub(words) || /\bno-?op\b|\bhandled\b/i.test(words),
    };
  }),
);
