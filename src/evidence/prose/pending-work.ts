import { hasInstruction } from "./instructions.js";
import { HARMLESS, PENDING, SETTLED } from "./pending-wordings.js";
import { matchesAny } from "../code/wording.js";

// No real sentence is this long, and the cut keeps every pattern linear in the length of the text.
const LONGEST_CLAUSE = 400;

const ANY_HARMLESS = new RegExp(HARMLESS.map(({ pattern }) => pattern.source).join("|"), "g");

/** After "Complete", these words say what is not. In a later sentence they qualify the one before. */
const OPENS_WITH_EXCEPTION =
  /^\W*(?:except|(?:apart|aside) from|other than|excluding|save for|with the exception of|(?:all|everything) (?:but|except)|but not)\s(?!that\b|this\b)/;

/**
 * Whether English text names work still to do, as opposed to remarking on work done. It errs on the side of a remark.
 */
export function namesPendingWork(text: string): boolean {
  const sentences = sentencesOf(text);
  const opening = sentences.find(Boolean) ?? "";
  return (
    (OPENS_WITH_EXCEPTION.test(opening) && !matchesAny(SETTLED, opening.slice(0, LONGEST_CLAUSE))) ||
    endsInQuestion(text) ||
    sentences.some((sentence) =>
      sentence.split(/\s(?:but|though|although|however)\s/).some((part) => {
        const clause = part.slice(0, LONGEST_CLAUSE).replace(/[\s,]+$/, "");
        return (
          !matchesAny(SETTLED, clause) &&
          (matchesAny(PENDING, clause.replace(ANY_HARMLESS, " ").trim()) || hasInstruction(clause))
        );
      }),
    )
  );
}

/** A question that is followed by anything has its answer. A `?` that is code or an example asks nothing. */
function endsInQuestion(text: string): boolean {
  return /(?:^|[\s(])\p{L}[\p{L}\p{N}'’-]*[`")]?\?+!?$/u.test(text.trimEnd().slice(-LONGEST_CLAUSE));
}

function sentencesOf(text: string): string[] {
  return text
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/`[^`\n]{0,200}`|"[^"\n]{0,200}"|“[^”\n]{0,200}”|(?<=\w)\([^()\n]{0,200}\)|\bhttps?:\S+/g, "x")
    .replace(/\b(?:e\.g|i\.e|etc|vs|cf)\./g, "x")
    .replace(/^[^\S\n]*(?:[-*+]|\d{1,3}[.)])[^\S\n]+(?:\[ \] )?|^[^\S\n]*$/gm, ". ")
    .replace(/\s+/g, " ")
    .split(/[.!?;:](?: |$)| [-–—] |—|[()]/)
    .map((sentence) => sentence.trim());
}
