import { count, printable } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import type { Report } from "../report.js";
import {
  ageOf,
  changedRowsOf,
  elementWithMarks,
  gathered,
  openRowsOf,
  rowText,
  withoutFaults,
  type Row,
} from "./rows.js";
import {
  BAR_ORDER,
  barOf,
  changesHeadline,
  progressSince,
  claimOf,
  coverageOf,
  headline,
  packageTable,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unstatedIn,
} from "./summary.js";
import { verdictOf } from "./verdict.js";

// GitHub refuses a comment of more than 65,536 characters. These add up to less.
const ROOM = { items: 36_000, itemsAfterChanges: 12_000, changes: 5_500, other: 4_500 };
const LONGEST_TEXT = 1000;

export function asMarkdown(report: Report): string {
  const open = openRowsOf(report);
  const others = withoutFaults(open, report);
  const measuredRow = (each: Measurement) =>
    [`${each.file}:${each.line}`, each.element, claimOf(each), coverageOf(each)].map(asCell);
  const measuredHead = ["Where", "Element", "Tests", "Measured"];
  const packages = packageTable(report);

  return `${[
    ...opening(report),
    ...changeBlocks(report),
    `${headline(report, open)}.`,
    ...progress(report),
    ...unstatedIn(report),
    ...remarksOn(report).map(asCell),
    ...section(
      "Could not be read",
      ["File", "Cause"],
      report.errors.map(({ file, message }) => [file, message].map(asCell)),
      ROOM.other,
    ),
    ...section(
      "Packages",
      packages.head,
      packages.rows.map((row) => row.map(asCell)),
      ROOM.other,
    ),
    ...section(
      "Contradicted by coverage",
      measuredHead,
      report.coverage?.contradictions.map(measuredRow) ?? [],
      ROOM.other,
    ),
    ...(report.changes
      ? folded(
          others.length < open.length ? "Other open items" : "All open items",
          listed(others, ROOM.itemsAfterChanges),
        )
      : titled(others.length < open.length ? "Other open items" : "Open items", listed(others, ROOM.items))),
    ...section("Coverage beside Tests stages", measuredHead, statedMeasurements(report).map(measuredRow), ROOM.other),
  ].join("\n\n")}\n`;
}

function progress(report: Report): string[] {
  const standings = standingsOf(report).filter(({ isStated }) => isStated);
  const stages = BAR_ORDER.filter((stage) => standings.some(({ share, lines }) => share && lines[stage] > 0));
  const rows = standings.map(({ content, lines, share, verdict }) => {
    const bar = barOf(lines, 20).map(([, glyphs]) => glyphs);
    return [
      content,
      share === undefined ? verdict : `\`${bar.join("")}\` ${share}`,
      ...stages.map((stage) => (share === undefined ? "" : count(lines[stage]))),
    ];
  });
  const head = ["Content", "Tagged unfinished", ...stages.map((stage) => `${stage} lines`)];
  return titled("Progress", rows.length > 0 ? [table(head, rows, Infinity, 2)] : []);
}

/** The heading, which for a gate is its verdict. */
function opening(report: Report): string[] {
  const verdict = verdictOf(report);
  if (!verdict) return ["## Stagean report"];
  const { sentence, rows, remarks } = verdict;
  return [`## Stagean report: ${asCell(sentence)}`, ...listed(rows, ROOM.other), ...remarks.map(asCell)];
}

function changeBlocks(report: Report): string[] {
  const { changes } = report;
  if (!changes) return [];
  const rows = changedRowsOf(changes);
  return [
    `${changesHeadline(changes, rows)}.`,
    ...Object.entries(rows).flatMap(([heading, each]) =>
      titled(heading, listed(withoutFaults(each, report), ROOM.changes)),
    ),
    ...section("Progress on this branch", ["Content", "Before", "After"], progressSince(changes, report), Infinity),
  ];
}

function listed(rows: readonly Row[], room: number): string[] {
  const hasAge = rows.some(ageOf);
  const cellsOf = (row: Row) => {
    const { entry, label, isNote } = row;
    const where = asCell(`${entry.file}:${entry.line}`);
    const rest = [
      elementWithMarks(row),
      isNote ? `└ ${label}` : label,
      rowText(row),
      ...(hasAge ? [ageOf(row) ?? ""] : []),
    ];
    return [entry.url === undefined ? where : `[${where}](${entry.url})`, ...rest.map(asCell)];
  };
  const head = ["Where", "Element", "Item", "Text", ...(hasAge ? ["Written"] : [])];
  return rows.length > 0 ? [table(head, gathered(rows).map(cellsOf), room)] : [];
}

function titled(title: string, blocks: string[]): string[] {
  return blocks.length > 0 ? [`### ${title}`, ...blocks] : [];
}

function folded(title: string, blocks: string[]): string[] {
  return blocks.length > 0 ? [`<details><summary>${title}</summary>`, ...blocks, "</details>"] : [];
}

function section(title: string, head: string[], rows: string[][], room: number): string[] {
  return titled(title, rows.length > 0 ? [table(head, rows, room)] : []);
}

function table(head: string[], rows: string[][], room: number, firstNumeric = Infinity): string {
  const print = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const shown: string[] = [];
  let used = 0;
  for (const row of rows.map(print)) {
    used += row.length + 1;
    if (used > room) break;
    shown.push(row);
  }
  const rest = rows.length - shown.length;
  const rule = head.map((_, column) => (column < firstNumeric ? "---" : "--:"));
  return [
    print(head),
    print(rule),
    ...shown,
    ...(rest > 0 ? ["", `…and ${count(rest)} more, which the other formats list.`] : []),
  ].join("\n");
}

/** A code span, unless it has a backslash before a pipe, which no table can show in one. */
const CODE_SPAN = /(?<!`)`(?:[^`\\]|\\(?!\|))+`(?!`)/;
const MENTION = /(?<!\w)@[\w/-]+(?:@[\w/-]+)*/;
const ACTIVE = new RegExp(`(${CODE_SPAN.source})|(${MENTION.source})|${/[\\`*_[\]|~$<>&]/.source}`, "g");
const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/**
 * Escapes all that Markdown or HTML would act on, but for code spans. An `@name` goes in a code span, where it notifies
 * nobody.
 */
function asCell(text: string): string {
  const line = printable(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);
  let endOfSpan = -1;
  return line.replace(ACTIVE, (match, span: string | undefined, mention: string | undefined, offset: number) => {
    if (span === undefined && mention === undefined) return ENTITIES[match] ?? `\\${match}`;
    // The backticks of two spans that touch would read as one run.
    const gap = offset === endOfSpan || line[offset - 1] === "`" ? " " : "";
    endOfSpan = offset + match.length;
    return gap + (span?.replaceAll("|", "\\|") ?? `\`${match}\``);
  });
}
