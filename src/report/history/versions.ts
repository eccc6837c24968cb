import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import type { Difference, OldFile } from "../../project/git/branch.js";
import type { SourceFile } from "../../project/scope.js";
import type { Entry } from "../entries.js";
import { decodeSource, read, type Reading } from "../reading.js";

/** A file with its reading, if it could be read, and with its text if it may have changed. */
export interface FileVersion {
  readonly source: SourceFile;
  readonly reading?: Reading;
  readonly text?: string;
  /** Set where it is outside the paths that were given, and is read only to tell a move from an addition. */
  readonly isContext?: boolean;
}

export interface Today {
  readonly now: ReadonlyMap<string, FileVersion>;
  /** What a path would be in today's report, if it would be in it. */
  readonly versionAt: (path: string) => Promise<FileVersion | undefined>;
}

/** The changed files as they were at an earlier commit. */
export interface OldVersions {
  readonly olds: Map<OldFile, FileVersion>;
  /** Today's paths whose file had another text or another name. */
  readonly editedOrRenamed: Set<string>;
  /** Today's paths whose file had another text. */
  readonly edited: Set<string>;
  /** The old files that cannot be read, each with the cause. */
  readonly unread: string[];
  /** By today's name of a file that could not be parsed then, the lines that it had. */
  readonly unparsedLines: Map<string, ReadonlySet<string>>;
}

/** Reads the changed files as they were at an earlier commit, and works out which of today's really differ. */
export async function readOldVersions({ oldFiles, touched }: Difference, today: Today): Promise<OldVersions> {
  const readable = [...touched].filter((path) => today.now.get(path)?.text !== undefined);
  const earlier: OldVersions = {
    olds: new Map(),
    // Git only says that the `touched` paths may differ. `addOldFile` takes out those that do not.
    editedOrRenamed: new Set(readable),
    edited: new Set(touched),
    unread: [],
    unparsedLines: new Map(),
  };
  for (const old of oldFiles) {
    const version = await today.versionAt(old.path);
    if (version) addOldFile(earlier, old, version, successorByGit(old, today));
  }
  return earlier;
}

/** Today's version of an old file, under its old name or the one that git says it was renamed to. */
export function successorByGit({ pathToday }: OldFile, { now }: Today): FileVersion | undefined {
  return pathToday === undefined ? undefined : now.get(pathToday);
}

/** Reads an old file into `earlier`. `version` says how to read it, and `successor` is the same file today. */
function addOldFile(
  earlier: OldVersions,
  old: OldFile,
  version: FileVersion,
  successor: FileVersion | undefined,
): void {
  // The lines of a text that cannot be parsed are kept, so that the items on them do not count as new.
  const keepLinesOf = (text: string | undefined) => {
    if (successor) earlier.unparsedLines.set(successor.source.file, linesIn({ text }));
  };

  const { pathToday } = old;
  let text: string | undefined;
  try {
    text = decodeSource(version.source, old.bytes).text;
    // A minified file gives no text.
    if (text === undefined) return;

    const hasSameText = pathToday !== undefined && isSameText(text, successor?.text);
    if (hasSameText) earlier.edited.delete(pathToday);
    // With the same text and the same path, there is nothing to compare.
    if (hasSameText && pathToday === old.path) {
      earlier.editedOrRenamed.delete(pathToday);
      return;
    }

    const isTraced = true;
    const { reading } = read(version.source, text, isTraced);
    earlier.olds.set(old, { ...version, text, reading });
    if (reading.parseFault) keepLinesOf(text);
  } catch (error) {
    if (!version.isContext) earlier.unread.push(`${relativePath(".", old.path)} (${causeOf(error)})`);
    keepLinesOf(text);
  }
}

/** The lines of a version that are not blank, without their indentation. */
export function linesIn({ text = "" }: Pick<FileVersion, "text">): Set<string> {
  return new Set(text.match(/\S.*/g)?.map((line) => line.trim()));
}

export function entriesIn({ reading }: FileVersion): Entry[] {
  return reading ? [...reading.entries, ...reading.dismissed, ...reading.defaults] : [];
}

export function isSameText(a: string | undefined, b: string | undefined): boolean {
  return a === b || a?.replaceAll("\r\n", "\n") === b?.replaceAll("\r\n", "\n");
}
