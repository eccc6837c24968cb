import { append, lastAtMost } from "../collections.js";
import { bodyOf, LINE_BREAK, linesOf, type Comment, type Line, type Range } from "../core/comments/lines.js";
import type { Source } from "../core/outline/source.js";

/** One line of a block comment. Its `lead`, `text` and `trail` together are the whole line. */
export interface CommentRow {
  /** What stands before the text, such as ` * ` or the comment's opening. */
  readonly lead: string;
  readonly text: string;
  /** What stands after the text: the line break, or the comment's closing. */
  readonly trail: string;
  /** Whether something was cut out of the text. */
  readonly isCut: boolean;
}

/** The rows that are left of a block comment once some spans, given in source order, are cut out of it. */
export function rowsAfterCuts(comment: Comment, cuts: readonly Range[], source: Source): CommentRow[] {
  const lines = linesOf(source.text, comment);
  const cutsOfLines = cutsByLine(lines, cuts);
  const rows: CommentRow[] = [];
  let rowStart = comment.range[0];
  for (const line of lines) {
    const isLast = line === lines.at(-1);
    const rowEnd = isLast ? comment.range[1] : startOfNextLine(line, comment, source);
    const ownCuts = cutsOfLines.get(line) ?? [];
    rows.push({
      lead: source.slice([rowStart, line.start]),
      text: textWithout(ownCuts, line, source),
      trail: source.slice([line.end, rowEnd]),
      isCut: ownCuts.length > 0,
    });
    rowStart = rowEnd;
  }
  return withoutEmptiedRows(rows);
}

/** The cuts that touch each line. A cut that spans lines is listed for each of them. */
function cutsByLine(lines: readonly Line[], cuts: readonly Range[]): Map<Line, Range[]> {
  const byLine = new Map<Line, Range[]>();
  for (const cut of cuts) {
    const [start, end] = cut;
    const lastEndingBeforeCut = lastAtMost(lines.length, (index) => lines[index]?.end, start - 1);
    const lastStartingBeforeCutEnds = lastAtMost(lines.length, (index) => lines[index]?.start, end - 1);
    const touched = lines.slice(lastEndingBeforeCut + 1, lastStartingBeforeCutEnds + 1);
    for (const line of touched) append(byLine, line, cut);
  }
  return byLine;
}

/** The offset past the line break that ends a line of a comment, or the end of the comment's body if none does. */
function startOfNextLine(line: Line, comment: Comment, source: Source): number {
  const [, bodyEnd] = bodyOf(comment);
  const lineBreak = LINE_BREAK.exec(source.slice([line.end, bodyEnd]));
  if (!lineBreak) return bodyEnd;
  return line.end + lineBreak.index + lineBreak[0].length;
}

/** The text of a line without some spans. One space stands where each was. */
function textWithout(cuts: readonly Range[], line: Line, source: Source): string {
  const pieces: string[] = [];
  let from = line.start;
  for (const [start, end] of cuts) {
    pieces.push(source.slice([from, start]));
    from = end;
  }
  pieces.push(source.slice([from, line.end]));
  return onOneLine(pieces);
}

/**
 * Drops the rows that a cut has emptied, and the blank rows that were there only to set those apart. The first and the
 * last row always stay, as they hold the comment's opening and closing.
 */
function withoutEmptiedRows(rows: CommentRow[]): CommentRow[] {
  const [first, ...middle] = rows;
  const last = middle.pop();
  if (!first || !last) return rows;

  const kept = [first];
  let followsCut = isEmptied(first);
  for (const row of middle) {
    if (isEmptied(row)) {
      followsCut = true;
      continue;
    }
    const isSecondBlank = isBlank(row) && isBlank(kept.at(-1));
    if (followsCut && isSecondBlank) continue;
    kept.push(row);
    followsCut = false;
  }

  // Where the cut was the last text of the comment, the blank row above it has nothing left to set apart.
  const endsInCut = isBlank(last) && (followsCut || last.isCut);
  const endsInBlankRow = kept.length > 1 && isBlank(kept.at(-1));
  if (endsInCut && endsInBlankRow) kept.pop();
  return [...kept, last];
}

function isBlank(row: CommentRow | undefined): boolean {
  return row?.text === "";
}

function isEmptied(row: CommentRow): boolean {
  return row.isCut && isBlank(row);
}

/** A row as source text. One that a cut has emptied keeps no space at its end. */
export function printRow(row: CommentRow): string {
  if (isEmptied(row)) return row.lead.trimEnd() + row.trail;
  return row.lead + row.text + row.trail;
}

/** Joins lines of words with single spaces. */
export function onOneLine(lines: readonly string[]): string {
  return lines
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .join(" ");
}
