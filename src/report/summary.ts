import { groupBy } from "../collections.js";
import type { Resolved } from "../vocabulary/stages.js";
import type { Measurement } from "./coverage.js";
import { sumOf, type Lines } from "./progress.js";
import type { Item, Report } from "./report.js";

/** The order in which every format draws stages. */
export const BAR_ORDER: readonly Resolved[] = ["Complete", "Draft", "Stub", "No", "unknown"];

/** An annotation that leaves something to do, as written: a bundle is one item. */
export interface OpenItem extends Item {
  readonly meanings: readonly Item[];
  readonly measured: Measurement | undefined;
}

export function openItemsOf({ annotations, coverage }: Report): OpenItem[] {
  const keyOf = ({ file, line, element, name }: Item | Measurement) => JSON.stringify([file, line, element, name]);
  const measurements = new Map(coverage?.elements.map((each) => [keyOf(each), each]));
  const open = annotations.filter(({ stage }) => stage !== "Complete");
  return [...groupBy(open, (item) => keyOf(item) + String(item.text)).values()].flatMap((meanings) =>
    meanings.slice(0, 1).map((first) => ({ ...first, meanings, measured: measurements.get(keyOf(first)) })),
  );
}

export function count(value: number, noun?: string): string {
  const number = value.toLocaleString("en-US");
  return noun === undefined ? number : `${number} ${noun}${value === 1 ? "" : "s"}`;
}

/** Rounds down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor((part * 100) / whole)}%`;
}

export function headline(report: Report, open: readonly OpenItem[]): string {
  const size = `${count(report.files.length, "file")}, ${count(sumOf(report.totals.Code), "line")}`;
  return `${size}, ${count(open.length, "open item")}`;
}

/** "12 Draft, 3 Stub" for the stages short of Complete. */
export function unfinishedIn(lines: Lines): string {
  return BAR_ORDER.filter((stage) => stage !== "Complete" && lines[stage] > 0)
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

const GLYPHS: Record<Resolved, string> = { Complete: "█", Draft: "▓", Stub: "▒", No: "░", unknown: "·" };

export const GLYPH_LEGEND = BAR_ORDER.map((stage) => [stage, GLYPHS[stage]] as const);

/** A bar of `width` characters, in pieces by stage. Every stage that has lines gets at least one character. */
export function barOf(lines: Lines, width: number): (readonly [Resolved, string])[] {
  const total = sumOf(lines);
  const pieces = BAR_ORDER.filter((stage) => lines[stage] > 0).map((stage) => ({
    stage,
    size: Math.max(1, Math.round((lines[stage] * width) / total)),
  }));
  const [largest] = pieces.toSorted((a, b) => b.size - a.size);
  if (!largest) return [["Complete", GLYPHS.Complete.repeat(width)]];
  largest.size += width - pieces.reduce((sum, { size }) => sum + size, 0);
  return pieces.map(({ stage, size }) => [stage, GLYPHS[stage].repeat(size)]);
}
