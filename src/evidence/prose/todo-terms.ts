import { memoize } from "../../collections.js";
import type { Vocabulary } from "../../core/vocabulary/names.js";
import { endsInOpener, hasWords, type Range } from "../../core/comments/lines.js";
import { withoutConditions } from "../../core/deadlines/conditions.js";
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
const HANDLE = /^(?: (?:@[\w.-]{1,40}|#\d+|[A-Z][A-Z\d]+-\d+),?){1,3}/;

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
// patterns above match inside words too, and these tell where a word ends.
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

function isSpacedLetter(character: string): boolean {
  if (!isOutsideAscii(character)) return /[a-z]/i.test(character);
  return LETTER.test(character) && !isUnspaced(character);
}

/** Each term in a text that is a word of its own. */
function* termsIn(text: string, vocabulary: Vocabulary): Generator<{ term: string; index: number }> {
  for (const { 0: term, index } of text.matchAll(patternsFor(vocabulary).inText)) {
    const before = text.charAt(index - 1);
    const after = text.charAt(index + term.length);
    // addTodo, todos
    if (before === "@" || continuesWord(before) || continuesWord(after)) continue;
    // TODO.md, todo-list and XXX-XXXX are names, and TODO-123 is not.
    if (/[-./]/.test(after) && isSpacedLetter(text.charAt(index + term.length + 1))) continue;
    yield { term, index };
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
  for (const { range } of comments) {
    const piece = text.slice(range[0], range[1]);
    for (let match = anywhere.exec(piece); match; match = anywhere.exec(piece)) {
      const index = range[0] + match.index;
      if (mayStartTodo(text, index, match[0], vocabulary)) offsets.push(index);
    }
  }
  return offsets;
}

/** A quick test of a term at an offset, which rules out names such as `toDouble`, `addTodo` and `todo.id`. */
function mayStartTodo(text: string, index: number, term: string, { todoTerms }: Vocabulary): boolean {
  const before = text.charAt(index - 1);
  const after = text.charAt(index + term.length);
  if (/\w/.test(before + after)) return false;
  const rest = text.slice(index + term.length, index + term.length + CONTEXT);
  if (before === "@" || opensWithMarker(rest) || todoTerms.includes(term)) return true;
  // `// todo round the total`
  return endsInOpener(text.slice(Math.max(0, index - CONTEXT), index));
}

/** The first term in a comment's line that starts a TODO. */
export function todoIn(
  line: string,
  opensComment: boolean,
  vocabulary: Vocabulary,
): { readonly term: string; readonly index: number } | undefined {
  for (const { term, index } of termsIn(line, vocabulary)) {
    const after = line.slice(index + term.length, index + term.length + CONTEXT);
    if (!startsTodo(term, after, index === 0 && opensComment, vocabulary)) continue;
    if (index === 0 || isPlaceForTodo(textBefore(index, line), term, after, vocabulary)) return { term, index };
  }
  return undefined;
}

/** The end of a line up to an offset. An ellipsis stands for what is cut off, so that it never looks like the start. */
function textBefore(offset: number, line: string): string {
  if (offset <= CONTEXT) return line.slice(0, offset);
  return `…${line.slice(offset - CONTEXT, offset)}`;
}

/** Whether a term that stands later in a line is in a place where a TODO can start. */
function isPlaceForTodo(before: string, term: string, after: string, vocabulary: Vocabulary): boolean {
  // Writes "TODO: "
  if (QUOTED.test(before)) return false;
  // In `(XXX) 555` the term stands for digits, and `todo(` is as likely a call.
  const needsColon = term === "XXX" || !isAsListed(term, vocabulary);
  if (needsColon && !COLON.test(after.replace(HANDLE, ""))) return false;
  // `Rounds down @todo round to even`
  const isTag = term.startsWith("@") && /\s$/.test(before);
  if (isTag && !/\b(?:the|an?|as|with|or|and) $/i.test(before)) return true;

  return TODO_PLACES.some(({ pattern, needs, takesTask }) => {
    if (!pattern.test(before)) return false;
    if (!needs || needs.test(after.replace(HANDLE, ""))) return true;
    return takesTask === true && /^ \s*[a-z]/i.test(after) && readsAsTask(after.trim());
  });
}

/** Whether an annotation's text uses a TODO term as a marker, rather than speaking of one ("the TODO list"). */
export function hasTodoTerm(text: string, vocabulary: Vocabulary): boolean {
  for (const { term, index } of termsIn(text, vocabulary)) {
    const before = text.slice(Math.max(0, index - CONTEXT), index);
    const after = text.slice(index + term.length, index + CONTEXT);
    const isNoun = ARTICLE.test(before) && !/^[:(]/.test(after);
    if (!isNoun && startsTodo(term, after, index === 0, vocabulary)) return true;
  }
  return false;
}

/** Whether what follows a term makes it one in any casing: a colon, an owner, or what can only be a condition. */
function opensWithMarker(after: string): boolean {
  const rest = after.replace(HANDLE, "");
  return MARKERS.some((marker) => marker.test(rest));
}

/** Whether a term is a tag, or is spelt exactly as in the settings. */
function isAsListed(term: string, vocabulary: Vocabulary): boolean {
  return term.startsWith("@") || vocabulary.todoTerms.includes(term);
}

/** Whether a term's spelling, and the words after it, make it the start of a TODO. */
function startsTodo(term: string, after: string, isFirstWord: boolean, vocabulary: Vocabulary): boolean {
  // TODOリスト
  if (isUnspaced(after) && (term === "XXX" || UNSPACED_NOUN.test(after))) return false;
  if (isAsListed(term, vocabulary) || opensWithMarker(after)) return true;
  if (!isFirstWord || !isTodoOrFixme(term)) return false;
  if (term.toLowerCase() === "fixme") return true;

  const words = after.replace(/^\s*[-–—]+\s/, "").trim();
  const hasDash = words !== after.trim();
  if (term !== "Todo" || hasDash) return readsAsTask(words);
  // "Todo" also opens a comment on a to-do list's own code, as in "Todo update form". So it takes a whole instruction.
  const hasThreeWords = /^[a-z]\S* \S+ \S/i.test(words);
  return hasThreeWords && readsAsTask(words) && hasInstruction(words.toLowerCase());
}

/** In lower case, "todo" is also a noun and a Spanish word, so what follows it has to read as work to do. */
function readsAsTask(words: string): boolean {
  // Words in another script cannot be judged, so only code such as `todo = next` is ruled out.
  if (!/^\p{sc=Latin}/u.test(words)) return !/^(?:[=,;)]|\?\.)/.test(words);
  const [first = ""] = words.toLowerCase().split(/[\s,.:;]/);
  // A plural or a name for the thing comes first in "todo items need a title".
  if (AFTER_NOUN.test(first) || /^(?:item|entry|app|data|state|status|id|text|title|object)s?$/.test(first)) {
    return false;
  }
  return opensWithVerb(words) || /^(?:this|we|i|better|more)$/.test(first) || namesPendingWork(words);
}

/** Whether text is more than punctuation, words such as `TODO` or `TBD`, a deadline, and the name of whose work it is. */
export function saysSomething(text: string, vocabulary: Vocabulary): boolean {
  const undated = withoutConditions(text);
  const rest = withoutFillers(undated, vocabulary);
  // `TODO(kim)`
  if (rest !== undated) return hasWords(withoutOwner(rest));
  // Without a term before them, words in brackets are a remark.
  return hasWords(rest.replace(MENTIONED, ""));
}

/** A text without the words that only say that something is to do, such as `TODO` and `WIP`. */
function withoutFillers(text: string, vocabulary: Vocabulary): string {
  return text.replace(patternsFor(vocabulary).filler, (word, index: number) => {
    const isPartOfWord = continuesWord(text.charAt(index - 1)) || continuesWord(text.charAt(index + word.length));
    return isPartOfWord ? word : "";
  });
}

/** What follows a term, without the name of whose work it is. A ticket has digits, and stays. */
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
