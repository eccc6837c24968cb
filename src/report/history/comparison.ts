import { cached, groupBy } from "../../collections.js";
import { LINE_BREAK } from "../../core/comments/lines.js";
import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import type { Difference, OldFile } from "../../project/git/branch.js";
import { pathOf } from "../../core/outline/elements.js";
import type { SourceFile } from "../../project/scope.js";
import type { Entry } from "../entries.js";
import { decodeSource, parseSource, read, type Reading } from "../reading.js";
import type { Pair } from "./matching.js";
import { matchedWithParts } from "./parts.js";
import { pairedByLikeness } from "./similar.js";
import { digestsOf, type Digests } from "./trace.js";

/** A file with its reading, if it could be read, and with its text if it may have changed. */
export interface Version {
  readonly source: SourceFile;
  readonly reading?: Reading;
  readonly text?: string;
  /** Set where it is outside the paths that were given, and is read only to tell a move from an addition. */
  readonly isContext?: boolean;
}

export interface Today {
  readonly now: ReadonlyMap<string, Version>;
  /** What a path would be in today's report, if it would be in it. */
  readonly versionAt: (path: string) => Promise<Version | undefined>;
}

/** Pairs today's entries with those at one earlier commit. */
export async function compared({ oldFiles, touched }: Difference, { now, versionAt }: Today) {
  const textAt = (path: string | undefined) => now.get(path ?? "")?.text;
  const changed = new Set([...touched].filter((path) => textAt(path) !== undefined));
  const edited = new Set(touched);
  const olds = new Map<OldFile, Version>();
  const unread: string[] = [];
  /** By today's name of a file that could not be parsed then, the lines that it had. */
  const unparsed = new Map<string | undefined, ReadonlySet<string>>();
  for (const old of oldFiles) {
    const version = await versionAt(old.path);
    let text: string | undefined;
    let reading: Reading | undefined;
    try {
      text = version && decodeSource(version.source, old.bytes).text;
      if (!version || text === undefined) continue;
      const isSame = isSameText(text, textAt(old.becomes));
      if (isSame) edited.delete(old.becomes ?? "");
      if (isSame && old.becomes === old.path) {
        changed.delete(old.path);
        continue;
      }
      ({ reading } = read(version.source, text, true));
      olds.set(old, { ...version, text, reading });
    } catch (error) {
      if (!version?.isContext) unread.push(`${relativePath(".", old.path)} (${causeOf(error)})`);
    }
    if (!reading || reading.fault !== undefined) {
      unparsed.set(now.get(old.becomes ?? "")?.source.file, linesIn({ text }));
    }
  }

  // Git finds renames only among the files that it tracks, and a file that was just moved is untracked.
  const continued = new Set([...olds.keys()].map(({ becomes }) => becomes));
  const renames = pairedByLikeness(
    [...olds].flatMap(([{ becomes }, version]) =>
      becomes === undefined && entriesIn(version).length > 0 ? version : [],
    ),
    [...changed].flatMap((path) => (continued.has(path) ? [] : (now.get(path) ?? []))),
    linesIn,
    ({ shared, larger }) => 2 * shared >= larger,
  );
  for (const [from, to] of renames) if (isSameText(from.text ?? "", to.text)) edited.delete(to.source.path);
  const successorOf = (old: OldFile | undefined) => {
    const version = old && olds.get(old);
    return version && (renames.get(version) ?? now.get(old.becomes ?? ""));
  };
  // The items of a file that cannot be parsed today are unknown, and neither finished nor added.
  const isKnown = (version: Version | undefined) =>
    !version || (version.reading && version.reading.fault === undefined);
  const oldFileOf = new Map(
    [...olds].flatMap(([old, version]) =>
      isKnown(successorOf(old)) ? entriesIn(version).map((entry) => [entry, old] as const) : [],
    ),
  );
  const declaredIn = cached(declarationsOf);
  const declaredNow = (old: Entry) => declaredIn(successorOf(oldFileOf.get(old)));
  const declaredThen = (old: Entry) => {
    const file = oldFileOf.get(old);
    return declaredIn(file && olds.get(file));
  };

  const versions = [...changed].map((path) => now.get(path)).filter(isKnown);
  const linesNow = new Map(
    versions.map((each) => [each?.source.file, unparsed.has(each?.source.file) ? each?.text?.split(LINE_BREAK) : []]),
  );
  const wasUnseen = ({ file, line }: Entry) => unparsed.get(file)?.has(linesNow.get(file)?.[line - 1]?.trim() ?? "");
  const pairs = matchedWithParts([...oldFileOf.keys()], versions.flatMap(entriesIn), {
    nowCalled: (old) => successorOf(oldFileOf.get(old))?.source.file ?? "",
    isGone: (old) => declaredNow(old)?.has(old.element) === false,
    isNewBeside: (old, { element }) => declaredThen(old)?.has(element) === false,
    stillSays: (old, words) => successorOf(oldFileOf.get(old))?.text?.includes(words) ?? false,
  }).map((pair): Pair => (!pair.from && pair.to && wasUnseen(pair.to) ? { from: pair.to, to: pair.to } : pair));

  /** The code of an old entry's element today, or if that was renamed, of each element that it may have become. */
  const codeNow = (old: Entry) => {
    const declared = declaredNow(old) ?? new Map<string, never>();
    const others = () => [...declared].flatMap(([path, code]) => (declaredThen(old)?.has(path) ? [] : code()));
    return declared.get(old.element)?.() ?? others();
  };
  return { pairs, changed, edited, olds, oldFileOf, unread, codeNow };
}

/** A version's elements by name, each with the way to its code. A file that is gone has none. */
function declarationsOf(version: Version | undefined): Map<string, () => Digests[]> | undefined {
  if (!version) return new Map();
  try {
    const parsed = parseSource(version.source, version.text ?? "");
    if (parsed.fault) return undefined;
    const byName = groupBy(parsed.model.outline.elements, (element) => pathOf(element));
    return new Map([...byName].map(([name, all]) => [name, () => all.map((each) => digestsOf(each, parsed.model))]));
  } catch {
    return undefined;
  }
}

function linesIn({ text = "" }: Pick<Version, "text">): Set<string> {
  return new Set(text.match(/\S.*/g)?.map((line) => line.trim()));
}

export function entriesIn(version: Version | undefined): Entry[] {
  const reading = version?.reading;
  return reading ? [...reading.entries, ...reading.dismissed, ...reading.defaults] : [];
}

function isSameText(a: string, b: string | undefined): boolean {
  return a === b || a.replaceAll("\r\n", "\n") === b?.replaceAll("\r\n", "\n");
}
