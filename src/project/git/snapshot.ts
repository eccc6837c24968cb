import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { branchOf, differenceIn, type Branch, type Difference, type OldFile } from "./branch.js";
import { emptyTreeOf } from "./checkout.js";
import { git } from "./git.js";
import { SOURCE_PATTERNS } from "./raw-diff.js";

/** A checkout's source files at one moment, committed or not. Taking one writes nothing to git. */
export interface Snapshot {
  readonly head?: string;
  /** The files that differ from that commit, by their path from the top, or `null` where deleted. */
  readonly files: Readonly<Record<string, FileState | null>>;
}

export interface FileState {
  readonly size: number;
  /** When it was last changed in any way. Unlike the time of modification, no program can set this back. */
  readonly time: number;
  /** In base64, where a copy was kept. */
  readonly text?: string;
}

const STATUS_FLAGS = [
  "--porcelain=v2",
  "--branch",
  "--no-ahead-behind",
  "-z",
  "--no-renames",
  "--untracked-files=all",
  "--ignore-submodules",
];
// In that format, a path follows "1" and 7 fields if it is changed, "u" and 9 if it has conflicts, or "?" if untracked.
const CHANGED_PATH = /^(?:1(?: \S+){7}|u(?: \S+){9}|\?) (.+)$/s;
const HEAD_LINE = /^# branch\.oid (\w+)$/;

/** A file's size and time of change, or `null` if there is no such file. */
function stateOf(path: string): FileState | null {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? { size: stats.size, time: stats.ctimeMs } : null;
}

/** Whether two states of a file agree. A deleted file, whose state is `null`, agrees only with a deleted one. */
function isSameFileState(a: FileState | null, b: FileState | null): boolean {
  if (!a || !b) return a === b;
  return a.size === b.size && a.time === b.time;
}

/**
 * A checkout's HEAD, and the size and time of each uncommitted source file. With the time `before`, files that changed
 * after it are left out. A deleted file has no time, and is always listed.
 */
export function takeSnapshot(top: string, before = Infinity): Snapshot {
  const patterns = [...SOURCE_PATTERNS, ":(exclude,glob)**/node_modules/**"];
  const lines = git(top, "--no-literal-pathspecs", "status", ...STATUS_FLAGS, "--", ...patterns).split("\0");
  const files: Record<string, FileState | null> = {};
  for (const line of lines) {
    const name = CHANGED_PATH.exec(line)?.[1];
    if (name === undefined) continue;
    const state = stateOf(resolve(top, name));
    const isDeleted = state === null;
    if (isDeleted || state.time < before) files[name] = state;
  }
  return { head: HEAD_LINE.exec(lines[0] ?? "")?.[1], files };
}

/** Whether nothing has changed between two snapshots, going by HEAD and by each file's size and time. */
export function isSameState(a: Snapshot, b: Snapshot): boolean {
  const files = Object.entries(a.files);
  if (a.head !== b.head || files.length !== Object.keys(b.files).length) return false;
  return files.every(([name, stateInA]) => {
    const stateInB = b.files[name];
    const isListedInB = stateInB !== undefined;
    return isListedInB && isSameFileState(stateInA, stateInB);
  });
}

/**
 * What was done in a checkout since a snapshot. `sides` are other commits, such as merged ones, whose content does not
 * count as new.
 */
export function branchSinceSnapshot(top: string, snapshot: Snapshot, sides: readonly string[]): Branch {
  const since = snapshot.head ?? emptyTreeOf(top);
  return branchOf(since, sides, (commit) => {
    const difference = differenceIn(top, commit, { isStaged: false });
    // Only the difference from the snapshot's own commit takes account of the files that were uncommitted then.
    return commit === since ? withUncommitted(difference, snapshot, top, commit) : difference;
  });
}

/**
 * Turns a difference from a snapshot's commit into one from the snapshot itself. The two differ only in the files that
 * were uncommitted when the snapshot was taken.
 */
function withUncommitted(difference: Difference, { files }: Snapshot, top: string, commit: string): Difference {
  const oldFiles = new Map<string, OldFile>(difference.oldFiles.map((old) => [old.path, old]));
  const touched = new Set(difference.touched);
  for (const [name, stateThen] of Object.entries(files)) {
    const path = resolve(top, name);
    if (isUnchangedSince(stateThen, path)) {
      // The file differs from the commit only by what was done before the snapshot.
      touched.delete(path);
      oldFiles.delete(path);
      continue;
    }
    const exists = existsSync(path);
    if (exists) touched.add(path);

    const wasDeleted = stateThen === null;
    if (wasDeleted) {
      // The file has been created again since, so all of its text is new.
      oldFiles.delete(path);
      continue;
    }
    const copy = stateThen.text;
    // If the snapshot kept no copy of the file, the commit's text has to serve as the old one.
    if (copy === undefined) continue;
    // A file that is gone from its path may be one that git saw renamed.
    const pathToday = exists ? path : oldFiles.get(path)?.pathToday;
    oldFiles.set(path, { path, pathToday, bytes: Buffer.from(copy, "base64"), top, commit });
  }
  return { oldFiles: [...oldFiles.values()], touched, stored: difference.stored };
}

/** Whether a file is as a snapshot has it, by its size and time or else by its copy. */
function isUnchangedSince(stateThen: FileState | null, path: string): boolean {
  if (isSameFileState(stateOf(path), stateThen)) return true;
  // A file that was saved again has a new time, and may still have the same text.
  const copy = stateThen?.text;
  if (!copy || !existsSync(path)) return false;
  return readFileSync(path, "base64") === copy;
}
