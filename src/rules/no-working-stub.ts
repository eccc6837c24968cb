import { groupBy } from "../collections.js";
import { renameMark } from "../edits/marks.js";
import { workUnder } from "../evidence/tags/working.js";
import { defineRule } from "./shared/define-rule.js";
import { FINISH_MESSAGES, finishOffers, nextStepForDraft } from "./shared/finishing.js";

export default defineRule({
  name: "no-working-stub",
  meta: {
    type: "problem",
    docs: { description: "Disallow `StubCode` on code that does real work" },
    hasSuggestions: true,
    schema: [],
    messages: {
      working:
        "@{{name}} is for code that does no work, but line {{line}} does real work. Remove it if the code is finished, or make it @DraftCode and say what is left.",
      ...FINISH_MESSAGES,
      useDraft: "Change to @DraftCode{{next}}.",
    },
  },
  check(file) {
    const { model } = file;
    const stubs = model.claims.filter(({ content, stage }) => content === "Code" && stage === "Stub");
    // Overloads have one body between them, so only the first tag of each function is judged.
    for (const [annotation] of groupBy(stubs, ({ element }) => element.overloadSet).values()) {
      const work = annotation && workUnder(annotation, model);
      if (!work) continue;
      const { mark } = annotation;
      file.report({
        at: mark.range,
        messageId: "working",
        data: { name: mark.name, line: model.lines.lineOf(work.range[0]) },
        suggest: [
          ...finishOffers(annotation, file),
          {
            messageId: "useDraft",
            data: { next: nextStepForDraft(annotation, model) },
            change: renameMark(mark, "DraftCode", file),
          },
        ],
      });
    }
  },
});
