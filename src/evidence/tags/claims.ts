import { append, memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { OverloadSet } from "../../core/outline/elements.js";
import { possibleItemsOf, stands, type Item, type TodoItem } from "../items/items.js";
import { todosOf } from "../todos/todos.js";

/**
 * The items that an annotation covers and no nearer one does, in source order. Those that may be there on purpose are
 * among them, because even an uncertain item is a reason to keep a tag.
 */
export function itemsUnder(annotation: Annotation, model: Model): readonly Item[] {
  // Only a TODO can be about the tests, the docs or the API, so without one the detectors need not run.
  if (annotation.content !== "Code" && !hasTodos(model)) return [];
  return itemsByAnnotation(model).get(keyOf(annotation)) ?? [];
}

/** A file's TODOs, without those in a component's markup. */
export function todosInScript(model: Model): TodoItem[] {
  if (!hasTodos(model)) return [];
  const todos = possibleItemsOf(model).filter((item) => item.kind === "todo");
  return todos.filter(({ isInMarkup }) => !isInMarkup);
}

/** Whether a file has a TODO, in its scripts or in its markup. */
function hasTodos(model: Model): boolean {
  return todosOf(model).length > 0 || (model.markup !== undefined && hasTodos(model.markup));
}

/**
 * The key under which an annotation's items are kept. Overloads share their Code, so a TODO in the one body is under
 * the tag of each signature.
 */
function keyOf(annotation: Annotation): Annotation | OverloadSet {
  return annotation.content === "Code" ? annotation.element.overloadSet : annotation;
}

/** A file's items that are not dismissed, by each annotation that they are under. */
const itemsByAnnotation = memoize((model: Model) => {
  const byAnnotation = new Map<Annotation | OverloadSet, Item[]>();
  for (const item of possibleItemsOf(model).filter(stands)) {
    for (const annotation of item.under) append(byAnnotation, keyOf(annotation), item);
  }
  return byAnnotation;
});
