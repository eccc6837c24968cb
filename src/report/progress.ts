import { defaultStage, type Resolution } from "../core/model/cascade.js";
import type { Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import type { Resolved, Stage } from "../core/vocabulary/stages.js";

/** What is said of a line: the stage of the nearest annotation or default around it, or nothing. */
export type Marking = Stage | "untagged";
/** Non-blank lines by their marking. */
export type Lines = Record<Marking, number>;

/** Each table is by content. */
export interface Progress {
  /** Lines by the stage that the convention gives them, as JSON has them. */
  readonly totals: Readonly<Record<string, Record<Resolved, number>>>;
  /** Lines by what is said of them, as people are shown them. */
  readonly markings: Readonly<Record<string, Lines>>;
}

const NON_BLANK_LINE = /\S.*/g;

export function sumOf(lines: Readonly<Record<string, number>> = {}): number {
  return Object.values(lines).reduce((sum, count) => sum + count, 0);
}

/** By content, the lines whose stage comes from an annotation or a default. */
export function statedIn({ markings }: Progress): Record<string, number> {
  return Object.fromEntries(
    Object.entries(markings).map(([content, lines]) => [content, sumOf(lines) - lines.untagged]),
  );
}

/** The progress of a file without annotations, which needs no parsing: all its lines are at the default stage. */
export function progressOfPlain(text: string, vocabulary: Vocabulary): Progress {
  const lineCount = text.match(NON_BLANK_LINE)?.length ?? 0;
  const asOnePart = [["whole file", lineCount]] as const;
  return progressBy(vocabulary, asOnePart, (_, content) => ({ stage: defaultStage(content, vocabulary) }));
}

/** Counts a file's non-blank lines by stage. A line has the stage of the innermost element around its start. */
export function progressOf(model: Model): Progress {
  const { text, vocabulary } = model;
  if (model.annotations.length === 0) return progressOfPlain(text, vocabulary);
  const counts = new Map<Element, number>();
  for (const { index } of text.matchAll(NON_BLANK_LINE)) {
    const element = model.outline.at(index);
    counts.set(element, (counts.get(element) ?? 0) + 1);
  }
  return progressBy(vocabulary, counts, (element, content) => model.cascade.resolve(element, content));
}

/** Adds up the lines of some parts of a file, for each content. `resolve` gives the stage of a part. */
function progressBy<Part>(
  { contents, defaults }: Vocabulary,
  counts: Iterable<readonly [Part, number]>,
  resolve: (part: Part, content: string) => Resolution,
): Progress {
  const totals: Record<string, Record<Resolved, number>> = {};
  const markings: Record<string, Lines> = {};
  for (const content of contents) {
    const byStage = { No: 0, Stub: 0, Draft: 0, Complete: 0, unknown: 0 };
    const byMarking = { No: 0, Stub: 0, Draft: 0, Complete: 0, untagged: 0 };
    for (const [part, count] of counts) {
      const { stage, origin } = resolve(part, content);
      byStage[stage] += count;
      // A marking is what a tag or default says of a part. Unlike a stage, it can be "untagged".
      // `origin` is the tag that the part's stage comes from, if there is one.
      const marking = origin?.stage ?? defaults.get(content) ?? "untagged";
      byMarking[marking] += count;
    }
    totals[content] = byStage;
    markings[content] = byMarking;
  }
  return { totals, markings };
}

export function addedUp(all: readonly Progress[]): Progress {
  return {
    totals: sumOfTables(all.map(({ totals }) => totals)),
    markings: sumOfTables(all.map(({ markings }) => markings)),
  };
}

/** Counts of lines, by content and then by stage. */
type Table<Key extends string> = Record<string, Record<Key, number>>;

/** Adds up tables of line counts cell by cell. Each table is by content, and then by stage. */
function sumOfTables<Key extends string>(tables: readonly Readonly<Table<Key>>[]): Table<Key> {
  const sums: Table<Key> = {};
  for (const [content, lines] of tables.flatMap((table) => Object.entries(table))) {
    const sum = sums[content];
    if (sum) {
      for (const key in lines) sum[key] += lines[key];
    } else {
      sums[content] = { ...lines };
    }
  }
  return sums;
}
