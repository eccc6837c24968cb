import { groupBy } from "../collections.js";
import { safeIf, type Change } from "../edits/edit.js";
import { isOnlyName, removeMark } from "../edits/marks.js";
import { removeTags } from "../edits/tags.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import { isBare, type Annotation } from "../core/model/annotations.js";
import type { Mark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import type { Doc } from "../core/comments/doc-tags.js";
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
    const rivalledByMark = [...groupBy(annotationsWithRivals(model), ({ mark }) => mark)];
    const duplicates = rivalledByMark.filter(
      ([mark, rivalled]) => addsNothing(mark, rivalled, model) && isExactCopy(mark, rivalled),
    );
    const tagRemovals = removalsByComment(
      duplicates.map(([mark]) => mark),
      model,
    );
    // Only the first few marks of an element get a suggestion, as each holds the whole comment.
    const offer = rationed();

    // An exact copy is removed by `--fix`, and any other mark that adds nothing by a suggestion.
    const removalOf = (mark: Mark, rivalled: readonly Rivalled[]) => {
      if (!addsNothing(mark, rivalled, model)) return undefined;
      const isExact = isExactCopy(mark, rivalled);
      if (isExact && mark.form === "tag") return tagRemovals.get(mark.doc);
      return safeIf(
        isExact,
        offer(mark.element, () => removeMark(mark, file)),
      );
    };

    for (const [mark, rivalled] of rivalledByMark) {
      const conflict = rivalled.find(({ stage, rival }) => stage !== rival.stage);
      const first = (conflict ?? rivalled[0])?.rival.mark ?? mark;
      file.report({
        at: mark.range,
        messageId: conflict ? "conflict" : "repeat",
        data: {
          name: mark.name,
          first: first.name,
          line: model.lines.lineOf(first.range[0]),
          mention: mentionAdvice(mark) || mentionAdvice(first),
        },
        fix: { change: removalOf(mark, rivalled), offerId: "remove" },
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
    // The two are written differently, so only plain texts can be compared.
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

/** One change for all the repeated tags in a comment, so that they go in one pass and leave no empty comment. */
function removalsByComment(marks: readonly Mark[], model: Model): Map<Doc, Change | undefined> {
  const tagMarks = marks.filter((mark) => mark.form === "tag");
  const removals = new Map<Doc, Change | undefined>();
  for (const [doc, repeats] of groupBy(tagMarks, ({ doc }) => doc)) {
    const tags = repeats.map(({ tag }) => tag);
    removals.set(doc, removeTags(doc, tags, model));
  }
  return removals;
}
