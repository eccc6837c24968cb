import type { Comment, Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import type { Element } from "../../core/outline/elements.js";
import { holderOf } from "../../core/outline/holders.js";
import type { Outline } from "../../core/outline/outline.js";

/** What TODOs and placeholders have in common. */
export interface NoteBase {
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

/** The declarations that a comment, or the code at an offset, belongs to. */
export function placeOf(at: Comment | number, { outline, source }: Model): Pick<NoteBase, "element" | "holder"> {
  const element = typeof at === "number" ? outline.at(at) : elementOfComment(at, outline);
  return { element, holder: holderOf(element, source) };
}

/** The element that a comment documents, or else the one that it stands beside, or else the one that it is in. */
function elementOfComment(comment: Comment, outline: Outline): Element {
  return outline.ownerOf(comment) ?? outline.neighbourOf(comment) ?? outline.at(comment.range[0]);
}
