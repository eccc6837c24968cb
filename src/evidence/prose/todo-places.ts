import type { Wording } from "../code/wording.js";

/** A place in a comment's line where a TODO can start. Its pattern is for the text before the term. */
export interface TodoPlace extends Wording {
  /** What must follow the term here. Where this is absent, its usual spelling is enough. */
  readonly needs?: RegExp;
  /** Whether words that read as work to do are enough as well. */
  readonly takesTask?: boolean;
}

/** A colon, with or without an owner before it. */
export const COLON = /^(?: ?\([^()]{0,80}\)| ?\[[^[\]]{0,80}\])? ?[:：]/;

export const TODO_PLACES: readonly TodoPlace[] = [
  {
    name: "behind a bullet",
    pattern: /^(?:\d{1,3}[.)]\s+)?(?:[-*+•–—#>=!~\s]|\[ \]|\p{Extended_Pictographic}|\uFE0F)*$/u,
    catches: "- [ ] TODO sort first",
    spares: "- [x] TODO sort first",
  },
  {
    name: "in brackets at the start",
    pattern: /^(?:[-*+•]\s+)?[[(<{（【]\s?$/,
    needs: /^(?![,|]|\]\()/,
    catches: "[TODO] sort first",
    spares: "[TODO](plan.md) has the plan",
  },
  {
    name: "in brackets later on",
    pattern: /\s[[(] ?$|[（【]$/,
    needs: /^(?: ?[:：]|[)）】]|\](?!\())/,
    takesTask: true,
    catches: "Sorts by date (TODO: by name too)",
    spares: "Has a state (TODO or DONE)",
  },
  {
    name: "after a type checker's directive",
    pattern: /^@(?:ts|vue)-(?:expect-error|ignore|nocheck|skip)(?:\s+(?:TS)?\(?\d+\)?)?[-–—:,\s]+[[(]?$/,
    catches: "@ts-expect-error TODO widen the type",
    spares: "@ts-expect-error The TODO type is narrow",
  },
  {
    name: "as a linter directive's reason",
    pattern: /^(?:es|ox)lint\b.*\s-{2,}\s+$|^[\w-]+-ignore\b[^:]*:\s+$/,
    catches: "eslint-disable-line no-var -- TODO use let",
    spares: "eslint-disable-line no-var -- the TODO list is global",
  },
  {
    name: "after commented-out code",
    pattern: /(?<![:/])(?:\/\/+|\/\*+)\s*$/,
    catches: "oldTake(); // TODO bring back",
    spares: "see https://TODO for more",
  },
  {
    name: "opening a later sentence",
    pattern: /(?:[.!?;:]["')]?\s+|\s[-–—]+\s+|[。！？；，\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]\s*)$/u,
    needs: COLON,
    takesTask: true,
    catches: "Set by the caller. TODO: pass it in",
    spares: "Set by the caller. TODO items come first",
  },
  {
    name: "after a comma",
    pattern: /^[^{]*[^\s,], $/,
    // Not a key of commented-out data.
    needs: /^(?: ?\([^()]{0,80}\))?: ?\p{L}[\p{L}'-]*(?: \S|\.?$)/u,
    catches: "Pack the assets, TODO: use a container",
    spares: "DONE: done, TODO: open,",
  },
];
