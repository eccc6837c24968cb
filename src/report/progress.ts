import { defaultStage, type Resolution } from "../core/model/cascade.js";
import type { Element } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import { STAGES, type Resolved } from "../core/vocabulary/stages.js";

/** Non-blank lines at each stage. */
export type Lines = Record<Resolved, number>;
/** Lines by content. */
export type Totals = Record<string, Lines>;

export interface Progress {
  readonly totals: Totals;
  /** By content, the lines whose stage comes from an annotation or a default. The rest are Complete by silence. */
  readonly stated: Readonly<Record<string, number>>;
}

const RESOLVED: readonly Resolved[] = [...STAGES, "unknown"];

const NON_BLANK_LINE = /\S.*/g;

function noLines(): Lines {
  return { No: 0, Stub: 0, Draft: 0, Complete: 0, unknown: 0 };
}

export function sumOf(lines: Lines | undefined): number {
  return RESOLVED.reduce((sum, stage) => sum + (lines?.[stage] ?? 0), 0);
}

/** A file without annotations needs no parsing: all its lines are at the package's stage. */
export function progressOfPlain(text: string, vocabulary: Vocabulary): Progress {
  let count = 0;
  while (NON_BLANK_LINE.test(text)) count += 1;
  return progressBy(vocabulary, [[undefined, count]], (_, content) => ({ stage: defaultStage(content, vocabulary) }));
}

/** Each line counts at the stage of the innermost element around its first character. */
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

function progressBy<Part>(
  { contents, defaults }: Vocabulary,
  counts: Iterable<readonly [Part, number]>,
  resolve: (part: Part, content: string) => Resolution,
): Progress {
  const [totals, stated]: [Totals, Record<string, number>] = [{}, {}];
  for (const content of contents) {
    const lines = (totals[content] = noLines());
    let spoken = 0;
    for (const [part, count] of counts) {
      const { stage, origin } = resolve(part, content);
      lines[stage] += count;
      if (origin || defaults.has(content)) spoken += count;
    }
    stated[content] = spoken;
  }
  return { totals, stated };
}

export function addedUp(all: readonly Progress[]): Progress {
  const [totals, stated]: [Totals, Record<string, number>] = [{}, {}];
  for (const each of all) {
    for (const [content, lines] of Object.entries(each.totals)) {
      const sum = (totals[content] ??= noLines());
      for (const stage of RESOLVED) sum[stage] += lines[stage];
      stated[content] = (stated[content] ?? 0) + (each.stated[content] ?? 0);
    }
  }
  return { totals, stated };
}
