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
 * As `matched`, but an entry that has parts is followed part by part, so that one more dead control shows and a moved
 * one does not.
 */
export function matchedWithParts(before: readonly Entry[], after: readonly Entry[], files: FilesWithText): Pair[] {
  const wholes = new Map([...before, ...after].flatMap((whole) => partsOf(whole).map((part) => [part, whole])));
  const wholeOf = (part: Entry) => wholes.get(part) ?? part;
  const oldPartOf = matchedParts(before.flatMap(partsOf), after.flatMap(partsOf), wholeOf, files);
  const continued = new Set([...oldPartOf.values()].map(wholeOf));
  const gone = before.filter((entry) => hasParts(entry) && !continued.has(entry));

  const isPlain = (entry: Entry) => !hasParts(entry);
  return [
    ...matched(before.filter(isPlain), after.filter(isPlain), files),
    ...after.filter(hasParts).map((whole) => pairOfWhole(whole, oldPartOf, wholeOf)),
    ...gone.map((from) => ({ from })),
  ];
}

/** For each of today's parts that was there before, the part that it was. */
function matchedParts(
  olds: readonly Entry[],
  news: readonly Entry[],
  wholeOf: WholeOf,
  files: FilesWithText,
): Map<Entry, Entry> {
  const pairs = matched(olds, news, {
    nowCalled: (old) => files.nowCalled(wholeOf(old)),
    isGone: (old) => files.isGone(wholeOf(old)),
    isNewBeside: (old, now) => files.isNewBeside(wholeOf(old), now),
  });
  // A control whose label is gone may only have been given another. One whose label is still there now works.
  const unlabelled = goneIn(pairs).filter((old) => !files.stillSays(wholeOf(old), entryText(old)));
  const unlabelledIn = groupBy(unlabelled, (old) => `${files.nowCalled(wholeOf(old))} ${old.element}`);

  const oldPartOf = new Map<Entry, Entry>();
  for (const { from, to } of pairs) {
    if (!to) continue;
    const old = from ?? unlabelledIn.get(`${to.file} ${to.element}`)?.pop();
    if (old) oldPartOf.set(to, old);
  }
  return oldPartOf;
}

/** Pairs an entry with the first old one that has one of its parts, and with a dismissed one only if no other has. */
function pairOfWhole(to: Entry, oldPartOf: ReadonlyMap<Entry, Entry>, wholeOf: WholeOf): Pair {
  const gained: Entry[] = [];
  let from: Entry | undefined;
  for (const part of partsOf(to)) {
    const old = oldPartOf.get(part);
    if (!old || isDismissed(old)) gained.push(part);
    if (old && (!from || isDismissed(from))) from = wholeOf(old);
  }
  return { from, to, gained };
}

function partsOf(entry: Entry): readonly Entry[] {
  if (!isNote(entry)) return [];
  return entry.parts ?? [];
}

function hasParts(entry: Entry): boolean {
  return partsOf(entry).length > 0;
}
