import { dirname, resolve } from "node:path";
import { relativePath } from "../../project/files/paths.js";
import { count, printable } from "../../project/files/printable.js";
import { repositoryOf } from "../../project/git/git.js";
import { shownNameOf } from "../entries.js";
import type { Report } from "../report.js";
import { changedRowsOf, gathered, openRowsOf, rowText, withoutFaults, type Row } from "./rows.js";
import { adviceFor, faultRowsOf } from "./verdict.js";

interface Remark {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly title?: string;
}

// GitHub shows this many annotations of each level from one step, and drops the rest.
const MOST_OF_A_LEVEL = 10;
const LONGEST_TEXT = 1000;

/** Workflow commands, with which GitHub Actions shows items on the lines of a pull request. */
export function asGithub(report: Report): string {
  const { changes, errors, notices } = report;
  const remarkOn = (row: Row): Remark => ({
    file: row.entry.file,
    // The line of a deleted comment is one of the old text.
    line: row.isSilenced ? undefined : row.entry.line,
    title: `${row.label} in ${shownNameOf(row.entry)}`,
    message: [printable(rowText(row).slice(0, LONGEST_TEXT)) || row.label, ...adviceFor([row], report)].join("\n"),
  });
  const others = (rows: readonly Row[]) => gathered(withoutFaults(rows, report)).map(remarkOn);
  const {
    Added = [],
    Changed = [],
    Silenced = [],
    Dismissed = [],
  } = changes ? changedRowsOf(changes) : { Added: openRowsOf(report) };
  const levels = {
    error: [
      ...errors.map(({ file, message }) => ({ file, message: printable(message) })),
      ...faultRowsOf(report).map(remarkOn),
    ],
    warning: others([...Dismissed, ...Silenced, ...Added]),
    notice: [
      ...others(Changed),
      ...(report.gate ? [] : notices.map(({ message }) => ({ message: printable(message) }))),
    ],
  };
  return Object.entries(levels)
    .flatMap(([level, all]) => withinLimit(all).map((remark) => commandFor(level, remark)))
    .join("");
}

function withinLimit(remarks: readonly Remark[]): readonly Remark[] {
  if (remarks.length <= MOST_OF_A_LEVEL) return remarks;
  const shown = remarks.slice(0, MOST_OF_A_LEVEL - 1);
  return [...shown, { message: `…and ${count(remarks.length - shown.length)} more, which the other formats list.` }];
}

function commandFor(level: string, { message, file, line, title }: Remark): string {
  const escaped = (text: string, special: RegExp) => text.replace(special, (sign) => encodeURIComponent(sign));
  const fromTop = (path: string) =>
    relativePath(repositoryOf(process.cwd()) ?? repositoryOf(dirname(path)) ?? ".", path);
  const properties = Object.entries({ file: file && fromTop(resolve(file)), line, title: title && printable(title) })
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escaped(String(value), /[%\r\n:,]/g)}`))
    .join(",");
  return `::${level}${properties && ` ${properties}`}::${escaped(message, /[%\r\n]/g)}\n`;
}

/** Text for the log of a workflow, in which nothing from a file can pass for a command to the runner. */
export function forRunnerLog(text: string): string {
  return text.replace(/^(\s*):(?=:)/gm, "$1: ").replaceAll("##[", "## [");
}
