import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UsageError } from "../files/errors.js";
import { isFolder, relativePath } from "../files/paths.js";
import { blobsIn, type Blob, type Content } from "./blobs.js";
import { outsideSparseCheckout, emptyTreeOf, headOrEmptyTree, mergeHeadsOf } from "./checkout.js";
import { askGit, git, isGitIgnored, isShallow, pathsIn, repositoryOf } from "./git.js";
import { isSourceFile } from "../files/languages.js";
import { rawChangesIn } from "./raw-diff.js";
import { spelledOnDisk } from "./spelling.js";

/** A source file as it was at the merge base. */
export interface OldFile {
  readonly path: string;
  /** Its path today, which differs from `path` after a rename. It has none if git takes it for deleted. */
  readonly pathToday: string | undefined;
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

/** What git says of the changed files, before any text is read. */
interface Listing {
  readonly touched: Set<string>;
  readonly oldBlobs: OldBlob[];
  /** The blobs of today's texts that are not to be read from disk. */
  readonly newBlobs: Blob[];
}

interface OldBlob extends Blob {
  /** The file's path today, unless it is deleted. */
  readonly pathToday: string | undefined;
}

const ADVICE_TO_UNSHALLOW = 'Fetch more with "git fetch --unshallow", or set fetch-depth: 0 on GitHub Actions.';

/** The commit at which HEAD branched off from a ref. `merged` are the commits that are being merged into HEAD. */
function mergeBaseOf(ref: string, top: string, merged: readonly string[]): string {
  const commit = commitNamed(ref, top);
  if (commit === undefined) {
    // Before the first commit, everything is new.
    if (ref === "HEAD" || ref === "@") return headOrEmptyTree(top);
    const advice = isShallow(top)
      ? `This clone is shallow. ${ADVICE_TO_UNSHALLOW}`
      : "Check its name, or fetch it first.";
    throw new UsageError(`--since ${ref}: git knows no such branch, tag or commit. ${advice}`);
  }
  // Git finds the base of `commit` and an imagined merge of HEAD with `merged`, which is what the next commit will be.
  const base = askGit(top, "merge-base", commit, "HEAD", ...merged);
  if (base !== undefined) return base;
  const cause = isShallow(top)
    ? `this shallow clone lacks its merge base with HEAD. ${ADVICE_TO_UNSHALLOW}`
    : "it shares no history with HEAD. Name a ref that does.";
  throw new UsageError(`--since ${ref}: ${cause}`);
}

/** The id of the commit that a ref names, if it names one. */
function commitNamed(ref: string, top: string): string | undefined {
  // Git would take this for a flag.
  if (ref.startsWith("-")) return undefined;
  const answer = askGit(top, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`) ?? "";
  // For "^main", git answers with "^" and an id.
  return /^\w+$/.test(answer) ? answer : undefined;
}

/** What the index changes, since the merge base with a ref or else since HEAD. Nothing is written. */
export function stagedSince(ref: string | undefined, top: string): Branch {
  const merged = mergeHeadsOf(top);
  const since = ref === undefined ? headOrEmptyTree(top) : mergeBaseOf(ref, top, merged);
  return branchOf(since, merged, (commit) => differenceIn(top, commit, { isStaged: true }));
}

/**
 * What the working tree changes since the merge base with a ref. `main` is the top of the repository, and `inner` has
 * the tops of checkouts inside it, such as submodules.
 */
export function branchSince(ref: string, main: string, inner: readonly string[]): Branch {
  const merged = mergeHeadsOf(main);
  return branchOf(mergeBaseOf(ref, main, merged), merged, (commit) => workSince(commit, ref, main, inner));
}

/** The differences from a commit, and from each other commit that is being merged in. */
export function branchOf(
  since: string,
  merged: readonly string[],
  differenceFrom: (commit: string) => Difference,
): Branch {
  const otherSides = merged.filter((side) => side !== since).map(differenceFrom);
  return { since, otherSides, ...differenceFrom(since) };
}

/**
 * How the files on disk differ from the commit `since` of the repository at `main`, and from what the checkouts at
 * `inner` were at then. `ref` is only for error messages.
 */
function workSince(since: string, ref: string, main: string, inner: readonly string[]): Difference {
  // The commit to compare a checkout with. For a submodule, that is the commit at which the base of the checkout around
  // it has it pinned. A submodule that was added since has none.
  const baseOf = (top: string): string | undefined => {
    if (top === main) return since;
    const outer = repositoryOf(dirname(top)) ?? main;
    const outerBase = baseOf(outer);
    return outerBase === undefined ? undefined : submoduleCommitAt(outerBase, outer, top, ref);
  };
  const differences = [main, ...inner].flatMap((top) => {
    const base = baseOf(top);
    if (base !== undefined) return differenceIn(top, base, { isStaged: false });
    // A checkout without a base is new in whole, unless the one around it ignores it.
    return isGitIgnored(top) ? [] : differenceIn(top, emptyTreeOf(top), { isStaged: false });
  });
  return {
    oldFiles: differences.flatMap(({ oldFiles }) => oldFiles),
    touched: new Set(differences.flatMap(({ touched }) => [...touched])),
    stored: new Map(differences.flatMap(({ stored }) => [...stored])),
  };
}

/** The commit that a submodule was at in a commit of the repository around it, if it was a submodule then. */
function submoduleCommitAt(outerCommit: string, outer: string, submodule: string, ref: string): string | undefined {
  const listed = git(outer, "ls-tree", outerCommit, "--", relativePath(outer, submodule));
  // 160000 is the mode that git lists for a submodule.
  const commit = /^160000 commit (\w+)/.exec(listed)?.[1];
  if (commit === undefined) return undefined;
  const hasCommit = askGit(submodule, "cat-file", "-e", commit) !== undefined;
  if (hasCommit) return commit;
  throw new UsageError(
    `--since ${ref}: the submodule ${relativePath(".", submodule)} lacks its commit ${commit}. Fetch its history.`,
  );
}

/** How the source files of one checkout differ from a commit: as they are staged, or else as they are on disk. */
export function differenceIn(top: string, commit: string, { isStaged }: { isStaged: boolean }): Difference {
  const { touched, oldBlobs, newBlobs } = isStaged ? listStaged(top, commit) : listOnDisk(top, commit);
  const blobs = [...oldBlobs, ...newBlobs];
  const contents = blobsIn(top, blobs);
  const contentOf = new Map(blobs.map((blob, index) => [blob, contents[index]]));
  const bytesOf = (blob: Blob) => {
    const bytes = contentOf.get(blob);
    if (bytes) return bytes;
    throw new UsageError(`git lacks a text of ${relativePath(".", resolve(top, blob.path))}. Fetch it first.`);
  };
  const oldFiles = oldBlobs.map((old) => {
    return { path: resolve(top, old.path), pathToday: old.pathToday, bytes: bytesOf(old), top, commit };
  });
  const stored = new Map(newBlobs.map((blob) => [resolve(top, blob.path), bytesOf(blob)]));
  return { touched, oldFiles, stored };
}

/** The source files that the index changes since a commit, with the blobs of their old and new texts. */
function listStaged(top: string, commit: string): Listing {
  const { touched, oldBlobs, newBlobs }: Listing = { touched: new Set(), oldBlobs: [], newBlobs: [] };
  for (const { status, before, after } of rawChangesIn(top, commit, { isStaged: true })) {
    const path = resolve(top, after.name);
    const isUnmerged = status === "U";
    if (isUnmerged) {
      throw new UsageError(`--staged: ${relativePath(".", path)} has conflicts. Resolve them, and add it.`);
    }
    // A file that is now a link counts as deleted too. A link's blob has no code, and its target is compared in its own
    // right.
    const isGone = after.type !== "file";
    const pathToday = isGone ? undefined : path;
    if (before.type === "file") oldBlobs.push({ id: before.blob, path: before.name, pathToday });
    if (isGone) continue;
    touched.add(path);
    newBlobs.push({ id: after.blob, path: after.name });
  }
  return { touched, oldBlobs, newBlobs };
}

/**
 * The source files on disk that differ from a commit, untracked ones included, with the blobs of their old texts. A new
 * text has a blob only if its file is outside a sparse checkout.
 */
function listOnDisk(top: string, commit: string): Listing {
  const untracked = pathsIn(top, git(top, "ls-files", "-z", "--others", "--exclude-standard")).filter(isSourceFile);
  const paths = new Set(untracked.map((path) => spelledOnDisk(top, path)));
  const oldBlobs: OldBlob[] = [];
  const newBlobs: Blob[] = [];
  for (const { status, before, after } of rawChangesIn(top, commit, { isStaged: false })) {
    // A link's target is compared in its own right.
    if (before.type === "link" && after.type === "link") continue;
    const pathInGit = resolve(top, after.name);
    const path = spelledOnDisk(top, pathInGit);
    // Git gives the status D, for deleted, to two kinds of file that are still there: one that is now untracked, as
    // after `git rm --cached`, and one whose name has changed only in case.
    const isListedAlready = paths.has(path);
    const isRespelt = path !== pathInGit && existsSync(path);
    const isGone = status === "D" && !isListedAlready && !isRespelt;
    const pathToday = isGone ? undefined : path;
    if (before.type === "file") oldBlobs.push({ id: before.blob, path: before.name, pathToday });
    if (isGone) continue;
    paths.add(path);
    const sparseBlob = outsideSparseCheckout(top).get(path);
    if (sparseBlob !== undefined) newBlobs.push({ id: sparseBlob, path: after.name });
  }
  // Git lists a link to a folder, or a checkout, as it lists a file.
  const touched = new Set([...paths].filter((path) => !isFolder(path)));
  return { touched, oldBlobs, newBlobs };
}
