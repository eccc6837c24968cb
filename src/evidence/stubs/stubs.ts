import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { isMadeByWrapper } from "../../core/outline/holders.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { isFunction, memberPath, type FunctionNode } from "../../core/outline/syntax.js";
import { isAbstract, isLeftToSubclasses } from "./base-methods.js";
import { cluesOf } from "../detectors/index.js";
import { offsetsOf } from "../detectors/shared/walk.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { idleWordsIn, OUTRIGHT, remarkOf, unwrittenThrowIn, type Words } from "./stub-bodies.js";
import { refusalIn } from "./stub-statuses.js";

// A helper that other functions call to say so is itself finished.
const SAYS_SO = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;
const PHRASES = [...OUTRIGHT, ...phrasesFor("stubs")];

export const STUB_TRIGGERS = [...PHRASE_TRIGGERS, /\b501\b/, /implemented(?<=(?:not|yet|un)_?implemented)/i];

/** A function that does no work, with the words in which it says so. */
export interface Stub extends Words {
  readonly kind: "stub";
  readonly element: Element;
}

/** A file's stubs by their elements, whatever their marks say. */
export const stubsOf = memoize((model: Model): ReadonlyMap<Element, Stub> => {
  const { source, text } = model;
  const offsets = offsetsOf(STUB_TRIGGERS, text);
  // Finding an element takes the syntax tree, so a comment has to say something first.
  const remarks = paragraphsAt(offsets, source)
    .map((paragraph) => remarkOf(paragraph, text))
    .filter((remark) => phrasesIn(remark.text, PHRASES).length > 0);
  const starts = [
    ...offsets.filter((offset) => !source.commentAround(offset)),
    ...[...remarks, ...cluesOf(model)].map(({ range }) => range[0]),
  ];
  const elements = starts
    .sort((a, b) => a - b)
    .flatMap((start) => {
      const innermost = model.outline.at(start);
      // A doc comment is in the body of the element around it, and so is a key of what is logged or thrown.
      let element = start < innermost.code[0] ? innermost.parent : innermost;
      while (element?.kind === "member" && element.isIncidental && !isFunction(element.value)) element = element.parent;
      return element ?? [];
    });
  return new Map(stubsAmong(new Set(elements), model).map((stub) => [stub.element, stub]));
});

export function stubsAmong(elements: Iterable<Element>, model: Model): Stub[] {
  return [...elements].flatMap((element) => {
    const words = wordsOfStub(element, model);
    return words ? { kind: "stub", element, ...words } : [];
  });
}

function wordsOfStub(element: Element, model: Model): Words | undefined {
  const body = functionOf(element);
  if (!body || (element.kind !== "call" && SAYS_SO.test(element.name))) return undefined;
  // An empty callback at the end of a chain, as in `load().catch(…)`, says nothing of the work before it.
  const isChained = element.value?.type === "CallExpression" && memberPath(element.value.callee)[0] === "";
  const thrown = unwrittenThrowIn(body, model.source);
  if (thrown && isAbstract(element, model)) return undefined;
  const words =
    thrown ??
    (isChained ? undefined : (refusalIn(body, element, model.source) ?? idleWordsIn(body, element.name, model)));
  return words && !isLeftToSubclasses(element, model) ? words : undefined;
}

/** The function that an element is, or that a call is there to register. */
function functionOf(element: Element): FunctionNode | undefined {
  const { kind, value } = element;
  if (isFunction(value)) return "body" in value ? value : undefined;
  const wraps = isMadeByWrapper(element) && value?.type === "CallExpression" && isFunction(value.arguments[0]);
  const [only, other] = kind === "call" || wraps ? element.bodies : [];
  return isFunction(only) && !other ? only : undefined;
}
