import { LINE_BREAK } from "../../core/comments/lines.js";
import type { Difference, OldFile } from "../../project/git/branch.js";
import type { Entry } from "../entries.js";
import { DeclaredCode, type ThenAndNow } from "./declared-code.js";
import type { Pair } from "./matching.js";
import { matchedWithParts } from "./parts.js";
import { pairedByLikeness } from "./similar.js";
import {
  entriesIn,
  isSameText,
  linesIn,
  readOldVersions,
  successorByGit,
  type OldVersions,
  type Today,
  type FileVersion,
} from "./versions.js";

export interface Comparison extends OldVersions {
  readonly pairs: readonly Pair[];
  /** The file that each old entry was in. */
  readonly oldFileOf: ReadonlyMap<Entry, OldFile>;
  readonly declarations: DeclaredCode;
}

/** Pairs today's entries with those at one earlier commit. */
export async function compared(difference: Difference, today: Today): Promise<Comparison> {
  const earlier = await readOldVersions(difference, today);
  const renames = renamesUnknownToGit(earlier, today);
  for (const [from, to] of renames) {
    // A file that was only renamed is not edited.
    if (isSameText(from.text, to.text)) earlier.edited.delete(to.source.path);
  }

  const oldFileOf = new Map<Entry, OldFile>();
  const versionsOf = new Map<Entry, ThenAndNow>();
  for (const [old, then] of earlier.olds) {
    const now = renames.get(then) ?? successorByGit(old, today);
    // The items of a file that cannot be parsed today are unknown, and neither finished nor added.
    if (now && !isParsed(now)) continue;
    for (const entry of entriesIn(then)) {
      oldFileOf.set(entry, old);
      versionsOf.set(entry, { then, now });
    }
  }

  const declarations = new DeclaredCode(versionsOf);
  const versionsNow = [...earlier.editedOrRenamed].flatMap((path) => today.now.get(path) ?? []).filter(isParsed);
  const pairs = matchedWithParts([...oldFileOf.keys()], versionsNow.flatMap(entriesIn), {
    nowCalled: (old) => declarations.fileNow(old),
    isGone: (old) => declarations.isGone(old),
    isNewBeside: (old, now) => declarations.isNewName(now.element, old),
    stillSays: (old, words) => versionsOf.get(old)?.now?.text?.includes(words) ?? false,
  });
  return { ...earlier, pairs: withUnparsedAsOld(pairs, versionsNow, earlier), oldFileOf, declarations };
}

/**
 * Pairs the deleted files with the new ones that have half of their lines. Git finds renames only among the files that
 * it tracks, and a file that was just moved is not tracked yet.
 */
function renamesUnknownToGit({ olds, editedOrRenamed }: OldVersions, { now }: Today): Map<FileVersion, FileVersion> {
  const deleted: FileVersion[] = [];
  const pathsWithOldFile = new Set<string>();
  for (const [{ pathToday }, version] of olds) {
    if (pathToday === undefined) deleted.push(version);
    else pathsWithOldFile.add(pathToday);
  }
  const deletedWithEntries = deleted.filter((version) => entriesIn(version).length > 0);
  const newPaths = [...editedOrRenamed].filter((path) => !pathsWithOldFile.has(path));
  const created = newPaths.flatMap((path) => now.get(path) ?? []);
  return pairedByLikeness(deletedWithEntries, created, linesIn, ({ shared, larger }) => shared >= larger / 2);
}

function isParsed({ reading }: FileVersion): boolean {
  return reading !== undefined && reading.parseFault === undefined;
}

/**
 * Corrects the pairs for the files whose old text could not be parsed, where every entry would seem new. An entry on a
 * line that the old text had is paired with itself, so that it counts as unchanged.
 */
function withUnparsedAsOld(
  pairs: readonly Pair[],
  versionsNow: readonly FileVersion[],
  { unparsedLines }: OldVersions,
): Pair[] {
  const onOldLines = new Set<Entry | undefined>();
  for (const version of versionsNow) {
    const oldLines = unparsedLines.get(version.source.file);
    if (!oldLines) continue;
    const lines = version.text?.split(LINE_BREAK) ?? [];
    for (const entry of entriesIn(version)) {
      const line = lines[entry.line - 1] ?? "";
      if (oldLines.has(line.trim())) onOldLines.add(entry);
    }
  }
  return pairs.map((pair) => {
    const onlySeemsNew = !pair.from && onOldLines.has(pair.to);
    return onlySeemsNew ? { from: pair.to, to: pair.to } : pair;
  });
}
