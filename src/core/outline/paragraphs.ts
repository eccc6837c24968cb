import type { Comment, Range } from "../comments/lines.js";
import type { Source } from "./source.js";

/** Comments in the unit that people write them in: one block, or `//` lines with nothing between them. */
export type Paragraph = readonly [Comment, ...Comment[]];

/** The paragraphs that hold any of some ascending offsets. */
export function paragraphsAt(offsets: readonly number[], source: Source): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (const offset of offsets) {
    const comment = offset < (paragraphs.at(-1)?.at(-1)?.range[1] ?? 0) ? undefined : source.commentAround(offset);
    if (comment) paragraphs.push(paragraphAround(comment, source));
  }
  return paragraphs;
}

export function rangeOf(paragraph: Paragraph): Range {
  return [paragraph[0].range[0], (paragraph.at(-1) ?? paragraph[0]).range[1]];
}

export function paragraphAround(comment: Comment, source: Source): Paragraph {
  const joins = (upper: Comment | undefined, lower: Comment | undefined) =>
    upper?.kind === "line" &&
    lower?.kind === "line" &&
    !source.blankLineAfter(upper.range[1]) &&
    (source.startsLine(upper.range[0]) ||
      source.text[source.skipSpaceBack(upper.range[0]) - 1] === "{" ||
      source.columnOf(upper.range[0]) === source.columnOf(lower.range[0]));
  const above = ({ range }: Comment) => source.commentBefore(range[0]);
  const below = ({ range }: Comment) => source.commentAfter(range[1]);
  let first = comment;
  for (let next = above(first); next && joins(next, first); next = above(first)) first = next;
  const paragraph: [Comment, ...Comment[]] = [first];
  for (let next = below(first); next && joins(paragraph.at(-1), next); next = below(next)) paragraph.push(next);
  return paragraph;
}
