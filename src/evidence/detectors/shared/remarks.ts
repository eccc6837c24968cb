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
  const [comment] = paragraph;
  const sentenceLines = sentencesIn(model)(comment);
  const sentences = sentenceLines.map((lines) => lines.map(({ text }) => text).join(" "));
  const likely = triggeredBy(sentences.join(" "), table);
  if (likely.length === 0) return [];

  const remarks: Remark[] = [];
  for (const [index, sentence] of sentences.entries()) {
    const phrases = phrasesStartingIn(sentence, sentences[index + 1] ?? "", likely);
    if (phrases.length === 0) continue;
    const quote = quoteOf(sentenceLines.slice(index, index + MOST_QUOTED).flat());
    if (quote) remarks.push(...phrases.map((phrase) => ({ ...quote, comment, phrase, sentence })));
  }
  return remarks;
}

/** The phrases that belong to a sentence. The next sentence can complete a phrase, or take it back. */
function phrasesStartingIn(sentence: string, next: string, table: readonly Phrase[]): Phrase[] {
  const inBoth = phrasesIn(`${sentence}\n${next}`, table);
  const inFirst = phrasesIn(sentence, inBoth);
  const inNext = phrasesIn(next, inBoth);
  return inBoth.filter((phrase) => inFirst.includes(phrase) || !inNext.includes(phrase));
}

/** The words of some lines, up to one that is empty or is commented-out code. */
function quoteOf(lines: readonly Line[]): Words | undefined {
  const end = lines.findIndex(({ text }, row) => text === "" || (row > 0 && isCode(text)));
  const quoted = end < 0 ? lines : lines.slice(0, end);
  const first = quoted[0];
  const last = quoted.at(-1);
  if (!first || !last) return undefined;
  return { range: [first.start, last.end], text: quoted.map(({ text }) => text).join("\n") };
}

/** The sentences of the paragraph that starts with a comment, worked out once for all the detectors. */
const sentencesIn = memoize((model: Model) =>
  memoize((first: Comment) => groupedInSentences(proseLinesOf(paragraphAround(first, model.source), model))),
);

/** A file's TODOs and its dismissals, as two lists in source order. */
const todosAndDismissalsOf = memoize((model: Model) => [
  todosOf(model),
  dismissalsIn(model.text, (offset) => model.source.commentAround(offset)),
]);

/** The lines of a paragraph, each cut down to its prose. Tags, examples, TODOs and dismissals are no prose. */
function proseLinesOf(paragraph: Paragraph, model: Model): Line[] {
  const [first] = paragraph;
  const doc = first.kind === "doc" ? model.docOf(first) : undefined;
  const lines = doc?.lines ?? paragraph.flatMap((comment) => linesOf(model.text, comment));
  const firstTag = doc?.tags[0]?.range[0] ?? Infinity;
  return lines
    .filter((line) => line.start < firstTag)
    .map((line) => {
      const end = Math.min(firstTag, startOfTodoOrDismissalIn(line, model));
      const text = proseBefore(end, line, doc !== undefined);
      return { ...line, text, end: line.start + text.length };
    });
}

/** Where a TODO or a dismissal that reaches into a line starts, or `Infinity`. */
function startOfTodoOrDismissalIn(line: Line, model: Model): number {
  let start = Infinity;
  for (const list of todosAndDismissalsOf(model)) {
    const range = list[lastStartingBy(list, line.end - 1)]?.range;
    if (range && range[1] > line.start) start = Math.min(start, range[0]);
  }
  return start;
}

/** The words of a line before an offset. A line of an example has none. */
function proseBefore(offset: number, line: Line, isInDoc: boolean): string {
  const text = line.text.slice(0, Math.max(0, offset - line.start));
  const isExample = line.isExample || (isInDoc && text.includes("// "));
  if (isExample) return "";
  if (text === line.text) return text.trimEnd();
  // The "(" of "Mock data (TODO: load it)" goes with the TODO.
  return text.replace(/(?:\/\/|--|[([])\s?$/, "").trimEnd();
}

/** Groups lines so that each group starts a sentence. */
function groupedInSentences(lines: readonly Line[]): Line[][] {
  const groups: Line[][] = [];
  for (const line of lines) {
    const group = groups.at(-1);
    const above = group?.at(-1);
    if (group && above && continuesSentence(above.text, line.text)) group.push(line);
    else groups.push([line]);
  }
  return groups;
}

function continuesSentence(above: string, line: string): boolean {
  const isAboveOpen = /[^.!?:;]$/.test(above);
  const startsInLowerCase = /^[a-z]/.test(line);
  return isAboveOpen && startsInLowerCase && !isCode(above) && !isCode(line);
}
