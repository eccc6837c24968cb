import { once } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { changeOf, type Change } from "../edits/edit.js";
import { moverOf } from "../edits/todos.js";
import { stubToTag } from "../edits/adoption.js";
import { itemsOfKind, type TodoItem } from "../evidence/items/items.js";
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
      const moveTo = movesOf(todo, model);
      report({
        ...finding,
        messageId: todo.hasWords ? finding.messageId : "wordless",
        suggest: [
          { messageId: "useDraft", change: offerDraft(todo.holder, () => moveTo("DraftCode")) },
          { messageId: "useIssue", change: offerIssue(todo.holder, () => moveTo("CodeIssue")) },
        ],
      });
    }
  },
});

/** Makes the function that gives the change which moves a TODO's words into a tag, such as `DraftCode`. */
function movesOf(todo: TodoItem, model: Model): (tagName: string) => Change | undefined {
  const findMover = once(() => moverOf(todo, model));
  return (tagName) => {
    // A TODO in an untagged stub needs `@StubCode` instead.
    if (stubToTag(todo)) return undefined;
    // Version 1.0 of the convention has no `@CodeIssue`.
    if (model.vocabulary.definitions.get(tagName)?.unavailable) return undefined;
    // Only a TODO that stands directly above its declaration, as a paragraph of its own, has a mover.
    const mover = findMover();
    if (!mover) return undefined;
    const isSafeToAutofix = false;
    return changeOf(mover(tagName), isSafeToAutofix);
  };
}
