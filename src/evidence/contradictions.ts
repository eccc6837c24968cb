import { namesPendingWork } from "../prose/pending-work.js";
import { hasTodoTerm } from "../prose/todo-terms.js";
import { memoize } from "../collections.js";
import { isBare, type Annotation } from "../model/annotations.js";
import { isDocumented } from "./descriptions.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import { todosOf, type Todo } from "./todos.js";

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

/** The first TODO that belies a `CompleteCode` or `CompleteDocs`. */
export function todoAgainst(annotation: Annotation, model: Model): Todo | undefined {
  const { element, content } = annotation;
  if (content === "Code") return todoIndex(model).inCode.get(element.signatures);
  return content === "Docs" ? todoIndex(model).inDocs.get(element) : undefined;
}

const todoIndex = memoize((model: Model) => {
  const inCode = new Map<Element[], Todo>();
  const inDocs = new Map<Element, Todo>();
  for (const todo of todosOf(model)) {
    const documented = model.outline.ownerOf(todo.comments[0]);
    if (documented && !inDocs.has(documented)) inDocs.set(documented, todo);
    for (
      let holder: Element | undefined = todo.element;
      holder && !inCode.has(holder.signatures);
      holder = holder.parent
    ) {
      if ((model.cascade.own(holder, "Code")?.stage ?? "Complete") !== "Complete") break;
      inCode.set(holder.signatures, todo);
    }
  }
  return { inCode, inDocs };
});

/** Whether a Docs annotation stands on an element with no description on or within it. */
export function lacksDescription({ element, content }: Annotation, model: Model): boolean {
  return content === "Docs" && !isDocumented(element, model);
}
