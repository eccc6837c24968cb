import { groupBy } from "../../collections.js";
import { hasWords } from "../../core/comments/lines.js";
import { isIssue } from "../../core/vocabulary/names.js";
import { significantWords } from "../../evidence/languages/significant-words.js";
import { isNote, meaningOf, entryText, type Entry } from "../entries.js";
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

// `}` and `return null` stand everywhere, and so tell no place from another.
const TELLING_SPOT = /^(?!return|throw).{12}/;

/** A pass that tries each old entry that it `takes` against the new ones with the same key. */
function byKey(way: {
  /** `file` is what the entry's file is called now. */
  readonly key: (entry: Entry, file: string) => readonly unknown[];
  readonly takes?: (from: Entry, files: Files) => boolean;
  readonly fits?: (from: Entry, to: Entry, files: Files) => boolean;
}): Pass {
  const { key, takes = () => true, fits = () => true } = way;
  return function* (olds, news, files) {
    const candidates = groupBy(news, (entry) => JSON.stringify(key(entry, entry.file)));
    for (const from of olds.filter((each) => takes(each, files))) {
      const alike = candidates.get(JSON.stringify(key(from, files.nowCalled(from)))) ?? [];
      const index = alike.findIndex((to) => fits(from, to, files));
      const [to] = index < 0 ? [] : alike.splice(index, 1);
      if (to) yield [from, to];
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
    key: (entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.code, entry.trace?.spot],
  }),
  "on the same line of code": byKey({
    key: (entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.spot],
  }),
  "in the same element": byKey({ key: (entry, file) => [file, entry.element, sayingOf(entry)] }),
  "moved with its line of code": byKey({
    key: (entry) => [sayingOf(entry), entry.trace?.spot],
    takes: isNote,
    fits: hasMoved,
  }),
  moved: byKey({ key: (entry) => [isNote(entry) || entry.element, sayingOf(entry)], fits: hasMoved }),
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
    key: (entry, file) => [file, entry.element, entry.kind, entry.trace?.spot],
    takes: mayGetAnyWords,
  }),
  "a fake that lost or gained a clue": byKey({
    key: (entry, file) => [file, entry.element],
    takes: (from) => from.kind !== "annotation",
    fits: isSameFake,
  }),
  "a fake that moved without its comment": byKey({
    key: (entry) => [entry.kind === "annotation"],
    takes: (from) => laterCluesOf(from).length > 0,
    fits: (from, to) =>
      laterCluesOf(from).some((text) => significantWords(text).size > 0 && entryText(to).includes(text)),
  }),
  "in a renamed element": byKey({
    key: (entry, file) => [file, entry.kind, slotOf(entry), entry.trace?.code],
    takes: (from, { isGone }) => (!isNote(from) || from.foundIn === "name") && from.trace !== undefined && isGone(from),
    fits: (from, to, { isNewBeside }) => isNewBeside(from, to),
  }),
};

/** Finds each old entry among the new ones. */
export function matched(before: readonly Entry[], after: readonly Entry[], files: Files): Pair[] {
  const olds = new Set(before);
  const news = new Set(after);
  const pairs: Pair[] = [];
  for (const pass of Object.values(PASSES)) {
    for (const [from, to] of pass([...olds], [...news], files)) {
      pairs.push({ from, to });
      olds.delete(from);
      news.delete(to);
    }
  }
  return [...pairs, ...[...olds].map((from) => ({ from })), ...[...news].map((to) => ({ to }))];
}

/** A note that says nothing of its own may be given any words, and so may a placeholder on a line that tells it apart. */
function mayGetAnyWords(entry: Entry): boolean {
  const isOnTellingLine = entry.kind === "placeholder" && TELLING_SPOT.test(entry.trace?.spot ?? "");
  return isNote(entry) && (!saysSomething(entry) || isOnTellingLine);
}

/** The words of a placeholder's clues, but for the one that gives it its text. */
function laterCluesOf(entry: Entry): readonly string[] {
  return isNote(entry) ? (entry.clues?.slice(1) ?? []) : [];
}

/** Whether two entries say the same. Wrapping a text anew, or spelling its name or term another way, says nothing new. */
export function saySame(a: Entry, b: Entry): boolean {
  return sayingOf(a) === sayingOf(b);
}

function sayingOf(entry: Entry): string {
  return JSON.stringify([entry.kind, slotOf(entry), meaningOf(entry)?.stage, entryText(entry).replace(/\s+/g, " ")]);
}

/** Entries in one slot of an element are versions of one item. */
function slotOf(entry: Entry): string {
  const meaning = meaningOf(entry);
  return meaning ? `${meaning.content} ${isIssue(meaning) ? "issue" : "stage"}` : entry.kind;
}

function saysSomething(entry: Entry): boolean {
  return isNote(entry) ? significantWords(entry.text).size > 0 : entry.kind !== "stub" && hasWords(entryText(entry));
}

/**
 * A note goes where its words go. Anything else, and a note such as "Mock data" that could be anywhere, has moved only
 * if its code did: where that is still there, its work was finished, and other work that reads alike was added.
 */
function hasMoved(from: Entry, to: Entry, { isGone }: Files): boolean {
  if (from.kind === "annotation" && from.isDefault) return false;
  if (!isNote(from)) return (saysSomething(from) || from.trace?.code === to.trace?.code) && isGone(from);
  const isSameSpot = from.trace?.spot === to.trace?.spot && TELLING_SPOT.test(from.trace?.spot ?? "");
  const isSameCode = from.trace?.code === to.trace?.code;
  return saysSomething(from) || isSameSpot || ((from.kind === "placeholder" || isSameCode) && isGone(from));
}

/**
 * The notes of one file that keep half of their words, or nearly all of the shorter wording.
 */
function reworded(olds: readonly Entry[], news: readonly Entry[], { isGone, isNewBeside }: Files): Map<Entry, Entry> {
  const holds = (outer: Entry, inner: Entry) => `${inner.element}.`.startsWith(`${outer.element}.`);
  const isNear = (from: Entry, to: Entry) =>
    holds(from, to) || holds(to, from) || (isGone(from) && isNewBeside(from, to));
  return pairedByLikeness(
    olds,
    news,
    (entry) => significantWords(entryText(entry)),
    ({ shared, smaller, larger }, from, to) => (2 * shared >= larger || 2 * shared > smaller) && isNear(from, to),
  );
}

function isSameFake(from: Entry, to: Entry): boolean {
  const old = isNote(from) ? from : undefined;
  const now = isNote(to) ? to : undefined;
  if (!now?.evidence && !old?.evidence) return false;
  // A stub that has begun to do work is no worse than it was, and a bare "Coming soon" is about whatever it was about.
  if (from.kind === "stub" || (old?.foundIn === "text" && now?.evidence === old.evidence && !saysSomething(to))) {
    return true;
  }
  const isInCode = [old, now].some((note) => note?.foundIn && note.foundIn !== "comment");
  const isSameCode = to.kind !== "annotation" && from.trace?.code === to.trace?.code;
  const clues = old?.clues ?? [entryText(from)];
  return (isInCode && isSameCode) || (now?.clues?.some((text) => clues.includes(text)) ?? false);
}
