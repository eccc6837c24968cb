import { groupBy } from "../collections.js";
import { defaultStage } from "../model/cascade.js";
import { pathOf } from "../outline/elements.js";
import type { ParsedFile } from "../project/parse.js";
import type { Vocabulary } from "../vocabulary/names.js";
import type { Resolved } from "../vocabulary/stages.js";
import type { Probe } from "./coverage-file.js";

/** The measured coverage of the code that one Tests stage speaks for. */
export interface Measurement {
  readonly file: string;
  readonly line: number;
  readonly element: string;
  /** The annotation, or `null` for the part of a file that has none. */
  readonly name: string | null;
  readonly stage: Resolved;
  readonly statements: number;
  readonly covered: number;
}

const WELL_COVERED = 0.8;

export function measure(
  file: string,
  probes: readonly Probe[],
  parsed: ParsedFile | undefined,
  vocabulary: Vocabulary,
): Measurement[] {
  const originOf = ({ line, column }: Probe) => {
    const text = parsed?.sourceCode.lines[line - 1];
    if (!parsed || text === undefined || column < 0) return undefined;
    const offset = parsed.sourceCode.getIndexFromLoc({ line, column: Math.min(column, text.length) });
    return parsed.model.cascade.resolve(parsed.model.outline.at(offset), "Tests").origin;
  };
  return [...groupBy(probes, originOf)]
    .map(([origin, own]) => ({
      file,
      line: origin && parsed ? parsed.sourceCode.getLocFromIndex(origin.mark.range[0]).line : 1,
      element: origin ? pathOf(origin.element) : "(file)",
      name: origin?.mark.name ?? null,
      stage: origin?.stage ?? defaultStage("Tests", vocabulary),
      statements: own.length,
      covered: own.filter(({ ran }) => ran).length,
    }))
    .sort((a, b) => a.line - b.line);
}

/** Whether a stage denies tests on well-covered code, or vouches in so many words for tests of code that never ran. */
export function isContradiction({ name, stage, statements, covered }: Measurement): boolean {
  return stage === "No" ? covered >= WELL_COVERED * statements : stage === "Complete" && name !== null && covered === 0;
}
