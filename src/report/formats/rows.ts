import { groupBy } from "../../collections.js";
import type { Stage } from "../../vocabulary/stages.js";
import type { Measurement } from "../coverage.js";
import { isNote, isOpen, meaningOf, textOf, type Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import type { Report } from "../report.js";

/** What decides a row's colour and filter. */
export type Sort = Stage | "Issue" | "TODO" | "Placeholder";

/** One open item as people see it. A bundle is one, and so are a stub with its TODO and a note with its bare Draft. */
export interface Row {
  readonly entry: Entry;
  readonly label: string;
  readonly sort: Sort;
  readonly text: string;
  /** The bare marks that it explains, such as `@DraftCode`. */
  readonly marks: readonly string[];
  readonly meanings: readonly (readonly [content: string, sort: Sort])[];
  /** Whether it is a note that stands under the Draft in the row above. */
  readonly isNote: boolean;
  readonly measured: Measurement | undefined;
  /** For an item that a branch changed, what it was. */
  readonly was?: string;
}

/** The kinds of item, with what people call them. */
export const KINDS = { annotation: "annotation", todo: "TODO", placeholder: "placeholder", stub: "unmarked stub" };

// As in `TODO(kim):` and `TODO-12`.
const OWNER = /^(\([^()\n]+\)|-\d+\b)\s*(?:[:：]|[-–—](?=\s))?\s*/;
const LONGEST_OWNER = 12;

function keyOf({ file, line, element }: Entry | Measurement, name: string | null): string {
  return JSON.stringify([file, line, element, name]);
}

/** A TODO's owner or ticket goes with its term, as it was written. */
function sayingOf(entry: Entry): Pick<Row, "label" | "text"> {
  const text = textOf(entry);
  if (!isNote(entry)) return { label: entry.kind === "annotation" ? `@${entry.name}` : KINDS.stub, text };
  const [lead = "", owner = ""] = (entry.kind === "todo" && OWNER.exec(text)) || [];
  const words = text.slice(lead.length);
  return owner.length > LONGEST_OWNER
    ? { label: entry.term, text: `${words} ${owner}` }
    : { label: entry.term + owner, text: words };
}

function sortOf(entry: Entry): Row["meanings"][number] {
  const meaning = meaningOf(entry);
  return meaning
    ? [meaning.content, meaning.stage ?? "Issue"]
    : ["Code", entry.kind === "todo" ? "TODO" : "Placeholder"];
}

/** A stub's words, with those of the TODO that admits it where they are not the same comment's. */
function withTodo(text: string, todo: Entry | undefined): string {
  const said = todo && sayingOf(todo);
  const words = said?.text.replace(/\s+/g, " ") ?? "";
  return !said || text.includes(words) ? text : `${text} (${said.label}: ${words})`;
}

/** The rows of some entries, in their order, but with each note directly after the Draft that it stands under. */
export function rowsOf(entries: readonly Entry[], coverage?: Report["coverage"]): Row[] {
  const measurements = new Map(coverage?.elements.map((each) => [keyOf(each, each.name), each]));
  const listed = new Set(entries);
  const todoOf = (entry: Entry) =>
    entry.kind === "stub" && entry.todo && listed.has(entry.todo) ? entry.todo : undefined;
  const marksOn = (entry: Entry) => (isNote(entry) ? entry.explains : []);
  const folded = new Set(entries.flatMap<Entry>((entry) => todoOf(entry) ?? marksOn(entry)));
  const shown = new Set(entries.filter((entry) => !folded.has(entry)));

  const rowOf = (entry: Entry, same: readonly Entry[], isNote: boolean): Row => {
    const { label, text } = sayingOf(entry);
    const marks = marksOn(todoOf(entry) ?? entry);
    return {
      entry,
      label,
      sort: sortOf(entry)[1],
      text: withTodo(text, todoOf(entry)),
      marks: marks.map((mark) => sayingOf(mark).label),
      meanings: [...same, ...marks].map(sortOf),
      isNote,
      measured: entry.kind === "annotation" ? measurements.get(keyOf(entry, entry.name)) : undefined,
    };
  };
  const below = groupBy<Entry | undefined, Entry>(shown, (entry) =>
    isNote(entry) && entry.under && shown.has(entry.under) ? entry.under : undefined,
  );
  const bundles = groupBy(below.get(undefined) ?? [], (entry) =>
    entry.kind === "annotation" ? keyOf(entry, entry.name) + String(entry.text) : entry,
  );
  return [...bundles.values()].flatMap((same) => [
    ...same.slice(0, 1).map((first) => rowOf(first, same, false)),
    ...same.flatMap((entry) => below.get(entry) ?? []).map((note) => rowOf(note, [note], true)),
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

/** What a branch did, under the headings that every format uses. Marking old work adds none, and unmarking ends none. */
export function changedRowsOf({ added, finished, changed }: Changes): Record<"Added" | "Finished" | "Changed", Row[]> {
  const before = new Map(changed.map(({ from, to }) => [to, from]));
  const withPast = (row: Row): Row => {
    const { label, text } = sayingOf(before.get(row.entry) ?? row.entry);
    return { ...row, was: [label, text === row.text ? "" : text].join(" ").trim() };
  };
  const ownRowsOf = (entries: readonly Entry[]) =>
    rowsOf(entries).filter(({ entry }) => !(entry.kind === "annotation" && entry.explainedBy));
  return { Added: ownRowsOf(added), Finished: ownRowsOf(finished), Changed: rowsOf([...before.keys()]).map(withPast) };
}

/** A row's element, with the marks that the row explains. */
export function elementOf({ entry, marks }: Row, name = entry.element): string {
  return [name, ...marks].join(" ");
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
