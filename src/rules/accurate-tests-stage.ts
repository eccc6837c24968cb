import { relative } from "node:path";
import { renameMark } from "../edits/marks.js";
import { testsAgainstNoTests } from "../evidence/tags/tested.js";
import { defineRule } from "./shared/define-rule.js";
import { FINISH_MESSAGES, finishOffers, nextStepForDraft } from "./shared/finishing.js";

export default defineRule({
  name: "accurate-tests-stage",
  meta: {
    type: "problem",
    docs: { description: "Disallow `@NoTests` on an export that has tests" },
    hasSuggestions: true,
    schema: [],
    messages: {
      tested:
        "@{{name}} says there are no tests, but {{test}} tests {{subject}}. Remove it, or give the stage that the tests have reached.",
      ...FINISH_MESSAGES,
      rename: "Change to @DraftTests{{next}}.",
    },
  },
  check(file) {
    const { model } = file;
    for (const [annotation, { subject, testFile, line }] of testsAgainstNoTests(model)) {
      const { mark } = annotation;
      const path = relative(model.parsed.cwd ?? ".", testFile).replaceAll("\\", "/");
      file.report({
        at: mark.range,
        messageId: "tested",
        data: { name: mark.name, test: `${path}:${line}`, subject },
        suggest: [
          {
            messageId: "rename",
            data: { next: nextStepForDraft(annotation, model) },
            change: renameMark(mark, "DraftTests", file),
          },
          ...finishOffers(annotation, file),
        ],
      });
    }
  },
});
