import { groupBy } from "../collections.js";
import { safeIf } from "../edits/edit.js";
import { removeMark } from "../edits/marks.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import { itemAgainst, lacksDescription } from "../evidence/tags/contradictions.js";
import type { Model } from "../core/model/model.js";
import { STANDARD_TAGS } from "../core/vocabulary/standard-tags.js";
import { defineRule } from "./shared/define-rule.js";
import { mentionAdvice } from "./shared/mentions.js";

export default defineRule({
  name: "no-redundant-complete",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a Complete annotation that changes nothing" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      redundant:
        "@{{name}} changes nothing, because code without an annotation counts as complete. Remove it.{{mention}}",
      remove: "Remove @{{name}}.",
    },
  },
  check(file) {
    const { model } = file;
    const repeated = new Set(model.annotations.map((each) => model.cascade.rivalOf(each)));
    const redundant = model.claims.filter((annotation) => !repeated.has(annotation) && isRedundant(annotation, model));

    for (const [mark, annotations] of groupBy(redundant, ({ mark }) => mark)) {
      const { meanings, marksUsed, attributes } = mark.definition;
      if (annotations.length < meanings.length || marksUsed || attributes) continue;
      // A project may map a tag such as `@public` to Complete, but other tools still read it.
      const change = safeIf(!STANDARD_TAGS.has(mark.name), removeMark(mark, file));
      file.report({
        at: mark.range,
        messageId: "redundant",
        data: { name: mark.name, mention: mentionAdvice(mark) },
        fix: { change, offerId: "remove" },
      });
    }
  },
});

function isRedundant(annotation: Annotation, model: Model): boolean {
  const { stage, text, element, content } = annotation;
  const { cascade } = model;
  if (stage !== "Complete" || !isBare(text) || cascade.issues(element, content).length > 0) return false;
  const overrides =
    cascade.inherited(element, content).stage !== "Complete" || cascade.differsAcrossOverloads(element, content);
  if (overrides) return false;
  // Removing a Complete that is untrue would hide the fault from the rule that reports it.
  return itemAgainst(annotation, model) === undefined && !lacksDescription(annotation, model);
}
