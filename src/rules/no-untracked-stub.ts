import { changeOf, safeIf } from "../edits/edit.js";
import { renameMark } from "../edits/marks.js";
import { addTags } from "../edits/tags.js";
import { pathOf } from "../outline/elements.js";
import { untrackedStubsOf } from "../evidence/stubs.js";
import { AUTOFIX_OPTION, defineRule } from "./shared/define-rule.js";
import { claimStubs } from "./shared/stub-reports.js";

export default defineRule<"untracked" | "annotate", [{ autofix: boolean }]>({
  name: "no-untracked-stub",
  meta: {
    type: "suggestion",
    docs: { description: 'Require `StubCode` on a body that only throws "not implemented"' },
    fixable: "code",
    hasSuggestions: true,
    ...AUTOFIX_OPTION,
    messages: {
      untracked: "{{element}} is not implemented, yet counts as complete. Mark it @StubCode.",
      annotate: "Mark it @StubCode.",
    },
  },
  applies(model) {
    claimStubs(model);
    return true;
  },
  check(file, [{ autofix }]) {
    const { model } = file;
    for (const [element, at] of untrackedStubsOf(model)) {
      const complete = model.cascade.own(element, "Code");
      if (complete?.isContested) continue;
      // Overruling what a person wrote is for a person to do.
      const change = complete
        ? safeIf(false, renameMark(complete.mark, "StubCode", file))
        : changeOf(addTags(element, [{ name: "StubCode", text: "" }], model), autofix);
      file.report({
        at,
        messageId: "untracked",
        data: { element: pathOf(element) },
        fix: { change, offerId: "annotate" },
      });
    }
  },
});
