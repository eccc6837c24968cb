import { bodyOf, LINE_BREAK, linesOf, type Comment, type Line, type Range } from "../core/comments/lines.js";
import type { Source } from "../core/outline/source.js";
import { isUnderLineDirective, removal, type Edit } from "./edit.js";

interface Row {
  /** Everything from the start of the line to its text, and from its text to the next line. */
  readonly lead: string;
  readonly trail: string;
  readonly text: string;
  readonly isCut: boolean;
}

/** A new doc comment with the given lines, on one line where there is only one. */
export function docComment(lines: readonly string[], indent: string, eol: string): string {
  if (lines.length === 1) return `/** ${lines.join()} */`;
  return ["/**", ...lines.map((line) => starred(line, indent)), `${indent} */`].join(eol);
}

function starred(line: string, indent: string): string {
  return `${indent} * ${line}`.trimEnd();
}

export function onOneLine(lines: readonly string[]): string {
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");
}

/**
 * Cuts spans (in source order) out of a block comment and appends lines to it, leaving the rest as it was written.
 * A comment left with nothing to say is removed.
 */
export function rewriteComment(
  comment: Comment,
  cuts: readonly Range[],
  additions: readonly string[],
  source: Source,
): Edit {
  const { range } = comment;
  const indent = source.startsLine(range[0]) ? source.indentBefore(range[0]) : "";
  // The stars of a comment need not stand under its opening.
  const stars = [...source.slice(range).matchAll(/[\r\n]([ \t]*)\*(\/$)?/g)];
  const margin = (stars.findLast(([, , closer]) => !closer) ?? stars[0])?.[1] ?? `${indent} `;
  const added = additions.map((line) => `${margin}* ${line}`.trimEnd() + source.eol).join("");
  // Most often lines only go above a closing that has its line to itself.
  const closingLine = range[1] - "*/".length - source.indentBefore(range[1] - "*/".length).length;
  if (cuts.length === 0 && added !== "" && LINE_BREAK.test(source.text.charAt(closingLine - 1))) {
    return { range, text: source.slice([range[0], closingLine]) + added + source.slice([closingLine, range[1]]) };
  }

  const rows = tidied(rowsOf(comment, cuts, source));
  const remaining = onOneLine(rows.map((row) => row.text));
  if (additions.length === 0 && /^(?:@file(?:overview)?)?$/.test(remaining)) return removal(range, source);

  const [only] = rows;
  if (only && rows.length === 1 && additions.length > 0) {
    const lines = [only.text, ...additions].filter((line, index) => index > 0 || line !== "");
    const opening = only.lead.trim();
    const closing = only.trail.trim();
    const mayGrow =
      opening + closing === "/***/" && source.standsAlone(range) && !isUnderLineDirective(range[0], source);
    return {
      range,
      text: mayGrow
        ? docComment(lines, indent, source.eol)
        : `${only.text === "" ? `${opening} ` : only.lead}${onOneLine(lines)} ${closing}`,
    };
  }

  const printed = rows.map((row) =>
    row.isCut && row.text === "" ? row.lead.trimEnd() + row.trail : row.lead + row.text + row.trail,
  );
  const last = rows.at(-1);
  if (last && rows.length > 1 && (additions.length > 0 || (last.isCut && last.text === ""))) {
    // A banner's extra stars are kept, as a stamp around the comment counts them among its words.
    const end = last.trail.trim();
    const closing =
      last.text === "" && !last.isCut ? last.lead + last.trail : `${margin}${end === "*/" ? end : `* ${end}`}`;
    printed[rows.length - 1] = (last.text === "" ? "" : last.lead + last.text + source.eol) + added + closing;
  }
  return { range, text: printed.join("") };
}

function rowsOf(comment: Comment, cuts: readonly Range[], source: Source): Row[] {
  const lines = linesOf(source.text, comment);
  let rowStart = comment.range[0];
  let firstCut = 0;
  return lines.map((line, index) => {
    const next = lines[index + 1];
    const rowEnd = next ? pastLineBreak([line.end, bodyOf(comment)[1]], source) : comment.range[1];
    const lead = source.slice([rowStart, line.start]);
    rowStart = rowEnd;
    while ((cuts[firstCut]?.[1] ?? Infinity) <= line.start) firstCut += 1;
    return { lead, trail: source.slice([line.end, rowEnd]), ...without(line, cuts, firstCut, source) };
  });
}

function pastLineBreak(range: Range, source: Source): number {
  const lineBreak = LINE_BREAK.exec(source.slice(range));
  return lineBreak ? range[0] + lineBreak.index + lineBreak[0].length : range[1];
}

function without(line: Line, cuts: readonly Range[], firstCut: number, source: Source): Pick<Row, "text" | "isCut"> {
  const kept: string[] = [];
  let from = line.start;
  for (let index = firstCut, cut = cuts[index]; cut && cut[0] <= line.end; cut = cuts[(index += 1)]) {
    kept.push(source.slice([from, Math.max(from, cut[0])]));
    from = Math.min(cut[1], line.end);
  }
  return kept.length === 0
    ? { text: line.text, isCut: false }
    : { text: onOneLine([...kept, source.slice([from, line.end])]), isCut: true };
}

/**
 * Drops the rows that were emptied, and the blank rows that only set those apart. The first and last hold the
 * delimiters.
 */
function tidied(rows: readonly Row[]): Row[] {
  const kept: Row[] = [];
  let justCut = false;
  for (const [index, row] of rows.entries()) {
    const isEmpty = row.text === "";
    const isLast = index === rows.length - 1;
    const followsBlank = kept.at(-1)?.text === "";
    if (isLast && isEmpty && (justCut || row.isCut) && followsBlank && kept.length > 1) kept.pop();
    const isDropped: boolean = index > 0 && !isLast && isEmpty && (row.isCut || (justCut && followsBlank));
    if (!isDropped) kept.push(row);
    justCut = isEmpty && (row.isCut || (justCut && isDropped));
  }
  return kept;
}
