import { dismissAt } from "../edits/dismissals.js";
import { isUnderLineDirective, safeIf } from "../edits/edit.js";
import { renameMark } from "../edits/marks.js";
import type { Range } from "../core/comments/lines.js";
import { pathOf, type Element } from "../core/outline/elements.js";
import type { Source } from "../core/outline/source.js";
import { taggerFor } from "../edits/adoption.js";
import { itemsOfKind, needsTag } from "../evidence/items/items.js";
import type { NoUntrackedStubOptions } from "../options.js";
import { defineRule, type Filled } from "./shared/define-rule.js";
import { AUTOFIX, DISMISS } from "./shared/untracked-notes.js";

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
  applies: (model) => itemsOfKind("stub", model).length > 0,
  check(file, [{ autofix }]) {
    const { model } = file;
    const tagFor = taggerFor(model);
    for (const stub of itemsOfKind("stub", model).filter(needsTag)) {
      const { element, range } = stub;
      const complete = model.cascade.own(element, "Code");
      if (complete && model.cascade.isContested(complete)) continue;
      // Overruling what a person wrote is for a person to do.
      const change = complete
        ? safeIf(false, renameMark(complete.mark, "StubCode", file))
        : safeIf(autofix, tagFor(stub));
      file.report({
        at: placeFor(element, range, model.source),
        messageId: "untracked",
        data: { element: pathOf(element) },
        fix: { change, offerId: "annotate" },
        suggest: [{ messageId: "dismiss", change: dismissAt(range[0], model) }],
      });
    }
  },
});

/** A stub is reported on the line that names it. One whose words have an `eslint-disable` comment stays under that. */
function placeFor({ node, code }: Element, words: Range, source: Source): Range {
  const id = "id" in node ? node.id : undefined;
  const name = ("key" in node ? node.key : id)?.range;
  const [first] = name ?? code;
  if (!source.spansLines([first, words[0]])) return words;
  const [start, end] = source.lineAround(words[0]);
  const isDisabled =
    isUnderLineDirective(source.skipSpace(start), source) ||
    source.commentsIn([words[0], end]).some((comment) => source.isDirective(comment));
  return isDisabled ? words : (name ?? [first, source.lineAround(first)[1]]);
}
