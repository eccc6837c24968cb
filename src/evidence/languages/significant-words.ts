import { once } from "../../collections.js";
import { withoutLead } from "../prose/todo-terms.js";
import { wordList } from "../code/wording.js";
import { LANGUAGES } from "./phrases.js";

const filler = once(() => {
  const all = LANGUAGES.flatMap(({ words }) => wordList(words.filler ?? ""));
  return { spaced: new Set(all), unspaced: new RegExp(all.filter((word) => word >= "\u3000").join("|"), "g") };
});

/** The words that tell one note from another. An owner, a ticket, a date and a plural's ending do not. */
export function significantWords(text: string): Set<string> {
  const words =
    withoutLead(text)
      .toLowerCase()
      .replace(filler().unspaced, " ")
      .match(/\p{sc=Han}|(?:(?!\p{sc=Han})\p{L}){2,}/gu) ?? [];
  return new Set(words.filter((word) => !filler().spaced.has(word)).map((word) => word.replace(/(?<=...)s$/, "")));
}
