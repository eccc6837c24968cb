import { lacksDescription } from "../evidence/tags/contradictions.js";
import { isDescribed } from "../evidence/tags/descriptions.js";
import { isFile, pathOf } from "../core/outline/elements.js";
import { renameMark } from "../edits/marks.js";
import { defineRule } from "./shared/define-rule.js";
import { FINISH_MESSAGES, finishOffers, nextStepForDraft } from "./shared/finishing.js";

export default defineRule({
  name: "accurate-docs-stage",
  meta: {
    type: "problem",
    docs: { description: "Require a Docs stage to agree with the doc comments" },
    hasSuggestions: true,
    schema: [],
    messages: {
      described:
        "@{{name}} says there are no docs, but {{element}} has a description. Remove it, or give the stage that the docs have reached.",
      undescribed: "@{{name}} says there are docs, but there is no description. Write one, or make this @NoDocs.",
      ...FINISH_MESSAGES,
      rename: "Change to @{{replacement}}{{next}}.",
    },
  },
  check(file) {
    const { model } = file;
    for (const annotation of model.claims.filter(({ content }) => content === "Docs")) {
      const { mark, stage, element } = annotation;
      const changeTo = (replacement: string, next = "") =>
        ({ messageId: "rename", data: { replacement, next }, change: renameMark(mark, replacement, file) }) as const;

      if (stage === "No") {
        const described = model.cascade.governed(element, "Docs").find((each) => isDescribed(each, model));
        if (!described) continue;
        file.report({
          at: mark.range,
          messageId: "described",
          data: { name: mark.name, element: isFile(described) ? "the file" : pathOf(described) },
          suggest: [...finishOffers(annotation, file), changeTo("DraftDocs", nextStepForDraft(annotation, model))],
        });
      } else if ((stage === "Stub" || stage === "Complete") && lacksDescription(annotation, model)) {
        file.report({
          at: mark.range,
          messageId: "undescribed",
          data: { name: mark.name },
          suggest: [changeTo("NoDocs")],
        });
      }
    }
  },
});
