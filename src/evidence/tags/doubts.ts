import { groupBy, memoize } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { paragraphsAt } from "../../core/outline/paragraphs.js";
import { lastStartingBy, type Node } from "../../core/outline/source.js";
import { spelledName } from "../../core/outline/syntax.js";
import { wordsOfParagraph, type Words } from "../detectors/shared/remarks.js";
import { search, type Search, type Visit } from "../detectors/shared/walk.js";
import { possibleItemsOf } from "../items/items.js";
import { phrasesFor, phrasesIn } from "../languages/phrases.js";
import { excusesStub } from "../prose/excuses.js";
import { statesGap } from "../prose/pending-work.js";
import { STUB_TRIGGERS } from "../stubs/stubs.js";
import { placeOf } from "../todos/note-places.js";
import { descriptionOf } from "./descriptions.js";

// A doubt is a sign of unfinished work that is too weak to report, such as one branch that throws "Not implemented".
// It keeps a tag that is there, and never demands one.

const COMMENT_PHRASES = [...phrasesFor("comments"), ...phrasesFor("stubs")];
const MESSAGE_PHRASES = [...phrasesFor("texts"), ...phrasesFor("errors")];
/** A name or a translation's key, such as `NotImplementedError`, `ComingSoon` or `"common.soon"`. */
const NAMES_GAP = /not_?(?:yet_?)?implemented|unimplemented|coming[-_]?soon|under[-_]?construction|(?:^|\.)soon$/i;

/** The words that suggest that an annotation's work is not done: in its element's description, and for Code, in its code. */
export function doubtsUnder({ element, content }: Annotation, model: Model): string[] {
  const descriptions = element.docs.map((comment) => descriptionOf(model.docOf(comment)));
  const inDescriptions = descriptions.filter(suggestsGap);
  if (content !== "Code") return inDescriptions;
  const inCode = doubtsByTaggedFunction(model).get(element.overloadSet) ?? [];
  return [...inDescriptions, ...inCode.map(({ text }) => text)];
}

/** Whether the words of a doubt say that code only stands in, as opposed to saying that a part of it is missing. */
export function tellsOfStandIn(doubt: string): boolean {
  return NAMES_GAP.test(doubt) || phrasesIn(doubt, [...COMMENT_PHRASES, ...MESSAGE_PHRASES]).length > 0;
}

interface Doubt extends Words {
  readonly element: Element;
}

/** The doubts in a file's code, by the function that has the nearest Code annotation around each. */
const doubtsByTaggedFunction = memoize((model: Model) => {
  const keepEach = (_: unknown, doubt: Doubt) => doubt;
  const all = [...doubtsInComments(model), ...search(model, [DOUBTS_IN_CODE], keepEach)];
  const standing = all.filter(({ range }) => !isDismissed(range, model));
  return groupBy(standing, ({ element }) => model.cascade.resolve(element, "Code").origin?.element.overloadSet);
});

/** Whether prose says that something is missing or faked, and does not say that this is on purpose. */
function suggestsGap(text: string): boolean {
  const says = statesGap(text) || phrasesIn(text, COMMENT_PHRASES).length > 0;
  return says && !excusesStub(text);
}

/** The doubts in a file's comments, apart from its doc comments. */
function doubtsInComments(model: Model): Doubt[] {
  const plain = model.source.comments.filter(({ kind }) => kind !== "doc");
  const starts = plain.map(({ range }) => range[0]);
  return paragraphsAt(starts, model.source).flatMap((paragraph) => {
    const words = wordsOfParagraph(paragraph, model.text);
    return suggestsGap(words.text) ? { ...words, element: placeOf(paragraph[0], model).element } : [];
  });
}

const DOUBTS_IN_CODE: Search<Doubt> = {
  triggers: [...STUB_TRIGGERS, /\byet\b|soon|construction/i],
  visit: {
    Identifier: noteName,
    JSXIdentifier: noteName,
    Literal: (node, visit) => noteText(node, String(node.value), visit),
    TemplateElement: (node, visit) => noteText(node, node.value.raw, visit),
    JSXText: (node, visit) => noteText(node, node.value, visit),
  },
};

/** Reports a name such as `ComingSoon` as a doubt. */
function noteName(node: Node, visit: Visit<Doubt>): void {
  const name = spelledName(node) ?? "";
  if (NAMES_GAP.test(name)) reportDoubt(node, name, visit);
}

/** Reports a text in the code as a doubt, if it tells of missing work and does not say that this is on purpose. */
function noteText(node: Node, text: string, visit: Visit<Doubt>): void {
  if (tellsOfGap(text, visit.ancestors) && !excusesStub(text)) reportDoubt(node, text, visit);
}

/** Whether a text in the code tells of missing work. The nodes around it show whether it is part of an error. */
function tellsOfGap(text: string, ancestors: readonly Node[]): boolean {
  // response.sendStatus(501);
  if (text === "501" || NAMES_GAP.test(text)) return true;
  const hasPhrase = phrasesIn(text, MESSAGE_PHRASES).length > 0;
  // throw new Error("PDF is not supported yet");
  if (ancestors.some(({ type }) => type === "ThrowStatement")) return hasPhrase || statesGap(text);
  // Outside an error, one word such as "todo" is data.
  return hasPhrase && text.trim().includes(" ");
}

function reportDoubt({ range }: Node, text: string, { model, report }: Visit<Doubt>): void {
  report({ range, text, element: model.outline.at(range[0]) });
}

/** Whether some words are a `stagean-ignore` comment, or part of what one calls a false alarm. */
function isDismissed([start, end]: Range, model: Model): boolean {
  const spans = dismissedSpansOf(model);
  const lastCharacter = end - 1;
  const nearest = spans[lastStartingBy(spans, lastCharacter)];
  if (!nearest) return false;
  // The span starts before the words end, so the two overlap if it ends after they start.
  const [, spanEnd] = nearest.range;
  return spanEnd > start;
}

/** Each `stagean-ignore` comment that is in use, and the clues or the stub that it dismisses, in source order. */
const dismissedSpansOf = memoize((model: Model) => {
  const spans = possibleItemsOf(model).flatMap((item) => {
    if (!item.dismissal) return [];
    const clues = item.kind === "placeholder" ? item.clues : [item];
    return [item.dismissal, ...clues];
  });
  return spans.sort((a, b) => a.range[0] - b.range[0]);
});
