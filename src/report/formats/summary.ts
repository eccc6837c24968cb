import { count } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import { isOfFile, isUntracked, type Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import { addedUp, statedIn, sumOf, type Lines, type Marking, type Progress } from "../progress.js";
import type { Report } from "../report.js";
import { packagesOf } from "../workspace.js";
import { KINDS, openRowsOf, type Row } from "./rows.js";
import type { Sections } from "./sections.js";
import { showcaseAdviceFor } from "./showcase.js";

const NO_TAGS = "no tags";
const UNFINISHED: readonly Marking[] = ["Draft", "Stub", "No"];

/** The order in which every format draws markings. */
export const BAR_ORDER: readonly Marking[] = [...UNFINISHED, "Complete", "untagged"];

/** A share as a percentage. It rounds down, so that 100% means all. */
function percent(part: number, whole: number): string {
  if (whole === 0) return "100%";
  return `${Math.floor((part * 100) / whole)}%`;
}

/** The percentage of lines that are tagged unfinished. It rounds so that 0% means no line, and 100% every line. */
function shareUnfinished(lines: Lines): string {
  const exact = (countUnfinished(lines) * 100) / sumOf(lines);
  if (exact === 100) return "100%";
  return `${Math.min(99, Math.ceil(exact))}%`;
}

export function countUnfinished(lines: Lines): number {
  return sumOf(lines) - lines.Complete - lines.untagged;
}

/** A report in one line, as in "2 files, 12 lines, 3 open items (2 TODOs, 1 stub), and 4 doubtful". */
export function headline(report: Report, { first, others, doubtful }: Sections): string {
  const files = count(report.files.length, report.isStaged ? "staged file" : "file");
  const lines = count(sumOf(report.totals.Code), "line");
  const line = `${files}, ${lines}, ${countByKind([...first, ...others])}`;
  return doubtful.length > 0 ? `${line}, and ${count(doubtful.length)} doubtful` : line;
}

/** A count of rows in all and by kind, as in "3 open items (2 TODOs, 1 stub)". */
function countByKind(rows: readonly Row[]): string {
  const total = count(rows.length, "open item");
  if (rows.length === 0) return total;
  const kinds: string[] = [];
  for (const [kind, noun] of Object.entries(KINDS)) {
    const ofKind = rows.filter(({ entry }) => entry.kind === kind);
    if (ofKind.length > 0) kinds.push(count(ofKind.length, noun));
  }
  return `${total} (${kinds.join(", ")})`;
}

/** How far one content has come. */
export interface Standing {
  readonly content: string;
  /** The lines to draw. Those of `NoApi` have no API to finish, so they are left out. */
  readonly lines: Lines;
  readonly noApi: number;
  readonly isStated: boolean;
  /** The share that is tagged unfinished, where there is one to give. */
  readonly share: string | undefined;
  /** That share, or why there is none. */
  readonly verdict: string;
}

/** How far each content has come, from its line counts. */
export function standingsOf({ markings }: Progress): Standing[] {
  return Object.entries(markings).map(([content, lines]) => standingOf(content, lines));
}

/** How far one content has come, from its lines by stage. `NoApi` lines have no API to finish, and are left out. */
function standingOf(content: string, all: Lines): Standing {
  const noApi = content === "Api" ? all.No : 0;
  const lines = { ...all, No: all.No - noApi };
  // A content is stated if a tag or a default gives any line a stage.
  const isStated = sumOf(all) > all.untagged;
  const standing = { content, lines, noApi, isStated, share: undefined };
  if (!isStated) return { ...standing, verdict: NO_TAGS };
  if (sumOf(lines) === 0) return { ...standing, verdict: "no API" };
  const share = shareUnfinished(lines);
  return { ...standing, share, verdict: `${share} tagged unfinished` };
}

/** The stages, and "untagged", that occur in any content's progress bar, in the order in which they are drawn. */
export function markingsDrawn(standings: readonly Standing[]): Marking[] {
  const withBars = standings.filter(({ share }) => share !== undefined);
  return BAR_ORDER.filter((marking) => withBars.some(({ lines }) => lines[marking] > 0));
}

/** One sentence that says why the progress bars leave some contents out. There is none where no bar is drawn. */
export function unstatedIn(progress: Progress): string[] {
  const standings = standingsOf(progress);
  const contents = standings.filter(({ isStated }) => !isStated).map(({ content }) => content);
  if (contents.length === 0 || contents.length === standings.length) return [];
  return [`No bar is drawn for what has no tags: ${contents.join(", ")}.`];
}

/** What a branch did in one line, as in "Since main: 2 added, 1 finished, 0 changed". */
export function changesHeadline({ since }: Changes, rows: Record<string, readonly Row[]>): string {
  const counts = Object.entries(rows).map(([heading, each]) => `${count(each.length)} ${heading.toLowerCase()}`);
  return `Since ${since.slice(0, 10)}: ${counts.join(", ")}`;
}

/** How far each content had come before a branch, and has after it, if it has tags or a default at either time. */
export function progressSince(
  { before }: Changes,
  after: Progress,
): [content: string, before: string, after: string][] {
  const old = new Map(standingsOf(before).map(({ content, verdict }) => [content, verdict]));
  return standingsOf(after)
    .filter(({ content, isStated }) => isStated || statedIn(before)[content])
    .map(({ content, verdict }) => [content, old.get(content) ?? NO_TAGS, verdict]);
}

/**
 * A workspace's table of totals, with a row for each package that has open items, and one for all the others together.
 * It has no rows where there is only one package.
 */
export function packageTable(report: Report): { head: string[]; rows: string[][] } {
  const stated = statedIn(report);
  const contents = Object.keys(report.totals).filter((content) => stated[content]);
  const rows: string[][] = [];
  const finished: Report["files"][] = [];
  for (const { name, files } of packagesOf(report.files)) {
    const open = openRowsOf({ entries: files.flatMap(({ entries }) => entries) });
    if (open.length > 0) rows.push(packageRow(name, files, open.length, contents));
    else finished.push(files);
  }
  if (finished.length > 0) {
    rows.push(packageRow(`${count(finished.length, "package")} with nothing open`, finished.flat(), 0, contents));
  }
  const shares = contents.map((content) => `${content} tagged unfinished`);
  return { head: ["Package", "Files", "Lines", "Open items", ...shares], rows };
}

/** One row of the table of packages: a name, the numbers of files, lines and open items, and each content's share. */
function packageRow(name: string, files: Report["files"], open: number, contents: readonly string[]): string[] {
  const progress = addedUp(files);
  const shareOf = new Map(standingsOf(progress).map(({ content, share, verdict }) => [content, share ?? verdict]));
  const shares = contents.map((content) => shareOf.get(content) ?? "");
  // Every line has one Code stage, so the sum over those stages is the number of lines.
  return [name, count(files.length), count(sumOf(progress.totals.Code)), count(open), ...shares];
}

/** What a reader needs in order to take the figures rightly, a sentence or two each. */
export function remarksOn(report: Report): string[] {
  // A comparison gets no advice on the project, as it runs on every commit and may have read only the staged files.
  const advice = report.changes ? [] : adviceOnProject(report);
  // With a gate, the notices are printed beside its verdict instead.
  const notices = report.gate ? [] : report.notices;
  return [...advice, ...notices.map(({ message }) => message)];
}

/**
 * The advice on setting a project up: to run `adopt` if nothing has a tag, and to exempt a folder that only shows
 * fakes.
 */
function adviceOnProject(report: Report): string[] {
  const { entries } = report;
  const advice: string[] = [];
  const hasTags = entries.some(({ kind }) => kind === "annotation") || sumOf(statedIn(report)) > 0;
  if (!hasTags && entries.some(isAdoptable)) {
    advice.push('Nothing has a tag yet. To tag this work as unfinished in the code, run "stagean adopt".');
  }
  const onShowcase = showcaseAdviceFor(entries);
  if (onShowcase !== undefined) advice.push(onShowcase);
  return advice;
}

/** Whether `stagean adopt` could tag an entry: it is untracked, in a declaration, and has words. */
function isAdoptable(entry: Entry): boolean {
  return isUntracked(entry) && !isOfFile(entry) && entry.text !== "";
}

/** The number of lines at each stage short of Complete, as in "12 Draft, 3 Stub". */
export function unfinishedIn(lines: Lines): string {
  return UNFINISHED.filter((stage) => lines[stage] > 0)
    .map((stage) => `${count(lines[stage])} ${stage}`)
    .join(", ");
}

export function coverageOf({ covered, statements }: Measurement): string {
  return `${percent(covered, statements)} covered (${covered}/${statements})`;
}

/** What gives measured code its Tests stage: a tag such as `@NoTests`, or else a default, as in "Draft by default". */
export function claimOf({ name, stage }: Measurement): string {
  return name === null ? `${stage} by default` : `@${name}`;
}

/** The measurements worth a row: those of an annotation, or of a package default other than Complete. */
export function statedMeasurements({ coverage }: Report): Measurement[] {
  return coverage?.elements.filter(({ name, stage }) => name !== null || stage !== "Complete") ?? [];
}

export const GLYPHS: Record<Marking, string> = { Complete: "█", Draft: "▓", Stub: "▒", No: "░", untagged: "·" };

/** A bar of `width` characters, in pieces by stage. Every stage that has lines gets at least one character. */
export function barOf(lines: Lines, width: number): (readonly [Marking, string])[] {
  const total = sumOf(lines);
  const pieces = BAR_ORDER.filter((stage) => lines[stage] > 0).map((stage) => ({
    stage,
    size: Math.max(1, Math.round((lines[stage] * width) / total)),
  }));
  const [largest] = pieces.toSorted((a, b) => b.size - a.size);
  if (!largest) return [];
  // The largest piece takes up what rounding has left over.
  largest.size += width - pieces.reduce((sum, { size }) => sum + size, 0);
  return pieces.map(({ stage, size }) => [stage, GLYPHS[stage].repeat(size)]);
}
