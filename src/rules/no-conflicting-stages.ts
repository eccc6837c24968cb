import { groupBy } from "../collections.js";
import { safeIf, type Change } from "../edits/edit.js";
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
    docs: { description: "Disallow two annotations that contradict or repeat each other" },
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
    const { model, sourceCode } = file;
    const seconds = groupBy(secondsIn(model), ({ mark }) => mark);
    const spare = new Set(
      [...seconds].filter(([mark, annotations]) => addsNothing(mark, annotations, model)).map(([mark]) => mark),
    );
    // Only a decorator is seen at run time and only a tag in .d.ts files, so neither makes the other spare without a
    // look.
    const isExact = (mark: Mark) =>
      isOnlyName(mark) &&
      seconds.get(mark)?.every(({ rival }) => rival.mark.form === mark.form && !mayBeMention(rival.mark)) === true;
    const tagRemovals = removalsByComment(
      [...spare].filter((mark): mark is TagMark => mark.form === "tag" && isExact(mark)),
      model,
    );

    const offer = rationed();
    for (const [mark, annotations] of seconds) {
      const conflict = annotations.find(({ stage, rival }) => stage !== rival.stage);
      const first = (conflict ?? annotations[0])?.rival.mark ?? mark;
      const remove = () =>
        mark.form === "tag" && isExact(mark)
          ? tagRemovals.get(mark.doc)
          : offer(mark.element, () => removeMark(mark, file));
      file.report({
        at: mark.range,
        messageId: conflict ? "conflict" : "repeat",
        data: {
          name: mark.name,
          first: first.name,
          line: sourceCode.getLocFromIndex(first.range[0]).line,
          mention: mentionAdvice(mark) || mentionAdvice(first),
        },
        fix: { change: spare.has(mark) ? safeIf(isExact(mark), remove()) : undefined, offerId: "remove" },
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
  return (
    seconds.length === meanings.length &&
    seconds.every(({ stage, rival }) => {
      if (stage !== rival.stage || (custom && rival.mark.name !== mark.name)) return false;
      if (source.slice(mark.range) === source.slice(rival.mark.range)) return true;
      return !attributes && mark.text !== undefined && (isBare(mark.text) || mark.text === rival.mark.text);
    })
  );
}

/** One change for all repeats in a comment, so that any number of them goes in one pass and leaves no empty comment. */
function removalsByComment(marks: readonly TagMark[], model: Model): Map<object, Change | undefined> {
  const byComment = [...groupBy(marks, ({ doc }) => doc)];
  return new Map(
    byComment.map(([doc, repeats]) => [
      doc,
      removeTags(
        doc,
        repeats.map(({ tag }) => tag),
        model,
      ),
    ]),
  );
}
