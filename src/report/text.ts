import { groupBy } from "../collections.js";
import { printable } from "../project/printable.js";
import type { Resolved } from "../vocabulary/stages.js";
import type { Measurement } from "./coverage.js";
import { sumOf } from "./progress.js";
import type { Report } from "./report.js";
import {
  barOf,
  claimOf,
  coverageOf,
  GLYPH_LEGEND,
  headline,
  openItemsOf,
  percent,
  statedMeasurements,
  unfinishedIn,
} from "./summary.js";

type Style = Resolved | "issue" | "heading" | "faint";
type Paint = (style: Style, text: string) => string;

const ANSI: Record<Style, number> = {
  Complete: 32,
  Draft: 33,
  Stub: 31,
  No: 35,
  unknown: 90,
  issue: 36,
  heading: 1,
  faint: 2,
};
const BAR_WIDTH = 30;
// One very long name should not push every other row's text off the screen.
const WIDEST_COLUMN = 48;

export function asText(report: Report, { colour }: { readonly colour: boolean }): string {
  const paint: Paint = (style, text) => (colour ? `\u001b[${ANSI[style]}m${text}\u001b[0m` : text);
  const open = openItemsOf(report);

  const bars = Object.entries(report.totals).map(([content, lines]): Cell[] => [
    [content],
    [
      barOf(lines, BAR_WIDTH)
        .map(([stage, glyphs]) => paint(stage, glyphs))
        .join(""),
      undefined,
      BAR_WIDTH,
    ],
    [`${percent(lines.Complete, sumOf(lines)).padStart(4)} complete`],
    [unfinishedIn(lines), "faint"],
  ]);
  const legend = GLYPH_LEGEND.map(([stage, glyph]) => `${paint(stage, glyph)} ${stage}`).join("  ");

  const byFile = [...groupBy(open, ({ file }) => file)].map(([file, items]) => [
    paint("heading", printable(file)),
    ...table(
      items.map(({ line, name, stage, element, text }) => [
        [printable(`${file}:${line}`), "faint"],
        [`@${name}`, stage ?? "issue"],
        [printable(element)],
        [printable(text ?? "")],
      ]),
      paint,
    ),
  ]);
  const measuredRow = (each: Measurement): Cell[] => [
    [printable(`${each.file}:${each.line}`), "faint"],
    [claimOf(each), each.stage],
    [printable(each.element)],
    [coverageOf(each)],
  ];
  const section = (title: string, rows: Cell[][]) =>
    rows.length > 0 ? [[paint("heading", title), ...table(rows, paint)]] : [];

  const blocks = [
    [paint("heading", `Stagean: ${headline(report, open)}`)],
    [...table(bars, paint), `  ${legend}`],
    ...byFile,
    ...section("Coverage beside Tests stages", statedMeasurements(report).map(measuredRow)),
    ...section("Contradicted by coverage", report.coverage?.contradictions.map(measuredRow) ?? []),
    ...section(
      "Could not be read",
      report.errors.map(({ file, message }) => [[printable(file), "Stub"], [printable(message)]]),
    ),
  ];
  return `${blocks.map((block) => block.join("\n")).join("\n\n")}\n`;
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
