import { groupBy } from "../../collections.js";
import { hasWords } from "../../core/comments/lines.js";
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

type Key = (entry: Entry, file: string) => readonly unknown[];

// `}` and `return null` stand everywhere, and so tell no place from another.
const TELLING_SPOT = /^(?!return|throw).{12}/;

/** Finds each old entry among the new ones, by the surest signs first. */
export function matched(before: readonly Entry[], after: readonly Entry[], files: Files): Pair[] {
  const [olds, news] = [new Set(before), new Set(after)];
  const pairs: Pair[] = [];
  const join = (from: Entry, to: Entry) => {
    pairs.push({ from, to });
    olds.delete(from);
    news.delete(to);
  };
  /** Tries the old entries that `takes` against the new ones with the same key. */
  const pass = (
    keyOf: Key,
    takes: (from: Entry) => boolean = () => true,
    fits: (from: Entry, to: Entry) => boolean = () => true,
  ) => {
    const candidates = groupBy(news, (entry) => JSON.stringify(keyOf(entry, entry.file)));
    for (const from of [...olds].filter(takes)) {
      const alike = candidates.get(JSON.stringify(keyOf(from, files.nowCalled(from)))) ?? [];
      const index = alike.findIndex((to) => fits(from, to));
      for (const to of index < 0 ? [] : alike.splice(index, 1)) join(from, to);
    }
  };

  // Where an element has several alike, the one that kept its place is the old one.
  pass((entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.code, entry.trace?.spot]);
  pass((entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.spot]);
  pass((entry, file) => [file, entry.element, sayingOf(entry)]);
  pass(
    (entry) => [sayingOf(entry), entry.trace?.spot],
    isNote,
    (from, to) => hasMoved(from, to, files),
  );
  pass(
    (entry) => [isNote(entry) || entry.element, sayingOf(entry)],
    undefined,
    (from, to) => hasMoved(from, to, files),
  );
  pass(
    (entry, file) => [file, entry.element, slotOf(entry)],
    (from) => !isNote(from),
  );
  const newsByFile = groupBy([...news].filter(isNote), ({ file }) => file);
  for (const [file, own] of groupBy([...olds].filter(isNote), files.nowCalled)) {
    for (const [from, to] of reworded(own, newsByFile.get(file) ?? [], files)) join(from, to);
  }
  // A note that says nothing of its own may be given any words, and so may a placeholder on a line that tells it apart.
  pass(
    (entry, file) => [file, entry.element, entry.kind, entry.trace?.spot],
    (from) =>
      isNote(from) &&
      (!saysSomething(from) || (from.kind === "placeholder" && TELLING_SPOT.test(from.trace?.spot ?? ""))),
  );
  // One fake can lose the clue that it was known by, or gain a better one.
  pass(
    (entry, file) => [file, entry.element],
    (from) => from.kind !== "annotation",
    isSameFake,
  );
  // One that was known by a comment can move on with only its text.
  pass(
    (entry) => [entry.kind === "annotation"],
    (from) => isNote(from) && (from.clues?.length ?? 0) > 1,
    (from, to) =>
      isNote(from) &&
      (from.clues ?? []).slice(1).some((text) => significantWords(text).size > 0 && entryText(to).includes(text)),
  );
  // An element that was only renamed.
  pass(
    (entry, file) => [file, entry.kind, slotOf(entry), entry.trace?.code],
    (from) => (!isNote(from) || from.foundIn === "name") && from.trace !== undefined && files.isGone(from),
    files.isNewBeside,
  );
  return [...pairs, ...[...olds].map((from) => ({ from })), ...[...news].map((to) => ({ to }))];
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
  return meaning ? `${meaning.content} ${meaning.stage === null ? "issue" : "stage"}` : entry.kind;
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
  const [old, now] = [from, to].map((entry) => (isNote(entry) ? entry : undefined));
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
