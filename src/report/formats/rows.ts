import { groupBy } from "../../collections.js";
import type { Stage } from "../../vocabulary/stages.js";
import type { Measurement } from "../coverage.js";
import { isNote, isOpen, meaningOf, textOf, type Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import type { Report } from "../report.js";

/** What decides a row's colour and filter. */
export type Sort = Stage | "Issue" | "TODO" | "Placeholder";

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
  /** For an item that a branch changed, what it was. */
  readonly was?: string;
}

function keyOf({ file, line, element }: Entry | Measurement, name: string | null): string {
  return JSON.stringify([file, line, element, name]);
}

function labelOf(entry: Entry): string {
  return entry.kind === "annotation" ? `@${entry.name}` : isNote(entry) ? entry.term : "unmarked stub";
}

function sortOf(entry: Entry): Row["meanings"][number] {
  const meaning = meaningOf(entry);
  return meaning
    ? [meaning.content, meaning.stage ?? "Issue"]
    : ["Code", entry.kind === "todo" ? "TODO" : "Placeholder"];
}

/** A stub's words, with those of the TODO that admits it where they are not the same comment's. */
function withTodo(text: string, todo: Entry | undefined): string {
  const words = todo ? textOf(todo).replace(/\s+/g, " ") : "";
  return !todo || text.includes(words) ? text : `${text} (${labelOf(todo)}: ${words})`;
}

/** The rows of some entries, in their order, but with each TODO directly after the Draft that it stands under. */
export function rowsOf(entries: readonly Entry[], coverage?: Report["coverage"]): Row[] {
  const measurements = new Map(coverage?.elements.map((each) => [keyOf(each, each.name), each]));
  const listed = new Set(entries);
  const todoOf = (entry: Entry) =>
    entry.kind === "stub" && entry.todo && listed.has(entry.todo) ? entry.todo : undefined;
  const merged = new Set<Entry | undefined>(entries.map(todoOf));
  const notes = groupBy(
    entries.filter((entry) => !merged.has(entry)),
    (entry) => (isNote(entry) && entry.under && listed.has(entry.under) ? entry.under : undefined),
  );
  const rowOf = (entry: Entry, same: readonly Entry[], isNote: boolean): Row => ({
    entry,
    label: labelOf(entry),
    sort: sortOf(entry)[1],
    text: withTodo(textOf(entry), todoOf(entry)),
    meanings: same.map(sortOf),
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

/** The open items by place, or oldest first where they have dates. */
export function openRowsOf({ entries, coverage }: Pick<Report, "entries" | "coverage">): Row[] {
  const timeOf = ({ blame }: Entry) => (blame?.date ? Date.parse(blame.date) : Number.MAX_SAFE_INTEGER);
  // A Draft is as old as the oldest TODO that explains it, since its tag may have been added long after.
  const groups: { time: number; rows: Row[] }[] = [];
  for (const row of rowsOf(entries.filter(isOpen), coverage)) {
    const group = row.isNote ? groups.at(-1) : undefined;
    group?.rows.push(row);
    if (group) group.time = Math.min(group.time, timeOf(row.entry));
    else groups.push({ time: timeOf(row.entry), rows: [row] });
  }
  return groups.sort((a, b) => a.time - b.time).flatMap(({ rows }) => rows);
}

/** What a branch did, under the headings that every format uses. */
export function changedRowsOf({ added, finished, changed }: Changes): Record<"Added" | "Finished" | "Changed", Row[]> {
  const before = new Map(changed.map(({ from, to }) => [to, from]));
  const withPast = (row: Row): Row => {
    const from = before.get(row.entry) ?? row.entry;
    return { ...row, was: [labelOf(from), textOf(from) === row.text ? "" : textOf(from)].join(" ").trim() };
  };
  return { Added: rowsOf(added), Finished: rowsOf(finished), Changed: rowsOf([...before.keys()]).map(withPast) };
}

/** Rows in runs that are of one file. */
export function runsOf(rows: readonly Row[]): Row[][] {
  let run = 0;
  const numbered = rows.map((row, index) => ({
    row,
    run: (run += Number(row.entry.file !== rows[index - 1]?.entry.file)),
  }));
  return [...groupBy(numbered, (each) => each.run).values()].map((all) => all.map(({ row }) => row));
}

/** A row's text, with what it was before and whether it is overdue. */
export function wordsOf({ text, was, entry: { overdue } }: Row): string {
  return [text, was !== undefined && `(was ${was})`, overdue && `(overdue: ${overdue})`].filter(Boolean).join(" ");
}

/** A row's day and author, where git was asked. */
export function ageOf({ entry: { blame } }: Row): string | undefined {
  return blame && (blame.date === null ? "uncommitted" : `${blame.date.slice(0, 10)} ${blame.author}`);
}
