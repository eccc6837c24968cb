import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UsageError } from "../files/errors.js";
import { isFolder, relativePath } from "../files/paths.js";
import { blobsIn, type Blob, type Content } from "./blobs.js";
import { absentIn, emptyTreeOf, headOrEmptyTree, isPartial, mergeHeadsOf } from "./checkout.js";
import { askGit, bytesFrom, git, isGitIgnored, isShallow, pathsIn, repositoryOf } from "./git.js";
import { isSourceFile, SOURCE_EXTENSIONS } from "../files/languages.js";
import { spelledOnDisk } from "./spelling.js";

/** A source file as it was at the merge base. */
export interface OldFile {
  readonly path: string;
  /** Where it is now, unless git takes it for deleted. */
  readonly becomes: string | undefined;
  readonly bytes: Content;
  readonly top: string;
  readonly commit: string;
}

/** How today's files differ from a commit. Git goes by file times too, so some of this may not differ at all. */
export interface Difference {
  readonly oldFiles: readonly OldFile[];
  /** The paths whose text may be new. */
  readonly touched: ReadonlySet<string>;
  /** Today's text of those that are not to be read from disk: staged, or outside a sparse checkout. */
  readonly stored: ReadonlyMap<string, Content>;
}

export interface Branch extends Difference {
  readonly since: string;
  /** During a merge, the same for each commit that is being merged in. */
  readonly otherSides: readonly Difference[];
}

// Left to itself, git would read every deleted and added picture in search of renames.
export const SOURCE_PATTERNS = SOURCE_EXTENSIONS.map((extension) => `*.${extension}`);
const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) (?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g;
const FETCH_ALL = 'Fetch more with "git fetch --unshallow", or set fetch-depth: 0 on GitHub Actions.';

function mergeBaseOf(ref: string, top: string, merged: readonly string[]): string {
  const commit = ref.startsWith("-") ? undefined : askGit(top, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  if (commit === undefined || !/^\w+$/.test(commit)) {
    // Before the first commit, everything is new.
    if (commit === undefined && (ref === "HEAD" || ref === "@")) return headOrEmptyTree(top);
    const advice = isShallow(top) ? `This clone is shallow. ${FETCH_ALL}` : "Check its name, or fetch it first.";
    throw new UsageError(`--since ${ref}: git knows no such branch, tag or commit. ${advice}`);
  }
  // With more commits, git takes the merge of all but the first, which is what the next commit will be.
  const base = askGit(top, "merge-base", commit, "HEAD", ...merged);
  if (base !== undefined) return base;
  const cause = isShallow(top)
    ? `this shallow clone lacks its merge base with HEAD. ${FETCH_ALL}`
    : "it shares no history with HEAD. Name a ref that does.";
  throw new UsageError(`--since ${ref}: ${cause}`);
}

/** What the index changes, since the merge base with a ref or else since HEAD. Nothing is written. */
export function stagedSince(ref: string | undefined, top: string): Branch {
  const merged = mergeHeadsOf(top);
  const since = ref === undefined ? headOrEmptyTree(top) : mergeBaseOf(ref, top, merged);
  return branchOf(since, merged, (commit) => differenceIn(top, commit, true));
}

/** What the working tree changes since the merge base with a ref, in a repository and in some checkouts inside it. */
export function branchSince(ref: string, main: string, inner: readonly string[]): Branch {
  const merged = mergeHeadsOf(main);
  return branchOf(mergeBaseOf(ref, main, merged), merged, (commit) => workSince(commit, ref, main, inner));
}

export function branchOf(
  since: string,
  merged: readonly string[],
  differenceFrom: (commit: string) => Difference,
): Branch {
  const otherSides = merged.filter((side) => side !== since).map(differenceFrom);
  return { since, otherSides, ...differenceFrom(since) };
}

function workSince(since: string, ref: string, main: string, inner: readonly string[]): Difference {
  const baseOf = (top: string): string | undefined => {
    if (top === main) return since;
    const outer = repositoryOf(dirname(top)) ?? main;
    const base = baseOf(outer);
    const listed = base && git(outer, "ls-tree", base, "--", relativePath(outer, top));
    const commit = /^160000 commit (\w+)/.exec(listed ?? "")?.[1];
    if (commit !== undefined && askGit(top, "cat-file", "-e", commit) === undefined) {
      throw new UsageError(
        `--since ${ref}: the submodule ${relativePath(".", top)} lacks its commit ${commit}. Fetch its history.`,
      );
    }
    return commit;
  };

  const all = [main, ...inner].flatMap((top) => {
    const commit = baseOf(top);
    if (commit !== undefined) return differenceIn(top, commit, false);
    // All of a new submodule is new.
    return isGitIgnored(top) ? [] : differenceIn(top, emptyTreeOf(top), false);
  });
  return {
    oldFiles: all.flatMap(({ oldFiles }) => oldFiles),
    touched: new Set(all.flatMap(({ touched }) => [...touched])),
    stored: new Map(all.flatMap(({ stored }) => [...stored])),
  };
}

export function differenceIn(top: string, commit: string, isStaged: boolean): Difference {
  // For `git commit -a` or with paths, a hook is told of an index that is not the usual one.
  const env = isStaged ? { GIT_INDEX_FILE: process.env.GIT_INDEX_FILE } : {};
  const diff = (...flags: string[]) =>
    bytesFrom(
      top,
      [
        "--no-literal-pathspecs",
        "diff-index",
        ...(isStaged ? ["--cached"] : []),
        ...flags,
        commit,
        "--",
        ...SOURCE_PATTERNS,
      ],
      "",
      env,
    );
  // To count lines, git fetches all the blobs that it lacks at once. To show them, it fetches one at a time.
  if (isPartial(top)) diff("--shortstat");

  const untracked = isStaged ? [] : pathsIn(top, git(top, "ls-files", "-z", "--others", "--exclude-standard"));
  const touched = new Set(untracked.filter(isSourceFile).map((path) => spelledOnDisk(top, path)));
  const olds: (Blob & Pick<OldFile, "becomes">)[] = [];
  const news: Blob[] = [];
  const raw = diff("-z", "--raw", "--no-abbrev", "-M").toString();
  for (const [, oldMode = "", mode = "", oldId = "", id = "", from, status, to = ""] of raw.matchAll(RAW_ENTRY)) {
    const known = resolve(top, to);
    const now = isStaged ? known : spelledOnDisk(top, known);
    if (status === "U") {
      throw new UsageError(`--staged: ${relativePath(".", now)} has conflicts. Resolve them, and add it.`);
    }
    // A link's text is not in its blob, and its target is compared in its own right.
    if (mode === "120000" && oldMode === mode) continue;
    const isGone =
      status === "D" ? !touched.has(now) && !(now !== known && existsSync(now)) : isStaged && !mode.startsWith("100");
    if (!isGone) touched.add(now);
    if (oldMode.startsWith("100")) olds.push({ id: oldId, path: from ?? to, becomes: isGone ? undefined : now });
    const storedId = isStaged ? id : absentIn(top).get(now);
    if (!isGone && storedId !== undefined) news.push({ id: storedId, path: to });
  }

  // Git lists a link to a folder, or a checkout, as it lists a file.
  for (const path of touched) {
    if (!isStaged && isFolder(path)) touched.delete(path);
  }

  const contents = blobsIn(top, [...olds, ...news]);
  const bytesOf = ({ path }: Blob, index: number) => {
    const bytes = contents[index];
    if (!bytes) throw new UsageError(`git lacks a text of ${relativePath(".", resolve(top, path))}. Fetch it first.`);
    return bytes;
  };
  return {
    touched,
    oldFiles: olds.map((old, index) => ({
      path: resolve(top, old.path),
      becomes: old.becomes,
      bytes: bytesOf(old, index),
      top,
      commit,
    })),
    stored: new Map(news.map((blob, index) => [resolve(top, blob.path), bytesOf(blob, olds.length + index)])),
  };
}
