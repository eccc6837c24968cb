import type { Doc, Tag } from "../../core/comments/doc-tags.js";
import { hasWords, type Comment, type Line } from "../../core/comments/lines.js";
import { memoize } from "../../collections.js";
import { CREDIT_TAGS, DESCRIPTION_TAGS, HEADER_TAGS } from "../../core/vocabulary/standard-tags.js";
import { isFile, isSameFunction, within, type Element, type OverloadSet } from "../../core/outline/elements.js";
import type { Model } from "../../core/model/model.js";
import { covers, lastStartingBy } from "../../core/outline/source.js";
import { todosOf } from "../todos/todos.js";

const NOTICE = /^(?:Copyright\s*(?:\([cC]\)|[©\d]|[A-Z])|©|SPDX-|eslint[- ])/;

/** Whether a doc comment is a licence or a pragma, and has no tag that is about a declaration. */
function isBoilerplate({ tags, lines }: Doc): boolean {
  const hasSign = tags.some(({ name }) => HEADER_TAGS.has(name)) || lines.some(({ text }) => NOTICE.test(text));
  return hasSign && tags.every(({ name }) => HEADER_TAGS.has(name) || CREDIT_TAGS.has(name));
}

/**
 * Whether a doc comment only happens to stand before an element: it declares a type, imports some, or is a licence
 * header with an empty line below it.
 */
export function isAboutOther(comment: Comment, element: Element, model: Model): boolean {
  const doc = model.docOf(comment);
  const owner = model.outline.ownerOf(comment);
  if (!owner || !isSameFunction(owner, element)) return true;
  if (doc.tags.length > 0 && doc.tags.every(({ name }) => name === "import")) return true;
  return isBoilerplate(doc) && (isFile(element) || model.source.blankLineAfter(comment.range[1]));
}

/** Whether an element's own doc comments describe it. A TODO, a licence or a banner above it does not. */
export function isDescribed(element: Element, model: Model): boolean {
  const isBanner = (comment: Comment) => {
    if (isFile(element) || comment === element.docs.at(-1)) return false;
    return model.source.blankLineAfter(comment.range[1]) || isBoilerplate(model.docOf(comment));
  };
  return element.docs.some(
    (comment) => !isBanner(comment) && !isAboutOther(comment, element, model) && describes(model.docOf(comment), model),
  );
}

function describes(doc: Doc, model: Model): boolean {
  if (NOTICE.test(doc.lines.find(({ text }) => text !== "")?.text ?? "")) return false;
  const todos = todosOf(model);
  const end = doc.tags[0]?.range[0] ?? Infinity;
  const isProse = ({ start, text }: Line) => {
    const todoStart = todos[lastStartingBy(todos, start) + 1]?.range[0] ?? Infinity;
    return start < end && !covers(todos, start) && hasWords(text.slice(0, Math.min(end, todoStart) - start));
  };
  // The description of a type may follow its name.
  const describesType = ({ name, text }: Tag) =>
    (name === "typedef" || name === "callback") && /(?:^|\}\s*)[\w$.]+\s+[^{}]*\p{L}[^{}]*$/u.test(text.slice(0, 500));
  return (
    doc.lines.some(isProse) ||
    doc.tags.some(describesType) ||
    doc.tags.some(({ name, text }) => DESCRIPTION_TAGS.has(name) && hasWords(text))
  );
}

/**
 * Whether an element has some description on it, its overloads or anything within. A TODO or `@inheritDoc` in its place
 * counts here.
 */
export function isDocumented(root: Element, model: Model): boolean {
  const { known, standsIn } = documentationOf(model);
  if (known.has(root.overloadSet)) return known.get(root.overloadSet) === true;
  const passed: Element[] = [];
  for (const signature of root.overloadSet.signatures) {
    for (const element of within(signature, (child) => known.get(child.overloadSet) !== false)) {
      passed.push(element);
      if (!known.get(element.overloadSet) && !isDescribed(element, model) && !element.docs.some(standsIn)) continue;
      for (let holder: Element | undefined = element; holder && holder !== root.parent; holder = holder.parent) {
        known.set(holder.overloadSet, true);
      }
      return true;
    }
  }
  for (const element of passed) known.set(element.overloadSet, false);
  return false;
}

const documentationOf = memoize((model: Model) => {
  const withTodo = new Set(todosOf(model).map(({ comments }) => comments[0]));
  const standsIn = (comment: Comment) =>
    withTodo.has(comment) || /@inheritdoc\b/i.test(model.source.slice(comment.range));
  return { known: new Map<OverloadSet, boolean>(), standsIn };
});
