import { defaultStage } from "../model/cascade.js";
import type { Element } from "../outline/elements.js";
import type { Model } from "../model/model.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { STAGES, type Resolved } from "../vocabulary/stages.js";

/** Non-blank lines at each stage. */
export type Lines = Record<Resolved, number>;
/** Lines by content. */
export type Totals = Record<string, Lines>;

const RESOLVED: readonly Resolved[] = [...STAGES, "unknown"];

const NON_BLANK_LINE = /\S.*/g;

function noLines(): Lines {
  return { No: 0, Stub: 0, Draft: 0, Complete: 0, unknown: 0 };
}

export function sumOf(lines: Lines | undefined): number {
  return RESOLVED.reduce((sum, stage) => sum + (lines?.[stage] ?? 0), 0);
}

/** A file without annotations needs no parsing: all its lines are at the package's stage. */
export function totalsOfPlain(text: string, vocabulary: Vocabulary): Totals {
  let count = 0;
  while (NON_BLANK_LINE.test(text)) count += 1;
  return Object.fromEntries(
    vocabulary.contents.map((content) => [content, { ...noLines(), [defaultStage(content, vocabulary)]: count }]),
  );
}

/** Each line counts at the stage of the innermost element around its first character. */
export function totalsOf({ text, outline, cascade, vocabulary }: Model): Totals {
  const counts = new Map<Element, number>();
  for (const { index } of text.matchAll(NON_BLANK_LINE)) {
    const element = outline.at(index);
    counts.set(element, (counts.get(element) ?? 0) + 1);
  }
  return Object.fromEntries(
    vocabulary.contents.map((content) => {
      const lines = noLines();
      for (const [element, count] of counts) lines[cascade.resolve(element, content).stage] += count;
      return [content, lines];
    }),
  );
}

export function addedUp(all: readonly Totals[]): Totals {
  const sums = new Map<string, Lines>();
  for (const [content, lines] of all.flatMap((totals) => Object.entries(totals))) {
    const sum = sums.get(content) ?? noLines();
    for (const stage of RESOLVED) sum[stage] += lines[stage];
    sums.set(content, sum);
  }
  return Object.fromEntries(sums);
}
