import { groupBy } from "../../collections.js";
import type { Stage } from "../../core/vocabulary/stages.js";
import { withFullStops } from "../../evidence/prose/continuations.js";
import type { Measurement } from "../coverage.js";
import { isNote, isOpen, meaningOf, entryText, shownNameOf, type Entry } from "../entries.js";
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
  /** Whether a branch deleted it and left its code as it was. */
  readonly isSilenced?: boolean;
  /** The lines of the identical rows that are folded into it. */
  readonly repeats?: readonly number[];
}

/** The kinds of item, with what people call them. */
export const KINDS = { annotation: "tag", todo: "TODO", placeholder: "placeholder", stub: "stub" };

/** What people call a placeholder, by its evidence. */
const PLACEHOLDER_LABELS: Readonly<Record<string, string>> = {
  comment: "stand-in",
  elision: "missing code",
  text: "missing feature",
  wait: "simulated work",
  name: "made-up data",
  data: "made-up data",
  figure: "fixed figure",
  random: "random figure",
  value: "dummy value",
  control: "dead control",
  handler: "idle handler",
};

// As in `TODO(kim):` and `TODO-12`.
const OWNER = /^(\([^()\n]+\)|-\d+\b)\s*(?:[:：]|[-–—](?=\s))?\s*/;
const LONGEST_OWNER = 12;

function keyOf({ file, line, element }: Entry | Measurement, name: string | null): string {
  return JSON.stringify([file, line, element, name]);
}

/** A TODO's owner or ticket goes with its term, as it was written. */
function sayingOf(entry: Entry): Pick<Row, "label" | "text"> {
  const text = isNote(entry) ? withFullStops(entry.text.split("\n")) : entryText(entry);
  if (entry.kind === "annotation") return { label: `@${entry.name}`, text: text || (entry.stubText ?? "") };
  if (entry.kind === "stub") return { label: KINDS.stub, text };
  if (entry.kind === "placeholder") {
    return { label: PLACEHOLDER_LABELS[entry.evidence ?? ""] ?? KINDS.placeholder, text: entry.wholeMessage ?? text };
  }
  const [lead = "", owner = ""] = OWNER.exec(text) ?? [];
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
    if (group) {
      group.rows.push(row);
      group.time = Math.min(group.time, timeOf(row.entry));
    } else {
      groups.push({ time: timeOf(row.entry), rows: [row] });
    }
  }
  return groups.sort((a, b) => a.time - b.time).flatMap(({ rows }) => rows);
}

/** Rows as they are drawn: those of one function together, and identical ones as one. */
export function gathered(rows: readonly Row[]): Row[] {
  let above: string | Row = "";
  const byFunction = groupBy(rows, (row) => {
    const { file, blame } = row.entry;
    const element = shownNameOf(row.entry);
    // A note stays under its Draft, and rows that are in order of age stay so.
    if (!row.isNote) {
      above = element === "(file)" && row.entry.kind !== "placeholder" ? row : JSON.stringify([file, element, blame]);
    }
    return above;
  });
  return [...byFunction.values()].flatMap((own) => {
    const alike = groupBy(own, (row) =>
      row.entry.kind === "annotation"
        ? row
        : JSON.stringify([row.label, elementWithMarks(row), rowText(row), row.isNote, ageOf(row)]),
    );
    return [...alike.values()].flatMap(([first, ...rest]) =>
      first ? { ...first, repeats: rest.map(({ entry }) => entry.line) } : [],
    );
  });
}

/** What a branch did, under the headings that every format uses. Marking old work adds none, and unmarking ends none. */
export function changedRowsOf({ added, finished, silenced, dismissed, changed }: Changes): Record<string, Row[]> {
  const before = new Map(changed.map(({ from, to }) => [to, from]));
  const withPast = (row: Row): Row => {
    const { label, text } = sayingOf(before.get(row.entry) ?? row.entry);
    return { ...row, was: [label, text === row.text ? "" : text].join(" ").trim() };
  };
  const ownRowsOf = (entries: readonly Entry[]) =>
    rowsOf(entries).filter(({ entry }) => !(entry.kind === "annotation" && entry.explainedBy));
  return {
    Added: ownRowsOf(added),
    Finished: ownRowsOf(finished.filter((entry) => !silenced.has(entry))),
    Changed: rowsOf([...before.keys()]).map(withPast),
    ...(silenced.size > 0 && {
      Silenced: rowsOf(finished.filter((entry) => silenced.has(entry))).map((row) => ({ ...row, isSilenced: true })),
    }),
    ...(dismissed.length > 0 && { Dismissed: rowsOf(dismissed) }),
  };
}

/** Leaves out the rows that a gate refuses, which its verdict shows. */
export function withoutFaults(rows: readonly Row[], { gate }: Pick<Report, "gate">): Row[] {
  return rows.filter(({ entry }) => !gate?.advice.has(entry));
}

/** A row's element, with the marks that the row explains. */
export function elementWithMarks({ entry, marks }: Row): string {
  return [shownNameOf(entry), ...marks].join(" ");
}

/** Rows in runs that are of one file. */
export function runsOf(rows: readonly Row[]): Row[][] {
  const runs: Row[][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (run?.[0]?.entry.file === row.entry.file) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** A row's text, with all that is to be said of it. */
export function rowText(row: Row): string {
  const {
    text,
    was,
    isSilenced,
    entry: { overdue, dismissal },
  } = row;
  const asides = [
    was !== undefined && `was ${was}`,
    overdue && `overdue: ${overdue}`,
    dismissal && `reason: ${dismissal}`,
    isSilenced && "deleted, but the code is the same",
    repeatsOf(row),
  ];
  return [text, ...asides.map((aside) => aside && `(${aside})`)].filter(Boolean).join(" ");
}

export function repeatsOf({ repeats = [] }: Row): string | undefined {
  return repeats.length > 0 ? `also on line${repeats.length > 1 ? "s" : ""} ${repeats.join(", ")}` : undefined;
}

/** A row's day and author, where git was asked. */
export function ageOf({ entry: { blame } }: Row): string | undefined {
  return blame && (blame.date === null ? "uncommitted" : `${blame.date.slice(0, 10)} ${blame.author}`);
}
