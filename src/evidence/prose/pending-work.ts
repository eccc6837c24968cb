import { hasInstruction } from "./instructions.js";
import { GAPS, HARMLESS, PENDING, SETTLED } from "./pending-wordings.js";
import { matchesAny, type Wording } from "../code/wording.js";

// No real sentence is this long, and the cut keeps every pattern linear in the length of the text.
const LONGEST_CLAUSE = 400;

const ANY_HARMLESS = new RegExp(HARMLESS.map(({ pattern }) => pattern.source).join("|"), "g");

/** After "Complete", these words say what is not. In a later sentence they qualify the one before. */
const OPENS_WITH_CAVEAT =
  /^\W*(?:except|(?:apart|aside) from|other than|excluding|save for|with the exception of|(?:all|everything) (?:but|except)|but not)\s(?!that\b|this\b)/;

/** Code, quotations, the arguments of a call, and links. Their words are not the author's own. */
const CODE_QUOTE_OR_LINK = /`[^`\n]{0,200}`|"[^"\n]{0,200}"|“[^”\n]{0,200}”|(?<=\w)\([^()\n]{0,200}\)|\bhttps?:\S+/g;
const ABBREVIATION = /\b(?:e\.g|i\.e|etc|vs|cf)\./g;
const BULLET_OR_EMPTY_LINE = /^[^\S\n]*(?:[-*+]|\d{1,3}[.)])[^\S\n]+(?:\[ \] )?|^[^\S\n]*$/gm;
const SENTENCE_END = /[.!?;:](?: |$)| [-–—] |—|[()]/;

/**
 * Whether English text names work still to do, as opposed to remarking on work done. It errs on the side of a remark.
 */
export function namesPendingWork(text: string): boolean {
  const sentences = sentencesOf(text);
  if (opensWithCaveat(sentences) || endsInQuestion(text)) return true;
  return unsettledClausesOf(sentences).some((clause) => usesWording(PENDING, clause) || hasInstruction(clause));
}

/**
 * Whether English text states that something is missing or put off, as "Quotes are not escaped yet" does. An instruction
 * or a "should" is not enough, because descriptions of finished code are worded that way too.
 */
export function statesGap(text: string): boolean {
  return unsettledClausesOf(sentencesOf(text)).some((clause) => usesWording(GAPS, clause));
}

/** Whether a clause has one of the wordings of a table, once harmless phrases such as "if needed" are cut out. */
function usesWording(table: readonly Wording[], clause: string): boolean {
  return matchesAny(table, clause.replace(ANY_HARMLESS, " ").trim());
}

/** Whether the first sentence is like "Except for Windows", and does not add that this is by design or the like. */
function opensWithCaveat(sentences: readonly string[]): boolean {
  const opening = sentences.find(Boolean) ?? "";
  return OPENS_WITH_CAVEAT.test(opening) && !matchesAny(SETTLED, opening.slice(0, LONGEST_CLAUSE));
}

/**
 * Whether a text ends with a word and a question mark. An earlier question has its answer after it, and a `?` that is
 * code or an example asks nothing.
 */
function endsInQuestion(text: string): boolean {
  return /(?:^|[\s(])\p{L}[\p{L}\p{N}'’-]*[`")]?\?+!?$/u.test(text.trimEnd().slice(-LONGEST_CLAUSE));
}

/** The clauses of some sentences, without those that settle their matter with words such as "by design". */
function unsettledClausesOf(sentences: readonly string[]): string[] {
  return sentences
    .flatMap((sentence) => sentence.split(/\s(?:but|though|although|however)\s/))
    .map((clause) => clause.slice(0, LONGEST_CLAUSE).replace(/[\s,]+$/, ""))
    .filter((clause) => !matchesAny(SETTLED, clause));
}

/** A text's sentences, in lower case and without closing punctuation. An `x` stands for each piece that is no prose. */
function sentencesOf(text: string): string[] {
  return text
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(CODE_QUOTE_OR_LINK, "x")
    .replace(ABBREVIATION, "x")
    .replace(BULLET_OR_EMPTY_LINE, ". ")
    .replace(/\s+/g, " ")
    .split(SENTENCE_END)
    .map((sentence) => sentence.trim());
}
