import { groupBy } from "../../collections.js";
import { isNote, type Entry, type NoteEntry } from "../entries.js";
import { matched, type Files, type Pair } from "./matching.js";

interface FilesWithText extends Files {
  /** Whether an old entry's file still holds some words. */
  readonly stillSays: (old: Entry, words: string) => boolean;
}

const partsOf = (entry: Entry) => (isNote(entry) ? entry.parts : undefined);

/**
 * As `matched`, but an entry that has parts is followed part by part, so that one more dead control shows and a moved
 * one does not.
 */
export function matchedWithParts(before: readonly Entry[], after: readonly Entry[], files: FilesWithText): Pair[] {
  const wholes = new Map<Entry, Entry>(
    [...before, ...after].flatMap((whole) => (partsOf(whole) ?? []).map((part) => [part, whole])),
  );
  const wholeOf = (part: Entry) => wholes.get(part) ?? part;
  const allPartsOf = (entries: readonly Entry[]) => entries.flatMap((entry) => partsOf(entry) ?? []);
  const ofParts = matched(allPartsOf(before), allPartsOf(after), {
    nowCalled: (old) => files.nowCalled(wholeOf(old)),
    isGone: (old) => files.isGone(wholeOf(old)),
    isNewBeside: (old, now) => files.isNewBeside(wholeOf(old), now),
  });
  const sources = new Map(ofParts.map(({ from, to }) => [to, from]));
  // A control whose label is gone may only have been given another. One whose label is still there now works.
  const relabelled = groupBy(
    ofParts.flatMap(({ from, to }) => (from && !to && !files.stillSays(wholeOf(from), from.text ?? "") ? from : [])),
    (old) => `${files.nowCalled(wholeOf(old))} ${old.element}`,
  );
  const continued = new Set<Entry>();
  const pairs = after.filter(partsOf).map((to): Pair => {
    const gained: NoteEntry[] = [];
    let from: Entry | undefined;
    for (const part of partsOf(to) ?? []) {
      const old = sources.get(part) ?? relabelled.get(`${part.file} ${part.element}`)?.pop();
      if (old) continued.add(wholeOf(old));
      if (!old || old.dismissal !== undefined) gained.push(part);
      if (old && (!from || from.dismissal !== undefined)) from = wholeOf(old);
    }
    return { from, to, gained };
  });
  const isWhole = (entry: Entry) => !partsOf(entry);
  return [
    ...matched(before.filter(isWhole), after.filter(isWhole), files),
    ...pairs,
    ...before.flatMap((from) => (isWhole(from) || continued.has(from) ? [] : { from })),
  ];
}
