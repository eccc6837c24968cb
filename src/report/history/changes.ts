import { count } from "../../project/files/printable.js";
import type { Branch, Difference, OldFile } from "../../project/git/branch.js";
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

/** What is a branch's own doing. */
interface OwnWork {
  readonly pairs: readonly Pair[];
  /** The paths whose text it changed. */
  readonly edited: readonly string[];
  /** The tags that it left as they were, over code that it changed. */
  readonly touched: readonly Entry[];
}

/** What a branch did to the open items. The old text of each changed file is read by today's config. */
export async function changesOn(branch: Branch, today: Today): Promise<Changes> {
  const ours = await compared(branch, today);
  const inScope = pairsInScope(ours, today);
  let work: OwnWork = { pairs: inScope, edited: [...ours.edited], touched: touchedAmong(inScope, ours.declarations) };
  // During a merge, whatever came from the other side is not this branch's doing.
  for (const side of branch.otherSides) {
    const theirs = await comparedWithOtherSide(side, ours, today);
    work = withoutTheirWork(work, ours, theirs);
  }
  const { pairs, edited, touched } = work;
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
  // An item counts where it is today, or if it is gone, where it was.
  return pairs.filter(({ from, to }) => !outside.has(to ?? from));
}

/** Compares today's files with the other side of a merge. `ours` is their comparison with the branch's own side. */
function comparedWithOtherSide(side: Difference, ours: Comparison, today: Today): Promise<Comparison> {
  // A file that is still as our side had it holds none of this branch's work, so its old text is not read.
  const oldFiles = side.oldFiles.filter(({ pathToday }) => {
    const isDeleted = pathToday === undefined;
    return isDeleted || ours.editedOrRenamed.has(pathToday);
  });
  return compared({ ...side, oldFiles }, today);
}

/** Keeps only the work in which today's files differ from both sides of a merge, `ours` and `theirs`. */
function withoutTheirWork(work: OwnWork, ours: Comparison, theirs: Comparison): OwnWork {
  const theirPairOf = new Map(theirs.pairs.map((pair) => [pair.to, pair]));
  const pairs: Pair[] = [];
  for (const ourPair of work.pairs) {
    const { from, to } = ourPair;
    if (to) {
      // A file that is just as they have it was not compared, so each of its entries is its own old version.
      const theirPair = theirPairOf.get(to) ?? { from: to };
      pairs.push(pairAcrossMerge(to, ourPair, theirPair));
    } else if (from && !isRemovedByThem(from, ours, theirs)) {
      pairs.push({ from });
    }
  }

  const touchedSinceTheirs = new Set(touchedAmong(theirs.pairs, theirs.declarations));
  return {
    pairs,
    edited: work.edited.filter((path) => theirs.edited.has(path)),
    touched: work.touched.filter((tag) => touchedSinceTheirs.has(tag)),
  };
}

/** Pairs today's entry with its old version on one side of a merge, so that what the other side wrote is not new. */
function pairAcrossMerge(to: Entry, ourPair: Pair, theirPair: Pair): Pair {
  // Of the placeholders that an entry sums up, one is new only if both sides lacked it.
  const gained = ourPair.gained?.filter((part) => theirPair.gained?.includes(part));
  const hasTheirWords = theirPair.from !== undefined && saySame(theirPair.from, to);
  const from = hasTheirWords ? theirPair.from : (ourPair.from ?? theirPair.from);
  return { from, to, gained };
}

/** Whether an entry that our side of a merge had is gone from a file that is now just as the other side has it. */
function isRemovedByThem(old: Entry, ours: Comparison, theirs: Comparison): boolean {
  const pathToday = ours.oldFileOf.get(old)?.pathToday;
  return pathToday !== undefined && !theirs.editedOrRenamed.has(pathToday);
}

/** The line counts before a branch: those of the unchanged files, with the old versions of the changed ones. */
function progressBefore({ editedOrRenamed, olds }: Comparison, { now }: Today): Progress {
  const unchanged = [...now].filter(([path]) => !editedOrRenamed.has(path)).map(([, version]) => version);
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
