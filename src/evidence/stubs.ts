import { memoize } from "../collections.js";
import type { Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import type { Element } from "../outline/elements.js";
import { isMadeByWrapper } from "../outline/holders.js";
import { isFunction, memberPath, type FunctionNode } from "../outline/syntax.js";
import { asksForOverride } from "../prose/admissions.js";
import { stubHintsIn } from "../prose/stub-hints.js";
import { admissionIn, unwrittenThrowIn } from "./stub-bodies.js";

// A helper that other functions call to say so is itself finished.
const SAYS_SO = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;

/** The elements that do no work and say so, whatever their marks say, each with the place where it does. */
export const stubsOf = memoize((model: Model): ReadonlyMap<Element, Range> => {
  const stubs = new Map<Element, Range>();
  const seen = new Set<Element>();
  for (const index of stubHintsIn(model.text, model.ast.comments)) {
    const innermost = model.outline.at(index);
    // A hint in a doc comment is in the body of the element around it, if of any.
    let element = index < innermost.code[0] ? innermost.parent : innermost;
    // So is one in a key of what is logged or thrown.
    while (element?.kind === "member" && element.isIncidental && !isFunction(element.value)) element = element.parent;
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
  const wraps = isMadeByWrapper(element) && value?.type === "CallExpression" && isFunction(value.arguments[0]);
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
