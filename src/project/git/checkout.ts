import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { cached } from "../../collections.js";
import { isSamePath, relativePath } from "../files/paths.js";
import { askGit, bytesFrom, git, pathsIn, repositoryOf } from "./git.js";

// The states that a checkout can be in.

/** Where git keeps a file of its own, such as `hooks`. That need not be in a `.git` at the top. */
export function gitPath(top: string, name: string): string {
  return resolve(top, git(top, "rev-parse", "--git-path", name).replace(/\n$/, ""));
}

/** The folder that a repository's worktrees share. */
export const commonFolderOf = cached((top: string) =>
  resolve(top, git(top, "rev-parse", "--git-common-dir").replace(/\n$/, "")),
);

/** Whether two checkouts are worktrees of one repository. */
export function isSameRepository(a: string, b: string): boolean {
  return isSamePath(commonFolderOf(a), commonFolderOf(b));
}

/** Where the commands keep what they remember of a repository, which is never committed. */
export function ownFolderOf(top: string): string {
  return resolve(commonFolderOf(top), "stagean");
}

/** The tops of a repository's worktrees, the main one first. */
export function worktreesOf(top: string): string[] {
  const listed = askGit(top, "worktree", "list", "--porcelain")?.match(/(?<=^worktree ).*/gm) ?? [];
  return listed.map((path) => resolve(path));
}

/** Whether a folder in a checkout is a worktree or repository of its own, of which that checkout knows nothing. */
export const isCheckoutApart = cached((folder: string): boolean => {
  if (!existsSync(resolve(folder, ".git"))) return false;
  const outer = repositoryOf(dirname(folder));
  if (outer === undefined || repositoryOf(folder) !== folder) return false;
  const trackedByOuter = askGit(outer, "ls-files", "--", relativePath(outer, folder));
  return trackedByOuter === "";
});

/** The tops of the submodules that are checked out in a checkout. Git's index has them, with or without a .gitmodules. */
export function submodulesOf(top: string): string[] {
  // Git lists a submodule as `160000 <commit> <stage>\t<path>`.
  const links = git(top, "ls-files", "-z", "--stage").matchAll(/(?:^|\0)160000 \w+ \d\t([^\0]+)/g);
  const folders = [...links].map(([, path = ""]) => resolve(top, path));
  return folders.filter((folder) => repositoryOf(folder) === folder);
}

/** The commits that are being merged into HEAD. In a `pre-merge-commit` hook, only the environment names them. */
export function mergeHeadsOf(top: string): string[] {
  const file = gitPath(top, "MERGE_HEAD");
  if (existsSync(file)) return readFileSync(file, "utf8").match(/\w+/g) ?? [];
  // Git sets a variable `GITHEAD_<commit>` for each.
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/.exec(name)?.[1] ?? []);
}

/** What a commit is compared with: HEAD, or before the first commit an empty tree. */
export function headOrEmptyTree(top: string): string {
  return commitOf(top) ?? emptyTreeOf(top);
}

/** The id of a tree without files, which depends on the repository's hash function. */
export function emptyTreeOf(top: string): string {
  return bytesFrom(top, ["hash-object", "-t", "tree", "--stdin"], "").toString().trim();
}

/** The files that a sparse checkout has in git and not on disk, each with its blob. */
export const outsideSparseCheckout = cached((top: string): ReadonlyMap<string, string> => {
  if (askGit(top, "config", "--bool", "core.sparseCheckout") !== "true") return new Map();
  // Git lists a skipped file as `S <mode> <blob> <stage>\t<path>`.
  const skipped = git(top, "ls-files", "-z", "-t", "--stage").matchAll(/(?<=^|\0)S 100\d+ (\w+) \d\t([^\0]+)/g);
  const all = [...skipped].map(([, id = "", path = ""]) => [resolve(top, path), id] as const);
  return new Map(all.filter(([path]) => !existsSync(path)));
});

/** Whether a clone fetches blobs only when it needs them, as after `git clone --filter`. */
export function isPartialClone(top: string): boolean {
  const keys = String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`;
  return askGit(top, "config", "--get-regexp", keys) !== undefined;
}

/** The paths that neither the index nor any commit has had. */
export function unknownToGitAmong(top: string, paths: readonly string[]): string[] {
  // A hook runner may name thousands of files that were deleted just now, and one listing of HEAD has all of those.
  const listing = paths.length > 1 ? askGit(top, "ls-tree", "-rz", "--name-only", "HEAD") : undefined;
  const inHead = new Set(pathsIn(top, listing ?? ""));
  return paths.filter((path) => !inHead.has(path) && !isKnownToGit(top, path));
}

/** Whether a path is in the index, or was in any commit. */
function isKnownToGit(top: string, path: string): boolean {
  const name = relativePath(top, path);
  if (askGit(top, "ls-files", "--", name)) return true;
  return Boolean(askGit(top, "rev-list", "-1", "--all", "--full-history", "--", name));
}

/** The address of `origin`, or else of the first remote. */
export function remoteOf(top: string): string | undefined {
  const names = askGit(top, "remote")?.split("\n") ?? [];
  const name = names.includes("origin") ? "origin" : names[0];
  return name ? askGit(top, "remote", "get-url", "--", name) : undefined;
}

/** The tracked files that are as HEAD has them. Gives nothing if git cannot say. */
export function unchangedIn(top: string): Set<string> | undefined {
  const flags = ["--porcelain", "-z", "--no-renames", "--untracked-files=no", "--ignore-submodules=all"];
  const status = askGit(top, "status", ...flags);
  if (status === undefined) return undefined;
  const files = new Set(pathsIn(top, askGit(top, "ls-files", "-z") ?? ""));
  // Each changed file is listed as two status letters, a space and its path.
  for (const line of status.split("\0")) files.delete(resolve(top, line.slice("XY ".length)));
  return files;
}

/** The commit that is checked out, unless there is none yet. */
export function commitOf(top: string): string | undefined {
  return askGit(top, "rev-parse", "--verify", "--quiet", "HEAD");
}
