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

/** Whether a pattern is for Chinese or Japanese, which have no spaces between words. */
const isUnspaced = (source: string) => /[\u3000-\u9fff]/.test(source);

// A comment inside a doc comment belongs to an example.
const OUTSIDE_EXAMPLES = String.raw`(?<!\n[ \t]*\* .{0,200}// .{0,200})`;

/** A space in a trigger also stands for a line break and the start of the next line of a comment. */
const SPACE_OR_COMMENT_BREAK = String.raw`[\s*/]+`;

/**
 * Patterns that find the trigger words of some phrases in source text: one for the languages with spaces, and one for
 * Chinese and Japanese, which have no word boundaries.
 */
export function triggersOf(phrases: readonly Phrase[]): RegExp[] {
  const triggers = new Set(phrases.flatMap(({ trigger }) => wordList(trigger)));
  const searches: RegExp[] = [];
  for (const [areUnspaced, words] of groupBy(triggers, isUnspaced)) {
    const choices = areUnspaced ? `(?:${words.join("|")})` : String.raw`\b${byFirstLetter(words)}`;
    searches.push(new RegExp(choices.replaceAll(" ", SPACE_OR_COMMENT_BREAK) + OUTSIDE_EXAMPLES, "i"));
  }
  return searches;
}

/**
 * A pattern for any of some words, as `m(?:ock|vp)|s(?:tub)`. Every file is searched with it, and trying each word at
 * each place would put `strict` over its limit in the benchmark.
 */
function byFirstLetter(words: readonly string[]): string {
  const choices: string[] = [];
  for (const [letter, sameStart] of groupBy(words, (word) => word.charAt(0))) {
    const rests = sameStart.map((word) => word.slice(1));
    choices.push(`${letter}(?:${rests.join("|")})`);
  }
  return `(?:${choices.join("|")})`;
}

/** The tables have most of their triggers in common, so one search of a file serves them all. */
export const PHRASE_TRIGGERS = triggersOf(
  (["comments", "texts", "elisions", "stubs", "errors"] as const).flatMap(phrasesFor),
);

/**
 * All of a phrase's patterns as one, for text that has a line for each sentence. A space in them also matches a line
 * break.
 */
const combinedPatternOf = memoize(({ ways }: Phrase) => {
  // Each way of saying the phrase is a pair of a regular expression and an example.
  const any = ways.map(([{ source }]) => source).join("|");
  const combined = new RegExp(any.replaceAll(" ", String.raw`\s`), "ms");
  // This match is only a warm-up. V8 compiles a pattern straight to machine code if its first text is this long, and
  // otherwise to bytecode first. That extra step would put `strict` over its limit in the benchmark.
  combined.test("_".repeat(1000));
  return combined;
});

/** The start of a pattern that matches only itself: `hard` in `hard-?coded`. */
const LITERAL_START = /^(?:[^\\([?.*+{](?![?*{]))*/;

/** The plain letters with which each of a phrase's triggers opens. */
const openingsOf = memoize(({ trigger }: Phrase) =>
  wordList(trigger).map((word) => LITERAL_START.exec(word)?.[0] ?? ""),
);

/** The phrases of a table that a text may hold, as far as the first letters of their triggers tell. */
export function triggeredBy(text: string, table: readonly Phrase[]): Phrase[] {
  const line = text.toLowerCase().replace(/\s+/g, " ");
  return table.filter((phrase) => openingsOf(phrase).some((opening) => line.includes(opening)));
}

/** The phrases of a table that some words hold. A line break in them starts a sentence. */
export function phrasesIn(text: string, table: readonly Phrase[]): Phrase[] {
  const likely = triggeredBy(text, table);
  if (likely.length === 0) return [];
  const sentences = withLineForEachSentence(text);
  return likely.filter((phrase) => combinedPatternOf(phrase).test(sentences));
}

/** The space after a full stop, a colon or a dash. It is matched first, so that a ruled line of dashes costs little. */
const SPACE_AFTER_SENTENCE = / (?<=(?:[.!?;:]| [-–—]+) )/g;

/** A text in plain words, with a new line for each sentence and after each opening bracket. */
function withLineForEachSentence(text: string): string {
  const lines = text.split("\n").map(plainWords).filter(Boolean);
  return lines.join("\n").replace(SPACE_AFTER_SENTENCE, "\n").replace(/ ?\(/g, "(\n");
}

/** A pattern for the words of one list in all the languages. */
const patternForWords = cached((list: keyof Language["words"]) => {
  const lists = LANGUAGES.map(({ words }) => words[list]).filter((each) => each !== undefined);
  const choices = lists.map((each) => (isUnspaced(each) ? anyOf(each) : String.raw`\b${anyOf(each)}\b`));
  return new RegExp(choices.join("|"));
});

/**
 * Whether a text holds a word from one list, such as the words for success, in any language. Names such as `isSaved`
 * and `is_saved` are split into words first.
 */
export function hasWordFor(list: keyof Language["words"], text: string): boolean {
  const withSpacesInNames = text.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  return patternForWords(list).test(plainWords(withSpacesInNames));
}

/** Whether a text is about something that finished code fakes on purpose, such as a click or gravity. */
export function isDeliberateFake(text: string): boolean {
  if (hasWordFor("deliberate", text)) return true;
  const words = plainWords(text);
  return LANGUAGES.some(({ deliberate = [] }) => matchesAny(deliberate, words));
}
