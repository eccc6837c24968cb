import { memoize } from "../collections.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { hasWords } from "../comments/lines.js";

// `TODO-123` is a TODO; `TODO.md`, `todo-list` and `XXX-XXXX` are names.
const WORD_END = String.raw`(?![\p{L}\p{N}_]|[-./]\p{L})`;
const LOWER_CASE_OPENERS = new Set(["todo", "fixme"]);

const patternsFor = memoize(({ todoTerms }: Vocabulary) => {
  const escaped = todoTerms.map((term) => term.replace(/[$()*+./?[\\\]^{|}]/g, String.raw`\$&`));
  const any = escaped.sort((a, b) => b.length - a.length).join("|") || "(?!)";
  const tag = todoTerms.some((term) => term.toLowerCase() === "todo") ? "@todo|" : "";
  return {
    anywhere: new RegExp(any, "i"),
    opening: new RegExp(`^(?:${tag}${any})${WORD_END}`, "iu"),
    inText: new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:${tag}${any})${WORD_END}`, "giu"),
    filler: new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:${any}|TODO|FIXME|TBD|TBA|WIP)(?![\p{L}\p{N}_])`, "giu"),
  };
});

export function mayHoldTodo(text: string, vocabulary: Vocabulary): boolean {
  return patternsFor(vocabulary).anywhere.test(text);
}

/** The term with which a comment's line starts a TODO, if it does. */
export function openingTerm(line: string, opensComment: boolean, vocabulary: Vocabulary): string | undefined {
  const term = patternsFor(vocabulary).opening.exec(line)?.[0];
  return term !== undefined && counts(term, line.charAt(term.length), opensComment, vocabulary) ? term : undefined;
}

/** Whether an annotation's text uses a TODO term as a marker, rather than speaking of one ("the TODO list"). */
export function hasTodoTerm(text: string, vocabulary: Vocabulary): boolean {
  for (const { 0: term, index } of text.matchAll(patternsFor(vocabulary).inText)) {
    const next = text.charAt(index + term.length);
    const isNoun =
      next !== ":" &&
      next !== "(" &&
      /\b(?:the|an?|no|every|each|all|any|old|last)\s$/i.test(text.slice(Math.max(0, index - 8), index));
    if (!isNoun && counts(term, next, index === 0, vocabulary)) return true;
  }
  return false;
}

function counts(term: string, next: string, isFirstWord: boolean, vocabulary: Vocabulary): boolean {
  if (term.startsWith("@") || vocabulary.todoTerms.includes(term)) return true;
  return next === ":" || next === "(" || (isFirstWord && LOWER_CASE_OPENERS.has(term));
}

/** Whether text is more than punctuation and placeholders such as `TODO` or `TBD`. */
export function saysSomething(text: string, vocabulary: Vocabulary): boolean {
  return hasWords(text.replace(patternsFor(vocabulary).filler, ""));
}
