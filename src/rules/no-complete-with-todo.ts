import { moveText, renameMark } from "../edits/marks.js";
import { hasPendingText, itemAgainst } from "../evidence/tags/contradictions.js";
import { itemsUnder } from "../evidence/tags/claims.js";
import { saysSomething } from "../evidence/prose/todo-terms.js";
import { nameOf } from "../core/vocabulary/names.js";
import { isSameFunction } from "../core/outline/elements.js";
import type { NoCompleteWithTodoOptions } from "../options.js";
import { defineRule, onePerMark, type Filled } from "./shared/define-rule.js";
import { nextStepForDraft } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

export default defineRule<"pendingText" | "todo" | "useDraft" | "useIssue", Filled<NoCompleteWithTodoOptions>>({
  name: "no-complete-with-todo",
  meta: {
    type: "problem",
    docs: { description: "Disallow a Complete annotation beside work that is still to do" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          text: {
            type: "string",
            enum: ["heuristic", "terms", "any"],
            description: "What in the annotation's own text counts as pending work.",
          },
        },
      },
    ],
    defaultOptions: [{ text: "heuristic" }],
    messages: {
      pendingText: "@{{name}} names work that is still to do. Finish it, or make this @{{draft}}.{{mention}}",
      todo: "@{{name}} is contradicted by the {{term}} on line {{line}}. Resolve it, or make this @{{draft}}.{{mention}}",
      useDraft: "Change to @{{draft}}{{next}}.",
      useIssue: "Keep it complete and move the text to @{{issue}}.",
    },
  },
  check(file, [options]) {
    const { model, sourceCode } = file;
    const findings = model.claims
      .filter(({ stage }) => stage === "Complete")
      .map((annotation) => ({
        annotation,
        mark: annotation.mark,
        inText: hasPendingText(annotation, options.text, model),
        todo: itemAgainst(annotation, model),
      }))
      .filter(({ inText, todo }) => inText || todo);

    for (const { annotation, mark, inText, todo } of onePerMark(findings)) {
      const { element, content } = annotation;
      const isIdea = inText && !todo && saysSomething(mark.text ?? "", model.vocabulary);
      const isStub = itemsUnder(annotation, model).some(
        (item) => item.kind === "stub" && isSameFunction(item.element, element),
      );
      const draft = nameOf({ content, stage: isStub ? "Stub" : "Draft" });
      const issue = nameOf({ content, stage: null });
      const line = todo ? sourceCode.getLocFromIndex(todo.range[0]).line : 0;
      file.report({
        at: mark.range,
        messageId: inText ? "pendingText" : "todo",
        data: {
          name: mark.name,
          draft,
          issue,
          term: todo?.kind === "stub" ? "stub" : (todo?.term ?? ""),
          line,
          mention: mentionAdvice(mark),
        },
        suggest: [
          {
            messageId: "useDraft",
            data: { next: isStub ? "" : nextStepForDraft(annotation, model) },
            change: renameMark(mark, draft, file),
          },
          {
            messageId: "useIssue",
            change: isIdea && model.vocabulary.version !== "1.0" ? moveText(mark, issue, file) : undefined,
          },
        ],
      });
    }
  },
});
