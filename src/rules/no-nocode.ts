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
      notAStage: "@{{name}} is not a Stagean tag{{inVersion}}. Write @{{replacement}}.{{mention}}",
      replace: "Change to @{{replacement}}.",
    },
  },
  check(file) {
    for (const { mark } of file.model.annotations) {
      const { name, replacement } = mark.definition;
      // Only a name that is no tag, such as `@NoCode`, has a replacement.
      if (replacement === undefined) continue;
      // `@NoCode` is a tag in no version. `@NoApi` is one from version 1.3 on, so its message names the version in use.
      const inVersion = name === "NoCode" ? "" : ` in version ${file.model.vocabulary.version}`;
      file.report({
        at: mark.range,
        messageId: "notAStage",
        data: { name, replacement, inVersion, mention: mentionAdvice(mark) },
        fix: { change: renameMark(mark, replacement, file), offerId: "replace" },
      });
    }
  },
});
