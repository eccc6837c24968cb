import { groupBy } from "../../collections.js";
import type { Stage } from "../../vocabulary/stages.js";
import type { Measurement } from "../coverage.js";
import { isOpen, type Entry } from "../entries.js";
import type { Report } from "../report.js";

/** What decides a row's colour and filter. */
export type Sort = Stage | "Issue" | "TODO";

/** An open item as every format shows it. A bundle is one row. */
export interface Row {
  readonly entry: Entry;
  readonly label: string;
  readonly sort: Sort;
  readonly text: string;
  readonly meanings: readonly (readonly [content: string, sort: Sort])[];
  /** Whether it is a TODO that explains the Draft in the row above. */
  readonly isNote: boolean;
  readonly measured: Measurement | undefined;
}

function keyOf({ file, line, element }: Entry | Measurement, name: string | null): string {
  return JSON.stringify([file, line, element, name]);
}

export function labelOf(entry: Entry): string {
  return entry.kind === "annotation" ? `@${entry.name}` : entry.kind === "todo" ? entry.term : "unmarked stub";
}

function meaningOf(entry: Entry): Row["meanings"][number] {
  if (entry.kind === "annotation") return [entry.content, entry.stage ?? "Issue"];
  return ["Code", entry.kind === "todo" ? "TODO" : "Stub"];
}

export function textOf(entry: Entry): string {
  return entry.kind === "stub" ? "" : (entry.text ?? "");
}

/** The rows of some entries, in their order, but with each TODO directly after the Draft that it stands under. */
export function rowsOf(entries: readonly Entry[], coverage?: Report["coverage"]): Row[] {
  const measurements = new Map(coverage?.elements.map((each) => [keyOf(each, each.name), each]));
  const listed = new Set(entries);
  const notes = groupBy(entries, (entry) =>
    entry.kind === "todo" && entry.under && listed.has(entry.under) ? entry.under : undefined,
  );
  const rowOf = (entry: Entry, same: readonly Entry[], isNote: boolean): Row => ({
    entry,
    label: labelOf(entry),
    sort: meaningOf(entry)[1],
    text: textOf(entry),
    meanings: same.map(meaningOf),
    isNote,
    measured: entry.kind === "annotation" ? measurements.get(keyOf(entry, entry.name)) : undefined,
  });
  const marks = groupBy(notes.get(undefined) ?? [], (entry) =>
    entry.kind === "annotation" ? keyOf(entry, entry.name) + String(entry.text) : entry,
  );
  return [...marks.values()].flatMap((same) => [
    ...same.slice(0, 1).map((first) => rowOf(first, same, false)),
    ...same
      .flatMap((entry) => (entry.kind === "annotation" && notes.get(entry)) || [])
      .map((note) => rowOf(note, [note], true)),
  ]);
}

export function openRowsOf({ entries, coverage }: Pick<Report, "entries" | "coverage">): Row[] {
  return rowsOf(entries.filter(isOpen), coverage);
}
