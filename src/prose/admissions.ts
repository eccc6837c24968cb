import { groupBy, memoize, once } from "../collections.js";
import { ADMISSIONS, EXCUSES, DELIBERATE_FAKES, UNWRITTEN_ERRORS, type Admission } from "./admission-wordings.js";
import { matchesAny, type Wording } from "./wording.js";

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

function plain(text: string): string {
  return text.slice(0, LONGEST).toLowerCase().replaceAll("’", "'").replace(/\s+/g, " ").trim();
}

/** Some lines in lower case, with a line more for each sentence and aside. */
function bySentence(lines: readonly string[]): string {
  const text = lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n")
    .slice(0, LONGEST)
    .toLowerCase();
  return text.replaceAll("’", "'").replace(/([.!?;:]| [-–—]+) +| ?(\()/g, "$1$2\n");
}

/** A wording's pattern for text that is broken into sentences. */
const acrossLines = memoize(({ pattern }: Wording) => new RegExp(pattern.source.replaceAll(" ", String.raw`\s`), "ms"));

/** The ways in which some words own up. A line break in them starts a sentence. */
export function admissionsIn(text: string): Admission[] {
  const words = bySentence(text.split("\n"));
  // Most patterns are never needed, and compiling one takes longer than all its runs.
  return ADMISSIONS.filter((each) => each.cues.some((cue) => words.includes(cue)) && acrossLines(each).test(words));
}

const byCue = once(() => {
  const entries = [...ADMISSIONS, ...UNWRITTEN_ERRORS].flatMap((wording) =>
    wording.cues.map((cue) => ({ cue, wording })),
  );
  const wordings = groupBy(entries, ({ cue }) => cue);
  // The second branch is for a name such as `NotImplementedError`.
  return { wordings, anyCue: new RegExp(String.raw`\b(?:${[...wordings.keys()].join("|")})|implement(?=ed)`, "gi") };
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
    const words = bySentence((before + after).replace(/([a-z])([A-Z])/g, "$1 $2").split(/[\r\n"`*/]|\B'|'\B|<!--/));
    if (wordings.get(cue.toLowerCase())?.some(({ wording }) => acrossLines(wording).test(words))) offsets.push(index);
  }
  return offsets;
}

export function excusesStub(text: string): boolean {
  return matchesAny(EXCUSES, plain(text));
}

export function isDeliberateFake(text: string): boolean {
  return matchesAny(DELIBERATE_FAKES, plain(text));
}

export function isUnwrittenError(text: string): boolean {
  return matchesAny(UNWRITTEN_ERRORS, plain(text));
}

/** Whether text tells subclasses to supply a method. */
export function asksForOverride(text: string): boolean {
  return OVERRIDE.test(text);
}
