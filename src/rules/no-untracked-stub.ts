import { changeOf, safeIf } from "../edits/edit.js";
import { renameMark } from "../edits/marks.js";
import { addTags } from "../edits/tags.js";
import { pathOf, type Element } from "../model/elements.js";
import type { Model } from "../model/model.js";
import { untrackedStubsOf } from "../model/stubs.js";
import { AUTOFIX_OPTION, defineRule } from "./rule.js";

// ESLint creates all of a file's rules before it runs any, so this is complete by the time it is read.
const checkedForStubs = new WeakSet<Model>();

/** Whether this rule is on and reports an element, in which case the other rules need not report the same mistake. */
export function isReportedAsStub(element: Element, model: Model): boolean {
  return checkedForStubs.has(model) && untrackedStubsOf(model).has(element);
}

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
    checkedForStubs.add(model);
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
