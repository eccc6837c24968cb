import { groupBy, memoize } from "../../collections.js";
import { isBare, type Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import { mayBeOnPurpose, type Item } from "../items/items.js";
import { namesPendingWork } from "../prose/pending-work.js";
import { hasTodoTerm } from "../prose/todo-terms.js";
import { itemsUnder, todosInScript } from "./claims.js";
import { isDocumented } from "./descriptions.js";
import { doubtsUnder } from "./doubts.js";

// The evidence against an annotation, shared by the rules that report it and by the fixes that must not hide it.

type TextCheck = "heuristic" | "terms" | "any";

/**
 * Whether the words written on an annotation speak of work still to do. `check` says what counts: "any" words, only
 * "terms" such as `TODO`, or by "heuristic" also wording that names such work.
 */
export function hasPendingText({ mark }: Annotation, check: TextCheck, model: Model): boolean {
  const { text } = mark;
  if (isBare(text)) return false;
  if (check === "any") return true;
  // A decorator may take a variable, as in `@CompleteCode(REMARK)`.
  const isKnownOnlyAtRunTime = text === undefined;
  if (isKnownOnlyAtRunTime) return false;
  if (hasTodoTerm(text, model.vocabulary)) return true;
  // Text after an empty line is the element's description, which is often worded as an instruction.
  const isDescription = mark.form === "tag" && mark.tag.isTextApart;
  return check === "heuristic" && !isDescription && namesPendingWork(text);
}

/** The items that show a Complete annotation to be untrue. For `CompleteDocs`, any TODO in its comment does. */
export function itemsAgainst(annotation: Annotation, model: Model): Item[] {
  const inComment = annotation.content === "Docs" ? (todosByOwner(model).get(annotation.element) ?? []) : [];
  const under = itemsUnder(annotation, model).filter((item) => !mayBeOnPurpose(item, model));
  return [...inComment, ...under];
}

/** The TODOs in doc comments, by the element that each comment is about. */
const todosByOwner = memoize((model: Model) =>
  groupBy(todosInScript(model), ({ comments }) => model.outline.ownerOf(comments[0])),
);

/** Whether anything under an annotation suggests that its work is not done, however weakly. */
export function mayBeUnfinished(annotation: Annotation, model: Model): boolean {
  if (itemsUnder(annotation, model).length > 0) return true;
  // "Quotes are not escaped yet" says nothing against the tests or the docs.
  return annotation.content === "Code" && doubtsUnder(annotation, model).length > 0;
}

/** Whether a Docs annotation stands on an element with no description on or within it. */
export function lacksDescription({ element, content }: Annotation, model: Model): boolean {
  return content === "Docs" && model.seesAllOf(element) && !isDocumented(element, model);
}
