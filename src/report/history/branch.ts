import { dirname, resolve } from "node:path";
import { groupBy } from "../../collections.js";
import { UsageError } from "../../files/errors.js";
import { SOURCE_EXTENSIONS } from "../../parsing/languages.js";
import { isWithin, relativePath } from "../../files/paths.js";
import {
  askGit,
  blobsIn,
  git,
  isGitIgnored,
  isShallow,
  pathsIn,
  repositoryOf,
  requiredRepository,
} from "../../git/git.js";

/** A source file as it was at the merge base. */
export interface OldFile {
  readonly path: string;
  /** Where it is now, unless git takes it for deleted. */
  readonly becomes: string | undefined;
  readonly bytes: Buffer;
  readonly top: string;
  readonly commit: string;
}

/** How the working tree differs from a merge base. Git goes by file times too, so some of this may not differ at all. */
export interface Branch {
  readonly since: string;
  readonly oldFiles: readonly OldFile[];
  /** The paths whose text may be new. */
  readonly touched: ReadonlySet<string>;
}

const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ (?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g;
const FETCH_ALL = 'Fetch more with "git fetch --unshallow", or set fetch-depth: 0 on GitHub Actions.';

function mergeBaseOf(ref: string, top: string): string {
  const commit = ref.startsWith("-") ? undefined : askGit(top, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  if (commit === undefined || !/^\w+$/.test(commit)) {
    const advice = isShallow(top) ? `This clone is shallow. ${FETCH_ALL}` : "Check its name, or fetch it first.";
    throw new UsageError(`--since ${ref}: git knows no such branch, tag or commit. ${advice}`);
  }
  const base = askGit(top, "merge-base", commit, "HEAD");
  if (base !== undefined) return base;
  const cause = isShallow(top)
    ? `this shallow clone lacks its merge base with HEAD. ${FETCH_ALL}`
    : "it shares no history with HEAD. Name a ref that does.";
  throw new UsageError(`--since ${ref}: ${cause}`);
}

/** Asks the repository of `folder`, and each submodule that holds one of `paths`, what changed. Nothing is written. */
export function branchSince(ref: string, folder: string, paths: readonly string[]): Branch {
  const main = requiredRepository(folder, "--since");
  const since = mergeBaseOf(ref, main);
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

  const outside = paths.find((path) => !isWithin(main, path));
  if (outside !== undefined) {
    throw new UsageError(
      `--since: ${relativePath(".", outside)} is outside the repository at ${main}. Report on it separately.`,
    );
  }
  const byRepository = groupBy(paths, (path) => repositoryOf(dirname(path)) ?? main);
  const touched = new Set<string>();
  const oldFiles = [...new Set([main, ...byRepository.keys()])].flatMap((top) => {
    const commit = baseOf(top);
    if (commit !== undefined) return changesIn(top, commit, touched);
    if (!isGitIgnored(top)) for (const path of byRepository.get(top) ?? []) touched.add(path);
    return [];
  });
  return { since, oldFiles, touched };
}

function changesIn(top: string, commit: string, touched: Set<string>): OldFile[] {
  const untracked = new Set(pathsIn(top, git(top, "ls-files", "-z", "--others", "--exclude-standard")));
  for (const path of untracked) touched.add(path);
  // Left to itself, git would read every deleted and added picture in search of renames.
  const sources = SOURCE_EXTENSIONS.map((extension) => `*.${extension}`);
  const raw = git(
    top,
    "--no-literal-pathspecs",
    "diff-index",
    "-z",
    "--raw",
    "--no-abbrev",
    "-M",
    commit,
    "--",
    ...sources,
  );
  const changes = [...raw.matchAll(RAW_ENTRY)].flatMap(([, mode = "", id = "", from, status, to = ""]) => {
    const [path, now] = [resolve(top, from ?? to), resolve(top, to)];
    const becomes = status === "D" && !untracked.has(now) ? undefined : now;
    // A link's old text is not in its blob, and its target is compared in its own right.
    if (mode === "120000") return [];
    if (becomes !== undefined) touched.add(becomes);
    return mode.startsWith("100") ? [{ path, becomes, id }] : [];
  });
  const blobs = blobsIn(
    top,
    changes.map(({ id }) => id),
  );
  return changes.map(({ path, becomes }, index) => {
    const bytes = blobs[index];
    if (!bytes) throw new UsageError(`--since: git lacks the old text of ${relativePath(".", path)}. Fetch it first.`);
    return { path, becomes, bytes, top, commit };
  });
}
