import { count, printable } from "../../files/printable.js";
import type { Measurement } from "../coverage.js";
import type { Report } from "../report.js";
import { ageOf, changedRowsOf, openRowsOf, runsOf, wordsOf, type Row, type Sort } from "./rows.js";
import {
  barOf,
  changesHeadline,
  progressSince,
  claimOf,
  coverageOf,
  GLYPH_LEGEND,
  headline,
  packageTable,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unfinishedIn,
} from "./summary.js";
import { verdictOf } from "./verdict.js";

type Style = Sort | "unknown" | "heading" | "faint";
type Paint = (style: Style, text: string) => string;

const ANSI: Record<Style, number> = {
  Complete: 32,
  Draft: 33,
  Stub: 31,
  No: 35,
  unknown: 90,
  Issue: 36,
  TODO: 34,
  Placeholder: 95,
  heading: 1,
  faint: 2,
};
const BAR_WIDTH = 30;
// One very long name should not push every other row's text off the screen.
const WIDEST_COLUMN = 48;

export function asText(report: Report, { colour }: { readonly colour: boolean }): string {
  const paint: Paint = (style, text) => (colour ? `\u001b[${ANSI[style]}m${text}\u001b[0m` : text);
  const open = openRowsOf(report);
  const section = (title: string, rows: Cell[][]) =>
    rows.length > 0 ? [paint("heading", title), ...table(rows, paint)] : [];
  const packages = packageTable(report);

  const blocks = [
    ...changeBlocks(report, paint),
    [paint("heading", `Stagean: ${headline(report, open)}`)],
    progress(report, paint),
    packages.rows.length > 0
      ? table(
          [
            packages.head.map((cell): Cell => [cell, "heading"]),
            ...packages.rows.map((row) => row.map((cell): Cell => [printable(cell)])),
          ],
          paint,
        )
      : [],
    listed(open, paint),
    section("Coverage beside Tests stages", statedMeasurements(report).map(measuredCells)),
    section("Contradicted by coverage", report.coverage?.contradictions.map(measuredCells) ?? []),
    section(
      "Could not be read",
      report.errors.map(({ file, message }) => [[printable(file), "Stub"], [printable(message)]]),
    ),
    // These come last, where a long list leaves them on the screen.
    remarksOn(report, false).map(printable),
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}

/** A gate's verdict, with the items at fault. Empty if it passed with nothing to add. */
export function gateAsText(report: Report): string {
  const verdict = verdictOf(report);
  if (!verdict || verdict.remarks.length === 0) return "";
  const { sentence, rows, remarks } = verdict;
  return `${[`stagean: ${printable(sentence)}`, ...listed(rows, (_, text) => text), ...remarks.map(printable)].join("\n")}\n`;
}

function changeBlocks(report: Report, paint: Paint): string[][] {
  const { changes } = report;
  if (!changes) return [];
  const rows = changedRowsOf(changes);
  return [
    [paint("heading", changesHeadline(changes, rows))],
    ...Object.entries(rows).map(([heading, each]) =>
      each.length > 0 ? [paint("heading", heading), ...listed(each, paint)] : [],
    ),
    table(
      progressSince(changes, report).map(([content, before, after]): Cell[] => [
        [content],
        [before, "faint"],
        [`→ ${after}`],
      ]),
      paint,
    ),
  ];
}

/** Columns line up within a file, as paths differ too much in length for one table. */
function listed(rows: readonly Row[], paint: Paint): string[] {
  // By age, files alternate, and one table reads better.
  return (rows.some(ageOf) ? [rows] : runsOf(rows)).flatMap((run) => table(run.map(cellsOf), paint));
}

function progress(report: Report, paint: Paint): string[] {
  const standings = standingsOf(report);
  const rows = standings.map(({ content, lines, noApi, share, verdict }): Cell[] => {
    if (share === undefined) return [[content], [verdict, "faint"]];
    const bar = barOf(lines, BAR_WIDTH).map(([stage, glyphs]) => paint(stage, glyphs));
    const rest = [unfinishedIn(lines), noApi > 0 ? `not counting ${count(noApi)} NoApi` : ""];
    return [
      [content],
      [bar.join(""), undefined, BAR_WIDTH],
      [verdict.padStart(13)],
      [rest.filter(Boolean).join(", "), "faint"],
    ];
  });
  const drawn = GLYPH_LEGEND.filter(([stage]) => standings.some(({ share, lines }) => share && lines[stage] > 0));
  const legend = drawn.map(([stage, glyph]) => `  ${paint(stage, glyph)} ${stage}`).join("");
  return [...table(rows, paint), ...(legend === "" ? [] : [legend])];
}

function cellsOf(row: Row): Cell[] {
  const { entry, label, sort, isNote } = row;
  return [
    ...(entry.blame ? [[printable(ageOf(row) ?? "")] as const] : []),
    [printable(`${entry.file}:${entry.line}`), "faint"],
    [printable(isNote ? `└ ${label}` : label), sort],
    [printable(entry.element)],
    [printable(wordsOf(row))],
  ];
}

function measuredCells(each: Measurement): Cell[] {
  return [
    [printable(`${each.file}:${each.line}`), "faint"],
    [claimOf(each), each.stage],
    [printable(each.element)],
    [coverageOf(each)],
  ];
}

type Cell = readonly [text: string, style?: Style, width?: number];

function table(rows: readonly Cell[][], paint: Paint): string[] {
  const widthOf = ([text, , width = text.length]: Cell) => width;
  const widths =
    rows[0]?.map((_, column) =>
      rows.reduce((most, row) => Math.max(most, Math.min(WIDEST_COLUMN, widthOf(row[column] ?? [""]))), 0),
    ) ?? [];
  return rows.map((row) => {
    const cells = row.map(
      (cell, column) =>
        (cell[1] && cell[0] ? paint(cell[1], cell[0]) : cell[0]) +
        " ".repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell))),
    );
    return `  ${cells.join("  ")}`.trimEnd();
  });
}
