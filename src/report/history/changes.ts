import { count } from "../../project/files/printable.js";
import type { Branch, OldFile } from "../../project/git/branch.js";
import { byPlace, isDismissed, isOpen, type Entry } from "../entries.js";
import { addedUp, type Progress } from "../progress.js";
import { markOutgrown } from "./bare-tags.js";
import { compared, type Comparison } from "./comparison.js";
import { saySame, type Pair } from "./matching.js";
import { movedAmong } from "./moved-tags.js";
import { silencedAmong } from "./silenced.js";
import { touchedAmong } from "./touched.js";
import { entriesIn, type Today } from "./versions.js";

interface ChangedEntry {
  readonly from: Entry;
  readonly to: Entry;
}

/** What a branch did to the open items. */
export interface Changes {
  readonly since: string;
  readonly before: Progress;
  readonly added: readonly Entry[];
  readonly finished: readonly Entry[];
  /** The finished entries whose code is as it was. */
  readonly silenced: ReadonlySet<Entry>;
  /** What `stagean-ignore` comments newly dismiss. */
  readonly dismissed: readonly Entry[];
  readonly changed: readonly ChangedEntry[];
  /** Today's tags that may have become false: those over code that changed, and those in `movedFrom`. */
  readonly touched: readonly Entry[];
  /** For each tag that is now on another declaration, its old entry. Neither is added or finished. */
  readonly movedFrom: ReadonlyMap<Entry, Entry>;
  /** The paths whose text is this branch's doing. */
  readonly edited: ReadonlySet<string>;
  /** Every entry of the changed files, open or not. */
  readonly pairs: readonly Pair[];
  /** The file that each old entry was in. */
  readonly oldFileOf: ReadonlyMap<Entry, OldFile>;
  readonly notices: readonly string[];
}

/** What a branch did to the open items. The old text of each changed file is read by today's config. */
export async function changesOn(branch: Branch, today: Today): Promise<Changes> {
  const ours = await compared(branch, today);
  let pairs = pairsInScope(ours, today);
  let edited = [...ours.edited];
  // These are the unchanged tags over changed code, which may have become false.
  let touched = touchedAmong(pairs, ours.declarations);
  // During a merge, whatever came from the other side is not this branch's doing.
  for (const side of branch.otherSides) {
    // `becomes` is an old file's path today. A deleted file has none.
    const oldFiles = side.oldFiles.filter(({ becomes }) => becomes === undefined || ours.changed.has(becomes));
    // `theirs` compares today with the other side. Only what differs from that side too is kept.
    const theirs = await compared({ ...side, oldFiles }, today);
    edited = edited.filter((path) => theirs.edited.has(path));
    pairs = withoutTheirWork(pairs, ours, theirs);
    const touchedSinceTheirs = new Set(touchedAmong(theirs.pairs, theirs.declarations));
    touched = touched.filter((tag) => touchedSinceTheirs.has(tag));
  }
  markOutgrown(pairs);

  // A tag that went to another declaration is neither added nor finished.
  const movedFrom = movedAmong(pairs, ours.declarations);
  // The set holds both the old and the new entry of each moved tag.
  const moved = new Set<Entry | undefined>([...movedFrom].flat());
  const unmoved = pairs.filter(({ from, to }) => !moved.has(to ?? from));
  return {
    since: branch.since,
    before: progressBefore(ours, today),
    ...intoLists(unmoved),
    silenced: silencedAmong(unmoved, ours.declarations),
    touched: [...touched, ...movedFrom.keys()].sort(byPlace),
    movedFrom,
    edited: new Set(edited),
    pairs,
    oldFileOf: ours.oldFileOf,
    notices: noticesOnUnread(ours.unread),
  };
}

/** Leaves out the entries of the files that were read only to tell a move from an addition. */
function pairsInScope({ pairs, olds }: Comparison, { now }: Today): Pair[] {
  const context = [...now.values(), ...olds.values()].filter(({ isContext }) => isContext);
  const outside = new Set<Entry | undefined>(context.flatMap(entriesIn));
  return pairs.filter(({ from, to }) => !outside.has(to ?? from));
}

/**
 * Corrects the pairs of old (`from`) and new (`to`) entries during a merge. An entry that the other side brought in is
 * paired with its version there, so that it is not new. One that the other side removed is left out.
 */
function withoutTheirWork(pairs: readonly Pair[], ours: Comparison, theirs: Comparison): Pair[] {
  const theirPairs = new Map(theirs.pairs.map((pair) => [pair.to, pair]));
  const kept: Pair[] = [];
  for (const { from, to, gained } of pairs) {
    if (to) {
      // A file that is just as they have it was not compared, so each of its entries is its own old version.
      const { from: theirEntry, gained: partsNewToThem = [] } = theirPairs.get(to) ?? { from: to };
      const isTheirs = theirEntry !== undefined && (!from || saySame(theirEntry, to));
      const partsNewToBoth = gained?.filter((part) => partsNewToThem.includes(part));
      kept.push({ from: isTheirs ? theirEntry : from, to, gained: partsNewToBoth });
    } else if (from) {
      const pathToday = ours.oldFileOf.get(from)?.becomes;
      // If the file is just as they have it, their version lacks the entry too.
      const isRemovedByThem = pathToday !== undefined && !theirs.changed.has(pathToday);
      if (!isRemovedByThem) kept.push({ from });
    }
  }
  return kept;
}

/** The line counts before a branch: those of the unchanged files, with the old versions of the changed ones. */
function progressBefore({ changed, olds }: Comparison, { now }: Today): Progress {
  const unchanged = [...now].filter(([path]) => !changed.has(path)).map(([, version]) => version);
  // A file that is context lies outside the paths that the report is about.
  const inScope = [...unchanged, ...olds.values()].filter(({ isContext }) => !isContext);
  return addedUp(inScope.flatMap(({ reading }) => reading ?? []));
}

/** One notice for all the files whose old text cannot be read, or none if there is no such file. */
function noticesOnUnread([first, ...others]: readonly string[]): string[] {
  if (first === undefined) return [];
  const files = others.length > 0 ? `${first} and ${count(others.length, "more file")}` : first;
  return [`The old text of ${files} cannot be read, so items on new lines there count as added.`];
}

/** Sorts pairs of old (`from`) and new (`to`) entries by what a branch did to them. Unchanged ones are left out. */
function intoLists(pairs: readonly Pair[]): Pick<Changes, "added" | "finished" | "dismissed" | "changed"> {
  const added: Entry[] = [];
  const finished: Entry[] = [];
  const dismissed: Entry[] = [];
  const changed: ChangedEntry[] = [];
  for (const pair of pairs) {
    // An entry that is not open counts as absent, so a Draft that became Complete is finished.
    const from = ifOpen(pair.from);
    const to = ifOpen(pair.to);
    if (pair.to && isDismissed(pair.to)) {
      const wasDismissed = pair.from !== undefined && isDismissed(pair.from);
      if (!wasDismissed) dismissed.push(pair.to);
    } else if (from && to) {
      if (!saySame(from, to) || pair.gained?.length) changed.push({ from, to });
    } else if (from) {
      finished.push(from);
    } else if (to) {
      added.push(to);
    }
  }
  return {
    added: added.sort(byPlace),
    finished: finished.sort(byPlace),
    dismissed: dismissed.sort(byPlace),
    changed: changed.sort((a, b) => byPlace(a.to, b.to)),
  };
}

function ifOpen(entry: Entry | undefined): Entry | undefined {
  return entry && isOpen(entry) ? entry : undefined;
}
