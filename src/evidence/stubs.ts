import { memoize } from "../collections.js";
import type { Model } from "../core/model/model.js";
import type { Element } from "../core/outline/elements.js";
import { isMadeByWrapper } from "../core/outline/holders.js";
import { isFunction, memberPath, type FunctionNode } from "../core/outline/syntax.js";
import { isAbstract, isLeftToSubclasses } from "./base-methods.js";
import { hintsOf } from "./detectors/hints.js";
import { refusalIn } from "./stub-statuses.js";
import { admissionIn, unwrittenThrowIn, type Words } from "./stub-bodies.js";

// A helper that other functions call to say so is itself finished.
const SAYS_SO = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;

export const STUB_STATUS = /\b501\b|NOT_IMPLEMENTED|[nN]otImplemented|NotYetImplemented|\bunimplemented\(/g;

/** A function that does no work, with the words in which it says so. */
export interface Stub extends Words {
  readonly kind: "stub";
  readonly element: Element;
}

/** A file's stubs by their elements, whatever their marks say. */
export const stubsOf = memoize((model: Model): ReadonlyMap<Element, Stub> => {
  const stubs = new Map<Element, Stub>();
  const seen = new Set<Element>();
  for (const index of [...hintsOf(model).words, ...[...model.text.matchAll(STUB_STATUS)].map(({ index }) => index)]) {
    const innermost = model.outline.at(index);
    // A hint in a doc comment is in the body of the element around it, if of any.
    let element = index < innermost.code[0] ? innermost.parent : innermost;
    // So is one in a key of what is logged or thrown.
    while (element?.kind === "member" && element.isIncidental && !isFunction(element.value)) element = element.parent;
    if (!element || seen.has(element)) continue;
    seen.add(element);
    const words = stubSignOf(element, model);
    if (words) stubs.set(element, { kind: "stub", element, ...words });
  }
  return stubs;
});

function stubSignOf(element: Element, model: Model): Words | undefined {
  const body = functionOf(element);
  if (!body || (element.kind !== "call" && SAYS_SO.test(element.name))) return undefined;
  // An empty callback at the end of a chain, as in `load().catch(…)`, says nothing of the work before it.
  const isChained = element.value?.type === "CallExpression" && memberPath(element.value.callee)[0] === "";
  const thrown = unwrittenThrowIn(body, model.source);
  if (thrown && isAbstract(element, model)) return undefined;
  const sign =
    thrown ??
    (isChained ? undefined : (refusalIn(body, element, model.source) ?? admissionIn(body, element.name, model)));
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
