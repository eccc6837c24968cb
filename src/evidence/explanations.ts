import { append, memoize } from "../collections.js";
import type { Annotation } from "../model/annotations.js";
import type { Model } from "../model/model.js";
import type { Element } from "../outline/elements.js";
import { isPiece } from "../outline/holders.js";
import { todosOf, type Todo } from "./todos.js";

/** Notes by element, and again by the overloads that it is one of. */
type Filed<Note> = Map<Element | Element[], Note[]>;

/** The TODOs with words that say what is unfinished about an annotation's element. */
export function todosExplaining(annotation: Annotation, model: Model): Todo[] {
  return notesOn(annotation, todosByElement(model));
}

/** Likewise the text of any plain comment directly before or after the element. */
export function commentsExplaining(annotation: Annotation, model: Model): string[] {
  return notesOn(annotation, commentsByElement(model));
}

function notesOn<Note>({ element, content }: Annotation, notes: Filed<Note>): Note[] {
  // Overloads share their Code, and a TODO in the one body speaks for each signature.
  const places = content === "Code" ? [element.signatures] : [element, ...element.signatures.slice(-1)];
  return places.flatMap((place) => notes.get(place) ?? []);
}

/** What is said in a callback or a literal inside a function is said of the function too. */
function byElement<Note>(entries: readonly (readonly [Element, Note])[], { source, cascade }: Model): Filed<Note> {
  const notes: Filed<Note> = new Map();
  const passesOn = (at: Element) => isPiece(at, source) || (at.isWrapped && !cascade.own(at, "Code"));
  for (const [element, note] of entries) {
    for (let at: Element | undefined = element; at; at = passesOn(at) ? at.parent : undefined) {
      append(notes, at, note);
      append(notes, at.signatures, note);
    }
  }
  return notes;
}

const todosByElement = memoize((model: Model) =>
  byElement(
    todosOf(model)
      .filter(({ hasWords }) => hasWords)
      .map((todo) => [todo.element, todo] as const),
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
