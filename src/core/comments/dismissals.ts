import { hasWords, type Comment, type Range } from "./lines.js";

export const DISMISSAL = "stagean-ignore";
/** What the editor's suggestion writes, for a person to replace. */
export const REASON_TO_FILL_IN = "<reason>";

/** A comment that says that a placeholder or stub is finished code. */
export interface Dismissal {
  /** From its keyword to the end of its reason. */
  readonly range: Range;
  readonly reason: string | undefined;
}

// It opens a line of a comment, or follows another remark there. Anywhere else the word is only being spoken of.
const OPENING = /(?:\/[/*]|\s--|<!--|[\r\n])[\s/*!]*$/;
const REST = /(?![\w-])[ \t]*:?(.*?)(?=\*\/|-->|$)/my;

// Several times as fast as `indexOf`, which stops at every "s".
const MENTION = new RegExp(DISMISSAL, "g");

export function mayHoldDismissal(text: string): boolean {
  return text.search(MENTION) >= 0;
}

/** The dismissals in a text's comments, in order. */
export function dismissalsIn(
  text: string,
  commentAround: (offset: number) => Comment | undefined,
  isInOtherComment?: (offset: number) => boolean,
): Dismissal[] {
  const dismissals: Dismissal[] = [];
  for (const { index: at } of text.matchAll(MENTION)) {
    if (!OPENING.test(text.slice(Math.max(0, at - 100), at)) || !(commentAround(at) ?? isInOtherComment?.(at))) {
      continue;
    }
    REST.lastIndex = at + DISMISSAL.length;
    const [rest, words = ""] = REST.exec(text) ?? [];
    if (rest === undefined) continue;
    const reason = words.trim();
    dismissals.push({
      range: [at, at + DISMISSAL.length + rest.trimEnd().length],
      reason: hasWords(reason) && reason !== REASON_TO_FILL_IN ? reason : undefined,
    });
  }
  return dismissals;
}
