import { LINE_BREAK, type Range } from "../core/comments/lines.js";
import { fitsTargets } from "../core/model/annotations.js";
import type { Element } from "../core/outline/elements.js";
import type { DecoratorMark, Mark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import type { StrayTag } from "../evidence/tags/plain-comments.js";
import { removeDecorator, renameDecorator, splitDecorator, type Editable } from "./decorators.js";
import { canVanish, changeOf, removal, safeIf, type Change } from "./edit.js";
import { addTags, asTagText, removeTags, renameTag, splitTag } from "./tags.js";

export function removeMark(mark: Mark, file: Editable): Change | undefined {
  const change = mark.form === "tag" ? removeTags(mark.doc, [mark.tag], file.model) : removeDecorator(mark, file);
  return safeIf(isOnlyName(mark), change);
}

/** Whether a mark can go without any of its author's words or signs going with it, or being left without their sense. */
export function isOnlyName(mark: Mark): boolean {
  return mark.text === "" && !mark.attributes?.size && !mayBeMention(mark);
}

/** Gives nothing for a bundle, which would lose its other meanings. */
export function renameMark(mark: Mark, name: string, file: Editable): Change | undefined {
  if (mark.definition.meanings.length > 1) return undefined;
  return mark.form === "tag"
    ? changeOf(renameTag(mark.tag, name), !mayBeMention(mark))
    : renameDecorator(mark, name, file);
}

/** Moves a mark's text to a new mark called `name`, directly after it. */
export function moveText(mark: Mark, name: string, file: Editable): Change | undefined {
  if (mark.attributes) return undefined;
  return mark.form === "tag"
    ? { edits: [splitTag(mark.tag, name, file.model)], isSafe: true }
    : splitDecorator(mark, name, file);
}

/** A control character, which a string can spell as an escape and a comment cannot. */
const NEEDS_ESCAPE = /(?!\s)\p{Cc}/u;

/** Writes a decorator as a doc tag instead. */
export function decoratorToTag(mark: DecoratorMark, file: Editable): Change | undefined {
  const { element, name, text, attributes } = mark;
  if (!element || text === undefined || attributes || NEEDS_ESCAPE.test(text)) return undefined;
  const removed = removeDecorator(mark, file);
  const added = addTags(
    element,
    [
      {
        name,
        text: asTagText(
          text
            .split(LINE_BREAK)
            .map((line) => line.trim())
            .join("\n"),
        ),
      },
    ],
    file.model,
  );
  return removed && added && { edits: [added, ...removed.edits], isSafe: false };
}

/** Moves the annotations that open a plain comment into the doc comment of the element beside it. */
export function strayToTag({ comments }: StrayTag, model: Model): Change | undefined {
  const { source } = model;
  const [first, ...followers] = comments;
  const element = model.outline.neighbourOf(first);
  const range: Range = [first.range[0], (followers.at(-1) ?? first).range[1]];
  if (!element || !canVanish(range, source)) return undefined;
  const { tags } = model.docOf(first);
  if (!tags.every(({ name }) => model.vocabulary.definitions.has(name))) return undefined;
  const continuation = followers.map((comment) => `\n${source.openingOf(comment)}`).join("");
  const added = addTags(
    element,
    tags.map((tag) => ({ name: tag.name, text: asTagText(tag.text + (tag === tags.at(-1) ? continuation : "")) })),
    model,
  );
  return added && { edits: [added, removal(range, source)], isSafe: false };
}

/** Writes a tag on each of some elements that has no stage of the same content yet. */
export function copyTag(mark: Mark, targets: readonly Element[], model: Model): Change | undefined {
  if (mark.form !== "tag") return undefined;
  const isTaken = (target: Element) =>
    mark.definition.meanings.some(({ content, stage }) => stage && model.cascade.own(target, content));
  const edits = targets
    .filter((target) => !isTaken(target) && fitsTargets(mark, target))
    .map((target) => addTags(target, [{ name: mark.name, text: asTagText(mark.tag.text) }], model));
  return edits.length > 0 && edits.every((edit) => edit !== undefined) ? { edits, isSafe: false } : undefined;
}

export function moveTag(mark: Mark, targets: readonly Element[], model: Model): Change | undefined {
  const copied = copyTag(mark, targets, model);
  const removed = mark.form === "tag" ? removeTags(mark.doc, [mark.tag], model) : undefined;
  return copied && removed && { edits: [...copied.edits, ...removed.edits], isSafe: false };
}
