import { append, memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import type { Element, OverloadSet } from "../../core/outline/elements.js";
import { isPiece } from "../../core/outline/holders.js";
import { itemsOfKind, type Item } from "../items/items.js";
import { itemsUnder } from "./claims.js";

/** Values by element, and again by the overloads that it is one of. */
type Filed<Value> = Map<Element | OverloadSet, Value[]>;

/**
 * The items that say what an annotation leaves to do: those under it. What a TODO is about cannot always be told, so
 * one of the declaration itself may explain any content.
 */
export function itemsExplaining(annotation: Annotation, model: Model): Item[] {
  const own = annotation.content === "Code" ? [] : filedFor(annotation, todosByElement(model));
  const items = new Set([...itemsUnder(annotation, model), ...own]);
  return [...items].filter((item) => item.kind !== "todo" || item.hasWords);
}

/** The text of any plain comment directly before or after an annotation's element. */
export function commentsExplaining(annotation: Annotation, model: Model): string[] {
  return filedFor(annotation, commentsByElement(model));
}

function filedFor<Value>({ element, content }: Annotation, filed: Filed<Value>): Value[] {
  // Overloads share their Code, and a TODO in the one body speaks for each signature.
  const places = content === "Code" ? [element.overloadSet] : [element, ...element.overloadSet.signatures.slice(-1)];
  return places.flatMap((place) => filed.get(place) ?? []);
}

/** What is said in a callback or a literal inside a function is said of the function too. */
function byElement<Value>(entries: readonly (readonly [Element, Value])[], { source, cascade }: Model): Filed<Value> {
  const filed: Filed<Value> = new Map();
  const passesOn = (at: Element) =>
    isPiece(at, source) || ((at.isWrapped || at.isIncidental) && !cascade.own(at, "Code"));
  for (const [element, value] of entries) {
    for (let at: Element | undefined = element; at; at = passesOn(at) ? at.parent : undefined) {
      append(filed, at, value);
      append(filed, at.overloadSet, value);
    }
  }
  return filed;
}

const todosByElement = memoize((model: Model) =>
  byElement(
    itemsOfKind("todo", model).flatMap((todo) => (todo.isInMarkup ? [] : [[todo.element, todo] as const])),
    model,
  ),
);

const commentsByElement = memoize((model: Model) => {
  const { source, outline } = model;
  const entries = source.comments.flatMap((comment) => {
    const element = comment.kind === "doc" || source.isDirective(comment) ? undefined : outline.neighbourOf(comment);
    return element ? [[element, source.slice(comment.range)] as const] : [];
  });
  return byElement(entries, model);
});
