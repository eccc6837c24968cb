import { once } from "../collections.js";
import { dueIn, todayOr } from "../core/deadlines/due.js";
import { packageOf } from "../core/packages/package-json.js";
import { todosOf } from "../evidence/todos/todos.js";
import type { NoOverdueOptions } from "../options.js";
import { defineRule, onePerMark, type Filled } from "./shared/define-rule.js";

export default defineRule<"overdue" | "unreadable", Filled<NoOverdueOptions, "date">>({
  name: "no-overdue",
  meta: {
    type: "problem",
    docs: { description: "Disallow a tag or TODO whose deadline has come" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          date: {
            type: "string",
            pattern: String.raw`^\d{4}-\d{2}-\d{2}$`,
            description: "The day to take as today, as YYYY-MM-DD.",
          },
          dates: { type: "boolean", description: "Whether a date that has come is reported." },
        },
      },
    ],
    defaultOptions: [{ dates: true }],
    messages: {
      overdue: "{{name}} was waiting for [{{condition}}], and {{reason}}. Do the work, or set a new condition.",
      unreadable: "The condition [{{condition}}] cannot be checked: {{fault}}.",
    },
  },
  applies: (model) => model.mayHaveMarks || todosOf(model).length > 0,
  check({ model, filename, report }, [{ dates: reportsDates, date }]) {
    const today = todayOr(date);
    // Without a day to compare with, no date is ever due.
    const dayToCompare = reportsDates ? today : undefined;
    const manifest = once(() => packageOf(filename));
    const notes = [
      ...onePerMark(model.annotations).map(({ mark, text }) => ({ name: `@${mark.name}`, at: mark.range, text })),
      ...todosOf(model).map(({ term, range, text }) => ({ name: `This ${term}`, at: range, text })),
    ];

    for (const { name, at, text } of notes) {
      const due = dueIn(text ?? "", model.vocabulary.todoTerms, dayToCompare, manifest);
      if (!due) continue;
      // `reason` says why the wait is over. A condition without one could not be checked.
      const messageId = due.reason ? "overdue" : "unreadable";
      report({ at, messageId, data: { name, ...due } });
    }
  },
});
