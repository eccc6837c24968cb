import { existsSync, realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { groupBy } from "../../collections.js";
import { LINE_BREAK } from "../../core/comments/lines.js";
import { relativePath } from "../files/paths.js";
import { decodeLeniently, readBytes } from "../files/read.js";
import { commitOf } from "./checkout.js";
import { git, gitLater, isShallow, pathsIn, repositoryOf } from "./git.js";
import type { Content } from "./blobs.js";

/** Who last changed a line, and when. Both are `null` if that is not committed. */
export interface Blame {
  readonly author: string | null;
  readonly date: string | null;
}

interface Entry {
  readonly file: string;
  readonly line: number;
  blame?: Blame;
}

const UNCOMMITTED: Blame = { author: null, date: null };
// Naming the lines lets git stop early, up to the point where they would crowd the command line.
const MOST_RANGES = 500;

const IGNORED_COMMITS = ".git-blame-ignore-revs";

/**
 * Gives each entry its author and date, asking git once for each file. `stored` has the texts that did not come from
 * disk. Returns what a reader should know of them.
 */
export async function blame(entries: readonly Entry[], stored?: ReadonlyMap<string, Content>): Promise<string[]> {
  for (const entry of entries) entry.blame = UNCOMMITTED;
  const files = [...groupBy(entries, ({ file }) => resolve(file))].map(([path, own]) => {
    const content = stored?.get(path);
    const bytes = content instanceof Error ? undefined : content;
    return { path: bytes ? path : realpathSync(path), bytes, own };
  });
  const repositories = groupBy(files, ({ path }) => repositoryOf(dirname(path)));
  const notices = new Set<string>();
  const pending = [...repositories].flatMap(([top, all]) => {
    if (top === undefined || commitOf(top) === undefined) return [];
    if (isShallow(top)) {
      notices.add(
        "This clone is shallow, so older lines are blamed on its oldest commit. Fetch it whole for their real authors.",
      );
    }
    const tracked = new Set(pathsIn(top, git(top, "ls-files", "-z")));
    return all.filter(({ path }) => tracked.has(path)).map((file) => ({ top, ...file }));
  });

  const work = async () => {
    for (let next = pending.pop(); next; next = pending.pop()) await blameFile(next, notices);
  };
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, work));
  return [...notices];
}

async function blameFile(
  { top, path, bytes, own: entries }: { top: string; path: string; bytes?: Buffer; own: readonly Entry[] },
  notices: Set<string>,
): Promise<void> {
  // Git ends a line only at LF, where ESLint also does at CR and at Unicode's separators.
  let row = 1;
  const ends = decodeLeniently(bytes ?? readBytes(path)).text.match(new RegExp(LINE_BREAK, "g")) ?? [];
  const rows = [1, ...ends.map((end) => (row += Number(end.endsWith("\n"))))];
  const wanted = new Set(entries.map(({ line }) => rows[line - 1]));
  const ranges = wanted.size > MOST_RANGES ? [] : [...wanted].map((each) => `-L${each},${each}`);
  const always = ["-w", "--line-porcelain", "--no-textconv", "--encoding=UTF-8", ...(bytes ? ["--contents=-"] : [])];
  const ask = (...flags: string[]) =>
    gitLater(top, ["blame", ...always, ...flags, ...ranges, "--", relativePath(top, path)], bytes);
  const ignoring = existsSync(join(top, IGNORED_COMMITS)) ? [`--ignore-revs-file=${IGNORED_COMMITS}`] : [];
  const orElse = (cause: string, retry: () => Promise<string>) => (error: Error) =>
    error.message.includes(cause) ? retry() : Promise.reject(error);
  const output = await ask(...ignoring)
    // People set `blame.ignoreRevsFile` for all their repositories, and git stops in those that lack the file.
    .catch(orElse("object name list", () => ask("--no-ignore-revs-file", ...ignoring)))
    .catch(
      orElse("invalid object name", () => {
        notices.add(`${IGNORED_COMMITS} has a line that is no full commit id, so it is not followed.`);
        return ask("--no-ignore-revs-file");
      }),
    );

  const blames = new Map<number | undefined, Blame>();
  const header =
    /(?:^|\n)(\w+) \d+ (\d+)[ \d]*\nauthor ([^\n]*)\n[^\n]*\nauthor-time (-?\d+)\nauthor-tz ([+-]\d\d)(\d\d)/g;
  for (const [, commit = "", line, author = "", seconds, hours = "", minutes = ""] of output.matchAll(header)) {
    const offset = (hours.startsWith("-") ? -1 : 1) * (Math.abs(Number(hours)) * 3600 + Number(minutes) * 60);
    const clock = new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, 19);
    if (/[^0]/.test(commit)) blames.set(Number(line), { author, date: `${clock}${hours}:${minutes}` });
  }
  for (const entry of entries) entry.blame = blames.get(rows[entry.line - 1]) ?? UNCOMMITTED;
}
