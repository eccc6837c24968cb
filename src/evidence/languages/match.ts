import { cached, memoize } from "../../collections.js";
import { anyOf, matchesAny } from "../prose/wording.js";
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

const OVERRIDE = new RegExp(
  anyOf(String.raw`\bsub-? ?class, \b(?:child|derived|concrete|inheriting|extending) (?:\w+ )?(?:class|type|implementation),
    @(?:abstract|virtual)\b, \b(?:abstract|virtual) (?:base |static )?(?:method|function|class|member), ^\W*(?:pure )?(?:abstract|virtual)\W*$,
    \b(?:is|pure) (?:abstract|virtual)\W*$, \b(?:be|not) over(?:ridden|written)\b, \bover(?:ridden|written) (?:in|by)\b,
    \b(?:must|should|to|please) overr?(?:ide|write)\b, \bover(?:ride|write)(?: (?:this|me|it|in|to)\b|\W*$),
    \b(?:must|should) (?:be )?implement`),
  "im",
);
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
  // A piece of a text with one wide character is stored wide, and V8 would compile each pattern again for that.
  if (!/[\x80-\uffff]/.test(lower)) return Buffer.from(lower, "latin1").toString("latin1");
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
  // The space comes first, or the pattern would look back from every dash of a ruled line.
  return inLowerCase(text.join("\n"))
    .replace(/ (?<=(?:[.!?;:]| [-–—]+) ) */g, "\n")
    .replace(/ ?\(/g, "(\n");
}

/** All of an admission's patterns as one, for text that is broken into sentences. */
const acrossLines = memoize(({ ways }: Admission) => {
  const any = ways.map(([{ source }]) => source).join("|");
  const all = new RegExp(any.replaceAll(" ", String.raw`\s`), "ms");
  // For a text this long V8 compiles straight to machine code, which takes a fifth of the time that its bytecode does.
  all.test("_".repeat(1000));
  return all;
});

/** The ways in which some words own up. A line break in them starts a sentence. */
export function admissionsIn(text: string, table = ADMISSIONS): Admission[] {
  const [words, line] = [bySentence(text.split("\n")), onOneLine(text)];
  // Most patterns are never needed, and compiling one takes longer than all its runs.
  return table.filter((each) => each.cues.some((cue) => line.includes(cue)) && acrossLines(each).test(words));
}

const CUED = [...ADMISSIONS, ...UNWRITTEN_ERRORS];
const wordingsWith = cached((cue: string) => CUED.filter(({ cues }) => cues.some((own) => cue.startsWith(own))));

export const ADMISSION_CUES = CUED.flatMap(({ cues }) => cues);

/**
 * Whether a comment, a message or an error may own up around a cue in source text. It needs no parsing, as it takes
 * whatever could open or close one of those for the start of a sentence.
 */
export function mayAdmitAt(text: string, index: number, cue: string): boolean {
  const wordings = wordingsWith(cue);
  const [after = ""] = text.slice(index, index + NEARBY).split(COMMENT_END, 1);
  if (wordings.length === 0 || IN_NAME.test(after)) return false;
  const before = text.slice(Math.max(0, index - NEARBY), index);
  if (IN_EXAMPLE.test(before)) return false;
  const words = bySentence((before + after).replace(/([a-z])([A-Z])/g, "$1 $2").split(/[\r\n"`*/<>{}]|\B'|'\B|!--/));
  return wordings.some((wording) => acrossLines(wording).test(words));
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
