import { byCodeUnit } from "../../project/files/paths.js";
import { count } from "../../project/files/printable.js";
import type { Branch, OldFile } from "../../project/git/branch.js";
import { isOpen, type Entry } from "../entries.js";
import { addedUp, type Progress } from "../progress.js";
import { markOutgrown } from "./bare-tags.js";
import { compared, entriesIn, type Today } from "./comparison.js";
import { saySame, type Pair } from "./matching.js";
import { silencedAmong } from "./silenced.js";

type Change = Record<"from" | "to", Entry>;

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
  readonly changed: readonly Change[];
  /** The paths whose text is this branch's doing. */
  readonly edited: ReadonlySet<string>;
  /** Every entry of the changed files, open or not. */
  readonly pairs: readonly Pair[];
  /** The file that each old entry was in. */
  readonly oldFileOf: ReadonlyMap<Entry, OldFile>;
  readonly notices: readonly string[];
}

/** Judges the old text of each changed file by today's config, and compares. */
export async function changesOn(branch: Branch, today: Today): Promise<Changes> {
  const { pairs: all, changed, edited, olds, oldFileOf, unread, codeNow } = await compared(branch, today);
  const outside = new Set(
    [...today.now.values(), ...olds.values()].flatMap((each) => (each.isContext ? entriesIn(each) : [])),
  );
  const isInScope = (entry: Entry | undefined) => entry !== undefined && !outside.has(entry);
  let pairs = all.filter(({ from, to }) => isInScope(to ?? from));
  for (const side of branch.otherSides) {
    const oldFiles = side.oldFiles.filter(({ becomes }) => becomes === undefined || changed.has(becomes));
    const theirs = await compared({ ...side, oldFiles }, today);
    for (const path of edited) if (!theirs.edited.has(path)) edited.delete(path);
    const counterparts = new Map(theirs.pairs.map((pair) => [pair.to, pair]));
    // What is as the other side of a merge has it is not this branch's doing.
    pairs = pairs.flatMap(({ from, to, gained }): Pair[] => {
      const path = from && oldFileOf.get(from)?.becomes;
      if (!to) return path === undefined || theirs.changed.has(path) ? [{ from }] : [];
      const { from: other, gained: alsoNew = [] } = counterparts.get(to) ?? { from: to };
      const isTheirs = other && (!from || saySame(other, to));
      return [{ from: isTheirs ? other : from, to, gained: gained?.filter((part) => alsoNew.includes(part)) }];
    });
  }

  markOutgrown(pairs);

  const others = unread.length > 1 ? ` and ${count(unread.length - 1, "more file")}` : "";
  const notices = unread
    .slice(0, 1)
    .map((first) => `The old text of ${first}${others} cannot be read, so items on new lines there count as added.`);
  const untouched = [...today.now].flatMap(([path, version]) => (changed.has(path) ? [] : [version]));
  const before = [...untouched, ...olds.values()].flatMap(({ reading, isContext }) =>
    isContext ? [] : (reading ?? []),
  );
  const silenced = silencedAmong(pairs, codeNow);
  return {
    since: branch.since,
    before: addedUp(before),
    ...sorted(pairs),
    silenced,
    edited,
    pairs,
    oldFileOf,
    notices,
  };
}

function sorted(pairs: readonly Pair[]): Pick<Changes, "added" | "finished" | "dismissed" | "changed"> {
  const added: Entry[] = [];
  const finished: Entry[] = [];
  const dismissed: Entry[] = [];
  const changed: Change[] = [];
  for (const pair of pairs) {
    const from = ifOpen(pair.from);
    const to = ifOpen(pair.to);
    if (pair.to?.dismissal !== undefined) {
      if (pair.from?.dismissal === undefined) dismissed.push(pair.to);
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

export function byPlace(a: Entry, b: Entry): number {
  return byCodeUnit(a.file, b.file) || a.line - b.line;
}
