import type { Annotation } from "../../core/model/annotations.js";
import type { Mark } from "../../core/model/marks.js";
import type { Model } from "../../core/model/model.js";
import { within } from "../../core/outline/elements.js";
import { isIssue, nameOf } from "../../core/vocabulary/names.js";
import { STANDARD_TAGS } from "../../core/vocabulary/standard-tags.js";
import type { Editable } from "../../edits/decorators.js";
import { changeOf } from "../../edits/edit.js";
import { isOnlyName, removeMark, renameMark } from "../../edits/marks.js";
import { itemsUnder } from "../../evidence/tags/claims.js";
import { itemsExplaining } from "../../evidence/tags/explanations.js";
import { mayBeMention } from "../../evidence/tags/mentions.js";
import { saysSomething } from "../../evidence/prose/todo-terms.js";
import type { Offer } from "./define-rule.js";

// The suggestions that take a tag to its next stage. None leaves a new error, unless its text says what to write next.

export const FINISH_MESSAGES = {
  remove: "Remove @{{name}}{{words}}, as the work is done.",
  complete: "Change to @{{complete}}, as the work is done.",
};

const WRITE_NEXT = ", then write after it what is unfinished";

/** The suggestion for a tag whose work is done. There is none while a TODO or the like stands under it. */
export function finishOffers(annotation: Annotation, file: Editable): Offer<keyof typeof FINISH_MESSAGES>[] {
  const { model } = file;
  const { mark, element, content } = annotation;
  if (!mayGo(mark) || itemsUnder(annotation, model).length > 0) return [];

  // Without the tag, a Stub or a No around the element would speak for it again.
  const { stage, origin } = model.cascade.inherited(element, content);
  const around = origin?.stage ?? model.vocabulary.defaults.get(content);
  if (around === "Stub" || around === "No") {
    const complete = nameOf({ content, stage: "Complete" });
    return [{ messageId: "complete", data: { complete }, change: renameMark(mark, complete, file) }];
  }

  const removal = removeMark(mark, file);
  const spare = stage === "Complete" ? completesWithin(annotation, model) : [];
  const edits = removal && [...removal.edits, ...spare.flatMap((each) => removeMark(each, file)?.edits ?? [])];
  const words = mark.text === "" ? "" : " and its text";
  return [{ messageId: "remove", data: { name: mark.name, words }, change: changeOf(edits, false) }];
}

/** Whether a mark can go without another meaning, a sentence or a description going with it. */
function mayGo(mark: Mark): boolean {
  const holdsDescription = mark.form === "tag" && mark.tag.isTextApart && mark.text !== "";
  return (
    mark.definition.meanings.length === 1 && !STANDARD_TAGS.has(mark.name) && !mayBeMention(mark) && !holdsDescription
  );
}

/** The bare Complete tags that are there only to make an exception from an annotation. */
function completesWithin(outer: Annotation, { cascade }: Model): Mark[] {
  const { element, content } = outer;
  const reached = within(element, (child) => child.parent === element || !cascade.own(child.parent ?? child, content));
  return [...reached].flatMap((each) => {
    const own = cascade.own(each, content);
    if (own?.element !== each || own.stage !== "Complete" || own.mark.form !== "tag") return [];
    return isOnlyName(own.mark) && mayGo(own.mark) && cascade.issues(each, content).length === 0 ? own.mark : [];
  });
}

/** What a suggestion adds to its text, where making an annotation a Draft would leave that unexplained. */
export function nextStepForDraft(annotation: Annotation, model: Model): string {
  const { element, content, text } = annotation;
  const texts = [annotation, ...model.cascade.issues(element, content), ...itemsExplaining(annotation, model)];
  const isExplained = text === undefined || texts.some((each) => saysSomething(each.text ?? "", model.vocabulary));
  return isExplained ? "" : WRITE_NEXT;
}

/** What a suggestion adds to its text, where it brings into effect a Draft or an issue that has no words. */
export function nextStepForTag(name: string, text: string | undefined, { vocabulary }: Model): string {
  const meanings = vocabulary.definitions.get(name)?.meanings ?? [];
  const needsWords = meanings.some((meaning) => meaning.stage === "Draft" || isIssue(meaning));
  return needsWords && text !== undefined && !saysSomething(text, vocabulary) ? WRITE_NEXT : "";
}
