import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { cached } from "../collections.js";
import { relativePath } from "../files/paths.js";
import { askGit, bytesFrom, git } from "./git.js";

// The states that a checkout can be in.

/** The commits that are being merged into HEAD. In a `pre-merge-commit` hook, only the environment names them. */
export function mergeHeadsOf(top: string): string[] {
  const file = resolve(top, git(top, "rev-parse", "--git-path", "MERGE_HEAD").trim());
  return existsSync(file)
    ? (readFileSync(file, "utf8").match(/\w+/g) ?? [])
    : Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/.exec(name)?.[1] ?? []);
}

/** What a commit is compared with: HEAD, or before the first commit an empty tree. */
export function headOf(top: string): string {
  const head = askGit(top, "rev-parse", "--verify", "--quiet", "HEAD");
  return head ?? bytesFrom(top, ["hash-object", "-t", "tree", "--stdin"], "").toString().trim();
}

/** The files that a sparse checkout has in git and not on disk, each with its blob. */
export const absentIn = cached((top: string): ReadonlyMap<string, string> => {
  if (askGit(top, "config", "--bool", "core.sparseCheckout") !== "true") return new Map();
  const skipped = git(top, "ls-files", "-z", "-t", "--stage").matchAll(/(?<=^|\0)S 100\d+ (\w+) \d\t([^\0]+)/g);
  const all = [...skipped].map(([, id = "", path = ""]) => [resolve(top, path), id] as const);
  return new Map(all.filter(([path]) => !existsSync(path)));
});

export function isPartial(top: string): boolean {
  return (
    askGit(top, "config", "--get-regexp", String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`) !== undefined
  );
}

/** Whether the index or any commit has had a path. */
export function hasKnown(top: string, path: string): boolean {
  const asks = [["ls-files"], ["rev-list", "-1", "--all", "--full-history"]];
  return asks.some((args) => askGit(top, ...args, "--", relativePath(top, path)));
}
