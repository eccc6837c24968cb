import type { Doc } from "../core/comments/doc-tags.js";
import { hasWords, type Comment, type Line } from "../core/comments/lines.js";
import { memoize } from "../collections.js";
import { DESCRIPTION_TAGS, FOREIGN_TAGS } from "../core/vocabulary/standard-tags.js";
import { within, type Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { covers, lastStartingBy } from "../core/outline/source.js";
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
  const end = doc.tags[0]?.range[0] ?? Infinity;
  const isProse = ({ start, text }: Line) => {
    const todoStart = todos[lastStartingBy(todos, start) + 1]?.range[0] ?? Infinity;
    return start < end && !covers(todos, start) && hasWords(text.slice(0, Math.min(end, todoStart) - start));
  };
  return doc.lines.some(isProse) || doc.tags.some(({ name, text }) => DESCRIPTION_TAGS.has(name) && hasWords(text));
}

/**
 * Whether an element has some description on it, its overloads or anything within. A TODO or `@inheritDoc` in its place
 * counts here.
 */
export function isDocumented(root: Element, model: Model): boolean {
  const { known, standsIn } = documentationOf(model);
  if (known.has(root.signatures)) return known.get(root.signatures) === true;
  const passed: Element[] = [];
  for (const signature of root.signatures) {
    for (const element of within(signature, (child) => known.get(child.signatures) !== false)) {
      passed.push(element);
      if (!known.get(element.signatures) && !isDescribed(element, model) && !element.docs.some(standsIn)) continue;
      for (let holder: Element | undefined = element; holder && holder !== root.parent; holder = holder.parent) {
        known.set(holder.signatures, true);
      }
      return true;
    }
  }
  for (const element of passed) known.set(element.signatures, false);
  return false;
}

const documentationOf = memoize((model: Model) => {
  const withTodo = new Set(todosOf(model).map(({ comments }) => comments[0]));
  const standsIn = (comment: Comment) =>
    withTodo.has(comment) || /@inheritdoc\b/i.test(model.source.slice(comment.range));
  return { known: new Map<Element[], boolean>(), standsIn };
});
