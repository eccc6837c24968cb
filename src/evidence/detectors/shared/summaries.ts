import type { Clue } from "./detector.js";

const MOST_NAMED = 2;

/** The first texts of some clues after a colon, as in `: "Export", "Print" and 3 more`. "" if none has a text. */
export function listed(clues: readonly Clue[]): string {
  const texts = new Set(clues.flatMap(({ text }) => (text === "" ? [] : `"${text}"`)));
  const named = [...texts].slice(0, MOST_NAMED);
  if (named.length === 0) return "";
  const rest = clues.length - named.length;
  const all = rest > 0 ? [...named, `${rest} more`] : named;
  const last = all.pop();
  return all.length > 0 ? `: ${all.join(", ")} and ${last}` : `: ${last}`;
}
