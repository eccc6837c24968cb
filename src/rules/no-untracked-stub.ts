import { dismissAt } from "../edits/dismissals.js";
import { safeIf } from "../edits/edit.js";
import { renameMark } from "../edits/marks.js";
import type { Range } from "../core/comments/lines.js";
import { pathOf, type Element } from "../core/outline/elements.js";
import type { Node, Source } from "../core/outline/source.js";
import { taggerFor } from "../edits/adoption.js";
import { itemsOfKind, needsTag, type StubItem } from "../evidence/items/items.js";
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
      untracked: "{{element}} is not implemented, and has no tag that says so. Finish it, or tag it @StubCode.",
      annotate: "Tag it @StubCode.",
      dismiss: DISMISS,
    },
  },
  applies: (model) => itemsOfKind("stub", model).length > 0,
  check(file, [{ autofix }]) {
    const { model } = file;
    const tagFor = taggerFor(model);
    for (const stub of itemsOfKind("stub", model).filter(needsTag)) {
      const { element, range } = stub;
      // As the stub is untracked, any Code tag of its own calls it complete.
      const complete = model.cascade.own(element, "Code");
      // Where another tag contradicts that one, `no-conflicting-stages` reports the pair.
      if (complete && model.cascade.isContested(complete)) continue;
      // A `CompleteCode` was written by a person, so only a person may overrule it.
      const isAutomatic = autofix && !complete;
      const change = complete ? renameMark(complete.mark, "StubCode", file) : tagFor(stub);
      file.report({
        at: placeFor(stub, model.source),
        messageId: "untracked",
        data: { element: pathOf(element) },
        fix: { change: safeIf(isAutomatic, change), offerId: "annotate" },
        suggest: [{ messageId: "dismiss", change: dismissAt(range[0], model) }],
      });
    }
  },
});

/**
 * Where to report a stub: at its name, or else on its first line. It is reported at its words, such as "not
 * implemented", if those are easy to miss, are on that same line, or have an `eslint-disable` comment.
 */
function placeFor({ element, range: words, isEasyToMiss }: StubItem, source: Source): Range {
  if (isEasyToMiss) return words;
  const heading = headingOf(element, source);
  const areWordsOnSameLine = !source.spansLines([heading[0], words[0]]);
  if (areWordsOnSameLine || hasLineDirective(words[0], source)) return words;
  return heading;
}

/** The name of an element, or the first line of its code if it has none. */
function headingOf({ node, code }: Element, source: Source): Range {
  const name = nameNodeOf(node);
  if (name) return name.range;
  const [start] = code;
  const [, lineEnd] = source.lineAround(start);
  return [start, lineEnd];
}

function nameNodeOf(node: Node): Node | undefined {
  if ("key" in node) return node.key;
  if ("id" in node) return node.id ?? undefined;
  return undefined;
}

/**
 * Whether the line of an offset has a directive: one after that offset, or one such as `eslint-disable-next-line`
 * directly above the line.
 */
function hasLineDirective(offset: number, source: Source): boolean {
  const [start, end] = source.lineAround(offset);
  if (source.commentsIn([offset, end]).some((comment) => source.isDirective(comment))) return true;
  const above = source.commentBefore(source.skipSpace(start));
  if (!above || source.blankLineAfter(above.range[1])) return false;
  return source.isDirective(above) && /next[- ]line/.test(source.openingOf(above));
}
