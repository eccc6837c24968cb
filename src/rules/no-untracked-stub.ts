import { dismissAt } from "../edits/dismissals.js";
import { safeIf } from "../edits/edit.js";
import { renameMark } from "../edits/marks.js";
import { pathOf } from "../outline/elements.js";
import { untrackedStubsOf } from "../evidence/dismissals.js";
import { stubsOf } from "../evidence/stubs.js";
import { AUTOFIX, DISMISS } from "./shared/adoption.js";
import type { NoUntrackedStubOptions } from "../options.js";
import { defineRule, type Filled } from "./shared/define-rule.js";
import { claimStubs, stubMarks } from "./shared/stub-reports.js";

export default defineRule<"untracked" | "annotate" | "dismiss", Filled<NoUntrackedStubOptions>>({
  name: "no-untracked-stub",
  meta: {
    type: "suggestion",
    docs: { description: "Require `@StubCode` on a function that is not implemented" },
    fixable: "code",
    hasSuggestions: true,
    schema: [{ type: "object", additionalProperties: false, properties: { autofix: AUTOFIX } }],
    defaultOptions: [{ autofix: false }],
    messages: {
      untracked: "{{element}} is not implemented, and is not marked as a stub. Finish it, or mark it @StubCode.",
      annotate: "Mark it @StubCode.",
      dismiss: DISMISS,
    },
  },
  applies(model) {
    if (stubsOf(model).size === 0) return false;
    claimStubs(model);
    return untrackedStubsOf(model).size > 0;
  },
  check(file, [{ autofix }]) {
    const { model } = file;
    for (const { element, range: at, complete, change: added } of stubMarks(model, autofix)) {
      if (complete?.isContested) continue;
      // Overruling what a person wrote is for a person to do.
      const change = complete ? safeIf(false, renameMark(complete.mark, "StubCode", file)) : added;
      file.report({
        at,
        messageId: "untracked",
        data: { element: pathOf(element) },
        fix: { change, offerId: "annotate" },
        suggest: [{ messageId: "dismiss", change: dismissAt(at[0], model) }],
      });
    }
  },
});
