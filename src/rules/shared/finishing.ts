import type { Annotation } from "../../core/model/annotations.js";
import type { Mark } from "../../core/model/marks.js";
import type { Model } from "../../core/model/model.js";
import { isIssue, nameOf } from "../../core/vocabulary/names.js";
import { isOurs } from "../../core/vocabulary/standard-tags.js";
import { changeOf, type Editable } from "../../edits/edit.js";
import { isOnlyName, removeMark, renameMark } from "../../edits/marks.js";
import { mayBeUnfinished } from "../../evidence/tags/contradictions.js";
import { hasReason } from "../../evidence/tags/explanations.js";
import { mayBeMention } from "../../evidence/tags/mentions.js";
import { saysSomething } from "../../evidence/prose/todo-terms.js";
import type { Offer } from "./define-rule.js";

// The suggestions that take a tag to its next stage. None leaves a new error, unless its text says what to write next.

export const FINISH_MESSAGES = {
  remove: "Remove @{{name}}{{words}}, as the work is done.",
  complete: "Change to @{{complete}}, as the work is done.",
};

const WRITE_NEXT = ", then write after it what is unfinished";

/**
 * The suggestion to remove a tag, or to make it Complete, because its work is done. There is none while anything under
 * the tag looks unfinished.
 */
export function finishOffers(annotation: Annotation, file: Editable): Offer<keyof typeof FINISH_MESSAGES>[] {
  const { model } = file;
  const { mark, element, content } = annotation;
  if (!isSafeToDelete(mark) || mayBeUnfinished(annotation, model)) return [];

  // Without its tag, the element would fall under a Stub or a No around it. So there the tag is changed, not removed.
  const inherited = model.cascade.inherited(element, content);
  const stageAround = inherited.origin?.stage ?? model.vocabulary.defaults.get(content);
  if (stageAround === "Stub" || stageAround === "No") {
    const complete = nameOf({ content, stage: "Complete" });
    return [{ messageId: "complete", data: { complete }, change: renameMark(mark, complete, file) }];
  }

  const removal = removeMark(mark, file);
  if (!removal) return [];
  // Once the element is Complete, the Complete tags inside it have nothing to override, so they go too.
  const becomesComplete = inherited.stage === "Complete";
  const needlessCompletes = becomesComplete ? completesWithin(annotation, model) : [];
  const innerEdits = needlessCompletes.flatMap((each) => removeMark(each, file)?.edits ?? []);
  const edits = [...removal.edits, ...innerEdits];
  const words = mark.text === "" ? "" : " and its text";
  const isSafeToAutofix = false;
  return [{ messageId: "remove", data: { name: mark.name, words }, change: changeOf(edits, isSafeToAutofix) }];
}

/** Whether a tag can be deleted safely. Not so for a bundle, a tag inside a sentence, or one that holds the description. */
function isSafeToDelete(mark: Mark): boolean {
  const hasOneMeaning = mark.definition.meanings.length === 1;
  if (!hasOneMeaning || mayBeMention(mark)) return false;
  // A project may map a tag such as `@beta` to a stage, but other tools still read it.
  if (!isOurs(mark.name)) return false;
  const holdsDescription = mark.form === "tag" && mark.tag.isTextApart && mark.text !== "";
  return !holdsDescription;
}

/**
 * The bare Complete tags inside an annotation's element whose only purpose is to make an exception from that
 * annotation.
 */
function completesWithin(outer: Annotation, { cascade }: Model): Mark[] {
  const { element, content } = outer;
  const marks: Mark[] = [];
  for (const child of cascade.governed(element, content).flatMap(({ children }) => children)) {
    const own = cascade.own(child, content);
    // `own` may stand on another overload of the child, and such a tag is not this child's to lose.
    if (own?.element !== child || own.stage !== "Complete") continue;
    const { mark } = own;
    // Beside an issue, a Complete has a second purpose: it says that the issue is no gap.
    if (cascade.issues(child, content).length > 0) continue;
    const isBareTag = mark.form === "tag" && isOnlyName(mark);
    if (isBareTag && isSafeToDelete(mark)) marks.push(mark);
  }
  return marks;
}

/** What a suggestion adds to its text, where making an annotation a Draft would leave that unexplained. */
export function nextStepForDraft(annotation: Annotation, model: Model): string {
  // Of the comments nearby, only those that tell of unfinished work can explain it.
  const nearbyComments = "todo";
  const isWords = (reason: string) => saysSomething(reason, model.vocabulary);
  return hasReason(annotation, nearbyComments, isWords, model) ? "" : WRITE_NEXT;
}

/** What a suggestion adds to its text, where it brings into effect a Draft or an issue that has no words. */
export function nextStepForTag(name: string, text: string | undefined, { vocabulary }: Model): string {
  const meanings = vocabulary.definitions.get(name)?.meanings ?? [];
  const needsWords = meanings.some((meaning) => meaning.stage === "Draft" || isIssue(meaning));
  if (!needsWords) return "";
  const isKnownOnlyAtRunTime = text === undefined;
  return isKnownOnlyAtRunTime || saysSomething(text, vocabulary) ? "" : WRITE_NEXT;
}
