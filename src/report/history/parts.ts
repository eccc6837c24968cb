import { groupBy } from "../../collections.js";
import { entryText, isDismissed, isNote, type Entry } from "../entries.js";
import { goneIn, matched, type Files, type Pair } from "./matching.js";

// An entry can stand for several placeholders, such as the dead controls of a component. Each is one of its parts.

interface FilesWithText extends Files {
  /** Whether an old entry's file still holds some words. */
  readonly stillSays: (old: Entry, words: string) => boolean;
}

type WholeOf = (part: Entry) => Entry;

/**
 * Pairs old entries with new ones. An entry that sums up several placeholders is a whole, and each of those is a part.
 * A whole is matched part by part, so that one more dead control counts as new and a moved one does not.
 */
export function matchedWithParts(before: readonly Entry[], after: readonly Entry[], files: FilesWithText): Pair[] {
  const wholes = new Map([...before, ...after].flatMap((whole) => partsOf(whole).map((part) => [part, whole])));
  const wholeOf = (part: Entry) => wholes.get(part) ?? part;
  const oldPartOf = matchedParts(before.flatMap(partsOf), after.flatMap(partsOf), wholeOf, files);
  const wholesWithPartLeft = new Set([...oldPartOf.values()].map(wholeOf));
  const goneWholes = before.filter((entry) => hasParts(entry) && !wholesWithPartLeft.has(entry));

  const isPlain = (entry: Entry) => !hasParts(entry);
  return [
    ...matched(before.filter(isPlain), after.filter(isPlain), files),
    ...after.filter(hasParts).map((whole) => pairOfWhole(whole, oldPartOf, wholeOf)),
    ...goneWholes.map((from) => ({ from })),
  ];
}

/**
 * Maps each of today's parts to the old part that it was, if any. A part is one of the placeholders, such as a dead
 * control, that one entry sums up. `wholeOf` gives that entry.
 */
function matchedParts(
  olds: readonly Entry[],
  news: readonly Entry[],
  wholeOf: WholeOf,
  files: FilesWithText,
): Map<Entry, Entry> {
  // `files` knows only the entries that a report lists, so it is asked about a part's whole.
  const pairs = matched(olds, news, {
    nowCalled: (old) => files.nowCalled(wholeOf(old)),
    isGone: (old) => files.isGone(wholeOf(old)),
    isNewBeside: (old, now) => files.isNewBeside(wholeOf(old), now),
  });
  // An unmatched `<button>Pay</button>` has been made to work if the file still says "Pay". If it does not, the button
  // may only have been given another label.
  const withLabelGone = goneIn(pairs).filter((old) => !files.stillSays(wholeOf(old), entryText(old)));
  const withLabelGoneIn = groupBy(withLabelGone, (old) => `${files.nowCalled(wholeOf(old))} ${old.element}`);

  const oldPartOf = new Map<Entry, Entry>();
  for (const { from, to } of pairs) {
    if (!to) continue;
    // A part that seems new takes the place of one in the same element whose label is gone.
    const old = from ?? withLabelGoneIn.get(`${to.file} ${to.element}`)?.pop();
    if (old) oldPartOf.set(to, old);
  }
  return oldPartOf;
}

/**
 * Pairs an entry that sums up several placeholders, its parts, with the first old entry that had one of them. A
 * dismissed old entry is the last choice. `gained` are the parts that are new, or no longer dismissed.
 */
function pairOfWhole(to: Entry, oldPartOf: ReadonlyMap<Entry, Entry>, wholeOf: WholeOf): Pair {
  const parts = partsOf(to);
  const oldWholes = parts.flatMap((part) => oldPartOf.get(part) ?? []).map(wholeOf);
  const from = oldWholes.find((old) => !isDismissed(old)) ?? oldWholes.at(-1);
  const gained = parts.filter((part) => {
    const old = oldPartOf.get(part);
    return !old || isDismissed(old);
  });
  return { from, to, gained };
}

/** The single placeholders that an entry sums up, such as the dead controls of a component. Most have none. */
function partsOf(entry: Entry): readonly Entry[] {
  if (!isNote(entry)) return [];
  return entry.parts ?? [];
}

function hasParts(entry: Entry): boolean {
  return partsOf(entry).length > 0;
}
