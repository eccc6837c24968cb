import { lastAtMost, memoize } from "../../collections.js";
import type { Doc, Tag } from "../../core/comments/doc-tags.js";
import type { Line } from "../../core/comments/lines.js";
import type { Mark } from "../../core/model/marks.js";
import { endsMidSentence, endsSentence } from "../prose/continuations.js";

/** After a tag, these words make it the subject of a sentence, or one of a list. */
const GOES_ON = /^(?:[,;)]|'s|(?:is|was|has|and|or|means|marks|says|tags?|should|must|can|cannot|will|does)\b)/;
const TAKES_ONE_WORD = /^(?:module|since|version|name)$/;

/** Whether a tag stands inside a sentence, where its author may only have meant to speak of it. */
export function mayBeMention(mark: Mark): boolean {
  return mark.form === "tag" && tagsInSentences(mark.doc).has(mark.tag);
}

/** The tags of a comment that have words of the same sentence before or after them. */
const tagsInSentences = memoize(({ tags, lines }: Doc): ReadonlySet<Tag> => {
  const found = new Set<Tag>();
  for (const [index, tag] of tags.entries()) {
    const previous = tags[index - 1];
    const lead = leadBefore(tag, previous, lines);
    const followsTagInSentence = !lead.tagStartsLine && previous !== undefined && found.has(previous);
    // In a list of tags, each is in a sentence if the one before it on its line is.
    const followsWords = isOnlyListed(lead, previous) ? followsTagInSentence : isSentenceUnfinished(lead);
    if (followsWords || opensSentence(tag)) found.add(tag);
  }
  return found;
});

/** Whether the words after a tag speak of it, as in "@DraftCode means that…". */
export function opensSentence({ spelling, text }: Tag): boolean {
  // A colon, a dash or brackets after the name show that the words are the tag's own text.
  return spelling === "canonical" && GOES_ON.test(text);
}

/** The words that come directly before a tag. */
interface Lead {
  readonly words: string;
  /** Whether the tag starts its line, so that the words are those of the line above. */
  readonly tagStartsLine: boolean;
  /** Whether the words are the text of the previous tag, on that tag's own line. */
  readonly followsTag: boolean;
}

/**
 * The words directly before a tag, back to the `previous` tag. They are those on the tag's line, or those on the line
 * above if the tag is the first thing on its line.
 */
export function leadBefore({ range: [start] }: Tag, previous: Tag | undefined, lines: readonly Line[]): Lead {
  const tagLineIndex = lastAtMost(lines.length, (index) => lines[index]?.start, start);
  const tagStartsLine = lines[tagLineIndex]?.start === start;
  const line = lines[tagStartsLine ? tagLineIndex - 1 : tagLineIndex];
  if (!line) return { words: "", tagStartsLine, followsTag: false };

  const followsTag = previous !== undefined && previous.nameEnd > line.start;
  const wordsStart = followsTag ? previous.nameEnd : line.start;
  // The slice stops at the tag, or at the end of the line if the tag is on the next one.
  const words = line.text.slice(wordsStart - line.start, start - line.start).trim();
  return { words, tagStartsLine, followsTag };
}

/** Whether what comes before a tag is no prose, as in a list of tags. */
function isOnlyListed({ words, followsTag }: Lead, previous: Tag | undefined): boolean {
  // Only an argument or punctuation, as in `@NoTests("Hard to mock"), @NoDocs`
  if (/^(?:\(.*\))?[,:]?$/.test(words)) return true;
  // The one word that the previous tag takes, as in `@since 2.0 @NoDocs`
  return followsTag && TAKES_ONE_WORD.test(previous?.name ?? "") && !/\s/.test(words);
}

/** Whether the sentence before a tag is not over. */
function isSentenceUnfinished({ words, tagStartsLine }: Lead): boolean {
  // A description above a tag often has no full stop.
  return tagStartsLine ? endsMidSentence(words) : !endsSentence(words);
}
