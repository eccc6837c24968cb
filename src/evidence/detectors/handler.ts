import type { TSESTree } from "@typescript-eslint/utils";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { constantNamed } from "../../core/outline/scopes.js";
import type { Node, Parsed } from "../../core/outline/source.js";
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
import { isMadeUp } from "../code/made-up.js";
import { excusesStub } from "../prose/excuses.js";
import { todosOf } from "../todos/todos.js";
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
import { newsIn, tells } from "./shared/news.js";
import { isOnRequest } from "./shared/on-request.js";

/** With such a label, logging or showing a message is the work. */
const TELLING_IS_THE_WORK = /\b(?:log(?! ?(?:in|out))s?|debug|console|test|toast|snackbar)\b/i;
/** An element that acts by itself when what is in it is clicked. */
const ACTS = /^(?:label|summary)$|Trigger|Close|Copy|Upload|Share/;
const MOST_HOPS = 4;

/** A click or submit whose handler is empty, only logs, or only announces success. */
export default defineDetector({
  evidence: "handler",
  finding: "This handler does no work",
  foundIn: "code",
  triggers: [/(?:\bon:?|@)(?:click|press|submit)/i],
  exceptions: [],
  visit: {
    JSXElement(control, visit) {
      const isForm = tagOf(control) === "form";
      const isLink = isLinkToNowhere(control);
      if (!isForm && !isLink && !BUTTON.test(tagOf(control))) return;
      const attributes = attributesOf(control);
      const event = attributes.find(({ name }) => (isForm ? /^onsubmit$/ : /^on(?:click|press)$/).test(name));
      if (!event?.value) return;
      const { model, ancestors, report } = visit;
      const { handler, name } = handlerOf(event.value, ancestors);
      const fault = handler && faultOf(handler, isForm, model.parsed);
      const actsOtherwise = attributes.some(
        (each) =>
          (each !== event &&
            /^(?:\.\.\.|action|form|aschild|disabled|on(?!mouse(?:enter|leave)|hover).*)$|^data-/.test(each.name)) ||
          (!isLink && /^(?:href|to)$/.test(each.name)),
      );
      if (!handler || !fault || actsOtherwise || (!isForm && isActedFor(control, ancestors))) return;
      const label = isForm ? "" : labelOf(control, model);
      if (TELLING_IS_THE_WORK.test(label) || isForShow(control, model) || isOnRequest(control.range[0], ancestors)) {
        return;
      }
      // A TODO in it has said all this already.
      const [start, end] = handler.range;
      const comments = model.source.commentsIn(handler.range).map(({ range }) => model.source.slice(range));
      const isSpokenFor = todosOf(model).some(({ range }) => start <= range[0] && range[0] < end);
      if (isSpokenFor || excusesStub(comments.join(" ")) || /\bno-?op\b|\bhandled\b/i.test(comments.join(" "))) return;
      // The items of a component's scripts are found apart from those of its markup.
      if (name && model.parsed.isMarkup && /\/[/*]/.test(model.source.slice(handler.range))) return;
      const range = name && !model.parsed.isMarkup ? handler.range : event.node.range;
      report({
        range,
        text: `${isForm ? "The form" : `"${label}"`} ${fault}`,
        reach: name ? handler.range : control.range,
      });
    },
  },
});

/** The function that runs, through names, wrappers such as `useCallback`, and functions that only call another. */
function handlerOf(value: Node, ancestors: readonly Node[]): { handler?: FunctionNode; name?: string } {
  let node: Node | undefined = unwrap(value);
  let name: string | undefined;
  for (let hops = 0; node && hops < MOST_HOPS; hops += 1) {
    const [only, other]: Node[] = isFunction(node) ? stepsOf(node) : [];
    const call: Node | undefined = only && !other ? valueOf(only) : undefined;
    const callee: Node | undefined =
      call?.type === "CallExpression" && call.callee.type === "Identifier" ? call.callee : node;
    const named: Node | undefined = callee.type === "Identifier" ? constantNamed(callee.name, ancestors) : undefined;
    if (
      named &&
      callee.type === "Identifier" &&
      (callee === node || isFunction(named) || calledName(named) === "useCallback")
    ) {
      [node, name] = [named, callee.name];
    } else if (node.type === "CallExpression" && /^(?:useCallback|handleSubmit)$/.test(calledName(node))) {
      [node] = node.arguments;
    } else {
      break;
    }
  }
  return { handler: isFunction(node) ? node : undefined, name };
}

/** What a handler does in place of the work, unless it may do some. */
function faultOf(handler: FunctionNode, isForm: boolean, parsed: Parsed): string | undefined {
  const isAboutEvent = (step: Node) => /^(?:preventDefault|stopPropagation)$/.test(calledName(valueOf(step) ?? step));
  const all = stepsOf(handler);
  const steps = withoutGuards(all.filter((step) => !isAboutEvent(step))).flatMap((step) => valueOf(step) ?? []);
  if (steps.every((step) => step.type !== "ObjectExpression" && isMadeUp(step))) {
    // To keep a form or link from its default is a job.
    return !isForm && !all.some(isAboutEvent) ? "has an empty handler" : undefined;
  }
  const logs = (step: Node) => step.type === "CallExpression" && memberPath(step.callee)[0] === "console";
  const shows = (step: Node) =>
    step.type === "CallExpression" && tells(memberPath(step.callee).join(".")) && newsIn(step, parsed) !== undefined;
  // After a form is sent, its fields are emptied and its dialog is closed.
  const resets = (step: Node) =>
    isForm &&
    step.type === "CallExpression" &&
    /^(?:set[A-Z]\w*|reset|onClose|onOpenChange)$/.test(calledName(step)) &&
    step.arguments.every((each) => isMadeUp(each));
  const hasCode = (step: Node) =>
    nodesWithin(step, parsed).some(
      (node) =>
        isFunction(node) ||
        node.type === "AwaitExpression" ||
        (node.type === "Property" && /^(?:on[A-Z]|action)/.test(memberPath(node.key).join())),
    );
  if (!steps.every((step) => (logs(step) || shows(step) || resets(step)) && !hasCode(step))) return undefined;
  const news = steps.map((step) => (logs(step) ? undefined : newsIn(step, parsed))).find((each) => each !== undefined);
  if (news !== undefined) return news ? `only says "${news}"` : "only reports success";
  return steps.some(logs) ? "only logs" : undefined;
}

/** Whether a form, a link or another element does the work when a control is clicked. */
function isActedFor(control: TSESTree.JSXElement, ancestors: readonly Node[]): boolean {
  const type = attributeText(control, /^(?:html)?type$/);
  return (
    type === "submit" ||
    ancestors.some((node) => node.type === "JSXAttribute" && /trigger/i.test(spelledName(node.name) ?? "")) ||
    ancestors.some(
      (node) =>
        node.type === "JSXElement" &&
        (LINK.test(tagOf(node)) ||
          ACTS.test(tagOf(node)) ||
          catchesClicks(node) ||
          (/form$/i.test(tagOf(node)) && type !== "button")),
    )
  );
}
