import { namesPendingWork } from "../prose/pending-work.js";
import { hasTodoTerm } from "../prose/todo-terms.js";
import { memoize } from "../collections.js";
import { isBare, type Annotation } from "../model/annotations.js";
import { isDocumented } from "./descriptions.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import type { Note } from "./note.js";
import { notesOf } from "./notes.js";

// The evidence against an annotation, shared by the rules that report it and by `no-redundant-complete`, whose fix must
// not hide it.

type TextCheck = "heuristic" | "terms" | "any";

/** Whether the words written on an annotation speak of work still to do. */
export function hasPendingText({ mark: { text } }: Annotation, check: TextCheck, model: Model): boolean {
  if (isBare(text)) return false;
  if (check === "any") return true;
  return (
    text !== undefined && (hasTodoTerm(text, model.vocabulary) || (check === "heuristic" && namesPendingWork(text)))
  );
}

/** The first TODO or placeholder that belies a `CompleteCode`, or TODO that belies a `CompleteDocs`. */
export function noteAgainst(annotation: Annotation, model: Model): Note | undefined {
  const { element, content } = annotation;
  if (content === "Code") return noteIndex(model).inCode.get(element.signatures);
  return content === "Docs" ? noteIndex(model).inDocs.get(element) : undefined;
}

const noteIndex = memoize((model: Model) => {
  const inCode = new Map<Element[], Note>();
  const inDocs = new Map<Element, Note>();
  for (const note of notesOf(model)) {
    const documented = note.kind === "todo" && model.outline.ownerOf(note.comments[0]);
    if (documented && !inDocs.has(documented)) inDocs.set(documented, note);
    for (
      let holder: Element | undefined = note.element;
      holder && !inCode.has(holder.signatures);
      holder = holder.parent
    ) {
      if ((model.cascade.own(holder, "Code")?.stage ?? "Complete") !== "Complete") break;
      inCode.set(holder.signatures, note);
    }
  }
  return { inCode, inDocs };
});

/** Whether a Docs annotation stands on an element with no description on or within it. */
export function lacksDescription({ element, content }: Annotation, model: Model): boolean {
  return content === "Docs" && !isDocumented(element, model);
}
