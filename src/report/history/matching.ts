import { groupBy } from "../../collections.js";
import { hasWords } from "../../core/comments/lines.js";
import { isIssue } from "../../core/vocabulary/names.js";
import { significantWords } from "../../evidence/languages/significant-words.js";
import { isNote, meaningOf, entryText, type Entry, type NoteEntry } from "../entries.js";
import { pairedByLikeness } from "./similar.js";

/** One item across a branch. Without `from` it is new, and without `to` it is gone. */
export interface Pair {
  readonly from?: Entry;
  readonly to?: Entry;
  /** The parts of `to` that are new. */
  readonly gained?: readonly Entry[];
}

export interface Files {
  /** What an old entry's file is called now. */
  readonly nowCalled: (old: Entry) => string;
  /** Whether an old entry's element is no longer declared in that file. */
  readonly isGone: (old: Entry) => boolean;
  /** Whether a new entry's element was not declared in an old entry's file. */
  readonly isNewBeside: (old: Entry, now: Entry) => boolean;
}

/** One way to find old entries among the new ones. It gives pairs in which no entry occurs twice. */
type Pass = (olds: readonly Entry[], news: readonly Entry[], files: Files) => Iterable<readonly [Entry, Entry]>;

const SHORTEST_DISTINCTIVE_LINE = 12;

interface KeyedPass {
  /** What two entries must have in common. `file` is what the entry's file is called now. */
  readonly key: (entry: Entry, file: string) => readonly unknown[];
  /** Which old entries the pass is for. */
  readonly takes?: (from: Entry, files: Files) => boolean;
  /** A further test of two entries with the same key. */
  readonly fits?: (from: Entry, to: Entry, files: Files) => boolean;
}

/**
 * Makes a pass that pairs each old entry that it `takes` with the first new one that has the same key, and `fits`.
 * Each new entry is used once.
 */
function byKey({ key, takes = () => true, fits = () => true }: KeyedPass): Pass {
  return function* (olds, news, files) {
    const candidates = groupBy(news, (entry) => JSON.stringify(key(entry, entry.file)));
    for (const from of olds.filter((each) => takes(each, files))) {
      const alike = candidates.get(JSON.stringify(key(from, files.nowCalled(from)))) ?? [];
      const to = alike.find((each) => fits(from, each, files));
      if (!to) continue;
      alike.splice(alike.indexOf(to), 1);
      yield [from, to];
    }
  };
}

/**
 * An entry that one pass has paired is out of the later ones, so the passes go from the surest sign to the weakest. First
 * come those in which the words stayed, then those in which the place stayed, and last those that have only a clue or
 * the code to go by. In another order, a loose likeness could take an entry whose exact twin is still there.
 */
const PASSES: Readonly<Record<string, Pass>> = {
  // Where an element has several alike, the one that kept its code and its line is the old one.
  untouched: byKey({
    key: (entry, file) => [file, entry.element, sayingKeyOf(entry), entry.trace?.code, entry.trace?.lineOfCode],
  }),
  "on the same line of code": byKey({
    key: (entry, file) => [file, entry.element, sayingKeyOf(entry), entry.trace?.lineOfCode],
  }),
  "in the same element": byKey({ key: (entry, file) => [file, entry.element, sayingKeyOf(entry)] }),
  "moved with its line of code": byKey({
    key: (entry) => [sayingKeyOf(entry), entry.trace?.lineOfCode],
    takes: isNote,
    fits: hasMoved,
  }),
  moved: byKey({
    key: (entry) => (isNote(entry) ? [sayingKeyOf(entry)] : [entry.element, sayingKeyOf(entry)]),
    fits: hasMoved,
  }),
  "an annotation or stub with a new stage or new words": byKey({
    key: (entry, file) => [file, entry.element, slotOf(entry)],
    takes: (from) => !isNote(from),
  }),
  *"a reworded note"(olds, news, files) {
    const newsByFile = groupBy(news.filter(isNote), ({ file }) => file);
    for (const [file, own] of groupBy(olds.filter(isNote), files.nowCalled)) {
      yield* reworded(own, newsByFile.get(file) ?? [], files);
    }
  },
  "a note with wholly new words on the same line of code": byKey({
    key: (entry, file) => [file, entry.element, entry.kind, entry.trace?.lineOfCode],
    takes: mayGetAnyWords,
  }),
  "a placeholder that lost or gained a clue": byKey({
    key: (entry, file) => [file, entry.element],
    takes: (from) => from.kind !== "annotation",
    fits: isSamePlaceholder,
  }),
  "a placeholder that moved without its comment": byKey({
    key: (entry) => [entry.kind === "annotation"],
    takes: (from) => laterCluesOf(from).length > 0,
    fits: hasLaterClueOf,
  }),
  "in a renamed element": byKey({
    key: (entry, file) => [file, entry.kind, slotOf(entry), entry.trace?.body],
    takes: mayBeRenamed,
    fits: (from, to, { isNewBeside }) => isNewBeside(from, to),
  }),
};

/** Finds each old entry among the new ones. One that is gone gets a pair without `to`, and a new one without `from`. */
export function matched(before: readonly Entry[], after: readonly Entry[], files: Files): Pair[] {
  const olds = new Set(before);
  const news = new Set(after);
  const pairs: Pair[] = [];
  // The passes go from the surest sign that two entries are one to the weakest.
  for (const pass of Object.values(PASSES)) {
    for (const [from, to] of pass([...olds], [...news], files)) {
      pairs.push({ from, to });
      olds.delete(from);
      news.delete(to);
    }
  }
  return [...pairs, ...[...olds].map((from) => ({ from })), ...[...news].map((to) => ({ to }))];
}

/** The old entries that have no new one. */
export function goneIn(pairs: readonly Pair[]): Entry[] {
  return pairs.filter(({ to }) => !to).flatMap(({ from }) => from ?? []);
}

/** Whether two entries say the same. Wrapping a text anew, or spelling its name or term another way, says nothing new. */
export function saySame(a: Entry, b: Entry): boolean {
  return sayingKeyOf(a) === sayingKeyOf(b);
}

/** All that an entry says, as one key. */
export function sayingKeyOf(entry: Entry): string {
  return JSON.stringify([entry.kind, slotOf(entry), meaningOf(entry)?.stage, entryText(entry).replace(/\s+/g, " ")]);
}

/** What an entry is about, such as "Code stage". Two tags of an element with the same slot are versions of one item. */
function slotOf(entry: Entry): string {
  const meaning = meaningOf(entry);
  if (!meaning) return entry.kind;
  return isIssue(meaning) ? `${meaning.content} issue` : `${meaning.content} stage`;
}

/** Whether an entry has words that tell it from others, as "Mock data" and "Not implemented" do not. */
function hasDistinctiveWords(entry: Entry): boolean {
  if (entry.kind === "stub") return false;
  if (entry.kind === "annotation") return hasWords(entryText(entry));
  return significantWords(entry.text).size > 0;
}

/** Whether an entry's line of code tells its place from others, as `}` and `return null` do not. */
function hasDistinctiveLine({ trace }: Entry): boolean {
  if (!trace || trace.isExit) return false;
  return trace.lineOfCode.length >= SHORTEST_DISTINCTIVE_LINE;
}

/** Whether a note can be wholly reworded and still be the same item, as long as its line of code stays. */
function mayGetAnyWords(entry: Entry): boolean {
  if (!isNote(entry)) return false;
  // Words such as "Mock data" do not identify a note, so it stays the same note without them.
  if (!hasDistinctiveWords(entry)) return true;
  // A TODO is its words, but a placeholder is the code that its words are about.
  return entry.kind === "placeholder" && hasDistinctiveLine(entry);
}

/** Whether to look for an old entry in a renamed element, by that element's code. Its own element has to be gone. */
function mayBeRenamed(entry: Entry, { isGone }: Files): boolean {
  // A note is found again by its words instead, unless it was found in a name, which a renaming changes.
  if (isNote(entry) && entry.foundIn !== "name") return false;
  // An entry without a trace, such as a default, has no hash of code to look for.
  return entry.trace !== undefined && isGone(entry);
}

/** The words of a placeholder's clues, but for the one that gives it its text. */
function laterCluesOf(entry: Entry): readonly string[] {
  if (!isNote(entry)) return [];
  return entry.clues?.slice(1) ?? [];
}

/** Whether a new entry's text holds one of an old placeholder's further clues, which are those after its first. */
function hasLaterClueOf(from: Entry, to: Entry): boolean {
  const distinctive = laterCluesOf(from).filter((text) => significantWords(text).size > 0);
  return distinctive.some((text) => entryText(to).includes(text));
}

/**
 * Whether an old and a new entry that say the same in different places are one item that moved. `isGone` tells whether
 * the old element is gone. If it is not, its work may have been finished while similar work was added elsewhere.
 */
function hasMoved(from: Entry, to: Entry, { isGone }: Files): boolean {
  // A stage from `settings.stagean.defaults` is not written in the file, so it cannot be moved.
  if (from.kind === "annotation" && from.isDefault) return false;
  // A note can move by itself, if its words or its line of code tell it from others.
  if (isNote(from)) {
    if (hasDistinctiveWords(from)) return true;
    if (hasDistinctiveLine(from) && from.trace?.lineOfCode === to.trace?.lineOfCode) return true;
  }

  // Anything else moves only with its element. A stub, or a tag or TODO without words, is known only by the code of
  // that element, which has to be the same.
  const isKnownOnlyByCode = from.kind !== "placeholder" && !hasDistinctiveWords(from);
  if (isKnownOnlyByCode && from.trace?.body !== to.trace?.body) return false;
  return isGone(from);
}

/** Pairs one file's old and new notes that share half the words of the longer one, or most of the shorter one's. */
function reworded(olds: readonly Entry[], news: readonly Entry[], files: Files): Map<Entry, Entry> {
  const wordsOf = (entry: Entry) => significantWords(entryText(entry));
  return pairedByLikeness(olds, news, wordsOf, ({ shared, smaller, larger }, from, to) => {
    const keepsWords = shared >= larger / 2 || shared > smaller / 2;
    if (!keepsWords) return false;
    if (areNested(from, to)) return true;
    // The element may have been renamed.
    return files.isGone(from) && files.isNewBeside(from, to);
  });
}

/** Whether the elements of two entries of a file are the same, or one lies in the other, as `Till.pay` in `Till`. */
export function areNested(a: Entry, b: Entry): boolean {
  const first = `${a.element}.`;
  const second = `${b.element}.`;
  return first.startsWith(second) || second.startsWith(first);
}

/** Whether an old and a new entry of one element, of which at least one is a placeholder, are about the same code. */
function isSamePlaceholder(from: Entry, to: Entry): boolean {
  if (from.kind !== "placeholder" && to.kind !== "placeholder") return false;
  if (from.kind === "annotation" || to.kind === "annotation") return false;
  // A stub that became a placeholder has begun to do work, so it is the same item and not a new one.
  if (from.kind === "stub") return true;

  const isSameCode = from.trace?.code === to.trace?.code;
  const isEitherFoundInCode = isFoundInCode(from) || isFoundInCode(to);
  // A placeholder that shows outside comments is in both versions if the element's code is unchanged.
  if (isSameCode && isEitherFoundInCode) return true;
  // Only their clues can still link the two, and a stub has none.
  return to.kind !== "stub" && keepsClueOf(from, to);
}

/** Whether a new note has one of an old note's clues, or is a text that only says less in the place of one. */
function keepsClueOf(from: NoteEntry, to: NoteEntry): boolean {
  // "Export is coming soon" was cut to "Coming soon".
  const isSameKindOfText = from.foundIn === "text" && to.evidence === from.evidence;
  if (isSameKindOfText && !hasDistinctiveWords(to)) return true;
  // A TODO has no clues, so its text stands for them.
  const oldClues = from.clues ?? [from.text];
  return to.clues?.some((text) => oldClues.includes(text)) ?? false;
}

/** Whether an entry is a placeholder that shows in something other than a comment. */
function isFoundInCode(entry: Entry): boolean {
  return entry.kind === "placeholder" && entry.foundIn !== "comment";
}
