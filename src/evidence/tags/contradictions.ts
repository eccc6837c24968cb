import { namesPendingWork } from "../prose/pending-work.js";
import { hasTodoTerm } from "../prose/todo-terms.js";
import { groupBy, memoize } from "../../collections.js";
import { isBare, type Annotation } from "../../core/model/annotations.js";
import { isDocumented } from "./descriptions.js";
import type { Model } from "../../core/model/model.js";
import { itemsOfKind, type Item } from "../items/items.js";
import { itemsUnder } from "./claims.js";

// The evidence against an annotation, shared by the rules that report it and by `no-redundant-complete`, whose fix must
// not hide it.

type TextCheck = "heuristic" | "terms" | "any";

/** Whether the words written on an annotation speak of work still to do. */
export function hasPendingText({ mark }: Annotation, check: TextCheck, model: Model): boolean {
  const { text } = mark;
  if (isBare(text)) return false;
  if (check === "any") return true;
  // A description is often worded as an instruction.
  const isDescription = mark.form === "tag" && mark.tag.isTextApart;
  return (
    text !== undefined &&
    (hasTodoTerm(text, model.vocabulary) || (check === "heuristic" && !isDescription && namesPendingWork(text)))
  );
}

/** The first item that shows a Complete annotation to be untrue. For `CompleteDocs`, any TODO in its comment does. */
export function itemAgainst(annotation: Annotation, model: Model): Item | undefined {
  const inDocs = annotation.content === "Docs" ? todosByOwner(model).get(annotation.element)?.[0] : undefined;
  return inDocs ?? itemsUnder(annotation, model)[0];
}

const todosByOwner = memoize((model: Model) =>
  groupBy(itemsOfKind("todo", model), ({ comments, isInMarkup }) => !isInMarkup && model.outline.ownerOf(comments[0])),
);

/** Whether a Docs annotation stands on an element with no description on or within it. */
export function lacksDescription({ element, content }: Annotation, model: Model): boolean {
  return content === "Docs" && model.seesAllOf(element) && !isDocumented(element, model);
}
