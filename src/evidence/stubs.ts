import { memoize } from "../collections.js";
import type { Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import type { Element } from "../outline/elements.js";
import { isFunction, memberPath, type FunctionNode } from "../outline/syntax.js";
import { asksForOverride, STUB_HINT } from "../prose/admissions.js";
import { admissionIn, unwrittenThrowIn } from "./stub-bodies.js";

// A helper that other functions call to say so is itself finished.
const SAYS_SO = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;

/** Whether a text that has not been parsed may hold a stub. */
export function mayHoldStub(text: string): boolean {
  return text.search(STUB_HINT) >= 0;
}

/** The elements that do no work and say so, whatever their marks say, each with the place where it does. */
export const stubsOf = memoize((model: Model): ReadonlyMap<Element, Range> => {
  const stubs = new Map<Element, Range>();
  const seen = new Set<Element>();
  for (const { index } of model.text.matchAll(STUB_HINT)) {
    const innermost = model.outline.at(index);
    // A hint in a doc comment is in the body of the element around it, if of any.
    const element = index < innermost.code[0] ? innermost.parent : innermost;
    if (!element || seen.has(element)) continue;
    seen.add(element);
    const at = stubSignOf(element, model);
    if (at) stubs.set(element, at);
  }
  return stubs;
});

/** The stubs whose Code is Complete. */
export const untrackedStubsOf = memoize(
  (model: Model): ReadonlyMap<Element, Range> =>
    new Map([...stubsOf(model)].filter(([element]) => model.cascade.resolve(element, "Code").stage === "Complete")),
);

function stubSignOf(element: Element, model: Model): Range | undefined {
  const { source } = model;
  const body = functionOf(element);
  if (!body || (element.kind !== "call" && SAYS_SO.test(element.name))) return undefined;
  // An empty callback at the end of a chain, as in `load().catch(…)`, says nothing of the work before it.
  const isChained = element.value?.type === "CallExpression" && memberPath(element.value.callee)[0] === "";
  const sign = unwrittenThrowIn(body, source) ?? (isChained ? undefined : admissionIn(body, element.name, source));
  return sign && !isLeftToSubclasses(element, model) ? sign : undefined;
}

/** The function that an element is, or that a call is there to register. */
function functionOf(element: Element): FunctionNode | undefined {
  const { kind, value } = element;
  if (isFunction(value)) return "body" in value ? value : undefined;
  // `useCallback(() => {})` makes a function, where `rows.map(() => {})` only uses one.
  const wraps =
    value?.type === "CallExpression" &&
    /^(?:React\.)?\w+$/.test(memberPath(value.callee).join(".")) &&
    isFunction(value.arguments[0]);
  const [only, other] = kind === "call" || wraps ? element.bodies : [];
  return isFunction(only) && !other ? only : undefined;
}

function isLeftToSubclasses(element: Element, { source }: Model): boolean {
  if (element.kind !== "member") return false;
  const [start] = (element.signatures[0] ?? element).range;
  const comments = source.commentsIn([start, element.range[1]]);
  const above = source.commentBefore(start);
  // `@override` says the opposite: this is the subclass.
  return [...(above ? [above] : []), ...comments].some(({ range }) =>
    asksForOverride(source.slice(range).replace(/@override\b|@inheritdoc\b/gi, "")),
  );
}
