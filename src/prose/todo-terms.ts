import { memoize } from "../collections.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { hasWords } from "../comments/lines.js";
import { opensWithVerb } from "./instructions.js";
import { namesPendingWork } from "./pending-work.js";
import { COLON, TODO_PLACES } from "./todo-places.js";

// `TODO-123` is a TODO; `TODO.md`, `todo-list` and `XXX-XXXX` are names. Chinese and Japanese put no space after it.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD_START = String.raw`(?<![\p{L}\p{N}_@](?<![${UNSPACED}]))`;
const WORD_END = String.raw`(?=[${UNSPACED}]|(?![\p{L}\p{N}_]|[-./]\p{L}))`;
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
// A particle, or a word for "list" or "item", makes the term a noun.
const UNSPACED_NOUN = /^(?:[をのがはへもとにで的]|リスト|アプリ|アイテム|一覧|列表|清单|事项|项|項目)/;
/** Words that make a lower-case "todo" before them a noun, though they can be verbs. */
const AFTER_NOUN = /^(?:list|count|store|type|filter|order|index|record|group|view|tag|label|flag|to|is|was|has)\b/;
const QUOTED = /^(?:[^"`]|"[^"]*"|`[^`]*`)*["`][^"`]*$|“[^”]*$|(?:^|\W)'[^']*$/;
// No place is told by more of its line than this, and the cut keeps a line of many terms linear.
const CONTEXT = 300;

const patternsFor = memoize(({ todoTerms }: Vocabulary) => {
  const escaped = todoTerms.map((term) => term.replace(/[$()*+./?[\\\]^{|}]/g, String.raw`\$&`));
  const any = escaped.sort((a, b) => b.length - a.length).join("|") || "(?!)";
  const tags = todoTerms.flatMap((term) => (/^(?:todo|fixme)$/i.test(term) ? `@${term}|` : [])).join("");
  return {
    anywhere: new RegExp(any, "gi"),
    inText: new RegExp(`${WORD_START}(?:${tags}${any})${WORD_END}`, "giu"),
    filler: new RegExp(String.raw`(?<![\p{L}\p{N}_])(?:${any}|TODO|FIXME|TBD|TBA|WIP)(?![\p{L}\p{N}_])`, "giu"),
  };
});

/** The offsets at which a TODO may start, whether or not they are in a comment. */
export function* termOffsetsIn(text: string, vocabulary: Vocabulary): Generator<number> {
  for (const { index, 0: term } of text.matchAll(patternsFor(vocabulary).anywhere)) {
    // Most hits are parts of names, such as `toDouble` and `addTodo`, or are names, such as `todo.id`.
    const [before, after] = [text.charAt(index - 1), text.charAt(index + term.length)];
    if (/\w/.test(before + after)) continue;
    const opensComment = () => /\/[/*][\s/*!]*$/.test(text.slice(Math.max(0, index - CONTEXT), index));
    if (before === "@" || /[:：(]/.test(after) || vocabulary.todoTerms.includes(term) || opensComment()) yield index;
  }
}

/** The first term in a comment's line that starts a TODO. */
export function todoIn(
  line: string,
  opensComment: boolean,
  vocabulary: Vocabulary,
): { readonly term: string; readonly index: number } | undefined {
  for (const { 0: term, index } of line.matchAll(patternsFor(vocabulary).inText)) {
    const before = (index > CONTEXT ? "…" : "") + line.slice(Math.max(0, index - CONTEXT), index);
    const after = line.slice(index + term.length, index + term.length + CONTEXT);
    if (index === 0 ? counts(term, after, opensComment, vocabulary) : countsAfter(before, term, after, vocabulary)) {
      return { term, index };
    }
  }
  return undefined;
}

function countsAfter(before: string, term: string, after: string, vocabulary: Vocabulary): boolean {
  if (QUOTED.test(before) || !counts(term, after, false, vocabulary)) return false;
  // In `(XXX) 555` the term stands for digits, and `todo(` is as likely a call.
  if ((term === "XXX" || !isAsListed(term, vocabulary)) && !COLON.test(after)) return false;
  if (term.startsWith("@") && /\s$/.test(before) && !/\b(?:the|an?|as|with|or|and) $/i.test(before)) return true;
  return TODO_PLACES.some(({ pattern, needs }) => pattern.test(before) && (needs?.test(after) ?? true));
}

/** Whether an annotation's text uses a TODO term as a marker, rather than speaking of one ("the TODO list"). */
export function hasTodoTerm(text: string, vocabulary: Vocabulary): boolean {
  for (const { 0: term, index } of text.matchAll(patternsFor(vocabulary).inText)) {
    const next = text.charAt(index + term.length);
    const isNoun =
      next !== ":" &&
      next !== "(" &&
      /\b(?:the|an?|no|every|each|all|any|old|last)\s$/i.test(text.slice(Math.max(0, index - 8), index));
    if (!isNoun && counts(term, text.slice(index + term.length, index + CONTEXT), index === 0, vocabulary)) return true;
  }
  return false;
}

function isAsListed(term: string, vocabulary: Vocabulary): boolean {
  return term.startsWith("@") || vocabulary.todoTerms.includes(term);
}

function counts(term: string, after: string, isFirstWord: boolean, vocabulary: Vocabulary): boolean {
  if (STARTS_UNSPACED.test(after) && (term === "XXX" || UNSPACED_NOUN.test(after))) return false;
  if (isAsListed(term, vocabulary) || /^[:：(]/.test(after)) return true;
  return isFirstWord && (term === "fixme" || (term === "todo" && readsAsTask(after.trim())));
}

/** In lower case, "todo" is also a noun and a Spanish word, so what follows it has to read as work to do. */
function readsAsTask(words: string): boolean {
  if (!/^\p{sc=Latin}/u.test(words)) return !/^(?:[=,;)]|\?\.)/.test(words);
  const [first = ""] = words.toLowerCase().split(/[\s,.:;]/);
  // A plural or a name for the thing comes first in "todo items need a title".
  if (AFTER_NOUN.test(first) || /^(?:item|entry|app|data|state|status|id|text|title|object)s?$/.test(first)) {
    return false;
  }
  return opensWithVerb(words) || /^(?:this|we|i|better|more)$/.test(first) || namesPendingWork(words);
}

/** Whether text is more than punctuation and placeholders such as `TODO` or `TBD`. */
export function saysSomething(text: string, vocabulary: Vocabulary): boolean {
  return hasWords(text.replace(patternsFor(vocabulary).filler, ""));
}
