import { count, printable } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import type { Report } from "../report.js";
import { widthOf, wrapped } from "./columns.js";
import { RowLayout, type Paint, type Style } from "./row-layout.js";
import { ageOf, changedRowsOf, openRowsOf, runsOf, STILL_TRUE, touchedRowsOf, type Row } from "./rows.js";
import { sectionsOf, TITLES, type Sections } from "./sections.js";
import {
  barOf,
  changesHeadline,
  claimOf,
  coverageOf,
  GLYPHS,
  headline,
  markingsDrawn,
  packageTable,
  progressSince,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unfinishedIn,
  unstatedIn,
  type Standing,
} from "./summary.js";
import type { Verdict } from "./verdict.js";

/** Where text goes. A pipe has no width, and gets one item to a line. */
export interface Screen {
  readonly colour: boolean;
  readonly width: number;
}

const ANSI: Record<Style, number> = {
  Complete: 32,
  Draft: 33,
  Stub: 31,
  No: 35,
  untagged: 90,
  Issue: 36,
  TODO: 34,
  Placeholder: 95,
  heading: 1,
  faint: 2,
};
const BAR_WIDTH = 30;
/** A longer list at each commit would not be read. */
const MOST_QUESTIONS_AT_COMMIT = 5;

/** Lines that stand together. A blank line parts each block from the next. */
type Block = readonly string[];

interface Cell {
  readonly text: string;
  readonly style?: Style;
  /** The width of a text that is painted already. */
  readonly width?: number;
}

const inColour: Paint = (style, text) => (text === "" ? "" : `\u001b[${ANSI[style]}m${text}\u001b[0m`);
const inPlainText: Paint = (_, text) => text;

/** How text is written to one screen. */
interface Pen {
  readonly paint: Paint;
  readonly width: number;
  readonly layout: RowLayout;
}

/** What is needed to write some rows to a screen: its colours, its width, and the columns that the rows share. */
function penFor(rows: readonly Row[], { colour, width }: Screen): Pen {
  const paint = colour ? inColour : inPlainText;
  return { paint, width, layout: new RowLayout(rows, width, paint) };
}

export function asText(report: Report, screen: Screen): string {
  const { changes } = report;
  const changed = changes ? [...Object.values(changedRowsOf(changes)).flat(), ...touchedRowsOf(changes)] : [];
  if (showsOnlyChanges(report)) return joined(changeBlocks(report, penFor(changed, screen)));

  const open = openRowsOf(report);
  const sections = sectionsOf(open);
  // These rows share their columns. The first section is left out, as it gets columns of its own.
  const pen = penFor([...sections.others, ...sections.doubtful, ...changed], screen);
  const { paint, width } = pen;
  return joined([
    ...changeBlocks(report, pen),
    progressOnBranch(report, paint),
    heading(`Stagean: ${headline(report, sections)}`, pen),
    ...sectionBlocks(sections, pen, screen),
    [...progressBars(report, paint), ...prose(unstatedIn(report), width)],
    packagesBlock(report, paint),
    titled("Coverage beside Tests stages", coverageBlock(statedMeasurements(report), paint), pen),
    titled("Contradicted by coverage", coverageBlock(report.coverage?.contradictions ?? [], paint), pen),
    titled("Could not be read", unreadableFiles(report, paint), pen),
    // These come last, where a long list leaves them on the screen.
    prose(remarksOn(report), width),
  ]);
}

/** Whether to print only what a branch did. A gate that compares would otherwise list every old item at each commit. */
function showsOnlyChanges({ changes, gate, isStaged, coverage }: Report): boolean {
  if (!changes || !gate) return false;
  if (isStaged) return true;
  // Coverage was asked for, and only the full report shows it.
  if (coverage) return false;
  return true;
}

/**
 * The short form of a report that goes with a gate's verdict: its headline, and for a branch the "Still true?" list.
 */
export function headlineAsText(report: Report): string {
  const { changes } = report;
  if (!changes) return `Stagean: ${headline(report, sectionsOf(openRowsOf(report)))}\n`;
  const line = changesHeadline(changes, changedRowsOf(changes));
  // A branch gets this form only if its gate failed. A refused commit has to be tried again, so the "Still true?" list
  // is left for that attempt.
  if (report.isStaged) return `${line}\n`;
  const pen = penFor(touchedRowsOf(changes), { colour: false, width: Infinity });
  return joined([[line], stillTrueBlock(report, pen)]);
}

/** A gate's verdict, with the items and files at fault. Empty if it passed with nothing to add. */
export function gateAsText({ sentence, rows, remarks }: Verdict, { errors }: Report, width: number): string {
  // A gate that failed always has remarks, which say how to pass.
  if (remarks.length === 0) return "";
  const items = rowsAsText(rows, width);
  const files = errors.map(({ file, message }) => `  ${printable(`${file}: ${message}`)}`);
  // A terminal breaks a long line by itself, and leaves a path in one piece.
  return joined([[`stagean: ${printable(sentence)}`, ...items, ...files, ...remarks.map(printable)]]);
}

export function rowsAsText(rows: readonly Row[], width: number): string[] {
  return new RowLayout(rows, width, inPlainText).linesOf(rows);
}

/** What a branch did: a headline, a list for each kind of change, and the tags to check again. */
function changeBlocks(report: Report, pen: Pen): Block[] {
  const { changes } = report;
  if (!changes) return [];
  const lists = changedRowsOf(changes);
  return [
    heading(changesHeadline(changes, lists), pen),
    ...Object.entries(lists).map(([title, rows]) => titled(title, pen.layout.linesOf(rows), pen)),
    stillTrueBlock(report, pen),
  ];
}

/** The list of the tags that a branch moved, or whose code it changed. At a commit it is cut short. */
function stillTrueBlock({ changes, gate, isStaged }: Report, pen: Pen): Block {
  const rows = changes ? touchedRowsOf(changes) : [];
  const isCommit = isStaged && gate !== undefined;
  const shown = isCommit ? rows.slice(0, MOST_QUESTIONS_AT_COMMIT) : rows;
  const lines = pen.layout.linesOf(shown);
  if (shown.length < rows.length) lines.push(`  …and ${count(rows.length - shown.length)} more`);
  return titled(STILL_TRUE, lines, pen);
}

/** The open items in their sections: the riskiest, the others and the doubtful. */
function sectionBlocks({ first, others, doubtful }: Sections, pen: Pen, screen: Screen): Block[] {
  // A section's title goes on the first of its blocks.
  const underTitle = (title: string, [block = [], ...rest]: Block[]) => [titled(title, block, pen), ...rest];
  const otherBlocks = itemBlocks(others, pen);
  return [
    titled(TITLES.first, penFor(first, screen).layout.linesOf(first), pen),
    ...(first.length > 0 ? underTitle(TITLES.others, otherBlocks) : otherBlocks),
    ...underTitle(TITLES.doubtful, itemBlocks(doubtful, pen)),
  ];
}

/** A block for each file, or one for all where the rows are in order of age, and so files alternate. */
function itemBlocks(rows: readonly Row[], { layout }: Pen): Block[] {
  const runs = rows.some(ageOf) ? [rows] : runsOf(rows);
  return runs.map((run) => layout.linesOf(run));
}

/** A table of how far each content had come before a branch, and has after it. */
function progressOnBranch(report: Report, paint: Paint): Block {
  if (!report.changes) return [];
  const rows = progressSince(report.changes, report).map(([content, before, after]): Cell[] => [
    { text: content },
    { text: before, style: "faint" },
    { text: `→ ${after}` },
  ]);
  return table(rows, paint);
}

function progressBars(report: Report, paint: Paint): Block {
  const standings = standingsOf(report).filter(({ isStated }) => isStated);
  const rows = standings.map((standing) => progressCells(standing, paint));
  const lines = table(rows, paint);
  const legend = markingsDrawn(standings).map((marking) => `  ${paint(marking, GLYPHS[marking])} ${marking}`);
  if (legend.length > 0) lines.push(legend.join(""));
  return lines;
}

/** One content's row in the table of progress: its name, bar, share and counts. Without a share, it only says why. */
function progressCells({ content, lines, noApi, share, verdict }: Standing, paint: Paint): Cell[] {
  if (share === undefined) return [{ text: content }, { text: verdict, style: "faint" }];
  const bar = barOf(lines, BAR_WIDTH).map(([stage, glyphs]) => paint(stage, glyphs));
  const details = [unfinishedIn(lines)];
  if (noApi > 0) details.push(`not counting ${count(noApi)} NoApi`);
  return [
    { text: content },
    { text: bar.join(""), width: BAR_WIDTH },
    { text: verdict.padStart("100% tagged unfinished".length) },
    { text: details.filter(Boolean).join(", "), style: "faint" },
  ];
}

function packagesBlock(report: Report, paint: Paint): Block {
  const { head, rows } = packageTable(report);
  if (rows.length === 0) return [];
  const headCells = head.map((text): Cell => ({ text, style: "heading" }));
  const bodyCells = rows.map((row) => row.map((text) => ({ text: printable(text) })));
  return table([headCells, ...bodyCells], paint);
}

function coverageBlock(all: readonly Measurement[], paint: Paint): Block {
  const rows = all.map((each): Cell[] => [
    { text: printable(`${each.file}:${each.line}`), style: "faint" },
    { text: claimOf(each), style: each.stage === "unknown" ? "faint" : each.stage },
    { text: printable(each.element) },
    { text: coverageOf(each) },
  ]);
  return table(rows, paint);
}

function unreadableFiles({ errors }: Report, paint: Paint): Block {
  const rows = errors.map(({ file, message }): Cell[] => [
    // The style of a stub is used here only for its red colour.
    { text: printable(file), style: "Stub" },
    { text: printable(message) },
  ]);
  return table(rows, paint);
}

/** Blocks of lines as one text, with a blank line between each two. Empty blocks are left out. */
function joined(blocks: readonly Block[]): string {
  const texts = blocks.filter((block) => block.length > 0).map((block) => block.join("\n"));
  return `${texts.join("\n\n")}\n`;
}

function heading(text: string, { paint, width }: Pen): Block {
  return wrapped(text, width).map((line) => paint("heading", line));
}

/** A block under a title. An empty block gets none. */
function titled(title: string, block: Block, pen: Pen): Block {
  return block.length > 0 ? [...heading(title, pen), ...block] : [];
}

function prose(sentences: readonly string[], width: number): Block {
  return sentences.flatMap((each) => wrapped(printable(each), width));
}

function table(rows: readonly Cell[][], paint: Paint): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOfCell(cell));
  }
  const padded = (cell: Cell, column: number) => {
    const text = cell.style ? paint(cell.style, cell.text) : cell.text;
    return text + " ".repeat((widths[column] ?? 0) - widthOfCell(cell));
  };
  return rows.map((row) => `  ${row.map(padded).join("  ")}`.trimEnd());
}

function widthOfCell({ text, width }: Cell): number {
  return width ?? widthOf(text);
}
