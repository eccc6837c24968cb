import type { Clue } from "./detector.js";

const MOST_NAMED = 2;

/** The first texts of some clues after a colon, as in `: "Export", "Print" and 3 more`. "" if none has a text. */
export function listOfTexts(clues: readonly Clue[]): string {
  const texts = new Set(clues.map(({ text }) => text).filter((text) => text !== ""));
  const parts = [...texts].slice(0, MOST_NAMED).map((text) => `"${text}"`);
  if (parts.length === 0) return "";
  const unnamed = clues.length - parts.length;
  if (unnamed > 0) parts.push(`${unnamed} more`);
  return `: ${joinedWithAnd(parts)}`;
}

/** Some words as "a, b and c". */
export function joinedWithAnd(words: readonly string[]): string {
  if (words.length <= 1) return words.join("");
  return `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}
