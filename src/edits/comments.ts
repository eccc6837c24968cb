import { LINE_BREAK, type Comment, type Range } from "../core/comments/lines.js";
import type { Model } from "../core/model/model.js";
import type { Source } from "../core/outline/source.js";
import { onOneLine, printRow, rowsAfterCuts, type CommentRow } from "./comment-rows.js";
import { mayBreakLineAt } from "./directives.js";
import { removal, type Edit } from "./edit.js";

const CLOSING = "*/";

/** A new doc comment with the given lines, on one line where there is only one. */
export function docComment(lines: readonly string[], indent: string, eol: string): string {
  if (lines.length === 1) return `/** ${onOneLine(lines)} */`;
  const starred = lines.map((line) => `${indent} * ${line}`.trimEnd());
  return ["/**", ...starred, `${indent} */`].join(eol);
}

/** Cuts spans, given in source order, out of a doc comment. A comment that is left with nothing to say is removed. */
export function cutFromComment(comment: Comment, cuts: readonly Range[], source: Source): Edit {
  const rows = rowsAfterCuts(comment, cuts, source);
  const remaining = onOneLine(rows.map(({ text }) => text));
  const saysNothing = ["", "@file", "@fileoverview"].includes(remaining);
  if (saysNothing) return removal(comment.range, source);

  const last = rows.at(-1);
  const hasEmptiedLastRow = last?.isCut === true && last.text === "";
  // With no lines to add, `printWithAdded` only puts the closing on a row of its own, in line with the other stars.
  const text = hasEmptiedLastRow ? printWithAdded(rows, [], comment, source) : rows.map(printRow).join("");
  return { range: comment.range, text };
}

/** Adds lines at the end of a doc comment, after cutting spans out of it. The rest stays as it was written. */
export function addToComment(comment: Comment, lines: readonly string[], cuts: readonly Range[], model: Model): Edit {
  const { source } = model;
  const { range } = comment;
  const closing = range[1] - CLOSING.length;
  // Most comments close on a line of their own, and need not be taken apart.
  if (cuts.length === 0 && source.startsLine(closing)) {
    const closingLine = closing - source.indentBefore(closing).length;
    const added = printLines(lines, comment, source);
    return { range, text: source.slice([range[0], closingLine]) + added + source.slice([closingLine, range[1]]) };
  }

  const rows = rowsAfterCuts(comment, cuts, source);
  const [only, second] = rows;
  const isOneLiner = only !== undefined && second === undefined;
  if (isOneLiner) return { range, text: printOneLinerWithAdded(only, lines, comment, model) };
  return { range, text: printWithAdded(rows, lines, comment, source) };
}

/** A comment of one row with lines added: each on a row of its own where the comment may grow, or else in that row. */
function printOneLinerWithAdded(row: CommentRow, added: readonly string[], { range }: Comment, model: Model): string {
  const { source } = model;
  const opening = row.lead.trim();
  const closing = row.trail.trim();
  const isEmpty = row.text === "";
  const lines = isEmpty ? added : [row.text, ...added];

  // A banner opens or closes with extra stars.
  const isBanner = opening !== "/**" || closing !== CLOSING;
  const lastCharacterAt = range[1] - 1;
  const mayGrow = !isBanner && source.standsAlone(range) && mayBreakLineAt(lastCharacterAt, model);
  if (mayGrow) return docComment(lines, source.indentBefore(range[0]), source.eol);

  const lead = isEmpty ? `${opening} ` : row.lead;
  return `${lead}${onOneLine(lines)} ${closing}`;
}

/** A comment of several rows, with lines added and its closing on a row of its own below them. */
function printWithAdded(
  rows: readonly CommentRow[],
  added: readonly string[],
  comment: Comment,
  source: Source,
): string {
  const upper = rows.slice(0, -1).map(printRow).join("");
  const newRows = printLines(added, comment, source);
  const { lead = "", text = "", trail = "", isCut = false } = rows.at(-1) ?? {};
  const isClosingAlreadyAlone = text === "" && !isCut;
  if (isClosingAlreadyAlone) return upper + newRows + lead + trail;

  const lastWords = text === "" ? "" : lead + text + source.eol;
  // A banner's extra stars are kept, as they count towards the fingerprint of any stamped code that holds the comment.
  const closing = trail.trim() === CLOSING ? CLOSING : `* ${trail.trim()}`;
  return upper + lastWords + newRows + marginOf(comment, source) + closing;
}

/** New lines for a comment, in line with those that it has. Each ends in a line break. */
function printLines(lines: readonly string[], comment: Comment, source: Source): string {
  const lead = leadOf(comment, source);
  return lines.map((line) => (lead + line).trimEnd() + source.eol).join("");
}

/**
 * What a new line of a comment starts with. It has a star unless the others have none, as TypeScript may read one as
 * text.
 */
export function leadOf(comment: Comment, source: Source): string {
  const hasText = (row: string) => !/^[\s*/]*$/.test(row);
  const rows = rowsBelowOpening(comment, source).filter(hasText);
  const isStarless = rows.length > 0 && !rows.some(isStarred);
  if (!isStarless) return `${marginOf(comment, source)}* `;
  // Without stars, a new line is indented like the least indented of the others.
  const indents = rows.map((row) => row.slice(0, row.search(/\S/)));
  return indents.reduce((least, indent) => (indent.length < least.length ? indent : least));
}

/** The white space before a comment's stars, which need not stand under its opening. */
function marginOf(comment: Comment, source: Source): string {
  const starredRows = rowsBelowOpening(comment, source).filter(isStarred);
  // The last starred row is the model. A row with only the closing serves if there is no other.
  const sample = starredRows.findLast((row) => row.trim() !== CLOSING) ?? starredRows[0];
  if (sample !== undefined) return sample.slice(0, sample.indexOf("*"));
  const [start] = comment.range;
  // Without a starred row to copy, the stars go one column in from the opening's indent.
  return source.startsLine(start) ? `${source.indentBefore(start)} ` : " ";
}

function rowsBelowOpening({ range }: Comment, source: Source): string[] {
  return source.slice(range).split(LINE_BREAK).slice(1);
}

function isStarred(row: string): boolean {
  return row.trimStart().startsWith("*");
}
