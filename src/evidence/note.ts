import type { Comment, Range } from "../core/comments/lines.js";
import type { Model } from "../core/model/model.js";
import type { Element } from "../core/outline/elements.js";
import { holderOf } from "../core/outline/holders.js";

/** Something in the code that says it is unfinished, without being an annotation. */
export type Note = Todo | Placeholder;

interface Said {
  /** What to call it: a TODO's term as written, or "placeholder". */
  readonly term: string;
  /** Its words, continuation lines included. A TODO's start after the term, with any owner in brackets. */
  readonly text: string;
  /** Whether the text says more than who owns it. */
  readonly hasWords: boolean;
  /** From the term or first word to the last word. */
  readonly range: Range;
  /** The innermost element that it is in, above or beside. */
  readonly element: Element;
  /** The declaration that it makes unfinished, or the file where there is none. */
  readonly holder: Element;
}

export interface Todo extends Said {
  readonly kind: "todo";
  /** The comment that it starts in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
}

export interface Placeholder extends Said {
  readonly kind: "placeholder";
  readonly evidence: Evidence;
  /** Every clue to this one fake. The first gives it its place and words. */
  readonly clues: readonly Clue[];
}

export type Evidence = "comment" | "elision" | "text" | "wait" | "name" | "value";

/** One sign that some code stands in for the real thing. */
export interface Clue {
  readonly evidence: Evidence;
  readonly range: Range;
  /** Its words, or a description where it has none. */
  readonly text: string;
  /** The code that it speaks for. Another clue in there is to the same fake. */
  readonly reach: Range;
  /** The comment that it starts in. */
  readonly comment?: Comment;
}

/** Whose a comment is, or whose the code at an offset. */
export function placeOf(at: Comment | number, { outline, source }: Model): Pick<Note, "element" | "holder"> {
  const element =
    typeof at === "number"
      ? outline.at(at)
      : (outline.ownerOf(at) ?? outline.neighbourOf(at) ?? outline.at(at.range[0]));
  return { element, holder: holderOf(element, source) };
}
