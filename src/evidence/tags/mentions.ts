import { memoize } from "../../collections.js";
import type { Doc, Tag } from "../../core/comments/doc-tags.js";
import type { Mark } from "../../core/model/marks.js";
import { lastStartingBy } from "../../core/outline/source.js";
import { endsMidSentence, endsSentence } from "../prose/continuations.js";

/** Whether a tag stands inside a sentence, where its author may only have meant to speak of it. */
export function mayBeMention(mark: Mark): boolean {
  return mark.form === "tag" && tagsInSentences(mark.doc).has(mark.tag);
}

const tagsInSentences = memoize(({ tags, lines }: Doc) => {
  const rows = lines.map(({ start, end }) => ({ range: [start, end] as const }));
  const found = new Set<Tag>();
  for (const [index, tag] of tags.entries()) {
    const [start] = tag.range;
    const previous = tags[index - 1];
    const row = lastStartingBy(rows, start);
    const startsLine = lines[row]?.start === start;
    const line = lines[startsLine ? row - 1 : row];
    const from = Math.max(0, (previous?.nameEnd ?? 0) - (line?.start ?? 0));
    const before = line?.text.slice(from, start - line.start).trim() ?? "";
    // What `@module` and `@since` take is one word, and no sentence.
    const isListed =
      /^(?:\(.*\))?[,:]?$/.test(before) ||
      (from > 0 && /^(?:module|since|version|name)$/.test(previous?.name ?? "") && !/\s/.test(before));
    const followsMention = !startsLine && previous !== undefined && found.has(previous);
    // A description above a tag often has no full stop.
    const continuesSentence = startsLine ? endsMidSentence(before) : !endsSentence(before);
    const followsWords = isListed ? followsMention : continuesSentence;
    if (followsWords || (tag.spelling === "canonical" && GOES_ON.test(tag.text))) found.add(tag);
  }
  return found;
});

/** The tag is the subject of these words, or one of a list. */
const GOES_ON = /^(?:[,;)]|'s|(?:is|was|has|and|or|means|marks|says|tags?|should|must|can|cannot|will|does)\b)/;
