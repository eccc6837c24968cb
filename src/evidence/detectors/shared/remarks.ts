import { memoize } from "../../../collections.js";
import { dismissalsIn } from "../../../core/comments/dismissals.js";
import { linesOf, type Comment, type Line } from "../../../core/comments/lines.js";
import type { Model } from "../../../core/model/model.js";
import { paragraphAround, rangeOf, type Paragraph } from "../../../core/outline/paragraphs.js";
import { lastStartingBy } from "../../../core/outline/source.js";
import type { Phrase } from "../../languages/language.js";
import { phrasesIn, triggeredBy } from "../../languages/phrases.js";
import { isCode, withFullStops } from "../../prose/continuations.js";
import { todosOf } from "../../todos/todos.js";
import type { Clue } from "./detector.js";

const MOST_QUOTED = 50;

/** One phrase in a paragraph, with the sentence that holds it and the paragraph's words from there on. */
export interface Remark extends Pick<Clue, "range" | "text" | "comment"> {
  readonly phrase: Phrase;
  readonly sentence: string;
}

/** Some words of a comment, a message or an error, and where they stand. */
export type Words = Pick<Clue, "range" | "text">;

/** All the words of a paragraph, those of its TODOs too. */
export function wordsOfParagraph(paragraph: Paragraph, text: string): Words {
  const lines = paragraph.flatMap((comment) => linesOf(text, comment));
  return { range: rangeOf(paragraph), text: withFullStops(lines.map((line) => line.text.trim())).trim() };
}

/** The phrases of a table that a paragraph holds, in order. */
export function remarksIn(paragraph: Paragraph, table: readonly Phrase[], model: Model): Remark[] {
  const groups = sentencesIn(model)(paragraph[0]);
  const texts = groups.map((lines) => lines.map(({ text }) => text).join(" "));
  const likely = triggeredBy(texts.join(" "), table);
  if (likely.length === 0) return [];
  const alone = texts.map((text) => phrasesIn(text, likely));
  return texts.flatMap((sentence, index) => {
    // The next sentence can complete a phrase or take it back.
    const phrases = phrasesIn(`${sentence}\n${texts[index + 1] ?? ""}`, likely).filter(
      (phrase) => alone[index]?.includes(phrase) || !alone[index + 1]?.includes(phrase),
    );
    const lines = phrases.length > 0 ? groups.slice(index, index + MOST_QUOTED).flat() : [];
    const end = lines.findIndex(({ text }, row) => text === "" || (row > 0 && isCode(text)));
    const own = end < 0 ? lines : lines.slice(0, end);
    const first = own[0];
    const last = own.at(-1);
    if (!first || !last) return [];
    const quote = { range: [first.start, last.end] as const, text: own.map(({ text }) => text).join("\n") };
    return phrases.map((phrase) => ({ ...quote, comment: paragraph[0], phrase, sentence }));
  });
}

const sentencesIn = memoize((model: Model) =>
  memoize((first: Comment) => sentencesOf(paragraphAround(first, model.source), model)),
);

const spokenFor = memoize((model: Model) => [
  todosOf(model),
  dismissalsIn(model.text, (offset) => model.source.commentAround(offset)),
]);

/** A paragraph's prose, in groups of lines that each start afresh. Tags, examples, TODOs and dismissals are no prose. */
function sentencesOf(paragraph: Paragraph, model: Model): Line[][] {
  const [first] = paragraph;
  const doc = first.kind === "doc" ? model.docOf(first) : undefined;
  const firstTag = doc?.tags[0]?.range[0] ?? Infinity;
  const groups: Line[][] = [];
  for (const whole of doc?.lines ?? paragraph.flatMap((comment) => linesOf(model.text, comment))) {
    if (whole.start >= firstTag) break;
    const taken = spokenFor(model).map((others) => others[lastStartingBy(others, whole.end - 1)]?.range);
    const limit = Math.min(firstTag, ...taken.map((range) => (range && range[1] > whole.start ? range[0] : Infinity)));
    const cut = whole.text.slice(0, Math.max(0, limit - whole.start));
    const isExample = whole.isExample || (doc !== undefined && cut.includes("// "));
    const text = isExample ? "" : (cut === whole.text ? cut : cut.replace(/(?:\/\/|--|[([])\s?$/, "")).trimEnd();
    const line = { ...whole, text, end: whole.start + text.length };
    const above = groups.at(-1)?.at(-1)?.text ?? "";
    const continuesSentence = /[^.!?:;]$/.test(above) && /^[a-z]/.test(text) && !isCode(above) && !isCode(text);
    if (continuesSentence) groups.at(-1)?.push(line);
    else groups.push([line]);
  }
  return groups;
}
