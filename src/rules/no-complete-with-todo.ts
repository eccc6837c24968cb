import { moveText, renameMark } from "../edits/marks.js";
import { hasPendingText, noteAgainst } from "../evidence/contradictions.js";
import { nameOf } from "../vocabulary/names.js";
import type { NoCompleteWithTodoOptions } from "../options.js";
import { defineRule, onePerMark, type Filled } from "./shared/define-rule.js";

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
      pendingText: "@{{name}} names work that is still to do. Finish it, or make this @{{draft}}.",
      todo: "@{{name}} is contradicted by the {{term}} on line {{line}}. Resolve it, or make this @{{draft}}.",
      useDraft: "Change to @{{draft}}.",
      useIssue: "Keep it complete and move the text to @{{issue}}.",
    },
  },
  check(file, [options]) {
    const { model, sourceCode } = file;
    const findings = model.claims
      .filter(({ stage }) => stage === "Complete")
      .map((annotation) => ({
        ...annotation,
        inText: hasPendingText(annotation, options.text, model),
        todo: noteAgainst(annotation, model),
      }))
      .filter(({ inText, todo }) => inText || todo);

    for (const { mark, content, inText, todo } of onePerMark(findings)) {
      const draft = nameOf({ content, stage: "Draft" });
      const issue = nameOf({ content, stage: null });
      const line = todo ? sourceCode.getLocFromIndex(todo.range[0]).line : 0;
      file.report({
        at: mark.range,
        messageId: inText ? "pendingText" : "todo",
        data: { name: mark.name, draft, issue, term: todo?.term ?? "", line },
        suggest: [
          { messageId: "useDraft", change: renameMark(mark, draft, file) },
          {
            messageId: "useIssue",
            change: inText && model.vocabulary.version !== "1.0" ? moveText(mark, issue, file) : undefined,
          },
        ],
      });
    }
  },
});
