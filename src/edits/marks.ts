import { LINE_BREAK } from "../core/comments/lines.js";
import { fitsTargets } from "../core/model/annotations.js";
import type { Element } from "../core/outline/elements.js";
import type { DecoratorMark, Mark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { rangeOf } from "../core/outline/paragraphs.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import type { StrayTag } from "../evidence/tags/plain-comments.js";
import { removeDecorator, renameDecorator, splitDecorator } from "./decorators.js";
import { cutFromComment } from "./comments.js";
import {
  asFix,
  asSuggestion,
  isSafeToCut,
  changeOf,
  deletion,
  removal,
  safeIf,
  type Change,
  type Edit,
  type Editable,
} from "./edit.js";
import { addTags, asTagText, removeTags, renameTag, splitTag } from "./tags.js";

/** Removes a tag or a decorator. That is safe only where nothing but its name goes. */
export function removeMark(mark: Mark, file: Editable): Change | undefined {
  const change = mark.form === "tag" ? removeTags(mark.doc, [mark.tag], file.model) : removeDecorator(mark, file);
  return safeIf(isOnlyName(mark), change);
}

/** Whether a mark is a name and no more: it has no text or attributes, and is no part of a sentence. */
export function isOnlyName(mark: Mark): boolean {
  const hasAttributes = (mark.attributes?.size ?? 0) > 0;
  return mark.text === "" && !hasAttributes && !mayBeMention(mark);
}

/** Renames a tag or a decorator. Gives nothing for a bundle, which would lose its other meanings. */
export function renameMark(mark: Mark, name: string, file: Editable): Change | undefined {
  if (mark.definition.meanings.length > 1) return undefined;
  if (mark.form === "decorator") return renameDecorator(mark, name, file);
  const isSafe = !mayBeMention(mark);
  return changeOf(renameTag(mark.tag, name), isSafe);
}

/** Moves a mark's text to a new mark called `name`, directly after it. */
export function moveText(mark: Mark, name: string, file: Editable): Change | undefined {
  // Any `name=value` pairs would move to the new mark along with the text.
  if (mark.attributes) return undefined;
  if (mark.form === "decorator") return splitDecorator(mark, name, file);
  return asFix(splitTag(mark.tag, name, file.model));
}

/** A control character, which a string can spell as an escape and a comment cannot. */
const NEEDS_ESCAPE = /(?!\s)\p{Cc}/u;

/** Writes a decorator as a doc tag instead. */
export function decoratorToTag(mark: DecoratorMark, file: Editable): Change | undefined {
  const { element, name, text, attributes } = mark;
  if (!element) return undefined;
  // `text` lacks the decorator's `name=value` pairs, so the tag would lose them.
  if (attributes) return undefined;
  const isKnownOnlyAtRunTime = text === undefined;
  if (isKnownOnlyAtRunTime || NEEDS_ESCAPE.test(text)) return undefined;

  const lines = text.split(LINE_BREAK).map((line) => line.trim());
  const added = addTags(element, [{ name, text: asTagText(lines.join("\n")) }], file.model);
  const removed = removeDecorator(mark, file);
  if (!added || !removed) return undefined;
  return asSuggestion([added, ...removed.edits]);
}

/** Moves the annotations of a plain comment into the doc comment of the element beside it. Words before them stay. */
export function strayToTag(stray: StrayTag, model: Model): Change | undefined {
  const { source } = model;
  const [first, ...followers] = stray.comments;
  const element = model.outline.neighbourOf(first);
  const removed = strayRemoval(stray, model);
  if (!element || !removed) return undefined;
  // The stray tag moves together with all the tags after it, so those have to be annotations too.
  const tags = model.docOf(first).tags.filter(({ range }) => range[0] >= stray.tag.range[0]);
  const areAllAnnotations = tags.every(({ name }) => model.vocabulary.definitions.has(name));
  if (!areAllAnnotations) return undefined;

  // The `//` lines below the first go on with the text of its last tag.
  const continuation = followers.map((comment) => `\n${source.openingOf(comment)}`).join("");
  const newTags = tags.map((tag) => {
    const text = tag === tags.at(-1) ? tag.text + continuation : tag.text;
    return { name: tag.name, text: asTagText(text) };
  });
  const added = addTags(element, newTags, model);
  if (!added) return undefined;
  return asSuggestion([added, removed]);
}

/** Takes a tag out of plain comments, with all that follows it there. The comments go too if it opens them. */
function strayRemoval({ tag, comments }: StrayTag, model: Model): Edit | undefined {
  const { source } = model;
  const [first] = comments;
  const [tagStart] = tag.range;
  const range = rangeOf(comments);
  const firstWords = model.docOf(first).lines.find(({ text }) => text !== "");
  const opensComment = firstWords?.start === tagStart;
  if (opensComment) return isSafeToCut(range, source) ? removal(range, source) : undefined;

  // Words stand before the tag, and they stay. Only a block comment has a closing to keep as well.
  if (first.kind !== "line") return cutFromComment(first, [[tagStart, range[1]]], source);
  const wordsEnd = first.range[0] + source.slice([first.range[0], tagStart]).trimEnd().length;
  return deletion([wordsEnd, range[1]]);
}

/**
 * Copies a tag to some elements, apart from those that it does not fit or that have a stage of the same content. Gives
 * nothing if it cannot be added to one of the others.
 */
export function copyTag(mark: Mark, targets: readonly Element[], model: Model): Change | undefined {
  if (mark.form !== "tag") return undefined;
  // A bundle can give several stages, and an issue gives none.
  const stages = mark.definition.meanings.filter(({ stage }) => stage);
  const copy = { name: mark.name, text: asTagText(mark.tag.text) };
  const edits: Edit[] = [];
  for (const target of targets) {
    const hasOwnStage = stages.some(({ content }) => model.cascade.own(target, content));
    if (hasOwnStage || !fitsTargets(mark, target)) continue;
    const edit = addTags(target, [copy], model);
    if (!edit) return undefined;
    edits.push(edit);
  }
  if (edits.length === 0) return undefined;
  return asSuggestion(edits);
}

/** Copies a tag to some elements, and removes it from where it stands. */
export function moveTag(mark: Mark, targets: readonly Element[], model: Model): Change | undefined {
  if (mark.form !== "tag") return undefined;
  const copied = copyTag(mark, targets, model);
  const removed = removeTags(mark.doc, [mark.tag], model);
  if (!copied || !removed) return undefined;
  return asSuggestion([...copied.edits, ...removed.edits]);
}
