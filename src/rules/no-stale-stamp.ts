import { removeTags } from "../edits/tags.js";
import { isOutOfSight, isValid } from "../core/stamps/fingerprint.js";
import { FAULTS, stampsOf } from "../core/stamps/inline.js";
import { defineRule, rationed } from "./shared/define-rule.js";

export default defineRule({
  name: "no-stale-stamp",
  meta: {
    type: "problem",
    docs: { description: "Disallow a review stamp on text that has changed since the review" },
    hasSuggestions: true,
    schema: [],
    messages: {
      void: "This has changed since {{reviewer}} stamped it @{{quality}}. See how with `stagean verify --diff`, review it and run `stagean stamp`, or remove the stamp.",
      faulty: "@{{quality}} {{fault}}. Remove it, and run `stagean stamp` after a review.",
      remove: "Remove the stamp{{words}}.",
    },
  },
  // There is no fix: refreshing a stamp would forge a review.
  check({ model, report }) {
    const offer = rationed();
    for (const stamp of stampsOf(model).filter(
      (each): boolean => !isOutOfSight(each, model) && !isValid(each, model),
    )) {
      const { doc, tag, quality, range } = stamp;
      const takesWords = tag.text !== "" && model.text[range[1] - 1] !== "`";
      const removal = offer(doc, () => removeTags(doc, [stamp], model));
      report({
        at: range,
        messageId: stamp.fault ? "faulty" : "void",
        data: stamp.fault ? { quality, fault: FAULTS[stamp.fault] } : { quality, reviewer: stamp.reviewer },
        suggest: [{ messageId: "remove", data: { words: takesWords ? " and its text" : "" }, change: removal }],
      });
    }
  },
});
