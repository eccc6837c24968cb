import type { Doc, Tag } from "../../core/comments/doc-tags.js";
import { hasWords, type Comment, type Line } from "../../core/comments/lines.js";
import { memoize } from "../../collections.js";
import { CREDIT_TAGS, DESCRIPTION_TAGS, HEADER_TAGS } from "../../core/vocabulary/standard-tags.js";
import { isFile, isSameFunction, within, type Element, type OverloadSet } from "../../core/outline/elements.js";
import type { Model } from "../../core/model/model.js";
import { covers, lastStartingBy } from "../../core/outline/source.js";
import { todosOf } from "../todos/todos.js";

const NOTICE = /^(?:Copyright\s*(?:\([cC]\)|[©\d]|[A-Z])|©|SPDX-|eslint[- ])/;
/** The words after the name in `@typedef {object} Order What a customer bought`. */
const WORDS_AFTER_TYPE_NAME = /(?:^|\}\s*)[\w$.]+\s+[^{}]*\p{L}[^{}]*$/u;
// The cut keeps that pattern quick on a long type.
const LONGEST_TYPE_TAG = 500;

/** The text of a doc comment before its first tag, and that of tags such as `@description` and `@remarks`. */
export function descriptionOf({ lines, tags }: Doc): string {
  const end = tags[0]?.range[0] ?? Infinity;
  const prose = lines.filter(({ start, isExample }) => start < end && !isExample);
  const opening = prose.map(({ start, text }) => text.slice(0, end - start)).join("\n");
  const tagged = tags.filter(({ name }) => DESCRIPTION_TAGS.has(name)).map(({ text }) => text);
  return [opening, ...tagged].join("\n\n");
}

/**
 * Whether a doc comment only happens to stand before an element: it declares a type, imports some, or is a licence
 * header with an empty line below it.
 */
export function isAboutOther(comment: Comment, element: Element, model: Model): boolean {
  const doc = model.docOf(comment);
  const owner = model.outline.ownerOf(comment);
  // The comment declares a type of its own, as with `@typedef`.
  if (!owner || !isSameFunction(owner, element)) return true;
  const onlyImportsTypes = doc.tags.length > 0 && doc.tags.every(({ name }) => name === "import");
  if (onlyImportsTypes) return true;
  if (!isBoilerplate(doc)) return false;
  // A licence is a header if it is the file's own comment, or is set apart from the declaration below it.
  return isFile(element) || model.source.blankLineAfter(comment.range[1]);
}

/** Whether a doc comment is a licence or a pragma, and has no tag that is about a declaration. */
function isBoilerplate({ tags, lines }: Doc): boolean {
  const hasSign = tags.some(({ name }) => HEADER_TAGS.has(name)) || lines.some(({ text }) => NOTICE.test(text));
  return hasSign && tags.every(({ name }) => HEADER_TAGS.has(name) || CREDIT_TAGS.has(name));
}

/** Whether an element's own doc comments describe it. A TODO, a licence or a banner above it does not. */
export function isDescribed(element: Element, model: Model): boolean {
  return element.docs.some((comment) => {
    if (isBanner(comment, element, model) || isAboutOther(comment, element, model)) return false;
    return describes(model.docOf(comment), model);
  });
}

/** Whether a doc comment above a declaration's last one is the heading of a section, or a licence. */
function isBanner(comment: Comment, element: Element, model: Model): boolean {
  if (isFile(element) || comment === element.docs.at(-1)) return false;
  return model.source.blankLineAfter(comment.range[1]) || isBoilerplate(model.docOf(comment));
}

/** Whether a doc comment has a description, in its prose or in a tag. */
function describes(doc: Doc, model: Model): boolean {
  const opening = doc.lines.find(({ text }) => text !== "");
  // A comment that opens with a copyright, a licence id or a directive for ESLint describes nothing.
  if (!opening || NOTICE.test(opening.text)) return false;
  const firstTag = doc.tags[0]?.range[0] ?? Infinity;
  return doc.lines.some((line) => hasProseBefore(firstTag, line, model)) || doc.tags.some(holdsDescription);
}

/** Whether a line has words before an offset that are no part of a TODO. */
function hasProseBefore(limit: number, { start, text }: Line, model: Model): boolean {
  const todos = todosOf(model);
  if (start >= limit || covers(todos, start)) return false;
  // The line starts outside any TODO, so its prose runs up to the next TODO or to the limit.
  const nextTodo = todos[lastStartingBy(todos, start) + 1];
  const end = Math.min(limit, nextTodo?.range[0] ?? Infinity);
  return hasWords(text.slice(0, end - start));
}

/** Whether a tag holds a description, as `@remarks` does, or `@typedef` with words after its name. */
function holdsDescription({ name, text }: Tag): boolean {
  if (name === "typedef" || name === "callback") return WORDS_AFTER_TYPE_NAME.test(text.slice(0, LONGEST_TYPE_TAG));
  return DESCRIPTION_TAGS.has(name) && hasWords(text);
}

/**
 * Whether an element has some description on it, its overloads or anything within. A TODO or `@inheritDoc` in its place
 * counts here.
 */
export function isDocumented(root: Element, model: Model): boolean {
  // The answers for nested elements are kept. Otherwise, a tag at each depth would read the same elements again.
  const answers = answersFor(model);
  const known = answers.get(root.overloadSet);
  if (known !== undefined) return known;

  const isKnownToBeDocumented = ({ overloadSet }: Element) => answers.get(overloadSet) === true;
  const mayBeDocumented = ({ overloadSet }: Element) => answers.get(overloadSet) !== false;
  const searched: Element[] = [];
  for (const signature of root.overloadSet.signatures) {
    // `within` passes over each element, and all inside it, that an earlier search found no description in.
    for (const element of within(signature, mayBeDocumented)) {
      if (isKnownToBeDocumented(element) || hasOwnDocumentation(element, model)) {
        // A description counts for each element around it too.
        for (const each of pathUpTo(root, element)) answers.set(each.overloadSet, true);
        return true;
      }
      searched.push(element);
    }
  }
  for (const element of searched) answers.set(element.overloadSet, false);
  return false;
}

/** For each file, what `isDocumented` has found out so far. */
const answersFor = memoize<Model, Map<OverloadSet, boolean>>(() => new Map());

/** An element and those around it, out to `root`. */
function* pathUpTo(root: Element, element: Element): Generator<Element> {
  for (let each: Element | undefined = element; each && each !== root.parent; each = each.parent) yield each;
}

/** Whether an element's own doc comments describe it, or have a TODO or `@inheritDoc` in place of a description. */
function hasOwnDocumentation(element: Element, model: Model): boolean {
  const standsInForDescription = (comment: Comment) =>
    commentsWithTodo(model).has(comment) || /@inheritdoc\b/i.test(model.source.slice(comment.range));
  return isDescribed(element, model) || element.docs.some(standsInForDescription);
}

/** The comments in which a file's TODOs start. */
const commentsWithTodo = memoize((model: Model) => new Set(todosOf(model).map(({ comments }) => comments[0])));
