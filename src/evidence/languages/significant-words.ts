import { once } from "../../collections.js";
import { withoutLead } from "../prose/todo-terms.js";
import { wordList } from "../code/wording.js";
import { LANGUAGES } from "./phrases.js";

/** One Chinese character, or a run of other letters. */
const WORD = /\p{sc=Han}|(?:(?!\p{sc=Han})\p{L}){2,}/gu;
const PLURAL_ENDING = /(?<=...)s$/;

/** The words that are too common to tell notes apart: as a set, and as a pattern for the languages without spaces. */
const fillerWords = once(() => {
  const all = LANGUAGES.flatMap(({ words }) => wordList(words.filler ?? ""));
  // The characters of Chinese and Japanese start at U+3000.
  const unspaced = all.filter((word) => word >= "\u3000");
  return { spaced: new Set(all), unspaced: new RegExp(unspaced.join("|"), "g") };
});

/** The words that tell one note from another. An owner, a ticket, a date and a plural's ending do not. */
export function significantWords(text: string): Set<string> {
  const { spaced, unspaced } = fillerWords();
  const lower = withoutLead(text).toLowerCase();
  // Filler in Chinese or Japanese is cut out of the text, as it cannot be split off at spaces.
  const words = lower.replace(unspaced, " ").match(WORD) ?? [];
  const significant = words.filter((word) => !spaced.has(word));
  return new Set(significant.map((word) => word.replace(PLURAL_ENDING, "")));
}
