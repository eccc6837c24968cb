import type { Comment, Range } from "../../../core/comments/lines.js";
import type { Model } from "../../../core/model/model.js";
import { search, type Context, type Search, type Visit } from "./walk.js";

/** One sign that some code stands in for the real thing. */
export interface Clue {
  readonly detector: Detector;
  readonly range: Range;
  /** Its words, or a description where it has none. */
  readonly text: string;
  /** The code that it speaks for, if that is more than itself. Another clue in there is to the same placeholder. */
  readonly reach?: Range;
  /** The function that is at fault. A TODO in there has said all that the clue does. */
  readonly body?: Range;
  /** The comment that it starts in. */
  readonly comment?: Comment;
  /**
   * The part of a fake that it shows, if its detector tells several apart: "pretence" or "made-up" for a comment,
   * "button" or "link" for a dead control, and so on. Two clues that show the same part are two fakes.
   */
  readonly part?: string;
  /** Set where it counts only if its detector has a surer clue in the same file. */
  readonly isWeak?: boolean;
}

/** What a visitor reports: a clue, with whatever the detector's exceptions need to know of it. */
export type Suspect<Facts = unknown> = Omit<Clue, "detector"> & Facts;

/** Finished code that shows a detector's sign. */
export interface Exception<Facts = unknown> {
  readonly name: string;
  readonly applies: (suspect: Suspect<Facts>, context: Context) => boolean;
  /** Code that this exception alone keeps from being reported, as a test checks. */
  readonly example: string;
  /** The name of the example's file, where that matters. */
  readonly file?: string;
}

/** One kind of evidence for a placeholder. */
export interface Detector<Facts = unknown> extends Search<Suspect<Facts>> {
  /** Its name in the report's JSON. */
  readonly evidence: string;
  /** How ESLint's message opens. */
  readonly finding: string;
  /** What someone could change to hide it without doing the work. A comparison looks for that. */
  readonly foundIn: "comment" | "text" | "name" | "code";
  readonly exceptions: readonly Exception<Facts>[];
  /** Where it has this, a report lists its placeholders in one declaration as one entry, with these words. */
  readonly summaryOf?: (clues: readonly Clue[]) => string;
}

export type DetectorVisit<Facts = unknown> = Visit<Suspect<Facts>>;

/** Checks a detector's type, and then hides `Facts`: what its visitors tell its exceptions, and nobody else needs. */
export function defineDetector<Facts = unknown>(detector: Detector<Facts>): Detector {
  return detector as unknown as Detector;
}

/** What some detectors find in a file, in source order. */
export function cluesIn(model: Model, detectors: readonly Detector[]): Clue[] {
  const found = search(model, detectors, (detector, suspect, context): Clue | undefined => {
    if (detector.exceptions.some(({ applies }) => applies(suspect, context))) return undefined;
    const { range, text, reach, body, comment, part, isWeak } = suspect;
    return { detector, range, text, reach, body, comment, part, isWeak };
  });
  // A weak clue counts only if its detector has a sure one too.
  const sureDetectors = new Set(found.filter(({ isWeak }) => !isWeak).map(({ detector }) => detector));
  const counting = found.filter(({ detector }) => sureDetectors.has(detector));
  return counting.sort((a, b) => a.range[0] - b.range[0]);
}
