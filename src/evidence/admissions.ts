import { memoize } from "../collections.js";
import { linesOf, type Line, type Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import { paragraphsAt, type Paragraph } from "../outline/paragraphs.js";
import type { Admission } from "../prose/admission-wordings.js";
import { admissionOffsetsIn, admissionsIn } from "../prose/admissions.js";
import { fakesOnPurpose } from "./fakers.js";
import { isCode } from "../prose/continuations.js";
import { showsSign } from "./signs.js";

/** The words of a paragraph that own up, from the sentence that does so on. */
export interface Admitted {
  readonly paragraph: Paragraph;
  readonly range: Range;
  readonly text: string;
}

/** Where a file's comments, messages and errors may own up, in order. */
export const hintsOf = memoize(({ text }: Model) => admissionOffsetsIn(text));

/** The paragraphs that admit that the code next to them stands in for the real thing, in order. */
export const admittedIn = memoize((model: Model): readonly Admitted[] => {
  const { source } = model;
  const paragraphs = paragraphsAt(hintsOf(model), source);
  if (paragraphs.length === 0 || fakesOnPurpose(model)) return [];

  const candidates = paragraphs.map((paragraph) => ({ paragraph, sentences: worded(sentencesOf(paragraph, model)) }));
  const admitted = (isFakeFile: boolean) =>
    candidates.flatMap(({ paragraph, sentences }) => {
      const first = sentences.findIndex(({ lines, wordings }) =>
        wordings.some(
          ({ needs }) => !needs || showsSign(needs, { words: joined(lines), paragraph, isFakeFile }, source),
        ),
      );
      const lines = first < 0 ? [] : sentences.slice(first).flatMap((each) => each.lines);
      const end = lines.findIndex(({ text }, index) => text === "" || (index > 0 && isCode(text)));
      const own = end < 0 ? lines : lines.slice(0, end);
      const [start, last] = [own[0], own.at(-1)];
      const text = own.map((line) => line.text).join("\n");
      return start && last ? [{ paragraph, range: [start.start, last.end] as const, text }] : [];
    });
  // One that stands on its own is the sign that the others need.
  return admitted(false).length > 0 ? admitted(true) : [];
});

/** The next sentence can complete an admission or take it back, so each is read with that one. */
function worded(sentences: readonly Line[][]): { lines: Line[]; wordings: Admission[] }[] {
  const alone = sentences.map((lines) => admissionsIn(joined(lines)));
  return sentences.map((lines, index) => ({
    lines,
    wordings: admissionsIn(`${joined(lines)}\n${joined(sentences[index + 1] ?? [])}`).filter(
      (wording) => alone[index]?.includes(wording) || !alone[index + 1]?.includes(wording),
    ),
  }));
}

function joined(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join(" ");
}

/** A paragraph's prose, in groups of lines that each start afresh. Tags and examples are no prose. */
function sentencesOf(paragraph: Paragraph, model: Model): Line[][] {
  const [first] = paragraph;
  const doc = first.kind === "doc" ? model.docOf(first) : undefined;
  const limit = doc?.tags[0]?.range[0] ?? Infinity;
  const groups: Line[][] = [];
  for (const whole of doc?.lines ?? paragraph.flatMap((comment) => linesOf(model.text, comment))) {
    if (whole.start >= limit) break;
    const text = whole.fenced ? "" : whole.text.slice(0, limit - whole.start).trimEnd();
    const line = { ...whole, text, end: whole.start + text.length };
    const above = groups.at(-1)?.at(-1)?.text ?? "";
    if (/[\w,]$/.test(above) && /^[a-z]/.test(text)) groups.at(-1)?.push(line);
    else groups.push([line]);
  }
  return groups;
}
