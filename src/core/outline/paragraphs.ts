import type { Comment, Range } from "../comments/lines.js";
import type { Source } from "./source.js";

/** Comments in the unit that people write them in: one block, or `//` lines with nothing between them. */
export type Paragraph = readonly [Comment, ...Comment[]];

/** The paragraphs that hold any of some ascending offsets. */
export function paragraphsAt(offsets: readonly number[], source: Source): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let endOfLast = 0;
  for (const offset of offsets) {
    if (offset < endOfLast) continue;
    const comment = source.commentAround(offset);
    if (!comment) continue;
    const paragraph = paragraphAround(comment, source);
    paragraphs.push(paragraph);
    endOfLast = rangeOf(paragraph)[1];
  }
  return paragraphs;
}

/** The span from a paragraph's first comment to its last. */
export function rangeOf(paragraph: Paragraph): Range {
  const [first] = paragraph;
  const last = paragraph.at(-1) ?? first;
  return [first.range[0], last.range[1]];
}

/** The paragraph that a comment is part of. */
export function paragraphAround(comment: Comment, source: Source): Paragraph {
  let first = comment;
  for (;;) {
    const above = source.commentBefore(first.range[0]);
    if (!above || !areOneParagraph(above, first, source)) break;
    first = above;
  }

  const paragraph: [Comment, ...Comment[]] = [first];
  for (let last = first; ;) {
    const below = source.commentAfter(last.range[1]);
    if (!below || !areOneParagraph(last, below, source)) return paragraph;
    paragraph.push(below);
    last = below;
  }
}

/** Whether a `//` comment goes on in the one below it. */
function areOneParagraph(upper: Comment, lower: Comment, source: Source): boolean {
  const areLineComments = upper.kind === "line" && lower.kind === "line";
  if (!areLineComments || source.blankLineAfter(upper.range[1])) return false;
  const [start] = upper.range;
  if (source.startsLine(start)) return true;
  // A comment after code goes on only where it opens a block, or where the next is lined up with it.
  const opensBlock = source.text[source.skipSpaceBack(start) - 1] === "{";
  return opensBlock || source.columnOf(start) === source.columnOf(lower.range[0]);
}
