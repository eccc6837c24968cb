import { dirname, resolve } from "node:path";
import { relativePath } from "../../project/files/paths.js";
import { count, printable } from "../../project/files/printable.js";
import { repositoryOf } from "../../project/git/git.js";
import { isOpen, shownNameOf } from "../entries.js";
import type { Report } from "../report.js";
import {
  changedRowsOf,
  groupedAndFolded,
  openRowsOf,
  rowText,
  STILL_TRUE,
  touchedRowsOf,
  withoutFaults,
  type Row,
} from "./rows.js";
import { sectionsOf } from "./sections.js";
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
  const { errors, notices, gate } = report;
  const remarksFor = (rows: readonly Row[]) =>
    groupedAndFolded(withoutFaults(rows, report)).map((row) => remarkOn(row, report));
  const { toWarnOf, toMention } = rowsByLevel(report);

  const unreadable = errors.map(({ file, message }) => ({ file, message: printable(message) }));
  const faults = faultRowsOf(report).map((row) => remarkOn(row, report));
  // With a gate, the notices are printed beside its verdict instead.
  const general = gate ? [] : notices.map(({ message }) => ({ message: printable(message) }));
  return [
    ...commandsFor("error", [...unreadable, ...faults]),
    ...commandsFor("warning", remarksFor(toWarnOf)),
    ...commandsFor("notice", [...questionsOn(report), ...remarksFor(toMention), ...general]),
  ].join("");
}

/** The rows that get a warning, and those that get only a notice. Without a branch, each open item gets a warning. */
function rowsByLevel(report: Report): { toWarnOf: Row[]; toMention: Row[] } {
  if (!report.changes) return { toWarnOf: byImportance(openRowsOf(report)), toMention: [] };
  const { Added = [], Changed = [], Silenced = [], Dismissed = [] } = changedRowsOf(report.changes);
  return { toWarnOf: [...Dismissed, ...Silenced, ...Added], toMention: Changed };
}

/** The rows with the riskiest first and the doubtful last, because GitHub shows only the first few. */
function byImportance(open: readonly Row[]): Row[] {
  const { first, others, doubtful } = sectionsOf(open);
  return [...first, ...others, ...doubtful];
}

/** What GitHub is to show on a row's line: its words, and any advice of a gate. */
function remarkOn(row: Row, report: Report): Remark {
  return {
    file: row.entry.file,
    // A silenced item was deleted, so its line number is that of the old text.
    line: row.isSilenced ? undefined : row.entry.line,
    title: `${row.label} in ${shownNameOf(row.entry)}`,
    message: [textOf(row), ...adviceFor([row], report)].join("\n"),
  };
}

/** The remarks that ask whether a tag is still true, for each tag that a branch moved or changed the code of. */
function questionsOn({ changes }: Report): Remark[] {
  if (!changes) return [];
  return touchedRowsOf(changes).map((row) => {
    const { file, line } = row.entry;
    const cause = row.movedFrom === undefined ? "The code under this tag has changed." : "This tag has moved.";
    const title = `${STILL_TRUE} ${row.label} in ${shownNameOf(row.entry)}`;
    return { file, line, title, message: `${textOf(row)}\n${cause}` };
  });
}

/** A remark's message: the row's words, or something in their place if it has none. */
function textOf(row: Row): string {
  const words = printable(rowText(row).slice(0, LONGEST_TEXT));
  if (words !== "") return words;
  return isOpen(row.entry) ? "This is marked as unfinished." : row.label;
}

function commandsFor(level: string, remarks: readonly Remark[]): string[] {
  return withinLimit(remarks).map((remark) => commandFor(level, remark));
}

/** As many remarks as GitHub shows of one level. If there are more, the last one says how many. */
function withinLimit(remarks: readonly Remark[]): readonly Remark[] {
  if (remarks.length <= MOST_OF_A_LEVEL) return remarks;
  const shown = remarks.slice(0, MOST_OF_A_LEVEL - 1);
  return [...shown, { message: `…and ${count(remarks.length - shown.length)} more, which the other formats list.` }];
}

/** The workflow command that shows a remark, as in `::warning file=a.ts,line=2,title=TODO in pay::retry`. */
function commandFor(level: string, { message, file, line, title }: Remark): string {
  const properties: string[] = [];
  if (file !== undefined) properties.push(`file=${escapeProperty(pathInRepository(file))}`);
  if (line !== undefined) properties.push(`line=${line}`);
  if (title !== undefined) properties.push(`title=${escapeProperty(printable(title))}`);
  const command = properties.length > 0 ? `${level} ${properties.join(",")}` : level;
  return `::${command}::${escapeMessage(message)}\n`;
}

/**
 * A file's path from the root of the repository, which is how GitHub finds it. If the command runs outside any
 * repository, the file's own is used.
 */
function pathInRepository(file: string): string {
  const path = resolve(file);
  const top = repositoryOf(process.cwd()) ?? repositoryOf(dirname(path));
  return relativePath(top ?? ".", path);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, (sign) => encodeURIComponent(sign));
}

function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, (sign) => encodeURIComponent(sign));
}

/** Text for the log of a workflow, in which nothing from a file can pass for a command to the runner. */
export function forRunnerLog(text: string): string {
  // A command starts with `::` at the start of a line, or with `##[` anywhere. A space breaks up each.
  return text.replace(/^(\s*):(?=:)/gm, "$1: ").replaceAll("##[", "## [");
}
