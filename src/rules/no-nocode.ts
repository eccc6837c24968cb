import { renameMark } from "../edits/marks.js";
import { defineRule } from "./shared/define-rule.js";
import { mentionAdvice } from "./shared/mentions.js";

export default defineRule({
  name: "no-nocode",
  meta: {
    type: "problem",
    docs: { description: "Require `@StubCode` in place of `@NoCode`" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      notAStage: "Stagean {{version}} has no @{{name}}. Write @{{replacement}}.{{mention}}",
      replace: "Change to @{{replacement}}.",
    },
  },
  check(file) {
    for (const { mark } of file.model.annotations) {
      const { name, replacement } = mark.definition;
      if (replacement === undefined) continue;
      file.report({
        at: mark.range,
        messageId: "notAStage",
        data: { name, replacement, version: file.model.vocabulary.version, mention: mentionAdvice(mark) },
        fix: { change: renameMark(mark, replacement, file), offerId: "replace" },
      });
    }
  },
});
