import { count } from "../../project/files/printable.js";
import type { Measurement } from "../coverage.js";
import { isUntracked, type Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import { addedUp, statedIn, sumOf, type Lines, type Marking, type Progress } from "../progress.js";
import type { Report } from "../report.js";
import { packagesOf } from "../workspace.js";
import { KINDS, openRowsOf, type Row } from "./rows.js";
import { showcaseAdviceFor } from "./showcase.js";

const UNFINISHED: readonly Marking[] = ["Draft", "Stub", "No"];

/** The order in which every format draws markings. */
export const BAR_ORDER: readonly Marking[] = [...UNFINISHED, "Complete", "untagged"];

/** Rounds down, so that 100% means all. */
function percent(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor((part * 100) / whole)}%`;
}

/** Rounds so that 0% means no line, and 100% every line. */
function shareUnfinished(lines: Lines): string {
  const exact = (countUnfinished(lines) * 100) / sumOf(lines);
  return `${exact === 100 ? 100 : Math.min(99, Math.ceil(exact))}%`;
}

export function countUnfinished(lines: Lines): number {
  return sumOf(lines) - lines.Complete - lines.untagged;
}

export function headline(report: Report, open: readonly Row[]): string {
  const size = `${count(report.files.length, report.isStaged ? "staged file" : "file")}, ${count(sumOf(report.totals.Code), "line")}`;
  const kinds = Object.entries(KINDS).flatMap(([kind, noun]) => {
    const found = open.filter(({ entry }) => entry.kind === kind).length;
    return found > 0 ? count(found, noun) : [];
  });
  return `${size}, ${count(open.length, "open item")}${kinds.length > 0 ? ` (${kinds.join(", ")})` : ""}`;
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

export function standingsOf({ markings }: Progress): Standing[] {
  return Object.entries(markings).map(([content, all]) => {
    const lines = content === "Api" ? { ...all, No: 0 } : all;
    const isStated = sumOf(all) > all.untagged;
    const share = isStated && sumOf(lines) > 0 ? shareUnfinished(lines) : undefined;
    const whyNoShare = isStated ? "no API" : "no tags";
    const verdict = share === undefined ? whyNoShare : `${share} tagged unfinished`;
    return { content, lines, noApi: all.No - lines.No, isStated, share, verdict };
  });
}

/** One sentence that says why the progress bars leave some contents out. There is none where no bar is drawn. */
export function unstatedIn(progress: Progress): string[] {
  const standings = standingsOf(progress);
  const contents = standings.filter(({ isStated }) => !isStated).map(({ content }) => content);
  if (contents.length === 0 || contents.length === standings.length) return [];
  return [`No tag gives a stage for ${contents.join(" or ")}.`];
}

export function changesHeadline({ since }: Changes, rows: Record<string, readonly Row[]>): string {
  const counts = Object.entries(rows).map(([heading, each]) => `${count(each.length)} ${heading.toLowerCase()}`);
  return `Since ${since.slice(0, 10)}: ${counts.join(", ")}`;
}

/** The standing of each content that anything speaks of, before a branch and after it. */
export function progressSince(
  { before }: Changes,
  after: Progress,
): [content: string, before: string, after: string][] {
  const old = new Map(standingsOf(before).map(({ content, verdict }) => [content, verdict]));
  return standingsOf(after)
    .filter(({ content, isStated }) => isStated || statedIn(before)[content])
    .map(({ content, verdict }) => [content, old.get(content) ?? "no tags", verdict]);
}

/** A workspace's totals for each package, and for all with nothing open together. Empty where there is only one. */
export function packageTable(report: Report): { head: string[]; rows: string[][] } {
  const contents = Object.keys(report.totals).filter((content) => statedIn(report)[content]);
  const all = packagesOf(report.files).map(({ name, files }) => ({
    name,
    files,
    open: openRowsOf({ entries: files.flatMap(({ entries }) => entries) }).length,
  }));
  const finished = all.filter(({ open }) => open === 0);
  const rest = {
    name: `${count(finished.length, "package")} with nothing open`,
    files: finished.flatMap(({ files }) => files),
    open: 0,
  };
  const rows = [...all.filter(({ open }) => open > 0), ...(finished.length > 0 ? [rest] : [])].map(
    ({ name, files, open }) => {
      const progress = addedUp(files);
      const standings = new Map(
        standingsOf(progress).map(({ content, share, verdict }) => [content, share ?? verdict]),
      );
      const sizes = [files.length, sumOf(progress.totals.Code), open].map((size) => count(size));
      return [name, ...sizes, ...contents.map((content) => standings.get(content) ?? "")];
    },
  );
  return {
    head: ["Package", "Files", "Lines", "Open items", ...contents.map((content) => `${content} tagged unfinished`)],
    rows,
  };
}

/** What a reader needs in order to take the figures rightly, a sentence or two each. A verdict has the notices. */
export function remarksOn(report: Report): string[] {
  const hasMarks = report.entries.some(({ kind }) => kind === "annotation") || sumOf(statedIn(report)) > 0;
  return [
    // A comparison runs on every commit, and may have read only the staged files.
    !hasMarks &&
      !report.changes &&
      report.entries.some(isAdoptable) &&
      'Nothing has a tag yet. To tag this work as unfinished in the code, run "stagean adopt".',
    (!report.changes && showcaseAdviceFor(report.entries)) ?? false,
    ...(report.gate ? [] : report.notices.map(({ message }) => message)),
  ].filter((remark) => remark !== false);
}

function isAdoptable(entry: Entry): boolean {
  return isUntracked(entry) && entry.element !== "(file)" && entry.text !== "";
}

/** "12 Draft, 3 Stub" for the stages short of Complete. */
export function unfinishedIn(lines: Lines): string {
  return UNFINISHED.filter((stage) => lines[stage] > 0)
    .map((stage) => `${count(lines[stage])} ${stage}`)
    .join(", ");
}

export function coverageOf({ covered, statements }: Measurement): string {
  return `${percent(covered, statements)} covered (${covered}/${statements})`;
}

export function claimOf({ name, stage }: Measurement): string {
  return name === null ? `${stage} by default` : `@${name}`;
}

/** The measurements worth a row: those of an annotation, or of a package default other than Complete. */
export function statedMeasurements({ coverage }: Report): Measurement[] {
  return coverage?.elements.filter(({ name, stage }) => name !== null || stage !== "Complete") ?? [];
}

const GLYPHS: Record<Marking, string> = { Complete: "█", Draft: "▓", Stub: "▒", No: "░", untagged: "·" };

export const GLYPH_LEGEND = BAR_ORDER.map((stage) => [stage, GLYPHS[stage]] as const);

/** A bar of `width` characters, in pieces by stage. Every stage that has lines gets at least one character. */
export function barOf(lines: Lines, width: number): (readonly [Marking, string])[] {
  const total = sumOf(lines);
  const pieces = BAR_ORDER.filter((stage) => lines[stage] > 0).map((stage) => ({
    stage,
    size: Math.max(1, Math.round((lines[stage] * width) / total)),
  }));
  const [largest] = pieces.toSorted((a, b) => b.size - a.size);
  if (!largest) return [];
  largest.size += width - pieces.reduce((sum, { size }) => sum + size, 0);
  return pieces.map(({ stage, size }) => [stage, GLYPHS[stage].repeat(size)]);
}
