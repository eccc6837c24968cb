import { once } from "../collections.js";
import { judge } from "../deadlines/due.js";
import { manifestsAbove, readManifest } from "../packages/manifest.js";
import { conditionsIn, isDate } from "../deadlines/conditions.js";
import { ConfigError } from "../vocabulary/settings.js";
import { defineRule, onePerMark } from "./shared/define-rule.js";

export default defineRule<"overdue" | "unreadable", [{ date?: string }]>({
  name: "no-overdue",
  meta: {
    type: "problem",
    docs: { description: "Disallow an annotation whose date, version or dependency condition has come true" },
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
        },
      },
    ],
    defaultOptions: [{}],
    messages: {
      overdue: "@{{name}} was waiting for [{{condition}}], and {{reason}}. Do the work, or set a new condition.",
      unreadable: "The condition [{{condition}}] cannot be checked: {{fault}}.",
    },
  },
  check({ model, filename, report }, [{ date: today = new Date().toISOString().slice(0, 10) }]) {
    if (!isDate(today)) {
      throw new ConfigError(`no-overdue's option date is "${today}", which is not a day of the calendar.`);
    }
    const nearestManifest = once(() => {
      const [path] = manifestsAbove(filename);
      return path === undefined ? undefined : readManifest(path);
    });

    for (const { mark, text } of onePerMark(model.annotations)) {
      for (const condition of conditionsIn(text ?? "")) {
        const verdict = judge(condition, today, nearestManifest);
        const data = { name: mark.name, condition: condition.written };
        if (verdict.isDue) {
          report({ at: mark.range, messageId: "overdue", data: { ...data, reason: verdict.reason } });
        } else if (verdict.fault) {
          report({ at: mark.range, messageId: "unreadable", data: { ...data, fault: verdict.fault } });
        } else {
          continue;
        }
        break;
      }
    }
  },
});
