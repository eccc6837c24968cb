import { count, printable } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import type { Report } from "../report.js";
import { gapAfter, widest, wrapped } from "./columns.js";
import { layoutFor, type Paint, type Style } from "./row-layout.js";
import { ageOf, changedRowsOf, openRowsOf, runsOf, type Row } from "./rows.js";
import {
  barOf,
  changesHeadline,
  claimOf,
  coverageOf,
  GLYPH_LEGEND,
  headline,
  packageTable,
  progressSince,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unfinishedIn,
  unstatedIn,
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

export function asText(report: Report, { colour, width }: Screen): string {
  const paint: Paint = (style, text) => (colour && text !== "" ? `\u001b[${ANSI[style]}m${text}\u001b[0m` : text);
  // A gate would otherwise list every old item at each commit.
  const isBrief = report.changes !== undefined && report.gate !== undefined && (report.isStaged || !report.coverage);
  const open = isBrief ? [] : openRowsOf(report);
  const { changes } = report;
  const changed = changes && changedRowsOf(changes);
  const linesOf = layoutFor([open, ...Object.values(changed ?? {})].flat(), width, paint);
  const heading = (text: string) => wrapped(text, width).map((line) => paint("heading", line));
  const titled = (title: string, lines: string[]) => (lines.length > 0 ? [...heading(title), ...lines] : []);
  const packages = packageTable(report);

  const differences = [
    changes && changed ? heading(changesHeadline(changes, changed)) : [],
    ...Object.entries(changed ?? {}).map(([title, rows]) => titled(title, linesOf(rows))),
  ];
  if (isBrief) return joined(differences);

  return joined([
    ...differences,
    table(
      (changes ? progressSince(changes, report) : []).map(([content, before, after]) => [
        [content],
        [before, "faint"],
        [`→ ${after}`],
      ]),
      paint,
    ),
    heading(`Stagean: ${headline(report, open)}`),
    // By age, files alternate.
    ...(open.some(ageOf) ? [open] : runsOf(open)).map(linesOf),
    [...progress(report, paint), ...prose(unstatedIn(report), width)],
    packages.rows.length > 0
      ? table(
          [
            packages.head.map((cell): Cell => [cell, "heading"]),
            ...packages.rows.map((row) => row.map((cell): Cell => [printable(cell)])),
          ],
          paint,
        )
      : [],
    titled("Coverage beside Tests stages", table(statedMeasurements(report).map(measuredCells), paint)),
    titled("Contradicted by coverage", table(report.coverage?.contradictions.map(measuredCells) ?? [], paint)),
    titled(
      "Could not be read",
      table(
        report.errors.map(({ file, message }) => [[printable(file), "Stub"], [printable(message)]]),
        paint,
      ),
    ),
    // These come last, where a long list leaves them on the screen.
    prose(remarksOn(report), width),
  ]);
}

function joined(blocks: readonly (readonly string[])[]): string {
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}

/** The one line of a report that goes with a gate's verdict, which has the items at fault. */
export function headlineAsText(report: Report): string {
  const { changes } = report;
  return `${changes ? changesHeadline(changes, changedRowsOf(changes)) : `Stagean: ${headline(report, openRowsOf(report))}`}\n`;
}

/** A gate's verdict, with the items and files at fault. Empty if it passed with nothing to add. */
export function gateAsText({ sentence, rows, remarks }: Verdict, { errors }: Report, width: number): string {
  if (remarks.length === 0) return "";
  const items = rowsAsText(rows, width);
  const files = errors.map(({ file, message }) => `  ${printable(`${file}: ${message}`)}`);
  // A terminal breaks a long line by itself, and leaves a path in one piece.
  return `${[`stagean: ${printable(sentence)}`, ...items, ...files, ...remarks.map(printable)].join("\n")}\n`;
}

export function rowsAsText(rows: readonly Row[], width: number): string[] {
  return layoutFor(rows, width, (_, text) => text)(rows);
}

function prose(sentences: readonly string[], width: number): string[] {
  return sentences.flatMap((each) => wrapped(printable(each), width));
}

function progress(report: Report, paint: Paint): string[] {
  const standings = standingsOf(report).filter(({ isStated }) => isStated);
  const rows = standings.map(({ content, lines, noApi, share, verdict }): Cell[] => {
    if (share === undefined) return [[content], [verdict, "faint"]];
    const bar = barOf(lines, BAR_WIDTH).map(([stage, glyphs]) => paint(stage, glyphs));
    const rest = [unfinishedIn(lines), noApi > 0 ? `not counting ${count(noApi)} NoApi` : ""];
    return [
      [content],
      [bar.join(""), undefined, BAR_WIDTH],
      [verdict.padStart("100% tagged unfinished".length)],
      [rest.filter(Boolean).join(", "), "faint"],
    ];
  });
  const drawn = GLYPH_LEGEND.filter(([stage]) => standings.some(({ share, lines }) => share && lines[stage] > 0));
  const legend = drawn.map(([stage, glyph]) => `  ${paint(stage, glyph)} ${stage}`).join("");
  return [...table(rows, paint), ...(legend === "" ? [] : [legend])];
}

function measuredCells(each: Measurement): Cell[] {
  return [
    [printable(`${each.file}:${each.line}`), "faint"],
    [claimOf(each), each.stage === "unknown" ? "faint" : each.stage],
    [printable(each.element)],
    [coverageOf(each)],
  ];
}

type Cell = readonly [text: string, style?: Style, width?: number];

function table(rows: readonly Cell[][], paint: Paint): string[] {
  // A cell that is painted already gives its width.
  const plain = ([text, , width]: Cell = [""]) => (width === undefined ? text : " ".repeat(width));
  const widths = rows[0]?.map((_, column) => widest(rows.map((row) => plain(row[column])))) ?? [];
  return rows.map((row) => {
    const cells = row.map(
      (cell, column) => (cell[1] ? paint(cell[1], cell[0]) : cell[0]) + gapAfter(plain(cell), widths[column] ?? 0),
    );
    return `  ${cells.join("  ")}`.trimEnd();
  });
}
