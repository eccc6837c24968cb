import { placeholdersOf } from "../evidence/placeholders.js";
import type { NoUntrackedPlaceholderOptions } from "../options.js";
import { defineRule, type Filled } from "./shared/define-rule.js";
import { NOTE_MESSAGES, noteSchema, untracked } from "./shared/untracked-notes.js";

export default defineRule<keyof typeof NOTE_MESSAGES, Filled<NoUntrackedPlaceholderOptions>>({
  name: "no-untracked-placeholder",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a comment that admits to a stand-in, in code that counts as complete" },
    fixable: "code",
    hasSuggestions: true,
    schema: noteSchema("placeholders"),
    defaultOptions: [{ autofix: false, ignore: [] }],
    messages: {
      ...NOTE_MESSAGES,
      untracked:
        "This comment admits to a placeholder in {{element}}, which counts as complete. Mark that @DraftCode, or write the real thing.",
    },
  },
  applies: (model) => placeholdersOf(model).length > 0,
  check({ model, report }, [options]) {
    for (const [, finding] of untracked(placeholdersOf(model), options, model)) report(finding);
  },
});
