import { groupBy } from "../../collections.js";
import type { Stage } from "../../core/vocabulary/stages.js";
import { withFullStops } from "../../evidence/prose/continuations.js";
import type { Measurement } from "../coverage.js";
import { isNote, isOfFile, isOpen, meaningOf, entryText, shownNameOf, type Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import type { Report } from "../report.js";
import type { Risk } from "../risk.js";

/** What decides a row's colour and filter. */
export type Sort = Stage | "Issue" | "TODO" | "Placeholder";

/** One open item as people see it. A bundle is one, and so are a stub with its TODO and a note with its bare Draft. */
export interface Row {
  readonly entry: Entry;
  readonly label: string;
  readonly sort: Sort;
  readonly text: string;
  /** The bare tags that it explains, such as `@DraftCode`. */
  readonly explainedTags: readonly string[];
  readonly meanings: readonly (readonly [content: string, sort: Sort])[];
  /** Whether it is a note that stands under the Draft in the row above. */
  readonly isUnderTag: boolean;
  readonly measured?: Measurement;
  /** For a row of the first section, why it is there. */
  readonly risk?: Risk;
  /** For an item that a branch changed, what it was. */
  readonly was?: string;
  /** For a tag that a branch moved, the declaration that it was on. */
  readonly movedFrom?: string;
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

/** What follows the term in `TODO(kim):` and `TODO-12`, with the sign after it. */
const OWNER = /^(\([^()\n]+\)|-\d+\b)\s*(?:[:：]|[-–—](?=\s))?\s*/;
const LONGEST_OWNER = 12;

type LabelAndText = Pick<Row, "label" | "text">;

/** What a row shows for an entry: a label such as `@DraftCode` or "dead control", and its words. */
function labelAndTextOf(entry: Entry): LabelAndText {
  if (entry.kind === "annotation") return { label: `@${entry.name}`, text: entryText(entry) || (entry.stubText ?? "") };
  if (entry.kind === "stub") return { label: KINDS.stub, text: entry.text };
  const text = withFullStops(entry.text.split("\n"));
  if (entry.kind === "todo") return labelAndTextOfTodo(entry.term, text);
  const label = PLACEHOLDER_LABELS[entry.evidence ?? ""] ?? KINDS.placeholder;
  return { label, text: entry.wholeMessage ?? text };
}

/** A TODO's label and words. Its owner or ticket goes in the label, as in `TODO(kim)`, unless it is too long. */
function labelAndTextOfTodo(term: string, text: string): LabelAndText {
  const [ownerWithSeparator = "", owner = ""] = OWNER.exec(text) ?? [];
  const words = text.slice(ownerWithSeparator.length);
  if (owner.length > LONGEST_OWNER) return { label: term, text: `${words} ${owner}` };
  return { label: term + owner, text: words };
}

/** The content that an entry is about, and its sort, which decides its colour and filter: a stage or a kind. */
function contentAndSortOf(entry: Entry): Row["meanings"][number] {
  const meaning = meaningOf(entry);
  if (meaning) return [meaning.content, meaning.stage ?? "Issue"];
  return ["Code", entry.kind === "todo" ? "TODO" : "Placeholder"];
}

/** The rows of some entries, in their order, but with each note directly after the Draft that it stands under. */
export function rowsOf(entries: readonly Entry[], coverage?: Report["coverage"]): Row[] {
  const listed = new Set(entries);
  const shown = entriesWithOwnRow(listed);
  const notesUnder = groupBy(shown, (entry) => shownTagAbove(entry, shown));
  const underNoTag = notesUnder.get(undefined) ?? [];
  const measurementOf = measurementFinder(coverage);

  const rows: Row[] = [];
  for (const bundle of bundlesOf(underNoTag)) {
    const [first] = bundle;
    if (!first) continue;
    rows.push({ ...rowOf(first, bundle, listed), measured: measurementOf(first) });
    const notes = bundle.flatMap((entry) => notesUnder.get(entry) ?? []);
    for (const note of notes) rows.push({ ...rowOf(note, [note], listed), isUnderTag: true });
  }
  return rows;
}

/** Groups the annotations that were written as one tag, which share a row. Any other entry is a group by itself. */
function bundlesOf(entries: readonly Entry[]): Entry[][] {
  const bundles = groupBy(entries, (entry) => {
    if (entry.kind !== "annotation") return entry;
    // `@CodeIssue Slow. @CodeIssue Leaks.` on one line are two tags, which only their texts tell apart.
    return tagKeyOf(entry, entry.name) + String(entry.text);
  });
  return [...bundles.values()];
}

/** Makes the function that gives the coverage of the code under a Tests tag. Other entries have none. */
function measurementFinder(coverage: Report["coverage"]): (entry: Entry) => Measurement | undefined {
  const byTag = new Map(coverage?.elements.map((each) => [tagKeyOf(each, each.name), each]));
  return (entry) => (entry.kind === "annotation" ? byTag.get(tagKeyOf(entry, entry.name)) : undefined);
}

/** What a tag has in common with its measurement, and with the other annotations of its bundle. */
function tagKeyOf({ file, line, element }: Entry | Measurement, name: string | null): string {
  return JSON.stringify([file, line, element, name]);
}

/** Leaves out the entries that another's row shows: a stub's TODO, and the bare tags that a note explains. */
function entriesWithOwnRow(listed: ReadonlySet<Entry>): Set<Entry> {
  const shown = new Set(listed);
  for (const entry of listed) {
    if (entry.kind === "stub" && entry.todo) shown.delete(entry.todo);
    for (const tag of tagsExplainedBy(entry)) shown.delete(tag);
  }
  return shown;
}

/** The nearest tag that declares a note, if that tag is among the entries that are shown. */
function shownTagAbove(entry: Entry, shown: ReadonlySet<Entry>): Entry | undefined {
  if (!isNote(entry) || !entry.under) return undefined;
  return shown.has(entry.under) ? entry.under : undefined;
}

function tagsExplainedBy(entry: Entry): readonly Entry[] {
  return isNote(entry) ? entry.explains : [];
}

/** The TODO that admits a stub, if that TODO is among the listed entries. */
function listedTodoOf(entry: Entry, listed: ReadonlySet<Entry>): Entry | undefined {
  if (entry.kind !== "stub" || !entry.todo) return undefined;
  return listed.has(entry.todo) ? entry.todo : undefined;
}

/**
 * An entry's row. `bundle` is the entry, with any others that were written as the same tag. A stub's row also shows
 * its TODO, if that is `listed`, and a note's row shows the bare tags that the note explains.
 */
function rowOf(entry: Entry, bundle: readonly Entry[], listed: ReadonlySet<Entry>): Row {
  const { label, text } = labelAndTextOf(entry);
  const todo = listedTodoOf(entry, listed);
  const tags = tagsExplainedBy(todo ?? entry);
  const [, sort] = contentAndSortOf(entry);
  return {
    entry,
    label,
    sort,
    text: todo ? withTodo(text, todo) : text,
    explainedTags: tags.map((tag) => labelAndTextOf(tag).label),
    meanings: [...bundle, ...tags].map(contentAndSortOf),
    isUnderTag: false,
  };
}

/** A stub's words, with those of the TODO that admits it, unless it has them already. */
function withTodo(stubText: string, todo: Entry): string {
  const { label, text } = labelAndTextOf(todo);
  const words = text.replace(/\s+/g, " ");
  return stubText.includes(words) ? stubText : `${stubText} (${label}: ${words})`;
}

/** The open items by place, or oldest first where they have dates. */
export function openRowsOf({ entries, coverage }: Pick<Report, "entries" | "coverage">): Row[] {
  const families = rowsWithTheirNotes(rowsOf(entries.filter(isOpen), coverage));
  // A family is a row with the notes under it. Without dates all times are equal, and the order stays.
  const dated = families.map((rows) => ({ rows, time: oldestTimeIn(rows) }));
  return dated.sort((a, b) => a.time - b.time).flatMap(({ rows }) => rows);
}

/** Each row together with the notes that stand under it. */
function rowsWithTheirNotes(rows: readonly Row[]): Row[][] {
  return splitIntoRuns(rows, (row) => row.isUnderTag);
}

/**
 * The earliest time at which git says that one of some rows was written, or a huge number if none has a date. A Draft
 * is thus as old as the oldest TODO under it, since its tag may have been added long after.
 */
function oldestTimeIn(family: readonly Row[]): number {
  let oldest = Number.MAX_SAFE_INTEGER;
  for (const { entry } of family) {
    if (entry.blame?.date) oldest = Math.min(oldest, Date.parse(entry.blame.date));
  }
  return oldest;
}

/** Splits rows wherever the file changes. */
export function runsOf(rows: readonly Row[]): Row[][] {
  return splitIntoRuns(rows, (row, first) => row.entry.file === first.entry.file);
}

/** Starts a new run at each row that does not continue the run before it. */
function splitIntoRuns(rows: readonly Row[], continues: (row: Row, first: Row) => boolean): Row[][] {
  const runs: [Row, ...Row[]][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (run && continues(row, run[0])) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** Rows as they are drawn: those of one function together, and identical ones as one. */
export function groupedAndFolded(rows: readonly Row[]): Row[] {
  // A family is a row with the notes under it, which stay together.
  const byFunction = groupBy(rowsWithTheirNotes(rows), ([first]) => first && functionKeyOf(first));
  return [...byFunction.values()].flatMap((families) => withRepeatsFolded(families.flat()));
}

/**
 * The key by which the rows of one function are put together. It includes a row's blame, so that rows of different
 * ages stay apart and an order by age is kept.
 */
function functionKeyOf(row: Row): string | Row {
  const { entry } = row;
  // A file's own TODOs and tags keep their places between its functions, so each such row is its own key.
  if (isOfFile(entry) && entry.kind !== "placeholder") return row;
  return JSON.stringify([entry.file, shownNameOf(entry), entry.blame]);
}

/** Folds the rows that would look the same into the first, which lists the lines of the others as `repeats`. */
function withRepeatsFolded(rows: readonly Row[]): Row[] {
  const identical = groupBy(rows, (row) => {
    // A tag is never folded, so its row is its own key.
    if (row.entry.kind === "annotation") return row;
    return JSON.stringify([row.label, elementWithTags(row), rowText(row), row.isUnderTag, ageOf(row)]);
  });
  const folded: Row[] = [];
  for (const [first, ...rest] of identical.values()) {
    if (first) folded.push({ ...first, repeats: rest.map(({ entry }) => entry.line) });
  }
  return folded;
}

/** What a branch did, under the headings that every format uses. */
export function changedRowsOf({ added, finished, silenced, dismissed, changed }: Changes): Record<string, Row[]> {
  const oldEntryOf = new Map(changed.map(({ from, to }) => [to, from]));
  // `rowsOfWork` leaves out each bare tag that a note explains, as adding or removing one changes no work.
  const lists: Record<string, Row[]> = {
    Added: rowsOfWork(added),
    Finished: rowsOfWork(finished.filter((entry) => !silenced.has(entry))),
    Changed: rowsOf([...oldEntryOf.keys()]).map((row) => withOldLabel(row, oldEntryOf.get(row.entry) ?? row.entry)),
  };
  // The headline counts every list, so these two are there only if they have rows.
  if (silenced.size > 0) {
    // A silenced item was deleted while its code stayed as it was.
    const rows = rowsOf(finished.filter((entry) => silenced.has(entry)));
    lists.Silenced = rows.map((row) => ({ ...row, isSilenced: true }));
  }
  if (dismissed.length > 0) lists.Dismissed = rowsOf(dismissed);
  return lists;
}

export const STILL_TRUE = "Still true?";

/** The rows under "Still true?": the tags that a branch moved, or whose code it changed. */
export function touchedRowsOf({ touched, movedFrom }: Changes): Row[] {
  return rowsOf(touched).map((row) => {
    const old = movedFrom.get(row.entry);
    return old ? { ...row, movedFrom: shownNameOf(old) } : row;
  });
}

/**
 * The rows of some entries, without the bare tags that a note explains. Tagging an old TODO adds no work, and
 * untagging it ends none.
 */
function rowsOfWork(entries: readonly Entry[]): Row[] {
  return rowsOf(entries).filter(({ entry }) => entry.kind !== "annotation" || !entry.explainedBy);
}

/** A changed item's row, with what it `was`: its old label, and its old words if those differ. */
function withOldLabel(row: Row, old: Entry): Row {
  const { label, text } = labelAndTextOf(old);
  const was = text === row.text ? label : `${label} ${text}`;
  return { ...row, was: was.trim() };
}

/** Leaves out the rows that a gate refuses, which its verdict shows. */
export function withoutFaults(rows: readonly Row[], { gate }: Pick<Report, "gate">): Row[] {
  return rows.filter(({ entry }) => !gate?.advice.has(entry));
}

/** A row's element, with the tags that the row explains. */
export function elementWithTags({ entry, explainedTags }: Row): string {
  return [shownNameOf(entry), ...explainedTags].join(" ");
}

/** A row's text, with all that is to be said of it in brackets. */
export function rowText(row: Row): string {
  const asides = asidesOn(row).map((aside) => `(${aside})`);
  const riskBadge = row.risk && `[${row.risk}]`;
  return [riskBadge, row.text, ...asides].filter(Boolean).join(" ");
}

/** The short remarks that follow a row's text, each of which is shown in brackets. */
function asidesOn(row: Row): string[] {
  const { overdue, dismissal } = row.entry;
  const repeats = repeatsOf(row);
  const asides: string[] = [];
  if (row.was !== undefined) asides.push(`was ${row.was}`);
  if (row.movedFrom !== undefined) asides.push(`moved here from ${row.movedFrom}`);
  if (overdue) asides.push(`overdue: ${overdue}`);
  if (dismissal) asides.push(`reason: ${dismissal}`);
  if (row.isSilenced) asides.push("deleted, but the code is the same");
  if (repeats) asides.push(repeats);
  return asides;
}

/** Where the identical rows are that were folded into a row, as in "also on lines 4, 9". */
export function repeatsOf({ repeats = [] }: Row): string | undefined {
  if (repeats.length === 0) return undefined;
  return `also on ${repeats.length > 1 ? "lines" : "line"} ${repeats.join(", ")}`;
}

/** The day on which a row's line was written, and its author. Only a report with `--blame` has them. */
export function ageOf({ entry: { blame } }: Row): string | undefined {
  if (!blame) return undefined;
  if (blame.date === null) return "uncommitted";
  return `${blame.date.slice(0, 10)} ${blame.author}`;
}
