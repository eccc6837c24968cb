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
    const repeats = [...groupBy(secondsIn(model), ({ mark }) => mark)];
    const duplicates = repeats.filter(
      ([mark, seconds]) => addsNothing(mark, seconds, model) && isExactCopy(mark, seconds),
    );
    const tagRemovals = removalsByComment(
      duplicates.map(([mark]) => mark),
      model,
    );
    const offer = rationed();

    const removalOf = (mark: Mark, seconds: readonly Second[]) => {
      if (!addsNothing(mark, seconds, model)) return undefined;
      const isExact = isExactCopy(mark, seconds);
      if (isExact && mark.form === "tag") return tagRemovals.get(mark.doc);
      return safeIf(
        isExact,
        offer(mark.element, () => removeMark(mark, file)),
      );
    };

    for (const [mark, seconds] of repeats) {
      const conflict = seconds.find(({ stage, rival }) => stage !== rival.stage);
      const first = (conflict ?? seconds[0])?.rival.mark ?? mark;
      file.report({
        at: mark.range,
        messageId: conflict ? "conflict" : "repeat",
        data: {
          name: mark.name,
          first: first.name,
          line: model.lines.lineOf(first.range[0]),
          mention: mentionAdvice(mark) || mentionAdvice(first),
        },
        fix: { change: removalOf(mark, seconds), offerId: "remove" },
      });
    }
  },
});

/** An annotation, with the earlier one that it repeats or contradicts. */
interface Second extends Annotation {
  readonly rival: Annotation;
}

function secondsIn({ annotations, cascade }: Model): Second[] {
  return annotations.flatMap((annotation) => {
    const rival = cascade.rivalOf(annotation);
    return rival ? [{ ...annotation, rival }] : [];
  });
}

/** Whether earlier marks already say all that this one does, words included. */
function addsNothing(mark: Mark, seconds: readonly Second[], { source }: Model): boolean {
  const { meanings, custom, attributes } = mark.definition;
  // Part of a bundle is new.
  if (seconds.length < meanings.length) return false;
  return seconds.every(({ stage, rival }) => {
    if (stage !== rival.stage) return false;
    // A project's own name may mean more to its readers than the stage that it stands for.
    if (custom && rival.mark.name !== mark.name) return false;
    if (source.slice(mark.range) === source.slice(rival.mark.range)) return true;
    if (attributes || mark.text === undefined) return false;
    return isBare(mark.text) || mark.text === rival.mark.text;
  });
}

/** Whether a repeat can go without a person's look: it is only a name, and each mark that it repeats has its form. */
function isExactCopy(mark: Mark, seconds: readonly Second[]): boolean {
  // Only a decorator is seen at run time, and only a tag in .d.ts files, so neither takes the place of the other.
  const standsIn = (first: Mark) => first.form === mark.form && !mayBeMention(first);
  return isOnlyName(mark) && seconds.every(({ rival }) => standsIn(rival.mark));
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
