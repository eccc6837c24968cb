import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { branchOf, differenceIn, SOURCE_PATTERNS, type Branch, type Difference } from "./branch.js";
import { emptyTreeOf } from "./checkout.js";
import { git } from "./git.js";

/** A checkout's source files at one moment, committed or not. Taking one writes nothing to git. */
export interface Snapshot {
  readonly head?: string;
  /** The files that differ from that commit, by their path from the top, or `null` where deleted. */
  readonly files: Readonly<Record<string, FileState | null>>;
}

interface FileState {
  readonly size: number;
  /** When it was last changed in any way. Unlike the time of modification, no program can set this back. */
  readonly time: number;
  /** In base64, where a copy was kept. */
  readonly text?: string;
}

const CHANGED_PATH = /^(?:1(?: \S+){7}|u(?: \S+){9}|\?) (.+)$/s;

function stateOf(path: string): FileState | null {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? { size: stats.size, time: stats.ctimeMs } : null;
}

const keyOf = (file: FileState | null) => file && [file.size, file.time].join();

/** It has no copies yet. With `before`, it has only the files that have not changed since that time. */
export function takeSnapshot(top: string, before = Infinity): Snapshot {
  const flags = [
    "--porcelain=v2",
    "--branch",
    "--no-ahead-behind",
    "-z",
    "--no-renames",
    "-uall",
    "--ignore-submodules",
  ];
  const patterns = [...SOURCE_PATTERNS, ":(exclude,glob)**/node_modules/**"];
  const lines = git(top, "--no-literal-pathspecs", "status", ...flags, "--", ...patterns).split("\0");
  const files = lines
    .flatMap((line) => CHANGED_PATH.exec(line)?.[1] ?? [])
    .map((path) => [path, stateOf(resolve(top, path))] as const)
    .filter(([, file]) => (file?.time ?? 0) < before);
  return { head: /^# branch\.oid (\w+)$/.exec(lines[0] ?? "")?.[1], files: Object.fromEntries(files) };
}

export function isSameState(a: Snapshot, b: Snapshot): boolean {
  const keysOf = ({ head, files }: Snapshot) => [
    head,
    Object.entries(files).map(([path, file]) => [path, keyOf(file)]),
  ];
  return JSON.stringify(keysOf(a)) === JSON.stringify(keysOf(b));
}

/** What was done in a checkout since a snapshot. What is as one of some other commits has it is not part of that. */
export function branchSinceSnapshot(top: string, snapshot: Snapshot, sides: readonly string[]): Branch {
  const since = snapshot.head ?? emptyTreeOf(top);
  return branchOf(since, sides, (commit) => {
    const difference = differenceIn(top, commit, false);
    return commit === since ? withUncommitted(difference, snapshot, top, commit) : difference;
  });
}

function withUncommitted(
  { oldFiles, touched, stored }: Difference,
  { files }: Snapshot,
  top: string,
  commit: string,
): Difference {
  const olds = new Map(oldFiles.map((old) => [old.path, old]));
  const news = new Set(touched);
  for (const [name, file] of Object.entries(files)) {
    const path = resolve(top, name);
    const isThere = existsSync(path);
    if (keyOf(stateOf(path)) === keyOf(file) || (isThere && file?.text && readFileSync(path, "base64") === file.text)) {
      news.delete(path);
      olds.delete(path);
      continue;
    }
    if (isThere) news.add(path);
    if (file === null) olds.delete(path);
    // Without a copy, the commit's text is the nearest there is.
    if (file?.text === undefined) continue;
    const becomes = isThere ? path : olds.get(path)?.becomes;
    olds.set(path, { path, becomes, bytes: Buffer.from(file.text, "base64"), top, commit });
  }
  return { oldFiles: [...olds.values()], touched: news, stored };
}
