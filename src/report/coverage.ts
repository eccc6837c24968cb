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

const WELL_COVERED_SHARE = 0.8;

/** A file's coverage, in one measurement for each Tests tag and one for the code that has none. */
export function measure(
  file: string,
  probes: readonly Probe[],
  model: Model | undefined,
  vocabulary: Vocabulary,
): Measurement[] {
  // A file that was not parsed has no model, and no tags.
  const byTag = groupBy(probes, (probe) => model && testsTagAt(probe, model));
  const measurements = [...byTag].map(([tag, own]): Measurement => {
    const counts = { statements: own.length, covered: own.filter(({ ran }) => ran).length };
    const byDefault = defaultStage("Tests", vocabulary);
    if (!tag || !model) return { file, line: 1, element: "(file)", name: null, stage: byDefault, ...counts };
    const line = model.lines.lineOf(tag.mark.range[0]);
    return { file, line, element: pathOf(tag.element), name: tag.mark.name, stage: tag.stage ?? byDefault, ...counts };
  });
  return measurements.sort((a, b) => a.line - b.line);
}

/** The tag that gives the code at a place its Tests stage, if one does. */
function testsTagAt({ line, column }: Probe, model: Model) {
  const offset = model.lines.offsetOf(line, column);
  if (offset === undefined) return undefined;
  return model.cascade.resolve(model.outline.at(offset), "Tests").origin;
}

/** Whether a stage denies tests on well-covered code, or a tag vouches for the tests of code that never ran. */
export function isContradiction({ name, stage, statements, covered }: Measurement): boolean {
  if (stage === "No") return covered >= WELL_COVERED_SHARE * statements;
  // `name` is that of the Tests tag, and is null where the stage is only the default.
  const hasCompleteTag = stage === "Complete" && name !== null;
  return hasCompleteTag && covered === 0;
}
