import { renameMark } from "../edits/marks.js";
import { doesWork } from "../evidence/code/bodies.js";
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
        "@{{name}} is for code that does no work, but line {{line}} does real work. Make it @DraftCode, or remove it if the code is finished.",
      ...FINISH_MESSAGES,
      useDraft: "Change to @DraftCode{{next}}.",
    },
  },
  check(file) {
    const { model } = file;
    const judged = new Set<object>();
    for (const annotation of model.claims) {
      const { mark, element, content, stage } = annotation;
      // Overloads have one body between them.
      if (content !== "Code" || stage !== "Stub" || judged.has(element.overloadSet)) continue;
      judged.add(element.overloadSet);
      const covered = element.overloadSet.signatures.flatMap((signature) => model.cascade.governed(signature, "Code"));
      const working = covered.flatMap(({ bodies }) => bodies).find(doesWork);
      if (!working) continue;
      file.report({
        at: mark.range,
        messageId: "working",
        data: { name: mark.name, line: working.loc.start.line },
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
