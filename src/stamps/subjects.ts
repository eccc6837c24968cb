import { join, posix } from "node:path";
import { foldersFrom } from "../core/packages/package-json.js";
import { UsageError } from "../project/files/errors.js";
import { readBytes } from "../project/files/read.js";
import { filesUnder } from "../project/files/folders.js";
import { byCodeUnit, existingPath, isWithin, relativePath } from "../project/files/paths.js";
import { isGitIgnored } from "../project/git/git.js";
import type { Archive } from "./archive.js";
import { digestOf, readRecord, RECORD_FOLDERS } from "./records.js";
import { readTarball } from "./tarball.js";

/** A file to verify, on disk or in a tarball. */
export interface FileToVerify {
  /** Where it is, or would be if it were unpacked in the project. */
  readonly file: string;
  /** The path to show. */
  readonly shown: string;
  readonly read: () => Buffer;
}

/**
 * The files to verify: those at the given paths, or without paths all that git does not ignore. A file there that has a
 * record is included even if it is gone.
 */
export async function subjectsOnDisk(
  root: string,
  paths: readonly string[],
  archive: Archive,
  onUnreadable: (path: string, cause: string) => void,
): Promise<FileToVerify[]> {
  const starts = paths.length > 0 ? paths.map(existingPath) : [process.cwd()];
  const outside = starts.find((start) => !isWithin(root, start));
  if (outside !== undefined) {
    throw new UsageError(`${relativePath(".", outside)}: it is outside the project at ${root}.`);
  }

  // What git ignores is still verified if paths were given, or if the command runs inside an ignored folder.
  const skipsIgnored = paths.length === 0 && !isGitIgnored(process.cwd());
  const isSkipped = (path: string) => skipsIgnored && isGitIgnored(path) === true;
  // Any folder above or below a start may have a `.stagean` with records of files there. The folders above are listed
  // here, and `enters` adds those below as the walk reaches them.
  const folders = new Set(starts.flatMap((start) => [...foldersFrom(start)]));
  const enters = (folder: string) => {
    if (isSkipped(folder)) return false;
    folders.add(folder);
    return true;
  };
  const files = new Set<string>();
  for (const start of starts) {
    for (const file of await filesUnder(start, { onUnreadable, enters })) {
      if (!isSkipped(file)) files.add(file);
    }
  }
  const recorded = [...folders].flatMap((folder) => [...archive.keptIn(folder).keys()]);
  for (const file of recorded) {
    if (starts.some((start) => isWithin(start, file))) files.add(file);
  }
  return [...files]
    .sort(byCodeUnit)
    .map((file) => ({ file, shown: relativePath(".", file), read: () => readBytes(file) }));
}

/**
 * The files in a tarball, apart from exact copies of the project's own stamp records. Stamping a record would make
 * another record, which would need a stamp in turn.
 */
export function subjectsInTarball(root: string, tarball: string): FileToVerify[] {
  existingPath(tarball);
  return [...readTarball(tarball)]
    .filter(([path, bytes]) => !isCopyOfRecord(path, bytes, root))
    .sort(([a], [b]) => byCodeUnit(a, b))
    .map(([path, bytes]) => ({ file: join(root, path), shown: path, read: () => bytes }));
}

/** Whether a file in a tarball is a copy of one of the project's own stamp records. */
function isCopyOfRecord(path: string, bytes: Buffer, root: string): boolean {
  if (posix.dirname(path) !== RECORD_FOLDERS.checkout) return false;
  const original = join(root, path);
  // A string says why a file is no record.
  const isRecord = typeof readRecord(original, root) !== "string";
  return isRecord && digestOf(readBytes(original)).sha256 === digestOf(bytes).sha256;
}
