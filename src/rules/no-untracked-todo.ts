import { memoize, once } from "../collections.js";
import { changeOf } from "../edits/edit.js";
import { homeOf } from "../edits/tags.js";
import { moverOf } from "../edits/todos.js";
import { ignoringTodos, todosOf, type Todo } from "../evidence/todos.js";
import type { Model } from "../model/model.js";
import { pathOf, type Element } from "../outline/elements.js";
import { AUTOFIX, bareTag } from "./shared/adoption.js";
import type { NoUntrackedTodoOptions } from "../options.js";
import { defineRule, rationed, type Filled } from "./shared/define-rule.js";
import { isReportedAsStub } from "./shared/stub-reports.js";

type MessageId = "untracked" | "wordless" | "placeless" | "annotate" | "useDraft" | "useIssue";

export default defineRule<MessageId, Filled<NoUntrackedTodoOptions>>({
  name: "no-untracked-todo",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow a TODO comment in code that counts as complete" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          autofix: AUTOFIX,
          ignore: {
            type: "array",
            items: { type: "string" },
            uniqueItems: true,
            description: "Regular expressions for TODOs that live in a tracker.",
          },
        },
      },
    ],
    defaultOptions: [{ autofix: false, ignore: [] }],
    messages: {
      untracked: "This {{term}} is in {{element}}, which counts as complete. Mark that @DraftCode, or resolve it.",
      wordless:
        "This {{term}} is in code that counts as complete, and does not say what is left. Write that after it, or remove it.",
      placeless:
        "This {{term}} belongs to no declaration. Move it to one, or mark the whole file @DraftCode in a @file comment.",
      annotate: "Mark {{element}} @DraftCode.",
      useDraft: "Move its words into @DraftCode.",
      useIssue: "Move its words into @CodeIssue, as only an idea.",
    },
  },
  applies: (model) => todosOf(model).length > 0,
  check({ model, report }, [{ autofix, ignore }]) {
    const isIgnored = ignoringTodos(ignore, model);
    // One stray TODO is no reason to start calling a whole file a draft.
    const draftOn = memoize((holder: Element) =>
      holder.parent || homeOf(holder, model)
        ? bareTag(holder, "DraftCode", autofix && holder.parent !== undefined, model)
        : undefined,
    );
    const [offerDraft, offerIssue] = [rationed(), rationed()];

    for (const todo of todosOf(model).filter((each) => isUntracked(each, model) && !isIgnored(each))) {
      const { holder, hasWords } = todo;
      const mover = once(() => moverOf(todo, model));
      const moveTo = (name: string) => () =>
        model.vocabulary.definitions.get(name)?.unavailable ? undefined : changeOf(mover()?.(name), false);
      report({
        at: todo.range,
        messageId: !hasWords ? "wordless" : holder.parent ? "untracked" : "placeless",
        data: { term: todo.term, element: holder.parent ? pathOf(holder) : "the file" },
        // A Draft that nothing explains would only trade this report for another.
        fix: { change: hasWords ? draftOn(holder) : undefined, offerId: "annotate" },
        suggest: [
          { messageId: "useDraft", change: offerDraft(holder, moveTo("DraftCode")) },
          { messageId: "useIssue", change: offerIssue(holder, moveTo("CodeIssue")) },
        ],
      });
    }
  },
});

function isUntracked({ element, holder }: Todo, model: Model): boolean {
  const { stage, origin } = model.cascade.resolve(element, "Code");
  // Under an explicit Complete, the TODO is a contradiction that `no-complete-with-todo` reports.
  return stage === "Complete" && !origin && !isReportedAsStub(element, model) && !isReportedAsStub(holder, model);
}
