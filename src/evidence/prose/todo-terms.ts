import { memoize } from "../../collections.js";
import type { Vocabulary } from "../../core/vocabulary/names.js";
import { endsInOpener, hasWords, type Range } from "../../core/comments/lines.js";
import { withoutConditions } from "../../core/deadlines/conditions.js";
import { hasInstruction, opensWithVerb } from "./instructions.js";
import { namesPendingWork } from "./pending-work.js";
import { COLON, TODO_PLACES, type TodoPlace } from "./todo-places.js";
import { asLiteral } from "../../texts.js";

// Chinese and Japanese put no space between a term and the next word.
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const LETTER = /^\p{L}/u;
const LETTER_OR_DIGIT = /^[\p{L}\p{N}]/u;
// A particle, or a word for "list" or "item", makes the term a noun.
const MAKES_TERM_A_NOUN_IN_CJK = /^(?:[をのがはへもとにで的]|リスト|アプリ|アイテム|一覧|列表|清单|事项|项|項目)/;
/** Words that make a lower-case "todo" before them a noun, though they can be verbs. */
const MAKES_TODO_A_NOUN =
  /^(?:list|count|store|type|filter|order|index|record|group|view|tag|label|flag|to|is|was|has)\b/;
const BRACKETED_OWNER = /^[\s:@]*[([](?:[^\s\d()[\]]|, | (?=[A-Z]))*[)\]]/;
const TRAILING_MENTION = /^[\s:(]*@[a-z][\w-]*(?=\W*$)/i;
const ENDS_INSIDE_QUOTES = /^(?:[^"`]|"[^"]*"|`[^`]*`)*["`][^"`]*$|“[^”]*$|(?:^|\W)'[^']*$/;
// No place is told by more of its line than this, and the cut keeps a line of many terms linear.
const CONTEXT_LENGTH = 300;

/** The words before a term that make it a noun, as in "the TODO list". */
const ARTICLE = /\b(?:the|an?|no|every|each|all|any|old|last)\s$/i;
/** What follows a term and makes it one in any casing. */
const MARKERS = [
  // `todo: …`, `todo(kim) …`
  /^[:：(]/,
  // `todo (kim): …`, `todo (kim) [2027-03-01]`
  /^ ?\([^()\n]{1,80}\) ?[:：[]/,
  // `todo [kim]: …`
  /^ ?\[[^[\]\n]{1,80}\] ?[:：]/,
  // `todo [2027-03-01]`, `todo [2.0.0+]`, `todo [zod@4]`
  /^ ?\[[^[\]\n]{0,80}(?:\d{4}-\d|\d\+|[@>]=?\d)/,
  // `todo [+zod]`
  /^ \[[+-]@?[a-z]/,
];
/** The owner or ticket that may stand between a term and its marker, as in `Todo @kim: …` and `Todo #12 [2027-03-01]`. */
const OWNER_OR_TICKET = /^(?: (?:@[\w.-]{1,40}|#\d+|[A-Z][A-Z\d]+-\d+),?){1,3}/;

/**
 * The searches for a project's TODO terms, in any casing and also inside words. `anywhere` finds the terms, `inText`
 * also takes in the `@` of a tag, and `filler` also finds words such as `TBD`.
 */
const patternsFor = memoize(({ todoTerms }: Vocabulary) => {
  const longestFirst = todoTerms.map(asLiteral).sort((a, b) => b.length - a.length);
  // Without any term, the pattern must match nothing.
  const any = longestFirst.join("|") || "(?!)";
  const tags = todoTerms.filter(isTodoOrFixme).map((term) => `@${term}`);
  return {
    anywhere: new RegExp(any, "gi"),
    inText: new RegExp([...tags, any].join("|"), "gi"),
    filler: new RegExp(`${any}|TODO|FIXME|TBD|TBA|WIP`, "gi"),
  };
});

function isTodoOrFixme(term: string): boolean {
  return /^(?:todo|fixme)$/i.test(term);
}

// A case-blind pattern with Unicode's letters in it takes longer to compile than a project takes to scan, so the
// patterns above match inside words too, and the functions below tell where a word ends.

/** Whether the first character of a text is outside ASCII. */
function isOutsideAscii(text: string): boolean {
  return text.charCodeAt(0) > 127;
}

/** Whether a text opens in a script that puts no space between words. */
function isUnspaced(text: string): boolean {
  return isOutsideAscii(text) && UNSPACED.test(text);
}

/** Whether a character beside a term makes the term part of a longer word. */
function continuesWord(character: string): boolean {
  if (!isOutsideAscii(character)) return /\w/.test(character);
  return LETTER_OR_DIGIT.test(character) && !isUnspaced(character);
}

/** Whether a character is a letter of a script that puts spaces between words, as Chinese and Japanese do not. */
function isSpacedLetter(character: string): boolean {
  if (!isOutsideAscii(character)) return /[a-z]/i.test(character);
  return LETTER.test(character) && !isUnspaced(character);
}

/** Each TODO term in a text that is a word of its own. */
function* termsIn(text: string, vocabulary: Vocabulary): Generator<{ term: string; index: number }> {
  for (const { 0: term, index } of text.matchAll(patternsFor(vocabulary).inText)) {
    const before = text.charAt(index - 1);
    const after = text.charAt(index + term.length);
    // The pattern takes in the `@` of `@todo` and `@fixme`. Any other term is no tag, so `@xxx` is only a name.
    if (before === "@") continue;
    // The term is part of a longer word in `addTodo` and `todos`.
    if (continuesWord(before) || continuesWord(after)) continue;
    // TODO.md, todo-list and XXX-XXXX are names, and TODO-123 is not.
    const secondAfter = text.charAt(index + term.length + 1);
    if (/[-./]/.test(after) && isSpacedLetter(secondAfter)) continue;
    yield { term, index };
  }
}

/** The offsets at which a TODO may start: within `comments`, or anywhere in the text if none are passed. */
export function termOffsetsIn(
  text: string,
  vocabulary: Vocabulary,
  comments: readonly { readonly range: Range }[] = [{ range: [0, text.length] }],
): number[] {
  const { anywhere } = patternsFor(vocabulary);
  const offsets: number[] = [];
  for (const { range } of comments) {
    const piece = text.slice(range[0], range[1]);
    for (let match = anywhere.exec(piece); match; match = anywhere.exec(piece)) {
      const index = range[0] + match.index;
      if (mayStartTodo(text, index, match[0], vocabulary)) offsets.push(index);
    }
  }
  return offsets;
}

/**
 * A quick test of whether the term at an offset may start a TODO. It rules out names such as `toDouble`, `addTodo` and
 * `todo.id`.
 */
function mayStartTodo(text: string, index: number, term: string, { todoTerms }: Vocabulary): boolean {
  const before = text.charAt(index - 1);
  const after = text.charAt(index + term.length);
  if (/\w/.test(before + after)) return false;
  const rest = text.slice(index + term.length, index + term.length + CONTEXT_LENGTH);
  // A tag, a term before a colon or an owner, or a term that is spelt exactly as in the settings.
  if (before === "@" || opensWithMarker(rest) || todoTerms.includes(term)) return true;
  // Any other spelling has to open its comment, as in `// todo round the total`.
  return endsInOpener(text.slice(Math.max(0, index - CONTEXT_LENGTH), index));
}

/** The first term in a comment's line that starts a TODO. */
export function todoIn(
  line: string,
  opensComment: boolean,
  vocabulary: Vocabulary,
): { readonly term: string; readonly index: number } | undefined {
  for (const { term, index } of termsIn(line, vocabulary)) {
    const after = line.slice(index + term.length, index + term.length + CONTEXT_LENGTH);
    const opensLine = index === 0;
    const isFirstWord = opensLine && opensComment;
    if (!startsTodo(term, after, isFirstWord, vocabulary)) continue;
    if (opensLine || isPlaceForTodo(textBefore(index, line), term, after, vocabulary)) return { term, index };
  }
  return undefined;
}

/**
 * The last stretch of a line before an offset. An ellipsis stands for what is cut off, so that the stretch never looks
 * like the start of the line.
 */
function textBefore(offset: number, line: string): string {
  if (offset <= CONTEXT_LENGTH) return line.slice(0, offset);
  return `…${line.slice(offset - CONTEXT_LENGTH, offset)}`;
}

/** Whether a term that stands later in a line is in a place where a TODO can start. */
function isPlaceForTodo(before: string, term: string, after: string, vocabulary: Vocabulary): boolean {
  // A term inside quotes is only spoken of, as in `Writes "TODO: "`.
  if (ENDS_INSIDE_QUOTES.test(before)) return false;
  // In `(XXX) 555` the term stands for digits, and `todo(` is as likely a call.
  const needsColon = term === "XXX" || !isSpeltAsInSettings(term, vocabulary);
  if (needsColon && !COLON.test(after.replace(OWNER_OR_TICKET, ""))) return false;
  // A tag counts after any words, as in `Rounds down @todo round to even`, unless they speak of it: `the @todo tag`.
  const isTag = term.startsWith("@") && /\s$/.test(before);
  if (isTag && !/\b(?:the|an?|as|with|or|and) $/i.test(before)) return true;
  return TODO_PLACES.some((place) => standsIn(place, before, after));
}

/** Whether a term stands in one kind of place, such as "behind a bullet", given the text before and after the term. */
function standsIn({ pattern, needs, takesTask }: TodoPlace, before: string, after: string): boolean {
  if (!pattern.test(before)) return false;
  // `needs` is what must follow the term in this place, such as a colon.
  if (!needs || needs.test(after.replace(OWNER_OR_TICKET, ""))) return true;
  // In some places, words that read as work will do instead, as in `Set by the caller. TODO pass it in`.
  if (!takesTask) return false;
  const isBeforeWord = /^ \s*[a-z]/i.test(after);
  return isBeforeWord && readsAsTask(after.trim());
}

/** Whether an annotation's text uses a TODO term as a marker, rather than speaking of one ("the TODO list"). */
export function hasTodoTerm(text: string, vocabulary: Vocabulary): boolean {
  for (const { term, index } of termsIn(text, vocabulary)) {
    const before = text.slice(Math.max(0, index - CONTEXT_LENGTH), index);
    const termEnd = index + term.length;
    const after = text.slice(termEnd, termEnd + CONTEXT_LENGTH);
    const isNoun = ARTICLE.test(before) && !/^[:(]/.test(after);
    const isFirstWord = index === 0;
    if (!isNoun && startsTodo(term, after, isFirstWord, vocabulary)) return true;
  }
  return false;
}

/**
 * Whether the text after a term opens with a colon, an owner in brackets, or a deadline such as `[2027-03-01]`. Any of
 * these makes it a TODO, whatever its casing.
 */
function opensWithMarker(after: string): boolean {
  const rest = after.replace(OWNER_OR_TICKET, "");
  return MARKERS.some((marker) => marker.test(rest));
}

/** Whether a term is a tag, or is spelt exactly as in the settings. */
function isSpeltAsInSettings(term: string, vocabulary: Vocabulary): boolean {
  return term.startsWith("@") || vocabulary.todoTerms.includes(term);
}

/** Whether a term's spelling, and the words after it, make it the start of a TODO. */
function startsTodo(term: string, after: string, isFirstWord: boolean, vocabulary: Vocabulary): boolean {
  // Before Chinese or Japanese, `XXX` stands for a name, and some words make a term a noun, as in `TODOリスト` (list).
  if (isUnspaced(after) && (term === "XXX" || MAKES_TERM_A_NOUN_IN_CJK.test(after))) return false;
  if (isSpeltAsInSettings(term, vocabulary) || opensWithMarker(after)) return true;
  // What is left is another casing with no marker, which counts only as the first word of a comment.
  if (!isFirstWord || !isTodoOrFixme(term)) return false;
  // "fixme" has no other meaning, but "todo" is also a noun.
  return term.toLowerCase() === "fixme" || leadsIntoTask(term, after);
}

/** Whether a "todo" or "Todo" without a marker is followed by work to do, as in `todo - round the total`. */
function leadsIntoTask(term: string, after: string): boolean {
  const words = after.replace(/^\s*[-–—]+\s/, "").trim();
  const hasDash = words !== after.trim();
  // "Todo" also opens a comment on a to-do list's own code, as in "Todo update form". So it takes a whole instruction.
  const needsInstruction = term === "Todo" && !hasDash;
  if (!needsInstruction) return readsAsTask(words);
  const hasThreeWords = /^[a-z]\S* \S+ \S/i.test(words);
  return hasThreeWords && readsAsTask(words) && hasInstruction(words.toLowerCase());
}

/**
 * Whether the words after a term read as work to do. That matters for a lower-case "todo", which is also a noun and a
 * Spanish word.
 */
function readsAsTask(words: string): boolean {
  // Words that do not start with a Latin letter cannot be judged, so only code such as `todo = next` is ruled out.
  if (!/^\p{sc=Latin}/u.test(words)) return !/^(?:[=,;)]|\?\.)/.test(words);
  const [first = ""] = words.toLowerCase().split(/[\s,.:;]/);
  // The next word can make the term part of a noun, as in "todo items need a title".
  const namesThing = /^(?:item|entry|app|data|state|status|id|text|title|object)s?$/.test(first);
  if (namesThing || MAKES_TODO_A_NOUN.test(first)) return false;
  // Work is also named without a verb in front, as in "todo this is slow" and "todo better errors".
  const opensRemark = /^(?:this|we|i|better|more)$/.test(first);
  return opensWithVerb(words) || opensRemark || namesPendingWork(words);
}

/** Whether text is more than punctuation, words such as `TODO` or `TBD`, a deadline, and the name of whose work it is. */
export function saysSomething(text: string, vocabulary: Vocabulary): boolean {
  const undated = withoutConditions(text);
  const rest = withoutFillers(undated, vocabulary);
  // After a term, a name in brackets is the owner, as in `TODO(kim)`.
  const hadTerm = rest !== undated;
  if (hadTerm) return hasWords(withoutOwner(rest));
  // Without a term before them, words in brackets are a remark. Only a lone `@kim` is then an owner.
  return hasWords(rest.replace(TRAILING_MENTION, ""));
}

/** A text without the words that only say that something is to do, such as `TODO` and `WIP`. */
function withoutFillers(text: string, vocabulary: Vocabulary): string {
  return text.replace(patternsFor(vocabulary).filler, (word, index: number) => {
    const isPartOfWord = continuesWord(text.charAt(index - 1)) || continuesWord(text.charAt(index + word.length));
    return isPartOfWord ? word : "";
  });
}

/** The text after a TODO term, without an owner such as `(kim)` or `@kim`. A ticket has digits, and stays. */
export function withoutOwner(text: string): string {
  return text.replace(BRACKETED_OWNER, "").replace(TRAILING_MENTION, "");
}

/** A term as it is compared: `@todo` and `Todo` are both `TODO`. */
export function inCapitals(term: string): string {
  return term.replace(/^@/, "").toUpperCase();
}

/** The text after a TODO term, without the colon and the brackets that open it: `(kim) [#12]: sort` gives `sort`. */
export function withoutLead(text: string): string {
  return text.replace(/^(?:[\s:]*[([][^()[\]]*[)\]])*[\s:]*/, "");
}
