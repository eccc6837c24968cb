import { groupBy } from "../collections.js";
import { defaultStage } from "../core/model/cascade.js";
import { pathOf } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import type { Vocabulary } from "../core/vocabulary/names.js";
import type { Resolved } from "../core/vocabulary/stages.js";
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
  model: Model | undefined,
  vocabulary: Vocabulary,
): Measurement[] {
  const originOf = ({ line, column }: Probe) => {
    const offset = model?.lines.offsetOf(line, column);
    return offset === undefined ? undefined : model?.cascade.resolve(model.outline.at(offset), "Tests").origin;
  };
  return [...groupBy(probes, originOf)]
    .map(([origin, own]) => ({
      file,
      line: origin && model ? model.lines.lineOf(origin.mark.range[0]) : 1,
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
