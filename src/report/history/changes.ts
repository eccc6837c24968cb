import { memoize } from "../../collections.js";
import { pathOf } from "../../outline/elements.js";
import { causeOf } from "../../files/errors.js";
import { decode, readBytes } from "../../files/read.js";
import { byCodeUnit, relativePath } from "../../files/paths.js";
import { parseFile } from "../../parsing/parse.js";
import { count } from "../../files/printable.js";
import { isOpen, type Entry } from "../entries.js";
import { addedUp, type Progress } from "../progress.js";
import { read, type Reading } from "../reading.js";
import type { SourceFile } from "../sources.js";
import type { Branch, OldFile } from "./branch.js";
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

interface Sides {
  /** Every file of today's report, with its reading if it could be read. */
  readonly now: ReadonlyMap<string, { readonly source: SourceFile; readonly reading?: Reading }>;
  /** The file that a path would be in today's report, if it would be in it. */
  readonly sourceAt: (path: string) => Promise<SourceFile | undefined>;
}

/** Judges the old text of each changed file by today's config, and compares. */
export async function changesOn({ since, oldFiles, touched }: Branch, { now, sourceAt }: Sides): Promise<Changes> {
  const textAt = (path: string) => decode(readBytes(path));
  const isRead = (path: string | undefined) => path !== undefined && now.get(path)?.reading !== undefined;
  const changed = new Set([...touched].filter(isRead));
  const olds = new Map<OldFile, Reading>();
  const unread: string[] = [];
  for (const old of oldFiles) {
    const source = await sourceAt(old.path);
    try {
      const text = source && decode(old.bytes);
      if (!source || text === undefined) continue;
      if (old.becomes === old.path && isRead(old.path) && isSameText(text, textAt(old.path))) changed.delete(old.path);
      else olds.set(old, read(source, text, true).reading);
    } catch (error) {
      unread.push(`${relativePath(".", old.path)} (${causeOf(error)})`);
    }
  }

  const continued = new Set([...olds.keys()].map(({ becomes }) => becomes));
  const deleted = [...olds].filter(([{ becomes }, reading]) => becomes === undefined && allOf(reading).length > 0);
  const renames = likelyRenames(
    new Map(deleted.map(([old]) => [old, old.bytes.toString()])),
    new Map(
      [...changed].filter((path) => deleted.length > 0 && !continued.has(path)).map((path) => [path, textAt(path)]),
    ),
  );
  const successorOf = (old: OldFile | undefined) => old && now.get(renames.get(old) ?? old.becomes ?? "");
  // The items of a file that cannot be read today are unknown, and not finished.
  const isKnown = (old: OldFile) => {
    const successor = successorOf(old);
    return !successor || (successor.reading !== undefined && successor.reading.fault === undefined);
  };
  const oldFileOf = new Map(
    [...olds].flatMap(([old, reading]) => (isKnown(old) ? allOf(reading).map((entry) => [entry, old] as const) : [])),
  );
  const declaredIn = memoize(({ path, setup }: SourceFile) => {
    try {
      return new Set(parseFile(path, textAt(path), setup).outline.elements.map((element) => pathOf(element)));
    } catch {
      return undefined;
    }
  });

  const pairs = matched(
    [...oldFileOf.keys()],
    [...changed].flatMap((path) => allOf(now.get(path)?.reading)),
    {
      nowCalled: (old) => successorOf(oldFileOf.get(old))?.source.file ?? "",
      isGone(old) {
        const source = successorOf(oldFileOf.get(old))?.source;
        return !source || declaredIn(source)?.has(old.element) === false;
      },
    },
  );
  const others = unread.length > 1 ? ` and ${count(unread.length - 1, "more file")}` : "";
  const notices = unread
    .slice(0, 1)
    .map((first) => `The old text of ${first}${others} cannot be read, so items there count as added.`);
  const untouched = [...now].flatMap(([path, { reading }]) => (reading && !changed.has(path) ? [reading] : []));
  return { since, before: addedUp([...untouched, ...olds.values()]), ...sorted(pairs), pairs, oldFileOf, notices };
}

function allOf(reading: Reading | undefined): Entry[] {
  return reading ? [...reading.entries, ...reading.defaults] : [];
}

function isSameText(a: string, b: string): boolean {
  return a === b || a.replaceAll("\r\n", "\n") === b.replaceAll("\r\n", "\n");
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
