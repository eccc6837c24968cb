import { count, printable } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import type { Entry } from "../entries.js";
import type { Report } from "../report.js";
import {
  ageOf,
  changedRowsOf,
  elementWithTags,
  groupedAndFolded,
  openRowsOf,
  rowText,
  STILL_TRUE,
  touchedRowsOf,
  withoutFaults,
  type Row,
} from "./rows.js";
import { sectionsOf, TITLES, type Sections } from "./sections.js";
import {
  barOf,
  changesHeadline,
  progressSince,
  claimOf,
  coverageOf,
  headline,
  markingsDrawn,
  packageTable,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unstatedIn,
} from "./summary.js";
import { verdictOf } from "./verdict.js";

// GitHub refuses a comment of more than 65,536 characters. These add up to less.
const MOST_CHARACTERS = { items: 27_000, itemsAfterChanges: 7_500, changes: 4_500, other: 4_500 };
const LONGEST_TEXT = 1000;
const BAR_WIDTH = 20;

interface TableLayout {
  readonly room: number;
  readonly firstNumeric?: number;
}

export function asMarkdown(report: Report): string {
  const sections = sectionsOf(openRowsOf(report));
  const packages = packageTable(report);
  const errors = report.errors.map(({ file, message }) => [file, message]);
  const blocks = [
    ...opening(report),
    ...changeBlocks(report),
    `${headline(report, sections)}.`,
    ...progressBlocks(report),
    ...unstatedIn(report),
    ...remarksOn(report).map(asCell),
    ...section("Could not be read", ["File", "Cause"], errors),
    ...section("Packages", packages.head, packages.rows),
    ...measuredSection("Contradicted by coverage", report.coverage?.contradictions ?? []),
    ...openItems(sections, report),
    ...measuredSection("Coverage beside Tests stages", statedMeasurements(report)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** The items that no table above has shown. After the lists of what a branch did, they are folded away. */
function openItems(sections: Sections, report: Report): string[] {
  const shown = entriesListedIn(report);
  const notYetShown = (rows: readonly Row[]) => withoutFaults(rows, report).filter(({ entry }) => !shown.has(entry));
  const others = notYetShown(sections.others);
  const isAnyListedAbove = sections.first.length > 0 || others.length < sections.others.length;
  const titleOfOthers = isAnyListedAbove ? TITLES.others : "Open items";
  const underTitle = report.changes ? folded : titled;
  const room = report.changes ? MOST_CHARACTERS.itemsAfterChanges : MOST_CHARACTERS.items;
  return [
    ...underTitle(TITLES.first, rowsTable(notYetShown(sections.first), MOST_CHARACTERS.other)),
    ...underTitle(titleOfOthers, rowsTable(others, room)),
    ...underTitle(TITLES.doubtful, rowsTable(notYetShown(sections.doubtful), MOST_CHARACTERS.other)),
  ];
}

/** The entries that the lists of what a branch did already show. */
function entriesListedIn({ changes }: Report): Set<Entry> {
  if (!changes) return new Set();
  const rows = [...Object.values(changedRowsOf(changes)).flat(), ...touchedRowsOf(changes)];
  return new Set(rows.map(({ entry }) => entry));
}

/**
 * The table with a bar and line counts for each content that has tags or a default. There is none if no content has.
 */
function progressBlocks(report: Report): string[] {
  const standings = standingsOf(report).filter(({ isStated }) => isStated);
  if (standings.length === 0) return [];
  const stages = markingsDrawn(standings);
  const rows = standings.map(({ content, lines, share, verdict }) => {
    // Without a share there is no bar, and the verdict says why, as in "no API".
    if (share === undefined) return [content, verdict, ...stages.map(() => "")];
    const bar = barOf(lines, BAR_WIDTH).map(([, glyphs]) => glyphs);
    return [content, `\`${bar.join("")}\` ${share}`, ...stages.map((stage) => count(lines[stage]))];
  });
  const head = ["Content", "Tagged unfinished", ...stages.map((stage) => `${stage} lines`)];
  return titled("Progress", [table(head, rows, { room: Infinity, firstNumeric: 2 })]);
}

function measuredSection(title: string, measurements: readonly Measurement[]): string[] {
  const rows = measurements.map((each) => [`${each.file}:${each.line}`, each.element, claimOf(each), coverageOf(each)]);
  return section(title, ["Where", "Element", "Tests", "Measured"], rows);
}

/** The heading, which for a gate is its verdict. */
function opening(report: Report): string[] {
  const verdict = verdictOf(report);
  if (!verdict) return ["## Stagean report"];
  const { sentence, rows, remarks } = verdict;
  return [`## Stagean report: ${asCell(sentence)}`, ...rowsTable(rows, MOST_CHARACTERS.other), ...remarks.map(asCell)];
}

/** What a branch did: a headline, a table for each kind of change, the tags to check again, and the progress. */
function changeBlocks(report: Report): string[] {
  const { changes } = report;
  if (!changes) return [];
  const rows = changedRowsOf(changes);
  return [
    `${changesHeadline(changes, rows)}.`,
    ...Object.entries(rows).flatMap(([heading, each]) =>
      titled(heading, rowsTable(withoutFaults(each, report), MOST_CHARACTERS.changes)),
    ),
    ...titled(STILL_TRUE, rowsTable(touchedRowsOf(changes), MOST_CHARACTERS.changes)),
    ...section("Progress on this branch", ["Content", "Before", "After"], progressSince(changes, report)),
  ];
}

/** The table of some rows, cut to about `room` characters. There is none for no rows. */
function rowsTable(rows: readonly Row[], room: number): string[] {
  if (rows.length === 0) return [];
  const hasAges = rows.some(ageOf);
  const head = ["Where", "Element", "Item", "Text"];
  if (hasAges) head.push("Written");
  const body = groupedAndFolded(rows).map((row) => cellsOf(row, hasAges));
  return [table(head, body, { room })];
}

/** A row's cells in a Markdown table. With `hasAges`, the last says when and by whom it was written. */
function cellsOf(row: Row, hasAges: boolean): string[] {
  const { file, line, url } = row.entry;
  const place = asCell(`${file}:${line}`);
  const where = url === undefined ? place : `[${place}](${url})`;
  // A note is drawn as a branch of the Draft in the row above.
  const label = row.isUnderTag ? `└ ${row.label}` : row.label;
  const texts = [elementWithTags(row), label, rowText(row)];
  if (hasAges) texts.push(ageOf(row) ?? "");
  return [where, ...texts.map(asCell)];
}

function titled(title: string, blocks: string[]): string[] {
  return blocks.length > 0 ? [`### ${title}`, ...blocks] : [];
}

function folded(title: string, blocks: string[]): string[] {
  return blocks.length > 0 ? [`<details><summary>${title}</summary>`, ...blocks, "</details>"] : [];
}

/** A table of plain texts under a title. There is none for no rows. */
function section(title: string, head: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const body = rows.map((row) => row.map(asCell));
  return titled(title, [table(head, body, { room: MOST_CHARACTERS.other })]);
}

/** A table of as many rows as fit in `room` characters. The columns from `firstNumeric` on are set to the right. */
function table(head: string[], rows: string[][], { room, firstNumeric = Infinity }: TableLayout): string {
  const rule = head.map((_, column) => (column < firstNumeric ? "---" : "--:"));
  const shown = asManyAsFit(rows.map(tableLine), room);
  const lines = [tableLine(head), tableLine(rule), ...shown];
  const rest = rows.length - shown.length;
  if (rest > 0) lines.push("", `…and ${count(rest)} more, which the other formats list.`);
  return lines.join("\n");
}

function tableLine(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** The first lines that fit in `room` characters, with a line break after each. */
function asManyAsFit(lines: readonly string[], room: number): readonly string[] {
  let used = 0;
  for (const [index, line] of lines.entries()) {
    used += line.length + 1;
    if (used > room) return lines.slice(0, index);
  }
  return lines;
}

/** A code span, unless it has a backslash before a pipe, which no table can show in one. */
const CODE_SPAN = /(?<!`)`(?:[^`\\]|\\(?!\|))+`(?!`)/;
const MENTION = /(?<!\w)@[\w/-]+(?:@[\w/-]+)*/;
const SPECIAL_SIGN = /[\\`*_[\]|~$<>&]/;
const SPAN_MENTION_OR_SIGN = new RegExp(`(${CODE_SPAN.source})|(${MENTION.source})|${SPECIAL_SIGN.source}`, "g");
const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/**
 * Escapes all that Markdown or HTML would act on, but for code spans. An `@name` goes in a code span, where it notifies
 * nobody.
 */
function asCell(text: string): string {
  const line = printable(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
  let endOfLastSpan = -1;
  return line.replace(
    SPAN_MENTION_OR_SIGN,
    (match, span: string | undefined, mention: string | undefined, offset: number) => {
      const isSpecialSign = span === undefined && mention === undefined;
      if (isSpecialSign) return ENTITIES[match] ?? `\\${match}`;
      // The backticks of two spans that touch would read as one run, so a space goes between them.
      const touchesSpan = offset === endOfLastSpan || line[offset - 1] === "`";
      endOfLastSpan = offset + match.length;
      // A mention becomes a span. In a span, a pipe would still end the table's cell.
      const code = span === undefined ? `\`${match}\`` : span.replaceAll("|", "\\|");
      return touchesSpan ? ` ${code}` : code;
    },
  );
}
