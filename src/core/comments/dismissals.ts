import { hasWords, type Range } from "./lines.js";

export const DISMISSAL = "stagean-ignore";
/** What the editor's suggestion writes, for a person to replace. */
export const REASON_TO_FILL_IN = "<reason>";

/** A comment that says that a placeholder or stub is finished code. */
export interface Dismissal {
  /** From its keyword to the end of its reason. */
  readonly range: Range;
  readonly reason: string | undefined;
}

/** What stands before a dismissal: a comment's opening, a line's start, or the ` --` after a directive. */
const OPENING = /(?:\/[/*]|<!--|[\r\n]|\s--)[\s/*!]*$/;
const LONGEST_OPENING = 100;

/** The keyword, an optional colon, and the reason, which runs to the end of the line or of the comment. */
const DISMISSAL_WITH_REASON = new RegExp(String.raw`${DISMISSAL}(?![\w-])(?=([ \t]*:?(.*?))(?:\*/|-->|$))`, "gm");

export function mayHoldDismissal(text: string): boolean {
  return text.includes(DISMISSAL);
}

/** The dismissals in a text's comments, in order. In the middle of a sentence, the keyword is only being spoken of. */
export function dismissalsIn(text: string, isInComment: (offset: number) => unknown): Dismissal[] {
  const dismissals: Dismissal[] = [];
  for (const match of text.matchAll(DISMISSAL_WITH_REASON)) {
    const start = match.index;
    const before = text.slice(Math.max(0, start - LONGEST_OPENING), start);
    const opensCommentOrLine = OPENING.test(before);
    if (!opensCommentOrLine || !isInComment(start)) continue;

    // `afterKeyword` is all that follows the keyword to the end of the reason, and `words` is that without its colon.
    const [, afterKeyword = "", words = ""] = match;
    const end = start + DISMISSAL.length + afterKeyword.trimEnd().length;
    const reason = words.trim();
    const isGiven = hasWords(reason) && reason !== REASON_TO_FILL_IN;
    dismissals.push({ range: [start, end], reason: isGiven ? reason : undefined });
  }
  return dismissals;
}
