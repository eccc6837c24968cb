import { printable } from "../project/printable.js";
import type { Measurement } from "./coverage.js";
import { sumOf } from "./progress.js";
import type { Report } from "./report.js";
import {
  BAR_ORDER,
  barOf,
  claimOf,
  count,
  coverageOf,
  headline,
  openItemsOf,
  percent,
  statedMeasurements,
} from "./summary.js";

// GitHub refuses a comment of more than 65,536 characters. These add up to less.
const ROOM = { items: 36_000, other: 8_000 };
const LONGEST_TEXT = 1000;

export function asMarkdown(report: Report): string {
  const open = openItemsOf(report);
  const progress = Object.entries(report.totals).map(([content, lines]) => [
    content,
    `\`${barOf(lines, 20)
      .map(([, glyphs]) => glyphs)
      .join("")}\` ${percent(lines.Complete, sumOf(lines))}`,
    ...BAR_ORDER.map((stage) => count(lines[stage])),
  ]);
  const measuredRow = (each: Measurement) =>
    [`${each.file}:${each.line}`, each.element, claimOf(each), coverageOf(each)].map(asCell);
  const measuredHead = ["Where", "Element", "Tests", "Measured"];
  const itemRows = open.map(({ file, line, element, name, text }) =>
    [`${file}:${line}`, element, `@${name}`, text ?? ""].map(asCell),
  );

  return `${[
    "## Stagean report",
    `${headline(report, open)}. The table counts lines.`,
    table(["Content", "Progress", ...BAR_ORDER], progress, Infinity, 2),
    ...section(
      "Could not be read",
      ["File", "Cause"],
      report.errors.map(({ file, message }) => [file, message].map(asCell)),
      ROOM.other,
    ),
    ...section(
      "Contradicted by coverage",
      measuredHead,
      report.coverage?.contradictions.map(measuredRow) ?? [],
      ROOM.other,
    ),
    ...section("Open items", ["Where", "Element", "Annotation", "Text"], itemRows, ROOM.items),
    ...section("Coverage beside Tests stages", measuredHead, statedMeasurements(report).map(measuredRow), ROOM.other),
  ].join("\n\n")}\n`;
}

function section(title: string, head: string[], rows: string[][], room: number): string[] {
  return rows.length === 0 ? [] : [`### ${title}`, table(head, rows, room)];
}

function table(head: string[], rows: string[][], room: number, firstNumeric = Infinity): string {
  const print = (cells: string[]) => `| ${cells.join(" | ")} |`;
  let used = 0;
  const shown = rows.map(print).filter((row) => (used += row.length + 1) <= room);
  const rest = rows.length - shown.length;
  const rule = head.map((_, column) => (column < firstNumeric ? "---" : "--:"));
  return [
    print(head),
    print(rule),
    ...shown,
    ...(rest > 0 ? ["", `…and ${count(rest)} more, which the other formats list.`] : []),
  ].join("\n");
}

/** Escapes all that Markdown or HTML would act on. An `@name` goes in a code span, where it notifies nobody. */
function asCell(text: string): string {
  const line = printable(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
  return line.replace(/(?<!\w)@[\w/-]+(?:@[\w/-]+)*|[\\`*_[\]|~$]|[<>&]/g, (match) => {
    if (match.startsWith("@")) return `\`${match}\``;
    return { "<": "&lt;", ">": "&gt;", "&": "&amp;", "`": "&#96;" }[match] ?? `\\${match}`;
  });
}
