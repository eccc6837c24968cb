import type { Comment, Range } from "../../../core/comments/lines.js";
import type { Model } from "../../../core/model/model.js";
import type { Paragraph } from "../../../core/outline/paragraphs.js";
import type { Node } from "../../../core/outline/source.js";

/** One sign that some code stands in for the real thing. */
export interface Clue {
  readonly detector: Detector;
  readonly range: Range;
  /** Its words, or a description where it has none. */
  readonly text: string;
  /** The code that it speaks for, if that is more than itself. Another clue in there is to the same placeholder. */
  readonly reach?: Range;
  /** The comment that it starts in. */
  readonly comment?: Comment;
  /** The part of a fake that it shows, if its detector tells several apart. Two clues that show the same are two fakes. */
  readonly part?: string;
  /** Set where it counts only if its detector has a surer clue in the same file. */
  readonly isWeak?: boolean;
}

export interface Visit {
  readonly model: Model;
  /** The nodes around the visited one, innermost first and ending with the program. A paragraph has none. */
  readonly ancestors: readonly Node[];
  readonly report: (clue: Omit<Clue, "detector">) => void;
}

type Visitors = {
  readonly [Type in Node["type"] as `${Type}`]?: (node: Extract<Node, { type: Type }>, visit: Visit) => void;
} & {
  readonly Paragraph?: (paragraph: Paragraph, visit: Visit) => void;
};

/** One kind of evidence for a placeholder. */
export interface Detector {
  /** Its name in the report's JSON. */
  readonly evidence: string;
  /** How ESLint's message opens. */
  readonly finding: string;
  /** What someone could change to hide it without doing the work. A comparison looks for that. */
  readonly foundIn: "comment" | "text" | "name" | "code";
  /** A node or paragraph is visited only if one of these ends in it. They save time, and never decide a result. */
  readonly triggers?: readonly RegExp[];
  readonly visit: Visitors;
  /** Where it has this, a report lists its placeholders in one declaration as one entry, with these words. */
  readonly summaryOf?: (clues: readonly Clue[]) => string;
}

export function defineDetector(detector: Detector): Detector {
  return detector;
}
