import type { TSESTree } from "@typescript-eslint/utils";
import { cached, memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { constantNamed } from "../../core/outline/scopes.js";
import type { Node } from "../../core/outline/source.js";
import {
  calledName,
  isFunction,
  memberPath,
  spelledName,
  tagOf,
  unwrap,
  type FunctionNode,
} from "../../core/outline/syntax.js";
import { stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { worksInArguments } from "../code/calls.js";
import { isMadeUp } from "../code/made-up.js";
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
import { onRequest } from "./shared/on-request.js";
import { claimsAction, describeSuccess, goodNewsIn, reportsSuccess, showsMessage } from "./shared/success.js";
import { climbing, type Context } from "./shared/walk.js";

const ACTS_OTHERWISE = /^(?:\.\.\.|action|form|aschild|on(?!mouse(?:enter|leave)|hover).*|data-.*)$/;
/** An element that acts by itself when what is in it is clicked. */
const ACTS_AROUND = /^(?:label|summary)$|Trigger|Close|Copy|Upload|Share/;
const MOST_HOPS = 4;

interface Handled {
  readonly control: TSESTree.JSXElement;
  readonly event: Attribute;
  readonly handler: FunctionNode;
  /** Whether the handler is declared apart from the control. */
  readonly isNamed: boolean;
  readonly label: string;
}

const LOGS = "onClick={() => console.log(1)}";

/** A click or submit whose handler is empty, only logs, or only announces success. */
export default defineDetector<Handled>({
  evidence: "handler",
  finding: "This handler does no work",
  foundIn: "code",
  triggers: [/(?:\bon:?|@)(?:click|press|submit)/i],
  visit: {
    JSXElement(control, visit) {
      const isForm = tagOf(control) === "form";
      const isLink = LINK.test(tagOf(control)) && leadsNowhere(control);
      if (!isForm && !isLink && !BUTTON.test(tagOf(control))) return;
      const event = attributesOf(control).find(({ name }) =>
        (isForm ? /^onsubmit$/ : /^on(?:click|press)$/).test(name),
      );
      if (!event?.value) return;
      const { model, report } = visit;
      const { handler, isNamed } = handlerOf(event.value, visit);
      const conduct = handler && factsOf(model)(handler).conduct(isForm);
      if (!handler || !conduct) return;
      const label = isForm ? "" : labelOf(control, model);
      const claim = conduct.messages?.find((text) => claimsAction(text, label));
      const fault = claim === undefined ? conduct.fault : `only says "${claim}"`;
      if (!fault) return;
      const kind = isLink ? "A link" : "A button";
      const unlabelled = isForm ? "The form" : kind;
      report({
        range: isNamed && !model.parsed.isMarkup ? handler.range : event.node.range,
        text: `${label ? `"${label}"` : unlabelled} ${fault}`,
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
      applies: ({ control, event }) =>
        attributesOf(control).some(
          (each) =>
            each !== event &&
            (ACTS_OTHERWISE.test(each.name) || (/^(?:href|to)$/.test(each.name) && !leadsNowhere(control))),
        ),
      example: `const link = <Button href="/help" ${LOGS}>Help</Button>;`,
    },
    {
      name: "a control that is disabled",
      applies: ({ control }) => attributesOf(control).some(({ name }) => name === "disabled"),
      example: "const sold = <Button disabled onClick={() => {}}>Sold out</Button>;",
    },
    {
      name: "a button that submits a form",
      applies({ control }, { place }) {
        const type = attributeText(control, /^(?:html)?type$/);
        return (
          tagOf(control) !== "form" && (type === "submit" || (type !== "button" && isInNamedForm(place.up) === true))
        );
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
      example: `const tool = <Button ${LOGS}>Log state</Button>;`,
    },
    {
      name: "a comment that says that this is meant",
      applies: ({ handler }, { model }) => factsOf(model)(handler).isExcused,
      example: "const row = <Button onClick={() => { /* handled by the row */ }}>Open</Button>;",
    },
    {
      name: "a script's handler with a comment, which is judged with the script",
      applies: ({ handler, isNamed }, { model }) =>
        isNamed && model.parsed.isMarkup === true && /\/[/*]/.test(model.source.slice(handler.range)),
      example:
        '<script setup>\nfunction pay() {\n  // TODO: charge\n}\n</script>\n<template><button @click="pay">Pay</button></template>',
      file: "case.vue",
    },
    forShow(`const ThemePreview = () => <Button ${LOGS}>Primary</Button>;`),
    onRequest(`const tool = isDev && <Button ${LOGS}>Inspect</Button>;`),
  ],
});

const isInNamedForm = climbing(({ node }) => /form$/i.test(tagOf(node)) || undefined);

const isActedFor = climbing(({ node }) => {
  if (node.type === "JSXAttribute") return /trigger/i.test(spelledName(node.name) ?? "") || undefined;
  return LINK.test(tagOf(node)) || ACTS_AROUND.test(tagOf(node)) || catchesClicks(node) || undefined;
});

/** The function that runs, through names, wrappers such as `useCallback`, and functions that only call another. */
function handlerOf(value: Node, context: Context): { handler?: FunctionNode; isNamed: boolean } {
  let node: Node | undefined = unwrap(value);
  let isNamed = false;
  for (let hops = 0; node && hops < MOST_HOPS; hops += 1) {
    const name: string | undefined = node.type === "Identifier" ? node.name : onlyCalleeOf(node);
    const named: Node | undefined = name === undefined ? undefined : constantNamed(name, context.ancestors);
    if (named && (node.type === "Identifier" || isFunction(named) || calledName(named) === "useCallback")) {
      node = named;
      isNamed = true;
    } else if (node.type === "CallExpression" && /^(?:useCallback|handleSubmit)$/.test(calledName(node))) {
      [node] = node.arguments;
    } else {
      break;
    }
  }
  return { handler: isFunction(node) ? node : undefined, isNamed };
}

/** The name that a function calls, if that is all it does. */
const onlyCalleeOf = memoize((node: Node) => {
  const [only, other] = isFunction(node) ? stepsOf(node) : [];
  const call = only && !other ? valueOf(only) : undefined;
  const isPlain = call?.type === "CallExpression" && call.callee.type === "Identifier" && !worksInArguments(call);
  return isPlain ? calledName(call) : undefined;
});

/** What is known of a handler, which many controls may share. */
const factsOf = memoize((model: Model) =>
  memoize((handler: FunctionNode) => {
    const comments = model.source.commentsIn(handler.range).map(({ range }) => model.source.slice(range));
    const words = comments.join(" ");
    return {
      conduct: cached((isForm: boolean) => conductOf(handler, isForm, model)),
      isExcused: excusesStub(words) || /\bno-?op\b|\bhandled\b/i.test(words),
    };
  }),
);

/** What a handler does in place of the work. */
interface Conduct {
  readonly fault?: string;
  /** What it shows, where only the control's label can tell whether that is a false claim or honest information. */
  readonly messages?: readonly string[];
}

/** A handler has no conduct to judge if it may do some work. */
function conductOf(handler: FunctionNode, isForm: boolean, { parsed }: Model): Conduct | undefined {
  const isAboutEvent = (step: Node) => /^(?:preventDefault|stopPropagation)$/.test(calledName(valueOf(step) ?? step));
  const all = stepsOf(handler);
  const steps = withoutGuards(all.filter((step) => !isAboutEvent(step))).flatMap((step) => valueOf(step) ?? []);
  if (steps.every((step) => step.type !== "ObjectExpression" && isMadeUp(step))) {
    // To keep a form from its default, or a click from the row around it, is a job.
    return !isForm && !all.some(isAboutEvent) ? { fault: "has an empty handler" } : undefined;
  }
  const logs = (step: Node) => step.type === "CallExpression" && memberPath(step.callee)[0] === "console";
  const onlyTells = (step: Node) => logs(step) || showsMessage(step) || (isForm && resetsForm(step));
  const mayDoMore = (step: Node) => worksInArguments(step) || nodesWithin(step, parsed).some(isCallback);
  if (!steps.every((step) => onlyTells(step) && !mayDoMore(step))) return undefined;
  const isNeutral = (step: Node) =>
    showsMessage(step) && !reportsSuccess(step, parsed) && !(isForm && resetsForm(step));
  const neutral = steps.filter(isNeutral);
  if (neutral.length > 0) {
    // A setter such as `setShowAlert` may open a dialog that does the work.
    const setsState = neutral.some((step) => calledName(step).startsWith("set"));
    return setsState ? undefined : { messages: neutral.flatMap((step) => goodNewsIn(step, parsed)) };
  }
  const successes = steps.filter((step) => !logs(step) && reportsSuccess(step, parsed));
  if (successes.length > 0) return { fault: `only ${describeSuccess(successes, parsed)}` };
  return steps.some(logs) ? { fault: "only logs" } : undefined;
}

/** After a form is sent, its fields are emptied and its dialog is closed. */
function resetsForm(step: Node): boolean {
  return (
    step.type === "CallExpression" &&
    /^(?:set[A-Z]\w*|reset|onClose|onOpenChange)$/.test(calledName(step)) &&
    step.arguments.every((each) => isMadeUp(each))
  );
}

/** A message may have a button of its own, such as "Undo". */
function isCallback(node: Node): boolean {
  return isFunction(node) || (node.type === "Property" && /^(?:on[A-Z]|action)/.test(memberPath(node.key).join()));
}
