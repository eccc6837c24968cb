import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Model } from "../core/model/model.js";
import { isSameFunction } from "../core/outline/elements.js";
import { nameOf } from "../core/vocabulary/names.js";
import { moveText, renameMark } from "../edits/marks.js";
import type { Item } from "../evidence/items/items.js";
import { saysSomething } from "../evidence/prose/todo-terms.js";
import { hasPendingText, itemsAgainst } from "../evidence/tags/contradictions.js";
import type { NoCompleteWithTodoOptions } from "../options.js";
import { defineRule, onePerMark, type Filled, type LintedFile, type Offer } from "./shared/define-rule.js";
import { nextStepForDraft } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

type MessageId = "pendingText" | "todo" | "useDraft" | "useIssue";

export default defineRule<MessageId, Filled<NoCompleteWithTodoOptions>>({
  name: "no-complete-with-todo",
  meta: {
    type: "problem",
    docs: { description: "Disallow a Complete tag beside work that is still to do" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          text: {
            type: "string",
            enum: ["heuristic", "terms", "any"],
            description: "What in the tag's own text counts as pending work.",
          },
        },
      },
    ],
    defaultOptions: [{ text: "heuristic" }],
    messages: {
      pendingText: "@{{name}} names work that is still to do. Finish it, or make this @{{draft}}.{{mention}}",
      todo: "@{{name}} is contradicted by the {{term}} on line {{line}}. Resolve it{{removal}}, or make this @{{draft}}.{{mention}}",
      useDraft: "Change to @{{draft}}{{next}}.",
      useIssue: "Keep it complete and move the text to @{{issue}}.",
    },
  },
  check(file, [options]) {
    const { model } = file;
    const completes = model.claims.filter(({ stage }) => stage === "Complete");
    const hasPendingWords = (annotation: Annotation) => hasPendingText(annotation, options.text, model);
    const untrue = completes.filter((each) => hasPendingWords(each) || itemsAgainst(each, model).length > 0);

    for (const annotation of onePerMark(untrue)) {
      const { mark, content } = annotation;
      const items = itemsAgainst(annotation, model);
      // Where the element itself is a stub, the tag to suggest is Stub and not Draft.
      const isStub = items.some((item) => item.kind === "stub" && isSameFunction(item.element, annotation.element));
      const replacement = nameOf({ content, stage: isStub ? "Stub" : "Draft" });
      // `next` ends the suggestion by asking for an explanation, which only a Draft needs.
      const next = isStub ? "" : nextStepForDraft(annotation, model);
      const suggest: Offer<MessageId>[] = [
        { messageId: "useDraft", data: { next }, change: renameMark(mark, replacement, file) },
      ];
      // Moving the tag's text to an issue helps only if that text is the sole fault, and no item contradicts the tag.
      if (items.length === 0) suggest.push(...issueOffers(annotation, file));

      const data = { name: mark.name, draft: replacement, mention: mentionAdvice(mark) };
      // Where both an item and the tag's own text contradict the tag, the message is about the text.
      const [firstItem] = items;
      if (firstItem && !hasPendingWords(annotation)) {
        const where = { term: termFor(firstItem), line: model.lines.lineOf(firstItem.range[0]) };
        const removal = isNeedlessOnceTrue(annotation, model) ? " and remove the tag" : "";
        file.report({ at: mark.range, messageId: "todo", data: { ...data, ...where, removal }, suggest });
      } else {
        file.report({ at: mark.range, messageId: "pendingText", data, suggest });
      }
    }
  },
});

/** Whether a Complete tag would change nothing once its work is done, so that `no-redundant-complete` would report it. */
function isNeedlessOnceTrue({ mark, text, element, content }: Annotation, { cascade }: Model): boolean {
  // A custom tag may do more than give a stage.
  if (mark.definition.custom) return false;
  return isBare(text) && !cascade.hasUseForComplete(element, content);
}

/** What a message calls an item: "stub", "placeholder", or a TODO's own term, such as `FIXME`. */
function termFor(item: Item): string {
  return item.kind === "stub" ? "stub" : item.term;
}

/** The suggestion to keep a Complete tag, and to call its text an idea for later. */
function issueOffers({ mark, content }: Annotation, file: LintedFile<MessageId>): Offer<MessageId>[] {
  const { vocabulary } = file.model;
  // Version 1.0 has no issue tags.
  if (vocabulary.version === "1.0") return [];
  // `issue-needs-comment` would report an issue without words.
  if (!saysSomething(mark.text ?? "", vocabulary)) return [];
  // A content without a stage names its issue tag, such as `CodeIssue`.
  const issue = nameOf({ content, stage: null });
  return [{ messageId: "useIssue", data: { issue }, change: moveText(mark, issue, file) }];
}
