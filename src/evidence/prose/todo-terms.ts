import { memoize } from "../../collections.js";
import type { Vocabulary } from "../../core/vocabulary/names.js";
import { endsInOpener, hasWords, type Range } from "../../core/comments/lines.js";
import { hasInstruction, opensWithVerb } from "./instructions.js";
import { namesPendingWork } from "./pending-work.js";
import { COLON, TODO_PLACES } from "./todo-places.js";
import { asLiteral } from "../../texts.js";

// Chinese and Japanese put no space between a term and the next word.
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const LETTER = /^\p{L}/u;
const LETTER_OR_DIGIT = /^[\p{L}\p{N}]/u;
// A particle, or a word for "list" or "item", makes the term a noun.
const UNSPACED_NOUN = /^(?:[をのがはへもとにで的]|リスト|アプリ|アイテム|一覧|列表|清单|事项|项|項目)/;
/** Words that make a lower-case "todo" before them a noun, though they can be verbs. */
const AFTER_NOUN = /^(?:list|count|store|type|filter|order|index|record|group|view|tag|label|flag|to|is|was|has)\b/;
const OWNER = /^[\s:@]*[([](?:[^\s\d()[\]]|, | (?=[A-Z]))*[)\]]/;
const MENTIONED = /^[\s:(]*@[a-z][\w-]*(?=\W*$)/i;
const QUOTED = /^(?:[^"`]|"[^"]*"|`[^`]*`)*["`][^"`]*$|“[^”]*$|(?:^|\W)'[^']*$/;
// No place is told by more of its line than this, and the cut keeps a line of many terms linear.
const CONTEXT = 300;

const patternsFor = memoize(({ todoTerms }: Vocabulary) => {
  const escaped = todoTerms.map(asLiteral);
  const any = escaped.sort((a, b) => b.length - a.length).join("|") || "(?!)";
  const tags = todoTerms.flatMap((term) => (/^(?:todo|fixme)$/i.test(term) ? `@${term}|` : [])).join("");
  return {
    anywhere: new RegExp(any, "gi"),
    inText: new RegExp(`${tags}${any}`, "gi"),
    filler: new RegExp(`${any}|TODO|FIXME|TBD|TBA|WIP`, "gi"),
  };
});

// A case-blind pattern with Unicode's letters in it takes longer to compile than a project takes to scan, so the
// patterns above match inside words too, and these tell where a word ends.
function isOutsideAscii(text: string): boolean {
  return text.charCodeAt(0) > 127;
}

function isUnspaced(text: string): boolean {
  return isOutsideAscii(text) && UNSPACED.test(text);
}

function continuesWord(character: string): boolean {
  return isOutsideAscii(character) ? LETTER_OR_DIGIT.test(character) && !isUnspaced(character) : /\w/.test(character);
}

/** Each term that is a word of its own. `TODO-123` is one; `TODO.md`, `todo-list` and `XXX-XXXX` are names. */
function* termsIn(text: string, vocabulary: Vocabulary): Generator<{ term: string; index: number }> {
  for (const { 0: term, index } of text.matchAll(patternsFor(vocabulary).inText)) {
    const before = text.charAt(index - 1);
    const after = text.charAt(index + term.length);
    const next = text.charAt(index + term.length + 1);
    const isJoined =
      /[-./]/.test(after) && (isOutsideAscii(next) ? LETTER.test(next) && !isUnspaced(next) : /[a-z]/i.test(next));
    if (before !== "@" && !continuesWord(before) && !continuesWord(after) && !isJoined) yield { term, index };
  }
}

/** The offsets at which a TODO may start: in the comments that a parser found, or without them, anywhere. */
export function termOffsetsIn(
  text: string,
  vocabulary: Vocabulary,
  comments: readonly { readonly range: Range }[] = [{ range: [0, text.length] }],
): number[] {
  const { anywhere } = patternsFor(vocabulary);
  const offsets: number[] = [];
  comments.forEach(({ range }) => {
    const piece = text.slice(range[0], range[1]);
    for (let match = anywhere.exec(piece); match; match = anywhere.exec(piece)) {
      const index = range[0] + match.index;
      if (mayStartTodo(text, index, match[0], vocabulary)) offsets.push(index);
    }
  });
  return offsets;
}

/** Most hits are parts of names, such as `toDouble` and `addTodo`, or are names, such as `todo.id`. */
function mayStartTodo(text: string, index: number, term: string, { todoTerms }: Vocabulary): boolean {
  const before = text.charAt(index - 1);
  const after = text.charAt(index + term.length);
  if (/\w/.test(before + after)) return false;
  const rest = text.slice(index + term.length, index + term.length + CONTEXT);
  if (before === "@" || isMarked(rest) || todoTerms.includes(term)) return true;
  return endsInOpener(text.slice(Math.max(0, index - CONTEXT), index));
}

/** The first term in a comment's line that starts a TODO. */
export function todoIn(
  line: string,
  opensComment: boolean,
  vocabulary: Vocabulary,
): { readonly term: string; readonly index: number } | undefined {
  for (const { term, index } of termsIn(line, vocabulary)) {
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
  const isTask = () => after.startsWith(" ") && /^[a-z]/i.test(after.trim()) && readsAsTask(after.trim());
  return TODO_PLACES.some(
    ({ pattern, needs, takesTask }) => pattern.test(before) && (!needs || needs.test(after) || (takesTask && isTask())),
  );
}

/** Whether an annotation's text uses a TODO term as a marker, rather than speaking of one ("the TODO list"). */
export function hasTodoTerm(text: string, vocabulary: Vocabulary): boolean {
  for (const { term, index } of termsIn(text, vocabulary)) {
    const next = text.charAt(index + term.length);
    const isNoun =
      next !== ":" &&
      next !== "(" &&
      /\b(?:the|an?|no|every|each|all|any|old|last)\s$/i.test(text.slice(Math.max(0, index - 8), index));
    if (!isNoun && counts(term, text.slice(index + term.length, index + CONTEXT), index === 0, vocabulary)) return true;
  }
  return false;
}

/** Whether what follows a term makes it one in any casing: a colon, an owner, or what can only be a condition. */
function isMarked(after: string): boolean {
  return /^[:：(]|^ ?\([^()\n]{1,80}\) ?[:：[]|^ ?\[[^[\]\n]{1,80}\] ?[:：]|^ ?\[[^[\]\n]{0,80}(?:\d{4}-\d|\d\+|[@>]=?\d)|^ \[[+-]@?[a-z]/.test(
    after,
  );
}

function isAsListed(term: string, vocabulary: Vocabulary): boolean {
  return term.startsWith("@") || vocabulary.todoTerms.includes(term);
}

function counts(term: string, after: string, isFirstWord: boolean, vocabulary: Vocabulary): boolean {
  if (isUnspaced(after) && (term === "XXX" || UNSPACED_NOUN.test(after))) return false;
  if (isAsListed(term, vocabulary) || isMarked(after)) return true;
  if (!isFirstWord || !/^(?:todo|fixme)$/i.test(term)) return false;
  const words = after.replace(/^\s*[-–—]+\s/, "").trim();
  // "Todo" also opens a comment on a to-do list's own code, as in "Todo update form".
  const isTitle = term === "Todo" && words === after.trim();
  if (term.toLowerCase() === "fixme") return true;
  return isTitle
    ? /^[a-z]\S* \S+ \S/i.test(words) && readsAsTask(words) && hasInstruction(words.toLowerCase())
    : readsAsTask(words);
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

/** Whether text is more than punctuation, words such as `TODO` or `TBD`, and the name of whose work it is. */
export function saysSomething(text: string, vocabulary: Vocabulary): boolean {
  const rest = text.replace(patternsFor(vocabulary).filler, (word, index: number) =>
    continuesWord(text.charAt(index - 1)) || continuesWord(text.charAt(index + word.length)) ? word : "",
  );
  // Without a term before them, words in brackets are a remark.
  return hasWords(rest === text ? rest.replace(MENTIONED, "") : withoutOwner(rest));
}

/** What follows a term, without the name of whose work it is. A ticket or a date has digits, and stays. */
export function withoutOwner(text: string): string {
  return text.replace(OWNER, "").replace(MENTIONED, "");
}

/** A term as it is compared: `@todo` and `Todo` are both `TODO`. */
export function inCapitals(term: string): string {
  return term.replace(/^@/, "").toUpperCase();
}

/** What follows a term, from after any colon and bracketed owner, ticket or condition. */
export function withoutLead(text: string): string {
  return text.replace(/^(?:[\s:]*[([][^()[\]]*[)\]])*[\s:]*/, "");
}
