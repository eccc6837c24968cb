import { once } from "../collections.js";
import { changeOf } from "../edits/edit.js";
import { moverOf } from "../edits/todos.js";
import { stubToTag } from "../edits/adoption.js";
import { itemsOfKind } from "../evidence/items/items.js";
import { todosOf } from "../evidence/todos/todos.js";
import type { NoUntrackedTodoOptions } from "../options.js";
import { defineRule, rationed, type Filled } from "./shared/define-rule.js";
import { NOTE_MESSAGES, noteSchema, untracked } from "./shared/untracked-notes.js";

type MessageId = keyof typeof NOTE_MESSAGES | "wordless" | "useDraft" | "useIssue";

export default defineRule<MessageId, Filled<NoUntrackedTodoOptions>>({
  name: "no-untracked-todo",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a TODO comment in code that has no tag for it" },
    fixable: "code",
    hasSuggestions: true,
    schema: noteSchema("TODOs"),
    defaultOptions: [{ autofix: false, ignore: [] }],
    messages: {
      ...NOTE_MESSAGES,
      wordless: "This {{term}} does not say what is left to do. Write that after it, or remove it.",
      useDraft: "Move its words into @DraftCode.",
      useIssue: "Move its words into @CodeIssue, because it is only an idea.",
    },
  },
  applies: (model) => todosOf(model).length > 0,
  check({ model, report }, [options]) {
    // Only the first few TODOs of a declaration get these suggestions, as each holds its whole doc comment.
    const offerDraft = rationed();
    const offerIssue = rationed();
    for (const [todo, finding] of untracked(itemsOfKind("todo", model), options, model)) {
      const mover = once(() => moverOf(todo, model));
      // `moveTo` gives a function, so that the change is worked out only if it is offered.
      const moveTo = (name: string) => () => {
        // No move is offered for a TODO in an untagged stub, which needs `@StubCode`. Nor is one offered to a tag that
        // the convention's version lacks, as 1.0 lacks `@CodeIssue`.
        if (stubToTag(todo) || model.vocabulary.definitions.get(name)?.unavailable) return undefined;
        const moveIntoTag = mover();
        const isSafeToAutofix = false;
        return changeOf(moveIntoTag?.(name), isSafeToAutofix);
      };
      report({
        ...finding,
        messageId: todo.hasWords ? finding.messageId : "wordless",
        suggest: [
          { messageId: "useDraft", change: offerDraft(todo.holder, moveTo("DraftCode")) },
          { messageId: "useIssue", change: offerIssue(todo.holder, moveTo("CodeIssue")) },
        ],
      });
    }
  },
});
