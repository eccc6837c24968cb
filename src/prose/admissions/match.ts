import { memoize, once } from "../../collections.js";
import { matchesAny } from "../wording.js";
import type { Admission } from "./admission.js";
import { ANNOUNCEMENTS } from "./announcements.js";
import { CHINESE } from "./chinese.js";
import { CODE_LEFT_OUT } from "./code-left-out.js";
import { DELIBERATE_FAKES, EXCUSES } from "./exceptions.js";
import { PORTUGUESE } from "./portuguese.js";
import { SKIPPED_STEPS } from "./skipped-steps.js";
import { SPANISH } from "./spanish.js";
import { STAND_INS } from "./stand-ins.js";
import { STUB_WORDS, UNWRITTEN_ERRORS } from "./stub-words.js";

export const ADMISSIONS: readonly Admission[] = [
  SKIPPED_STEPS,
  STAND_INS,
  ANNOUNCEMENTS,
  CODE_LEFT_OUT,
  STUB_WORDS,
  SPANISH,
  PORTUGUESE,
  CHINESE,
].flat();

const OVERRIDE =
  /\b(?:sub-? ?class|child class|derived|overrid|overwrit|abstract|virtual|concrete|inherit|extending|(?:must|should) (?:be )?implement)/i;
// No admission is this long, and the cut keeps the patterns linear.
const LONGEST = 600;
const NEARBY = 100;
const COMMENT_END = /\*\/|-->|[\r\n]\s*[^\s/*]/;
// As in `sampleSize`, `replace(` and `real.part`.
const IN_NAME = /^(?!todo\()[a-z]+(?:[A-Z(]|\.\w)/;
// A `//` comment in a line of a doc comment.
const IN_EXAMPLE = /\n[ \t]*\* (?:(?!\*\/).)*\/\/ .*$/;

function inLowerCase(text: string): string {
  const lower = text.slice(0, LONGEST).toLowerCase();
  return lower
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("’", "'");
}

function onOneLine(text: string): string {
  return inLowerCase(text).replace(/\s+/g, " ").trim();
}

/** Some lines in lower case, with a line more for each sentence and aside. */
function bySentence(lines: readonly string[]): string {
  const text = lines.map((line) => line.trim()).filter(Boolean);
  return inLowerCase(text.join("\n")).replace(/([.!?;:]| [-–—]+) +| ?(\()/g, "$1$2\n");
}

/** All of an admission's patterns as one, for text that is broken into sentences. */
const acrossLines = memoize(({ ways }: Admission) => {
  const any = ways.map(([{ source }]) => source).join("|");
  return new RegExp(any.replaceAll(" ", String.raw`\s`), "ms");
});

/** The ways in which some words own up. A line break in them starts a sentence. */
export function admissionsIn(text: string, table = ADMISSIONS): Admission[] {
  const words = bySentence(text.split("\n"));
  // Most patterns are never needed, and compiling one takes longer than all its runs.
  return table.filter((each) => each.cues.some((cue) => words.includes(cue)) && acrossLines(each).test(words));
}

const byCue = once(() => {
  const all = [...ADMISSIONS, ...UNWRITTEN_ERRORS];
  const cues = [...new Set(all.flatMap((each) => each.cues))].sort((a, b) => b.length - a.length);
  const wordings = new Map(
    cues.map((cue) => [cue, all.filter((each) => each.cues.some((own) => cue.startsWith(own)))]),
  );
  // Chinese has no spaces, and so no start of a word. The last branch is for a name such as `NotImplementedError`.
  const [spaced, unspaced] = [cues.filter((cue) => cue < "\x80"), cues.filter((cue) => cue >= "\x80")];
  const anyCue = new RegExp(String.raw`\b(?:${spaced.join("|")})|${unspaced.join("|")}|implement(?=ed)`, "gi");
  return { wordings, anyCue };
});

/**
 * The offsets in source text at which a comment, a message or an error may own up. It needs no parsing, as it takes
 * whatever could open or close one of those for the start of a sentence.
 */
export function admissionOffsetsIn(text: string): number[] {
  const { wordings, anyCue } = byCue();
  const offsets: number[] = [];
  for (let match = anyCue.exec(text); match; match = anyCue.exec(text)) {
    const { 0: cue, index } = match;
    const before = text.slice(Math.max(0, index - NEARBY), index);
    const [after = ""] = text.slice(index, index + NEARBY).split(COMMENT_END, 1);
    if (IN_NAME.test(after) || IN_EXAMPLE.test(before)) continue;
    const pieces = (before + after).replace(/([a-z])([A-Z])/g, "$1 $2").split(/[\r\n"`*/<>{}]|\B'|'\B|!--/);
    const words = bySentence(pieces);
    if (wordings.get(cue.toLowerCase())?.some((wording) => acrossLines(wording).test(words))) offsets.push(index);
  }
  return offsets;
}

export function excusesStub(text: string): boolean {
  return matchesAny(EXCUSES, onOneLine(text));
}

export function isDeliberateFake(text: string): boolean {
  return matchesAny(DELIBERATE_FAKES, onOneLine(text));
}

export function isUnwrittenError(text: string): boolean {
  const words = onOneLine(text);
  return UNWRITTEN_ERRORS.some(({ ways }) => ways.some(([pattern]) => pattern.test(words)));
}

/** Whether text tells subclasses to supply a method. */
export function asksForOverride(text: string): boolean {
  return OVERRIDE.test(text);
}
