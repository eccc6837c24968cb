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

const MOST_QUOTED_SENTENCES = 50;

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

/**
 * Each phrase of a table that a paragraph holds, in order. It comes with its sentence, and a quote of the paragraph
 * from that sentence on.
 */
export function remarksIn(paragraph: Paragraph, table: readonly Phrase[], model: Model): Remark[] {
  const [comment] = paragraph;
  // A paragraph's sentences are looked up by its first comment.
  const linesBySentence = sentencesIn(model)(comment);
  const sentences = linesBySentence.map((lines) => lines.map(({ text }) => text).join(" "));
  const likely = triggeredBy(sentences.join(" "), table);
  if (likely.length === 0) return [];

  const remarks: Remark[] = [];
  for (const [index, sentence] of sentences.entries()) {
    const phrases = phrasesStartingIn(sentence, sentences[index + 1] ?? "", likely);
    if (phrases.length === 0) continue;
    const quote = quoteOf(linesBySentence.slice(index, index + MOST_QUOTED_SENTENCES).flat());
    if (quote) remarks.push(...phrases.map((phrase) => ({ ...quote, comment, phrase, sentence })));
  }
  return remarks;
}

/**
 * The phrases of a table that start in a sentence. It is read together with the next sentence, which can complete a
 * phrase, or change its sense so that it no longer matches.
 */
function phrasesStartingIn(sentence: string, next: string, table: readonly Phrase[]): Phrase[] {
  const inBoth = phrasesIn(`${sentence}\n${next}`, table);
  if (inBoth.length === 0) return [];
  const inFirst = phrasesIn(sentence, inBoth);
  const inNext = phrasesIn(next, inBoth);
  // A phrase that neither sentence holds alone spans the two, and so starts in the first.
  return inBoth.filter((phrase) => inFirst.includes(phrase) || !inNext.includes(phrase));
}

/** The words of some lines, up to an empty line, or to commented-out code after the first line. */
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
  const startOfTags = doc?.tags[0]?.range[0] ?? Infinity;
  return lines
    .filter((line) => line.start < startOfTags)
    .map((line) => {
      const end = Math.min(startOfTags, startOfTodoOrDismissalIn(line, model));
      const isInDoc = doc !== undefined;
      const text = proseBefore(end, line, isInDoc);
      return { ...line, text, end: line.start + text.length };
    });
}

/** Where a TODO or a dismissal that reaches into a line starts, or `Infinity`. */
function startOfTodoOrDismissalIn(line: Line, model: Model): number {
  let start = Infinity;
  for (const list of todosAndDismissalsOf(model)) {
    const lastBeforeLineEnd = list[lastStartingBy(list, line.end - 1)];
    if (!lastBeforeLineEnd) continue;
    const [from, to] = lastBeforeLineEnd.range;
    if (to > line.start) start = Math.min(start, from);
  }
  return start;
}

/**
 * The words of a comment's line before an offset, which is where a tag, a TODO or a dismissal starts. A line of a code
 * example has none.
 */
function proseBefore(offset: number, line: Line, isInDoc: boolean): string {
  const text = line.text.slice(0, Math.max(0, offset - line.start));
  // Inside a doc comment, only a code example has a `//` comment of its own.
  const isExample = line.isExample || (isInDoc && text.includes("// "));
  if (isExample) return "";
  const isWholeLine = text === line.text;
  if (isWholeLine) return text.trimEnd();
  // Drop the `//`, `--` or bracket that opens what was cut off, as in `Rows (TODO: load them)`.
  return text.replace(/(?:\/\/|--|[([])\s?$/, "").trimEnd();
}

/** Splits lines into groups, with a new group at each line that starts a sentence. */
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

/** Whether a line of a comment goes on with the sentence of the line above. */
function continuesSentence(above: string, line: string): boolean {
  const isAboveOpen = /[^.!?:;]$/.test(above);
  const startsInLowerCase = /^[a-z]/.test(line);
  return isAboveOpen && startsInLowerCase && !isCode(above) && !isCode(line);
}
