import { once } from "../../collections.js";
import { isFolder, relativePath } from "../files/paths.js";
import { commitOf, mergeHeadsOf } from "./checkout.js";
import { askGit, bytesFrom } from "./git.js";
import { asLiteral } from "../../texts.js";

/** What a repository had at one moment: the commits of its refs, worktrees and stashes. */
export type Past = readonly string[];

const MOST_BASES = 10;
const MOST_MOVES = 1000;
const MOST_LINES = 50;
const LONGEST_LINE = 120;
const FETCHED = ["--remotes", "FETCH_HEAD"];
const MAKES_A_COMMIT = /^(?:commit|cherry-pick|revert|am)\b|^(?:rebase|pull)[^:]*\((?!start|finish|abort)|: Merge made/;

const linesOf = (output = "") => output.split("\n").filter(Boolean);

export function pastOf(top: string): Past {
  const asks = [
    ["--no-walk", "--all"],
    ["--walk-reflogs", "refs/stash", "--"],
  ];
  return asks.flatMap((args) => linesOf(askGit(top, "rev-list", ...args)));
}

/**
 * Tells the commits that were made since some moment from the foreign ones: those that were there, those that were
 * fetched, and those that were made in the worktrees of others.
 */
export class Origins {
  constructor(
    readonly top: string,
    readonly past: Past,
    readonly theirs: readonly string[],
  ) {}

  /** The foreign commits that HEAD, or a merge that is under way, is or stands on. */
  foreignBases(): string[] {
    const reached = new Set(this.#heads());
    for (const commit of reached) for (const parent of this.#own().get(commit) ?? []) reached.add(parent);
    return [...reached].filter((commit) => !this.#own().has(commit)).slice(0, MOST_BASES);
  }

  /** The foreign commits outside the history of `known` that added or removed one of some lines, newest first. */
  foreignSourcesOf(lines: readonly { path: string; text: string }[], known: string | undefined): string[] {
    const some = lines.filter(({ path, text }) => text !== "" && !/[\0\n]/.test(path + text)).slice(0, MOST_LINES);
    if (some.length === 0) return [];
    const literal = (text: string) => asLiteral([...text].slice(0, LONGEST_LINE).join(""));
    const search = `-G${some.map(({ text }) => literal(text)).join("|")}`;
    const flags = ["--format=%H", "--no-show-signature", "--no-textconv", "--full-history", "--root", "-m", "-s"];
    const paths = some.map(({ path }) => relativePath(this.top, path));
    try {
      const input = [...this.past, ...(known ? [`^${known}`] : []), "--", ...paths];
      return this.#walk("log", [...flags, search, ...FETCHED], input).filter((commit) => !this.#own().has(commit));
    } catch {
      // A partial clone lacks old texts, and is not made to fetch them for this.
      return [];
    }
  }

  readonly #heads = once(() => [commitOf(this.top) ?? [], mergeHeadsOf(this.top)].flat());

  /** The commits that are not foreign, each with its parents. */
  readonly #own = once(() => {
    const input = [...this.#heads(), ...this.past.map((tip) => `^${tip}`)];
    const fresh = this.#walk("rev-list", ["--parents", ...FETCHED], input).map((line) => line.split(" "));
    if (fresh.length === 0) return new Map<string, string[]>();
    const unfetched = new Set(this.#walk("rev-list", ["--not", ...FETCHED, "--not"], input));
    // A commit that was pushed looks like one that was fetched, but the reflog knows better.
    const ours = new Set(madeIn(this.top, "--branches"));
    const theirs = new Set(this.theirs.filter(isFolder).flatMap((top) => madeIn(top)));
    const isOwn = (commit: string) => (unfetched.has(commit) || ours.has(commit)) && !theirs.has(commit);
    return new Map(fresh.flatMap(([commit = "", ...parents]) => (isOwn(commit) ? [[commit, parents] as const] : [])));
  });

  /** A commit that has been collected as garbage since is passed over. */
  #walk(command: string, args: readonly string[], input: readonly string[]): string[] {
    const lines = input.map((line) => `${line}\n`).join("");
    const all = [command, "--ignore-missing", ...args, "--stdin"];
    return linesOf(bytesFrom(this.top, all, lines, { GIT_NO_LAZY_FETCH: "1" }).toString());
  }
}

function madeIn(top: string, ...refs: string[]): string[] {
  const flags = ["--walk-reflogs", "--no-show-signature", `-${MOST_MOVES}`, "--format=%H%x00%gs"];
  return linesOf(askGit(top, "log", ...flags, "HEAD", ...refs, "--")).flatMap((line) => {
    const [commit = "", subject = ""] = line.split("\0");
    return MAKES_A_COMMIT.test(subject) ? commit : [];
  });
}
