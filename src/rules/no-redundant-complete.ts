import { groupBy } from "../collections.js";
import { safeIf } from "../edits/edit.js";
import { removeMark } from "../edits/marks.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import { itemsAgainst, lacksDescription, mayBeUnfinished } from "../evidence/tags/contradictions.js";
import type { Model } from "../core/model/model.js";
import { isOurs } from "../core/vocabulary/standard-tags.js";
import { defineRule } from "./shared/define-rule.js";
import { mentionAdvice } from "./shared/mentions.js";

export default defineRule({
  name: "no-redundant-complete",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a Complete tag that changes nothing" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      redundant: "@{{name}} changes nothing, because code without a tag counts as complete. Remove it.{{mention}}",
      remove: "Remove @{{name}}.",
    },
  },
  check(file) {
    const { model } = file;
    // A tag that a later one repeats is left to `no-conflicting-stages`, so that one mistake gets one report.
    const repeated = new Set(model.annotations.map((each) => model.cascade.rivalOf(each)));
    const redundant = model.claims.filter((annotation) => !repeated.has(annotation) && isRedundant(annotation, model));

    for (const [mark, annotations] of groupBy(redundant, ({ mark }) => mark)) {
      const { meanings, marksUsed, attributes } = mark.definition;
      // A custom tag may do more than give a redundant stage.
      const hasOtherMeanings = annotations.length < meanings.length;
      if (hasOtherMeanings || marksUsed || attributes) continue;
      // A project may map a tag such as `@public` to Complete, but other tools still read it.
      const change = safeIf(isOurs(mark.name), removeMark(mark, file));
      file.report({
        at: mark.range,
        messageId: "redundant",
        data: { name: mark.name, mention: mentionAdvice(mark) },
        fix: { change, offerId: "remove" },
      });
    }
  },
});

/** Whether an annotation is a Complete without text that could go with nothing changed or hidden. */
function isRedundant(annotation: Annotation, model: Model): boolean {
  const { stage, text, element, content } = annotation;
  if (stage !== "Complete" || !isBare(text)) return false;
  if (model.cascade.hasUseForComplete(element, content)) return false;
  // Removing a Complete that is untrue would hide the fault from the rule that reports it.
  if (itemsAgainst(annotation, model).length > 0 || lacksDescription(annotation, model)) return false;
  return !mayBeUnfinished(annotation, model);
}
