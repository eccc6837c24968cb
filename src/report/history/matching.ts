import { groupBy } from "../../collections.js";
import { hasWords } from "../../comments/lines.js";
import { withoutLead } from "../../prose/todo-terms.js";
import { isNote, meaningOf, textOf, type Entry } from "../entries.js";

/** One item across a branch. Without `from` it is new, and without `to` it is gone. */
export interface Pair {
  readonly from?: Entry;
  readonly to?: Entry;
}

interface Files {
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

const SMALL_WORDS = new Set(
  "an and are be for if in is it of on or should that the this to we when with would".split(" "),
);

/** Finds each old entry among the new ones, by the surest signs first. */
export function matched(before: readonly Entry[], after: readonly Entry[], files: Files): Pair[] {
  const [olds, news] = [new Set(before), new Set(after)];
  const pairs: Pair[] = [];
  const pass = (keyOf: Key, fits: (from: Entry, to: Entry) => boolean = () => true) => {
    const candidates = groupBy(news, (entry) => JSON.stringify(keyOf(entry, entry.file)));
    for (const from of olds) {
      const alike = candidates.get(JSON.stringify(keyOf(from, files.nowCalled(from)))) ?? [];
      const index = alike.findIndex((to) => fits(from, to));
      for (const to of index < 0 ? [] : alike.splice(index, 1)) {
        pairs.push({ from, to });
        olds.delete(from);
        news.delete(to);
      }
    }
  };

  // Where an element has several alike, the one that kept its place is the old one.
  pass((entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.code, entry.trace?.spot]);
  pass((entry, file) => [file, entry.element, sayingOf(entry), entry.trace?.spot]);
  pass((entry, file) => [file, entry.element, sayingOf(entry)]);
  pass(
    (entry) => [isNote(entry) || entry.element, sayingOf(entry)],
    (from, to) => hasMoved(from, to, files),
  );
  pass(
    (entry, file) => [file, entry.element, slotOf(entry)],
    (from, to) => !isNote(from) || isReworded(from, to),
  );
  // A stub that has begun to do work may still carry its comment.
  pass(
    (entry, file) => [file, entry.element, entry.kind === "stub" ? "placeholder" : entry.kind],
    (from, to) => from.kind === "stub" && to.kind === "placeholder" && isReworded(from, to),
  );
  // An element that was only renamed.
  pass(
    (entry, file) => [file, entry.kind, slotOf(entry), entry.trace?.code],
    (from, to) => !isNote(from) && from.trace !== undefined && files.isGone(from) && files.isNewBeside(from, to),
  );
  return [...pairs, ...[...olds].map((from) => ({ from })), ...[...news].map((to) => ({ to }))];
}

/** Whether two entries say the same. Wrapping a text anew, or spelling its name or term another way, says nothing new. */
export function saySame(a: Entry, b: Entry): boolean {
  return sayingOf(a) === sayingOf(b);
}

function sayingOf(entry: Entry): string {
  return JSON.stringify([entry.kind, slotOf(entry), meaningOf(entry)?.stage, textOf(entry).replace(/\s+/g, " ")]);
}

/** Entries in one slot of an element are versions of one item. */
function slotOf(entry: Entry): string {
  const meaning = meaningOf(entry);
  return meaning ? `${meaning.content} ${meaning.stage === null ? "issue" : "stage"}` : entry.kind;
}

/**
 * A note goes where its words go. Anything else has moved only if its element is gone: where that is still there, its
 * work was finished, and other work that reads alike was added.
 */
function hasMoved(from: Entry, to: Entry, { isGone }: Files): boolean {
  if (from.kind === "annotation" && from.isDefault) return false;
  const isSaid = from.kind !== "stub" && hasWords(textOf(from));
  const isSameSpot = from.trace?.spot === to.trace?.spot && TELLING_SPOT.test(from.trace?.spot ?? "");
  if (isNote(from) && (isSaid || isSameSpot)) return true;
  return (isSaid || from.trace?.code === to.trace?.code) && isGone(from);
}

/** Whether a note keeps half of its words, or nearly all of the shorter wording. One without words may be given any. */
function isReworded(from: Entry, to: Entry): boolean {
  const [old, now] = [wordsOf(from), wordsOf(to)];
  if (old.size === 0) return from.trace?.spot === to.trace?.spot;
  const shared = [...old].filter((word) => now.has(word)).length;
  return 2 * shared >= Math.max(old.size, now.size) || 2 * shared > Math.min(old.size, now.size);
}

/** An owner, a ticket, a date and the small words of any sentence tell no two notes apart. */
function wordsOf(entry: Entry): Set<string> {
  const text = withoutLead(textOf(entry)).toLowerCase();
  return new Set(text.match(/\p{sc=Han}|(?:(?!\p{sc=Han})\p{L}){2,}/gu)?.filter((word) => !SMALL_WORDS.has(word)));
}
