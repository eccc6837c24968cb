import { once } from "../../collections.js";
import { isFolder, relativePath } from "../files/paths.js";
import { commitOf, mergeHeadsOf } from "./checkout.js";
import { askGit, bytesFrom } from "./git.js";
import { asLiteral } from "../../texts.js";

/** What a repository had at one moment: the commits of its refs, worktrees and stashes. */
export type KnownCommits = readonly string[];

const MOST_BASES = 10;
const MOST_REFLOG_ENTRIES = 1000;
const MOST_LINES = 50;
const LONGEST_LINE = 120;
const FETCHED_REFS = ["--remotes", "FETCH_HEAD"];
const LOG_FLAGS = ["--format=%H", "--no-show-signature", "--no-textconv", "--full-history", "--root", "-m", "-s"];

/** The subjects of the reflog's entries that made a commit, as opposed to moving to one. */
const MAKES_A_COMMIT = [
  // commit (amend): Round the total
  /^(?:commit|cherry-pick|revert|am)\b/,
  // rebase (pick): Round the total
  /^(?:rebase|pull)[^:]*\((?!start|finish|abort)/,
  // merge tax: Merge made by the 'ort' strategy.
  /: Merge made/,
];

function linesOf(output = ""): string[] {
  return output.split("\n").filter((line) => line !== "");
}

/** The commits that a repository's refs, worktrees and stashes are at now. */
export function knownCommitsOf(top: string): KnownCommits {
  const tips = askGit(top, "rev-list", "--no-walk", "--all");
  const stashes = askGit(top, "rev-list", "--walk-reflogs", "refs/stash", "--");
  return [...linesOf(tips), ...linesOf(stashes)];
}

/**
 * Tells the commits that were made since some moment from the foreign ones: those that were there, those that were
 * fetched, and those that were made in the worktrees of others.
 */
export class Origins {
  constructor(
    readonly top: string,
    /** The commits that the repository had at that moment. */
    readonly past: KnownCommits,
    /** The tops of the worktrees of others. */
    readonly theirs: readonly string[],
  ) {}

  /**
   * The commits on which the new work builds. HEAD, and any merge under way, is followed back through the commits that
   * were made here, up to the first foreign ones. A foreign commit was there before, was fetched, or was made in
   * someone else's worktree.
   */
  foreignBases(): string[] {
    const parentsByOwnCommit = this.#ownCommits();
    const reached = new Set(this.#heads());
    // A set's loop also visits what is added during it.
    for (const commit of reached) {
      for (const parent of parentsByOwnCommit.get(commit) ?? []) reached.add(parent);
    }
    return [...reached].filter((commit) => !parentsByOwnCommit.has(commit)).slice(0, MOST_BASES);
  }

  /**
   * The foreign commits that added or removed one of some lines, newest first. The history of the commit `excluded` is
   * not searched.
   */
  foreignSourcesOf(lines: readonly { path: string; text: string }[], excluded: string | undefined): string[] {
    const canPassToGit = (value: string) => !/[\0\n]/.test(value);
    const sought = lines.filter(({ path, text }) => text !== "" && canPassToGit(path + text)).slice(0, MOST_LINES);
    if (sought.length === 0) return [];
    const patterns = sought.map(({ text }) => patternForLine(text));
    const paths = sought.map(({ path }) => relativePath(this.top, path));
    // The search starts from the commits that were there before, and from the fetched refs. `^` excludes a history.
    const revisions = excluded ? [...this.past, `^${excluded}`] : this.past;
    try {
      // `-G` picks the commits that add or remove a line which matches.
      const args = [...LOG_FLAGS, `-G${patterns.join("|")}`, ...FETCHED_REFS];
      const commits = this.#walk("log", args, [...revisions, "--", ...paths]);
      return commits.filter((commit) => !this.#ownCommits().has(commit));
    } catch {
      // A partial clone lacks old texts, and is not made to fetch them for this.
      return [];
    }
  }

  /** HEAD, and the commits that are being merged into it. */
  readonly #heads = once(() => [commitOf(this.top) ?? [], mergeHeadsOf(this.top)].flat());

  /** The commits that were made here since the known ones, and not fetched or made by others, each with its parents. */
  readonly #ownCommits = once(() => {
    const own = new Map<string, string[]>();
    // To git, `^tip` means "not in the history of tip".
    const sincePast = [...this.#heads(), ...this.past.map((tip) => `^${tip}`)];
    const fresh = this.#walk("rev-list", ["--parents", ...FETCHED_REFS], sincePast);
    if (fresh.length === 0) return own;

    // The second `--not` ends the first.
    const lessFetched = ["--not", ...FETCHED_REFS, "--not"];
    const unfetched = new Set(this.#walk("rev-list", lessFetched, sincePast));
    // A commit that was pushed looks like one that was fetched, but the reflog knows better.
    const madeHere = new Set(commitsMadeIn(this.top, "--branches"));
    const madeByOthers = new Set(this.theirs.filter(isFolder).flatMap((top) => commitsMadeIn(top)));
    for (const line of fresh) {
      const [commit = "", ...parents] = line.split(" ");
      if (madeByOthers.has(commit)) continue;
      if (unfetched.has(commit) || madeHere.has(commit)) own.set(commit, parents);
    }
    return own;
  });

  /** The lines that `git log` or `git rev-list` prints. A commit that has been collected as garbage is passed over. */
  #walk(command: string, args: readonly string[], input: readonly string[]): string[] {
    const lines = input.map((line) => `${line}\n`).join("");
    const all = [command, "--ignore-missing", ...args, "--stdin"];
    return linesOf(bytesFrom(this.top, all, lines, { GIT_NO_LAZY_FETCH: "1" }).toString());
  }
}

/** A regular expression for a line, or for the start of a long one. The cut splits no surrogate pair. */
function patternForLine(text: string): string {
  const codePoints = [...text];
  return asLiteral(codePoints.slice(0, LONGEST_LINE).join(""));
}

/** The commits that were made in a worktree, by the reflogs of its HEAD and of some other refs. */
function commitsMadeIn(top: string, ...refs: string[]): string[] {
  // Each line has a commit, a zero byte, and the subject of its reflog entry.
  const flags = ["--walk-reflogs", "--no-show-signature", `-${MOST_REFLOG_ENTRIES}`, "--format=%H%x00%gs"];
  return linesOf(askGit(top, "log", ...flags, "HEAD", ...refs, "--")).flatMap((line) => {
    const [commit = "", subject = ""] = line.split("\0");
    return MAKES_A_COMMIT.some((pattern) => pattern.test(subject)) ? commit : [];
  });
}
