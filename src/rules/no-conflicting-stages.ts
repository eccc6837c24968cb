import { groupBy } from "../collections.js";
import { safeIf, type Change, type Editable } from "../edits/edit.js";
import { isOnlyName, removeMark } from "../edits/marks.js";
import { removeTags } from "../edits/tags.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Mark, TagMark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { defineRule, rationed } from "./shared/define-rule.js";
import { mentionAdvice } from "./shared/mentions.js";

export default defineRule({
  name: "no-conflicting-stages",
  meta: {
    type: "problem",
    docs: { description: "Disallow two tags that contradict or repeat each other" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      conflict: "@{{name}} contradicts @{{first}} on line {{line}}. Keep the one that is true.{{mention}}",
      repeat: "@{{name}} repeats @{{first}} on line {{line}}. Keep one of them.{{mention}}",
      remove: "Remove this @{{name}}.",
    },
  },
  check(file) {
    const { model } = file;
    const rivalledByMark = groupBy(annotationsWithRivals(model), ({ mark }) => mark);
    const removals = removalsOf(rivalledByMark, file);
    for (const [mark, rivalled] of rivalledByMark) {
      // A bundle may have several rivals. The message names one that it contradicts, or else the first that it repeats.
      const conflict = rivalled.find(({ stage, rival }) => stage !== rival.stage);
      const reported = conflict ?? rivalled[0];
      if (!reported) continue;
      const first = reported.rival.mark;
      file.report({
        at: mark.range,
        messageId: conflict ? "conflict" : "repeat",
        data: {
          name: mark.name,
          first: first.name,
          line: model.lines.lineOf(first.range[0]),
          mention: mentionAdvice(mark) || mentionAdvice(first),
        },
        fix: { change: removals.get(mark), offerId: "remove" },
      });
    }
  },
});

/** An annotation, with the earlier one that it repeats or contradicts. */
interface Rivalled extends Annotation {
  readonly rival: Annotation;
}

/** The annotations of a file that repeat or contradict an earlier one, each with that rival. */
function annotationsWithRivals({ annotations, cascade }: Model): Rivalled[] {
  return annotations.flatMap((annotation) => {
    const rival = cascade.rivalOf(annotation);
    return rival ? [{ ...annotation, rival }] : [];
  });
}

/**
 * The change that removes each mark which adds nothing. An exact copy is removed by `--fix`, and any other by a
 * suggestion.
 */
function removalsOf(
  rivalledByMark: ReadonlyMap<Mark, readonly Rivalled[]>,
  file: Editable,
): Map<Mark, Change | undefined> {
  const removals = new Map<Mark, Change | undefined>();
  const copiedTags: TagMark[] = [];
  // Only the first few marks of an element get a suggestion, as each holds the whole comment.
  const offer = rationed();
  for (const [mark, rivalled] of rivalledByMark) {
    if (!addsNothing(mark, rivalled, file.model)) continue;
    const isExact = isExactCopy(mark, rivalled);
    if (isExact && mark.form === "tag") {
      copiedTags.push(mark);
      continue;
    }
    const removal = offer(mark.element, () => removeMark(mark, file));
    removals.set(mark, safeIf(isExact, removal));
  }

  // All the copies in a comment share one change, so that they go in one pass and leave no empty comment.
  for (const [doc, copies] of groupBy(copiedTags, ({ doc }) => doc)) {
    const tags = copies.map(({ tag }) => tag);
    const removal = removeTags(doc, tags, file.model);
    for (const copy of copies) removals.set(copy, removal);
  }
  return removals;
}

/**
 * Whether earlier marks already say all that this one does, words included. `rivalled` are those of its annotations
 * that have a rival.
 */
function addsNothing(mark: Mark, rivalled: readonly Rivalled[], { source }: Model): boolean {
  const { meanings, custom, attributes } = mark.definition;
  // A bundle adds something if one of its meanings has no rival.
  if (rivalled.length < meanings.length) return false;
  return rivalled.every(({ stage, rival }) => {
    if (stage !== rival.stage) return false;
    // A project's own name may mean more to its readers than the stage that it stands for.
    if (custom && rival.mark.name !== mark.name) return false;
    if (source.slice(mark.range) === source.slice(rival.mark.range)) return true;
    // The two are written differently. Their texts can be compared, but not attributes or a decorator's variable.
    const isKnownOnlyAtRunTime = mark.text === undefined;
    if (attributes || isKnownOnlyAtRunTime) return false;
    return isBare(mark.text) || mark.text === rival.mark.text;
  });
}

/**
 * Whether a repeat can be removed without asking: it is only a name, and each mark that it repeats has the same form,
 * tag or decorator.
 */
function isExactCopy(mark: Mark, rivalled: readonly Rivalled[]): boolean {
  // Only a decorator is seen at run time, and only a tag in .d.ts files, so neither takes the place of the other.
  const canTakeItsPlace = (first: Mark) => first.form === mark.form && !mayBeMention(first);
  return isOnlyName(mark) && rivalled.every(({ rival }) => canTakeItsPlace(rival.mark));
}
