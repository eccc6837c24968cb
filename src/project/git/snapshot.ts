import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { MIB } from "../files/read.js";
import { branchOf, differenceIn, SOURCE_PATTERNS, type Branch, type Difference } from "./branch.js";
import { emptyTreeOf } from "./checkout.js";
import { askGit, git } from "./git.js";

/** A checkout's source files at one moment, committed or not. Taking one writes nothing to git. */
export interface Snapshot {
  readonly head?: string;
  /** The files that differ from that commit, by their path from the top: in base64, or `null` where deleted. */
  readonly files: Readonly<Record<string, string | null>>;
  /** How often HEAD had moved by then. */
  readonly moves?: number;
}

// A larger file is never parsed.
const LARGEST_KEPT = 5 * MIB;
const MOST_SIDES = 5;
const CHANGED_PATH = /^(?:1(?: \S+){7}|u(?: \S+){9}|\?) (.+)$/s;
const MAKES_A_COMMIT = /^(?:commit|cherry-pick|revert|am)\b|^(?:rebase|pull)[^:]*\((?!start|finish|abort)|: Merge made/;

export function takeSnapshot(top: string): Snapshot {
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
  const files = lines.flatMap((line): [string, string | null][] => {
    const path = CHANGED_PATH.exec(line)?.[1];
    if (path === undefined) return [];
    const stats = statSync(resolve(top, path), { throwIfNoEntry: false });
    if (!stats) return [[path, null]];
    return stats.isFile() && stats.size <= LARGEST_KEPT ? [[path, readFileSync(resolve(top, path), "base64")]] : [];
  });
  return { head: /^# branch\.oid (\w+)$/.exec(lines[0] ?? "")?.[1], files: Object.fromEntries(files) };
}

export function movesOfHead(top: string): number {
  return Number(askGit(top, "rev-list", "--walk-reflogs", "--count", "HEAD") ?? 0);
}

export function isSameState(a: Snapshot, b: Snapshot): boolean {
  return a.head === b.head && JSON.stringify(a.files) === JSON.stringify(b.files);
}

/** What was done in a checkout since a snapshot. What a pull, a merge or a switch of branch brought is not part of it. */
export function branchSinceSnapshot(top: string, snapshot: Snapshot): Branch {
  const since = snapshot.head ?? emptyTreeOf(top);
  return branchOf(since, commitsBroughtIn(top, snapshot), (commit) => {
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
  const saved = new Map(Object.entries(files).map(([path, text]) => [resolve(top, path), text]));
  const renamed = new Map(oldFiles.map(({ path, becomes }) => [path, becomes]));
  const [olds, news] = [oldFiles.filter(({ path }) => !saved.has(path)), new Set(touched)];
  for (const [path, text] of saved) {
    const now = existsSync(path) ? readFileSync(path, "base64") : null;
    if (now === text) news.delete(path);
    else if (now !== null) news.add(path);
    if (text === null || now === text) continue;
    olds.push({
      path,
      becomes: now === null ? renamed.get(path) : path,
      bytes: Buffer.from(text, "base64"),
      top,
      commit,
    });
  }
  return { oldFiles: olds, touched: news, stored };
}

/** The commits that HEAD has gone to or merged since a snapshot, and that were not made here in that time. */
function commitsBroughtIn(top: string, { moves }: Snapshot): string[] {
  const count = moves === undefined ? 0 : movesOfHead(top) - moves;
  if (count <= 0) return [];
  const log = git(top, "log", "--walk-reflogs", "--no-show-signature", `-${count}`, "--format=%H %P%x00%gs", "HEAD");
  const entries = log
    .trim()
    .split("\n")
    .map((line) => {
      const [commits = "", subject = ""] = line.split("\0");
      const [commit = "", , ...merged] = commits.split(" ");
      return { commit, merged, isMade: MAKES_A_COMMIT.test(subject) };
    });
  const made = new Set(entries.flatMap(({ commit, isMade }) => (isMade ? commit : [])));
  const reached = entries.flatMap(({ commit, merged, isMade }) => (isMade ? merged : commit));
  return [...new Set(reached)].filter((commit) => !made.has(commit)).slice(0, MOST_SIDES);
}
