import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import type { FunctionNode } from "../../core/outline/syntax.js";
import { cluesOf } from "../detectors/index.js";
import { wordsOfParagraph, type Words } from "../detectors/shared/remarks.js";
import { search, type Search, type Visit } from "../detectors/shared/walk.js";
import { PHRASE_TRIGGERS, phrasesFor, phrasesIn } from "../languages/phrases.js";
import { admissionsIn, isOrderToImplement, ORDER_TRIGGER, OUTRIGHT_FAKE_PHRASES } from "./admissions.js";
import { STUB_EXCEPTIONS } from "./exceptions.js";
import { elementWhoseCodeHolds, functionOf } from "./functions.js";
import { status501In } from "./statuses.js";
import type { Admission } from "./suspects.js";
import { inevitableThrowIn } from "./throws.js";

const PHRASES = [...OUTRIGHT_FAKE_PHRASES, ...phrasesFor("stubs")];

export const STUB_TRIGGERS = [
  ...PHRASE_TRIGGERS,
  ORDER_TRIGGER,
  /\b501\b/,
  /implemented(?<=(?:not|yet|un)_?implemented)/i,
];

/** A function that does no work, with the words in which it says so. */
export interface Stub extends Words {
  readonly kind: "stub";
  readonly element: Element;
  readonly body: FunctionNode;
  /** Whether it only tells of a fake, and never says that it is unwritten. A test may well hold such a function. */
  readonly isOnlyFake: boolean;
  /** Whether it looks finished, or merely empty, to someone who has not seen its words. */
  readonly isEasyToMiss: boolean;
}

type Sign = Pick<Words, "range">;

/** Reports the place of a node that holds a trigger, so that the function around it is looked at. */
const noteSign = ({ range }: Node, { report }: Visit<Sign>) => report({ range });

/** The comments, words and numbers with which a function may say that it is a stub. */
const SIGNS: Search<Sign> = {
  triggers: STUB_TRIGGERS,
  visit: {
    // Finding an element takes the syntax tree, so a comment has to say something first.
    Paragraph(paragraph, { model, report }) {
      const words = wordsOfParagraph(paragraph, model.text);
      if (isOrderToImplement(words) || phrasesIn(words.text, PHRASES).length > 0) report(words);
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
  const keepEach = (_: unknown, sign: Sign) => sign;
  const signs = search(model, [SIGNS], keepEach);
  // Only a function that holds a telling word or a clue can be a stub.
  const starts = [...signs, ...cluesOf(model)].map(({ range }) => range[0]).sort((a, b) => a - b);
  const elements = new Set(starts.flatMap((start) => elementWhoseCodeHolds(start, model) ?? []));
  return new Map(stubsAmong(elements, model).map((stub) => [stub.element, stub]));
});

/** The stubs among some elements. */
export function stubsAmong(elements: Iterable<Element>, model: Model, exceptions = STUB_EXCEPTIONS): Stub[] {
  const stubs: Stub[] = [];
  for (const element of elements) {
    const body = functionOf(element);
    if (!body) continue;
    const suspects = admissionsOf(body, model).map((admission) => ({ ...admission, element, body }));
    const unexcused = suspects.filter((suspect) => !exceptions.some(({ applies }) => applies(suspect, model)));
    const [first] = unexcused;
    if (!first) continue;
    const isOnlyFake = unexcused.every((suspect) => suspect.isOnlyFake);
    const { range, text, isEasyToMiss = false } = first;
    stubs.push({ kind: "stub", element, body, range, text, isOnlyFake, isEasyToMiss });
  }
  return stubs;
}

/** The ways in which a function says that it is not written, if it does no work. */
function admissionsOf(body: FunctionNode, model: Model): Admission[] {
  const failure = inevitableThrowIn(body, model) ?? status501In(body);
  return failure ? [failure] : admissionsIn(body, model);
}
