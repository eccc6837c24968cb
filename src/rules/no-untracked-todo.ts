import { mayHoldTodo } from "../prose/todo-terms.js";
import { changeOf, type Edit } from "../edits/edit.js";
import { convertAllTodos, convertTodos, hasPlaceFor } from "../edits/todos.js";
import type { Model } from "../model/model.js";
import { silencedIn } from "../edits/silenced.js";
import { todosOf, type Todo } from "../evidence/todos.js";
import { isReportedAsStub } from "./shared/stub-reports.js";
import { AUTOFIX_OPTION, defineRule, rationed } from "./shared/define-rule.js";

export default defineRule<"untracked" | "wordless" | "placeless" | "useDraft" | "useIssue", [{ autofix: boolean }]>({
  name: "no-untracked-todo",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a TODO comment in code that counts as complete" },
    fixable: "code",
    hasSuggestions: true,
    ...AUTOFIX_OPTION,
    messages: {
      untracked:
        "This {{term}} is in code that counts as complete. Turn it into @DraftCode, or @CodeIssue if it is only an idea.",
      wordless:
        "This {{term}} is in code that counts as complete, and does not say what is left. Write that in a @DraftCode, or remove it.",
      placeless:
        "This {{term}} belongs to no declaration. Move it to one, or to a @DraftCode or @CodeIssue in a @file comment.",
      useDraft: "Turn it into @DraftCode.",
      useIssue: "Turn it into @CodeIssue.",
    },
  },
  applies: ({ text, vocabulary }) => mayHoldTodo(text, vocabulary),
  check({ model, report }, [{ autofix }]) {
    const untracked = todosOf(model).filter((todo) => isUntracked(todo, model));
    const fixes = autofix ? fixesFor(untracked, model) : undefined;

    const [offerDraft, offerIssue] = [rationed(), rationed()];

    for (const todo of untracked) {
      const { element, hasWords } = todo;
      const convertTo = (name: string) => () =>
        hasWords && !model.vocabulary.definitions.get(name)?.unavailable
          ? changeOf(
              convertTodos(element, [todo], () => name, model),
              false,
            )
          : undefined;
      report({
        at: todo.range,
        messageId: !hasWords ? "wordless" : hasPlaceFor(element, model) ? "untracked" : "placeless",
        data: { term: todo.term },
        fix: { change: changeOf(fixes?.get(todo), true) },
        suggest: [
          { messageId: "useDraft", change: offerDraft(element, convertTo("DraftCode")) },
          { messageId: "useIssue", change: offerIssue(element, convertTo("CodeIssue")) },
        ],
      });
    }
  },
});

function isUntracked({ element }: Todo, model: Model): boolean {
  const { stage, origin } = model.cascade.resolve(element, "Code");
  // Under an explicit Complete, the TODO is a contradiction that `no-complete-with-todo` reports.
  return stage === "Complete" && !origin && !isReportedAsStub(element, model);
}

function fixesFor(todos: readonly Todo[], model: Model): Map<Todo, Edit> {
  const isSilenced = silencedIn(model, "no-untracked-todo");
  const wanted = todos.filter((todo) => todo.hasWords && !isSilenced(todo.range[0]));
  return convertAllTodos(wanted, model);
}
