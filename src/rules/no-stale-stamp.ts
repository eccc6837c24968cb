import { removeTags } from "../edits/tags.js";
import { isOnPartlySeenFile, isValid } from "../core/stamps/fingerprint.js";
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
    // Only the first few stamps of a comment get a suggestion, as each holds the whole comment.
    const offer = rationed();
    // A stamp on a file that the linter shows only in part cannot be checked.
    const stale = stampsOf(model).filter(
      (stamp): boolean => !isOnPartlySeenFile(stamp, model) && !isValid(stamp, model),
    );
    for (const stamp of stale) {
      const { doc, quality, range } = stamp;
      const change = offer(doc, () => removeTags(doc, [stamp], model));
      const words = stamp.coversWords ? " and its text" : "";
      const suggest = [{ messageId: "remove", data: { words }, change } as const];
      if (stamp.fault) {
        report({ at: range, messageId: "faulty", data: { quality, fault: FAULTS[stamp.fault] }, suggest });
      } else {
        report({ at: range, messageId: "void", data: { quality, reviewer: stamp.reviewer }, suggest });
      }
    }
  },
});
