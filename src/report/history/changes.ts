import { cached } from "../../collections.js";
import { causeOf } from "../../files/errors.js";
import { byCodeUnit, relativePath } from "../../files/paths.js";
import { count } from "../../files/printable.js";
import { pathOf } from "../../outline/elements.js";
import { isOpen, type Entry } from "../entries.js";
import { addedUp, type Progress } from "../progress.js";
import { modelOf, read, textOf, type Reading } from "../reading.js";
import type { SourceFile } from "../sources.js";
import type { Branch, Difference, OldFile } from "./branch.js";
import { matched, saySame, type Pair } from "./matching.js";
import { likelyRenames } from "./renames.js";

/** What a branch did to the open items. */
export interface Changes {
  readonly since: string;
  readonly before: Progress;
  readonly added: readonly Entry[];
  readonly finished: readonly Entry[];
  readonly changed: readonly Required<Pair>[];
  /** Every entry of the changed files, open or not. */
  readonly pairs: readonly Pair[];
  /** The file that each old entry was in. */
  readonly oldFileOf: ReadonlyMap<Entry, OldFile>;
  readonly notices: readonly string[];
}

/** A file with its reading, if it could be read, and with its text if it may have changed. */
export interface Version {
  readonly source: SourceFile;
  readonly reading?: Reading;
  readonly text?: string;
  /** Set where it is outside the paths that were given, and is read only to tell a move from an addition. */
  readonly isContext?: boolean;
}

interface Today {
  readonly now: ReadonlyMap<string, Version>;
  /** What a path would be in today's report, if it would be in it. */
  readonly versionAt: (path: string) => Promise<Version | undefined>;
}

/** Judges the old text of each changed file by today's config, and compares. */
export async function changesOn(branch: Branch, today: Today): Promise<Changes> {
  const { pairs: all, changed, olds, oldFileOf, unread } = await compared(branch, today);
  const isOutside = new Set(
    [...today.now.values(), ...olds.values()].flatMap((each) => (each.isContext ? allOf(each) : [])),
  );
  let pairs = all.filter(({ from, to }) => [to ?? from].every((entry) => entry && !isOutside.has(entry)));
  for (const side of branch.otherSides) {
    const oldFiles = side.oldFiles.filter(({ becomes }) => becomes === undefined || changed.has(becomes));
    const theirs = await compared({ ...side, oldFiles }, today);
    const counterparts = new Map(theirs.pairs.map(({ from, to }) => [to, from]));
    // What is as the other side of a merge has it is not this branch's doing.
    pairs = pairs.flatMap(({ from, to }) => {
      const path = from && oldFileOf.get(from)?.becomes;
      if (!to) return path === undefined || theirs.changed.has(path) ? [{ from }] : [];
      const other = counterparts.has(to) ? counterparts.get(to) : to;
      return [{ from: other && (!from || saySame(other, to)) ? other : from, to }];
    });
  }

  const others = unread.length > 1 ? ` and ${count(unread.length - 1, "more file")}` : "";
  const notices = unread
    .slice(0, 1)
    .map((first) => `The old text of ${first}${others} cannot be read, so items there count as added.`);
  const untouched = [...today.now].flatMap(([path, version]) => (changed.has(path) ? [] : [version]));
  const before = [...untouched, ...olds.values()].flatMap(({ reading, isContext }) =>
    isContext ? [] : (reading ?? []),
  );
  return { since: branch.since, before: addedUp(before), ...sorted(pairs), pairs, oldFileOf, notices };
}

async function compared({ oldFiles, touched }: Difference, { now, versionAt }: Today) {
  const textAt = (path: string | undefined) => now.get(path ?? "")?.text;
  const changed = new Set([...touched].filter((path) => textAt(path) !== undefined));
  const olds = new Map<OldFile, Version>();
  const unread: string[] = [];
  for (const old of oldFiles) {
    const version = await versionAt(old.path);
    try {
      const text = version && textOf(version.source, old.bytes).text;
      if (!version || text === undefined) continue;
      if (old.becomes === old.path && isSameText(text, textAt(old.path))) changed.delete(old.path);
      else olds.set(old, { ...version, text, reading: read(version.source, text, true).reading });
    } catch (error) {
      if (!version?.isContext) unread.push(`${relativePath(".", old.path)} (${causeOf(error)})`);
    }
  }

  const continued = new Set([...olds.keys()].map(({ becomes }) => becomes));
  const deleted = [...olds].filter(([{ becomes }, version]) => becomes === undefined && allOf(version).length > 0);
  const renames = likelyRenames(
    new Map(deleted.map(([old, { text = "" }]) => [old, text])),
    new Map(
      [...changed]
        .filter((path) => deleted.length > 0 && !continued.has(path))
        .map((path) => [path, textAt(path) ?? ""]),
    ),
  );
  const successorOf = (old: OldFile | undefined) => old && now.get(renames.get(old) ?? old.becomes ?? "");
  // The items of a file that cannot be parsed today are unknown, and neither finished nor added.
  const isKnown = (version: Version | undefined) =>
    !version || (version.reading && version.reading.fault === undefined);
  const oldFileOf = new Map(
    [...olds].flatMap(([old, version]) =>
      isKnown(successorOf(old)) ? allOf(version).map((entry) => [entry, old] as const) : [],
    ),
  );
  const declaredIn = cached((version: Version | undefined) => {
    try {
      return new Set(
        version && modelOf(version.source, version.text ?? "").outline.elements.map((element) => pathOf(element)),
      );
    } catch {
      return undefined;
    }
  });

  const pairs = matched(
    [...oldFileOf.keys()],
    [...changed]
      .map((path) => now.get(path))
      .filter(isKnown)
      .flatMap(allOf),
    {
      nowCalled: (old) => successorOf(oldFileOf.get(old))?.source.file ?? "",
      isGone: (old) => declaredIn(successorOf(oldFileOf.get(old)))?.has(old.element) === false,
      isNewBeside(old, { element }) {
        const file = oldFileOf.get(old);
        return declaredIn(file && olds.get(file))?.has(element) === false;
      },
    },
  );
  return { pairs, changed, olds, oldFileOf, unread };
}

function allOf(version: Version | undefined): Entry[] {
  const reading = version?.reading;
  return reading ? [...reading.entries, ...reading.defaults] : [];
}

function isSameText(a: string, b: string | undefined): boolean {
  return a === b || a.replaceAll("\r\n", "\n") === b?.replaceAll("\r\n", "\n");
}

function sorted(pairs: readonly Pair[]): Pick<Changes, "added" | "finished" | "changed"> {
  const [added, finished, changed]: [Entry[], Entry[], Required<Pair>[]] = [[], [], []];
  for (const pair of pairs) {
    const [from, to] = [pair.from, pair.to].map((entry) => (entry && isOpen(entry) ? entry : undefined));
    if (from && to) {
      if (!saySame(from, to)) changed.push({ from, to });
    } else if (from) {
      finished.push(from);
    } else if (to) {
      added.push(to);
    }
  }
  return {
    added: added.sort(byPlace),
    finished: finished.sort(byPlace),
    changed: changed.sort((a, b) => byPlace(a.to, b.to)),
  };
}

export function byPlace(a: Entry, b: Entry): number {
  return byCodeUnit(a.file, b.file) || a.line - b.line;
}
