import { cached, groupBy, memoize } from "../../collections.js";
import { anyOf, matchesAny, plainWords, wordList } from "../code/wording.js";
import { CHINESE } from "./chinese.js";
import { ENGLISH } from "./english.js";
import { JAPANESE } from "./japanese.js";
import type { Language, Phrase } from "./language.js";
import { PORTUGUESE } from "./portuguese.js";
import { SPANISH } from "./spanish.js";

export const LANGUAGES: readonly Language[] = [ENGLISH, SPANISH, PORTUGUESE, CHINESE, JAPANESE];

/** One table of phrases, from every language. */
export const phrasesFor = cached((use: Exclude<keyof Language, "deliberate" | "words">) =>
  LANGUAGES.flatMap((language) => Object.values(language[use] ?? {})),
);

const isUnspaced = (source: string) => /[\u3000-\u9fff]/.test(source);

// A comment inside a doc comment belongs to an example.
const OUTSIDE_EXAMPLES = String.raw`(?<!\n[ \t]*\* .{0,200}// .{0,200})`;

/** The searches for some phrases in source text, where a comment may wrap between any two words. */
export function triggersOf(phrases: readonly Phrase[]): RegExp[] {
  const all = new Set(phrases.flatMap(({ trigger }) => wordList(trigger)));
  // V8 tries each choice at each word. Sorting them by first letter, and by script, makes that several times as fast.
  return [...groupBy(all, isUnspaced)].map(([isLoose, words]) => {
    const byLetter = [...groupBy(words, (word) => word.charAt(0))].map(
      ([letter, same]) => `${letter}(?:${same.map((word) => word.slice(1)).join("|")})`,
    );
    const any = (isLoose ? words : byLetter).join("|").replaceAll(" ", String.raw`[\s*/]+`);
    return new RegExp(String.raw`${isLoose ? "" : String.raw`\b`}(?:${any})${OUTSIDE_EXAMPLES}`, "i");
  });
}

/** The tables have most of their triggers in common, so one search of a file serves them all. */
export const PHRASE_TRIGGERS = triggersOf(
  (["comments", "texts", "elisions", "stubs", "errors"] as const).flatMap(phrasesFor),
);

/** All of a phrase's patterns as one, for text that has a line for each sentence. */
const acrossLines = memoize(({ ways }: Phrase) => {
  const any = ways.map(([{ source }]) => source).join("|");
  const all = new RegExp(any.replaceAll(" ", String.raw`\s`), "ms");
  // For a text this long V8 compiles straight to machine code, which takes a fifth of the time that its bytecode does.
  all.test("_".repeat(1000));
  return all;
});

/** The plain letters with which each of a phrase's triggers opens. Looking for those needs no pattern compiled. */
const openingsOf = memoize(({ trigger }: Phrase) =>
  wordList(trigger).map((word) => /^(?:[^\\([?.*+{](?![?*{]))*/.exec(word)?.[0] ?? ""),
);

export function triggeredBy(text: string, table: readonly Phrase[]): Phrase[] {
  const line = text.toLowerCase().replace(/\s+/g, " ");
  return table.filter((phrase) => openingsOf(phrase).some((opening) => line.includes(opening)));
}

/** The phrases of a table that some words hold. A line break in them starts a sentence. */
export function phrasesIn(text: string, table: readonly Phrase[]): Phrase[] {
  // Most patterns are never needed, and compiling one takes longer than all its runs.
  const likely = triggeredBy(text, table);
  if (likely.length === 0) return [];
  const sentences = text
    .split("\n")
    .map(plainWords)
    .filter(Boolean)
    .join("\n")
    // The space comes first, or the pattern would look back from every dash of a ruled line.
    .replace(/ (?<=(?:[.!?;:]| [-–—]+) )/g, "\n")
    .replace(/ ?\(/g, "(\n");
  return likely.filter((phrase) => acrossLines(phrase).test(sentences));
}

const searchFor = cached((list: keyof Language["words"]) => {
  const lists = LANGUAGES.flatMap(({ words }) => words[list] ?? []);
  return new RegExp(lists.map((each) => (isUnspaced(each) ? anyOf(each) : String.raw`\b${anyOf(each)}\b`)).join("|"));
});

/** Whether a text, or the words of a name, hold a word of one list in any language. */
export function hasWordFor(list: keyof Language["words"], text: string): boolean {
  return searchFor(list).test(plainWords(text.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")));
}

export function isDeliberateFake(text: string): boolean {
  return (
    hasWordFor("deliberate", text) || LANGUAGES.some(({ deliberate = [] }) => matchesAny(deliberate, plainWords(text)))
  );
}
