import { withoutLead } from "./todo-terms.js";
import { wordList } from "./wording.js";

const SMALL_WORDS = wordList(`an, and, are, be, for, if, in, is, it, of, on, or, should, that, the, this, to, we, when,
  with, would, will, you, here, just, some, from, de, la, el, en, em, um, uma, una, para, por, con, com`);
/** What any TODO or placeholder may say, whatever it is about. */
const CUE_WORDS =
  wordList(`todo, implement, implemented, implementation, add, fix, placeholder, future, mock, fake, dummy,
  sample, demo, data, simulate, simulated, real, actual, app, application, production, now, yet, not, coming, soon,
  feature, functionality, logic, purposes, api, call, delay, holds, gives, made, up, only, waits, then, says, reports,
  success, simular, dados, datos, breve, próximamente`);
const INSIGNIFICANT = new Set([...SMALL_WORDS, ...CUE_WORDS]);

/** The words that tell one note from another. An owner, a ticket, a date and a plural's ending do not. */
export function significantWords(text: string): Set<string> {
  const words =
    withoutLead(text)
      .toLowerCase()
      .replace(/模[拟擬]|数据|數據|資料/g, " ")
      .match(/\p{sc=Han}|(?:(?!\p{sc=Han})\p{L}){2,}/gu) ?? [];
  return new Set(words.filter((word) => !INSIGNIFICANT.has(word)).map((word) => word.replace(/(?<=...)s$/, "")));
}
