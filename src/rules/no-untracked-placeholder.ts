import { dismissAt } from "../edits/dismissals.js";
import { itemsOfKind, unusedDismissalsOf } from "../evidence/items/items.js";
import type { NoUntrackedPlaceholderOptions } from "../options.js";
import { defineRule, type Filled } from "./shared/define-rule.js";
import { DISMISS, NOTE_MESSAGES, noteSchema, untracked } from "./shared/untracked-notes.js";

type MessageId = keyof typeof NOTE_MESSAGES | "dismiss" | "noReason" | "unused";

export default defineRule<MessageId, Filled<NoUntrackedPlaceholderOptions>>({
  name: "no-untracked-placeholder",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a placeholder in code that has no tag for it" },
    fixable: "code",
    hasSuggestions: true,
    schema: noteSchema("placeholders"),
    defaultOptions: [{ autofix: false, ignore: [] }],
    messages: {
      ...NOTE_MESSAGES,
      untracked: "{{finding}}. Write the real thing, or tag {{element}} @DraftCode.",
      dismiss: DISMISS,
      noReason: "This stagean-ignore has no effect without a reason. After the colon, say why the code is finished.",
      unused: "This stagean-ignore has no placeholder or untracked stub on its line or the next. Remove it.",
    },
  },
  applies: (model) => itemsOfKind("placeholder", model).length > 0 || unusedDismissalsOf(model).length > 0,
  check({ model, report }, [options]) {
    const placeholders = itemsOfKind("placeholder", model);
    for (const [{ clues, range }, finding] of untracked(placeholders, options, model)) {
      report({
        ...finding,
        // A detector's `finding` is the words with which the message opens.
        data: { ...finding.data, finding: clues[0].detector.finding },
        suggest: [{ messageId: "dismiss", change: dismissAt(range[0], model) }],
      });
    }
    for (const { range, reason } of unusedDismissalsOf(model)) {
      report({ at: range, messageId: reason === undefined ? "noReason" : "unused" });
    }
  },
});
