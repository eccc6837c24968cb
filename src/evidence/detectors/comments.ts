import { memoize } from "../../collections.js";
import { dismissalsIn } from "../../core/comments/dismissals.js";
import { linesOf, type Line, type Range } from "../../core/comments/lines.js";
import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import { paragraphsAt, rangeOf, type Paragraph } from "../../core/outline/paragraphs.js";
import { lastStartingBy } from "../../core/outline/source.js";
import type { Admission } from "../languages/admission.js";
import { CODE_LEFT_OUT } from "../languages/code-left-out.js";
import { admissionsIn } from "../languages/match.js";
import { isCode } from "../prose/continuations.js";
import type { Clue } from "../note.js";
import { todosOf } from "../todos.js";
import { isLeftover, isOnRequest } from "./features.js";
import { hintsOf } from "./hints.js";
import { showsSign } from "./signs.js";

/** The comments that admit that the code next to them stands in for the real thing, or that code was left out. */
export const commentCluesOf = memoize((model: Model): readonly Clue[] => {
  const { source } = model;
  const candidates = paragraphsAt(hintsOf(model).words, source).map((paragraph) => ({
    paragraph,
    sentences: worded(sentencesOf(paragraph, model)),
  }));
  const admitted = (isFakeFile: boolean) =>
    candidates.flatMap(({ paragraph, sentences }) => {
      const first = sentences.findIndex(({ lines, wordings }) =>
        wordings.some(
          ({ needs }) => !needs || showsSign(needs, { words: joined(lines), paragraph, isFakeFile }, source),
        ),
      );
      const clue = first < 0 ? undefined : clueFrom(sentences.slice(first), paragraph, model);
      return clue ? [{ clue, paragraph }] : [];
    });
  // One that stands on its own is the sign that the others need.
  const all = admitted(false).length > 0 ? admitted(true) : [];

  // With no code between them, two remarks are one admission.
  let lastCode = -1;
  return all.flatMap(({ clue, paragraph }) => {
    const [start, end] = rangeOf(paragraph);
    const isRepeat = source.nextCode(end) === lastCode;
    if (source.startsLine(start)) lastCode = source.nextCode(end);
    return isRepeat ? [] : clue;
  });
});

interface Sentence {
  readonly lines: readonly Line[];
  readonly wordings: readonly Admission[];
}

/** The words of a paragraph from the sentence that owns up, unless the code shows that they are no longer or never true. */
function clueFrom(sentences: readonly Sentence[], paragraph: Paragraph, model: Model): Clue | undefined {
  const lines = sentences.flatMap((each) => each.lines);
  const end = lines.findIndex(({ text }, index) => text === "" || (index > 0 && isCode(text)));
  const own = end < 0 ? lines : lines.slice(0, end);
  const [first, last] = [own[0], own.at(-1)];
  if (!first || !last) return undefined;
  const text = own.map((line) => line.text).join("\n");
  const clue = { range: [first.start, last.end] as const, text, comment: paragraph[0] };
  if (sentences[0]?.wordings.some((each) => CODE_LEFT_OUT.includes(each))) {
    return { ...clue, evidence: "elision", reach: clue.range };
  }
  if (isOnRequest(first.start, model) || isLeftover(text, rangeOf(paragraph), model)) return undefined;
  return { ...clue, evidence: "comment", reach: reachOfComments(paragraph, model) };
}

// A comment above a long function does not speak for every fake in it.
const FURTHEST = 2000;

/** What comments speak of: the line that they trail, or the code below them up to an empty line outside it. */
export function reachOfComments(comments: Paragraph, { source, parsed }: Model): Range {
  const [start, end] = rangeOf(comments);
  const before = source.text[source.skipSpaceBack(start) - 1];
  if (!source.startsLine(start) && before !== "{") {
    return [start - (/.*$/.exec(source.slice([Math.max(0, start - 200), start]))?.[0].length ?? 0), end];
  }
  const isInMarkup = before === "{" && source.text[source.skipSpace(end)] === "}";
  const next = source.nextCode(isInMarkup ? source.skipSpace(end) + 1 : end);
  const nodes = nodesAround(next, parsed);
  const from = nodes.findLast(({ range }) => range[0] === next)?.range[1] ?? next;
  const gap = source
    .slice([from, from + FURTHEST])
    .replace(/\r(?!\n)/g, "\n")
    .search(/\n[ \t\r]*(?:\n|\/[/*]|$)/);
  const limit = nodes.find(({ range }) => range[0] < start)?.range[1] ?? Infinity;
  return [start, Math.min(end + FURTHEST, isInMarkup ? from : Math.min(limit, gap < 0 ? Infinity : from + gap))];
}

/** The next sentence can complete an admission or take it back, so each is read with that one. */
function worded(sentences: readonly Line[][]): Sentence[] {
  const inComments = (text: string) => admissionsIn(text).filter(({ where }) => where !== "text");
  const alone = sentences.map((lines) => inComments(joined(lines)));
  return sentences.map((lines, index) => ({
    lines,
    wordings: inComments(`${joined(lines)}\n${joined(sentences[index + 1] ?? [])}`).filter(
      (wording) => alone[index]?.includes(wording) || !alone[index + 1]?.includes(wording),
    ),
  }));
}

function joined(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join(" ");
}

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
    const text = whole.fenced ? "" : (cut === whole.text ? cut : cut.replace(/(?:\/\/|--|[([])\s?$/, "")).trimEnd();
    const line = { ...whole, text, end: whole.start + text.length };
    const above = groups.at(-1)?.at(-1)?.text ?? "";
    if (/[\w,]$/.test(above) && /^[a-z]/.test(text)) groups.at(-1)?.push(line);
    else groups.push([line]);
  }
  return groups;
}
