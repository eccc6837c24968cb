import { append, memoize } from "../collections.js";
import type { Annotation } from "../model/annotations.js";
import type { Model } from "../model/model.js";
import type { Element } from "../outline/elements.js";
import { isPiece } from "../outline/holders.js";
import type { Note } from "./note.js";
import { notesOf } from "./notes.js";

/** Notes by element, and again by the overloads that it is one of. */
type Filed<Item> = Map<Element | Element[], Item[]>;

/** The TODOs with words, and for Code the placeholders, that say what is unfinished about an annotation's element. */
export function notesExplaining(annotation: Annotation, model: Model): Note[] {
  return notesOn(annotation, notesByElement(model)).filter(
    ({ kind }) => kind === "todo" || annotation.content === "Code",
  );
}

/** Likewise the text of any plain comment directly before or after the element. */
export function commentsExplaining(annotation: Annotation, model: Model): string[] {
  return notesOn(annotation, commentsByElement(model));
}

function notesOn<Item>({ element, content }: Annotation, notes: Filed<Item>): Item[] {
  // Overloads share their Code, and a TODO in the one body speaks for each signature.
  const places = content === "Code" ? [element.signatures] : [element, ...element.signatures.slice(-1)];
  return places.flatMap((place) => notes.get(place) ?? []);
}

/** What is said in a callback or a literal inside a function is said of the function too. */
function byElement<Item>(entries: readonly (readonly [Element, Item])[], { source, cascade }: Model): Filed<Item> {
  const notes: Filed<Item> = new Map();
  const passesOn = (at: Element) =>
    isPiece(at, source) || ((at.isWrapped || at.isIncidental) && !cascade.own(at, "Code"));
  for (const [element, note] of entries) {
    for (let at: Element | undefined = element; at; at = passesOn(at) ? at.parent : undefined) {
      append(notes, at, note);
      append(notes, at.signatures, note);
    }
  }
  return notes;
}

const notesByElement = memoize((model: Model) =>
  byElement(
    notesOf(model)
      .filter(({ hasWords }) => hasWords)
      .map((note) => [note.element, note] as const),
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
