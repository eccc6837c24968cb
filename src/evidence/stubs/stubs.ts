import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { isMadeByWrapper } from "../../core/outline/holders.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction, memberPath, type FunctionNode } from "../../core/outline/syntax.js";
import { isAbstract, isLeftToSubclasses, isPartOfDouble } from "./base-methods.js";
import { cluesOf } from "../detectors/index.js";
import { wordsOfParagraph, type Words } from "../detectors/shared/remarks.js";
import { search, type Search, type Visit } from "../detectors/shared/walk.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { admissionIn, OUTRIGHT, unwrittenThrowIn } from "./stub-bodies.js";
import { refusalIn } from "./stub-statuses.js";

// A helper that other functions call to say so is itself finished.
const SAYS_SO = /not_?(?:yet_?)?implemented|unimplemented|^todo$/i;
const PHRASES = [...OUTRIGHT, ...phrasesFor("stubs")];

export const STUB_TRIGGERS = [...PHRASE_TRIGGERS, /\b501\b/, /implemented(?<=(?:not|yet|un)_?implemented)/i];

type Sign = Pick<Words, "range">;

/** A function that does no work, with the words in which it says so. */
export interface Stub extends Words {
  readonly kind: "stub";
  readonly element: Element;
}

const noteSign = ({ range }: Node, { report }: Visit<Sign>) => report({ range });

/** The comments, words and numbers with which a function may say that it is a stub. */
const SIGNS: Search<Sign> = {
  triggers: STUB_TRIGGERS,
  visit: {
    // Finding an element takes the syntax tree, so a comment has to say something first.
    Paragraph(paragraph, { model, report }) {
      const words = wordsOfParagraph(paragraph, model.text);
      if (phrasesIn(words.text, PHRASES).length > 0) report(words);
    },
    Literal: noteSign,
    TemplateElement: noteSign,
    Identifier: noteSign,
    PrivateIdentifier: noteSign,
    JSXText: noteSign,
  },
};

/** A file's stubs by their elements, whatever their marks say. */
export const stubsOf = memoize((model: Model): ReadonlyMap<Element, Stub> => {
  const signs = search(model, [SIGNS], (_, sign: Sign) => sign);
  const starts = [...signs, ...cluesOf(model)].map(({ range }) => range[0]);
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
  if (thrown && (isAbstract(element, model) || isPartOfDouble(element))) return undefined;
  const words =
    thrown ??
    (isChained ? undefined : (refusalIn(body, element, model.source) ?? admissionIn(body, element.name, model)));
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
