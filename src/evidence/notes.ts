import type { Comment, Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import type { Element } from "../outline/elements.js";
import { holderOf } from "../outline/holders.js";
import { asPattern } from "../vocabulary/settings.js";

/** A comment that says that the code beside it is unfinished: a TODO, or a placeholder, which is one without the term. */
export interface Note {
  readonly kind: "todo" | "placeholder";
  /** What to call it: its term as written, or "placeholder". */
  readonly term: string;
  /** Its words, continuation lines included. A TODO's start after the term, with any owner in brackets. */
  readonly text: string;
  /** Whether the text says more than who owns it. */
  readonly hasWords: boolean;
  /** From the term or first word to the last word. */
  readonly range: Range;
  /** The comment that it starts in, and the `//` comments that continue it. */
  readonly comments: readonly [Comment, ...Comment[]];
  /** The innermost element that it is in, above or beside. */
  readonly element: Element;
  /** The declaration that it makes unfinished, or the file where there is none. */
  readonly holder: Element;
}

/** Whose a comment is. */
export function placeOf(comment: Comment, { outline, source }: Model): Pick<Note, "element" | "holder"> {
  const element = outline.ownerOf(comment) ?? outline.neighbourOf(comment) ?? outline.at(comment.range[0]);
  return { element, holder: holderOf(element, source) };
}

/** Whether the code that a note stands in counts as unfinished. */
export function isTracked({ element }: Note, { cascade }: Model): boolean {
  return cascade.resolve(element, "Code").stage !== "Complete";
}

/** Tells the notes that one of the patterns of the option `ignore` matches, on the rule for their kind. */
export function ignoring(kind: Note["kind"], ignore: readonly string[], { source }: Model): (note: Note) => boolean {
  const patterns = ignore.map((each) => asPattern(each, `An entry of no-untracked-${kind}'s option ignore`));
  return ({ range }) => patterns.some((pattern) => pattern.test(source.slice(range)));
}
