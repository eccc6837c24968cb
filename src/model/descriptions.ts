import type { Doc } from "../comments/doc-tags.js";
import { hasWords, type Comment } from "../comments/lines.js";
import { memoize } from "../collections.js";
import { DESCRIPTION_TAGS, FOREIGN_TAGS } from "../vocabulary/standard-tags.js";
import type { Element } from "./elements.js";
import type { Model } from "./model.js";
import { lastStartingBy } from "./source.js";
import { todosOf } from "./todos.js";

/** Whether a doc comment is a licence, a pragma or a typedef, which only happens to stand before an element. */
export function isForeign(doc: Doc): boolean {
  return (
    doc.tags.some(({ name }) => FOREIGN_TAGS.has(name)) ||
    doc.lines.some(({ text }) => /^(?:Copyright\b|©|SPDX-|eslint[- ])/.test(text))
  );
}

/** Whether an element's own doc comments describe it. A TODO, a licence or a banner above it does not. */
export function isDescribed(element: Element, model: Model): boolean {
  const isBanner = (comment: Comment) =>
    element.parent && comment !== element.docs.at(-1) && model.source.blankLineAfter(comment.range[1]);
  return element.docs.some((comment) => !isBanner(comment) && describes(model.docOf(comment), model));
}

function describes(doc: Doc, model: Model): boolean {
  if (isForeign(doc)) return false;
  const todos = todosOf(model);
  const inTodo = (offset: number) => offset < (todos[lastStartingBy(todos, offset)]?.range[1] ?? 0);
  const end = doc.tags[0]?.range[0] ?? Infinity;
  return (
    doc.lines.some(({ start, text }) => start < end && !inTodo(start) && hasWords(text.slice(0, end - start))) ||
    doc.tags.some(({ name, text }) => DESCRIPTION_TAGS.has(name) && hasWords(text))
  );
}

/** The elements that have some description on or within them. A TODO or `@inheritDoc` in its place counts here. */
export const documentedElements = memoize((model: Model): ReadonlySet<Element> => {
  const placeholders = new Set(todosOf(model).map(({ comments }) => comments[0]));
  const standsIn = (comment: Comment) =>
    placeholders.has(comment) || /@inheritdoc\b/i.test(model.source.slice(comment.range));
  const documented = new Set<Element>();
  for (const element of model.outline.elements) {
    if (!isDescribed(element, model) && !element.docs.some(standsIn)) continue;
    for (let holder: Element | undefined = element; holder && !documented.has(holder); holder = holder.parent) {
      for (const signature of holder.signatures) documented.add(signature);
    }
  }
  return documented;
});
