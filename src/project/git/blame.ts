import { existsSync, realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { groupBy } from "../../collections.js";
import { LINE_BREAK } from "../../core/comments/lines.js";
import { causeOf } from "../files/errors.js";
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

/** A file and the entries in it. */
interface FileToBlame {
  readonly path: string;
  /** Its text, where that did not come from disk. */
  readonly bytes: Buffer | undefined;
  readonly entries: readonly Entry[];
}

interface TrackedFile extends FileToBlame {
  readonly top: string;
}

const UNCOMMITTED: Blame = { author: null, date: null };
// Naming the lines lets git stop early, up to the point where they would crowd the command line.
const MOST_RANGES = 500;

const IGNORED_COMMITS = ".git-blame-ignore-revs";
// Git does not say which list is at fault.
const MALFORMED_LIST = `No commits are skipped, as ${IGNORED_COMMITS} or git's blame.ignoreRevsFile has a line that is no full commit id.`;
const BLAME_FLAGS = ["-w", "--line-porcelain", "--no-textconv", "--encoding=UTF-8"];

/** The lines with which `--line-porcelain` starts its account of one line. */
const LINE_HEADER = new RegExp(
  [
    String.raw`(?:^|\n)(?<commit>\w+) \d+ (?<line>\d+)[ \d]*`,
    String.raw`author (?<author>[^\n]*)`,
    String.raw`author-mail [^\n]*`,
    String.raw`author-time (?<seconds>-?\d+)`,
    String.raw`author-tz (?<zone>[+-]\d{4})`,
  ].join("\n"),
  "g",
);

/**
 * Gives each entry its author and date, asking git once for each file. `stored` has the texts that did not come from
 * disk. Returns notices for the report, such as that the clone is shallow.
 */
export async function blame(entries: readonly Entry[], stored?: ReadonlyMap<string, Content>): Promise<string[]> {
  for (const entry of entries) entry.blame = UNCOMMITTED;
  const notices = new Set<string>();
  const pending = trackedAmong(filesOf(entries, stored), notices);
  const blamePending = async () => {
    for (let next = pending.pop(); next; next = pending.pop()) await blameFile(next, notices);
  };
  // Several loops run at once, and each takes the next pending file until none is left.
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, blamePending));
  return [...notices];
}

/** Groups entries by their file. `stored` has the texts that did not come from disk, such as staged ones. */
function filesOf(all: readonly Entry[], stored: ReadonlyMap<string, Content> | undefined): FileToBlame[] {
  const byPath = groupBy(all, ({ file }) => resolve(file));
  return [...byPath].map(([path, entries]) => {
    const content = stored?.get(path);
    if (content instanceof Buffer) return { path, bytes: content, entries };
    // The lines of a link are those of its target.
    return { path: realpathSync(path), bytes: undefined, entries };
  });
}

/** The files that git has a history of. A shallow clone adds a notice. */
function trackedAmong(files: readonly FileToBlame[], notices: Set<string>): TrackedFile[] {
  const byRepository = groupBy(files, ({ path }) => repositoryOf(dirname(path)));
  return [...byRepository].flatMap(([top, own]) => {
    if (top === undefined || commitOf(top) === undefined) return [];
    if (isShallow(top)) {
      notices.add(
        "This clone is shallow, so older lines are blamed on its oldest commit. Fetch it whole for their real authors.",
      );
    }
    const tracked = new Set(pathsIn(top, git(top, "ls-files", "-z")));
    return own.filter(({ path }) => tracked.has(path)).map((file) => ({ top, ...file }));
  });
}

/** Gives each entry of one file the author and date of its line. */
async function blameFile(file: TrackedFile, notices: Set<string>): Promise<void> {
  const { path, bytes, entries } = file;
  // An entry has ESLint's line number, which `gitLines` turns into git's.
  const gitLines = gitLinesOf(decodeLeniently(bytes ?? readBytes(path)).text);
  const wanted = new Set(entries.map(({ line }) => gitLines[line - 1]));
  // Without ranges, git blames the whole file.
  const ranges = wanted.size > MOST_RANGES ? [] : [...wanted].map((line) => `-L${line},${line}`);
  const blames = blamesIn(await runBlame(file, ranges, notices));
  for (const entry of entries) entry.blame = blames.get(gitLines[entry.line - 1]) ?? UNCOMMITTED;
}

/**
 * For each of ESLint's lines in a text, git's number for it. Git ends a line only at LF, and ESLint also at CR and
 * U+2028.
 */
function gitLinesOf(text: string): number[] {
  const numbers = [1];
  let number = 1;
  for (const [lineBreak] of text.matchAll(new RegExp(LINE_BREAK, "g"))) {
    if (lineBreak.endsWith("\n")) number += 1;
    numbers.push(number);
  }
  return numbers;
}

/** Runs `git blame`. If a list of commits to skip is malformed, it adds a notice and runs again without any list. */
async function runBlame(file: TrackedFile, ranges: string[], notices: Set<string>): Promise<string> {
  try {
    return await blameSkippingCommits(file, ranges);
  } catch (error) {
    const hasMalformedLine = causeOf(error).includes("invalid object name");
    if (!hasMalformedLine) throw error;
    notices.add(MALFORMED_LIST);
    return gitBlame(file, ["--no-ignore-revs-file", ...ranges]);
  }
}

/** Runs `git blame`, skipping the commits in the project's .git-blame-ignore-revs and in the lists of git's config. */
async function blameSkippingCommits(file: TrackedFile, ranges: string[]): Promise<string> {
  const ownList = existsSync(join(file.top, IGNORED_COMMITS)) ? [`--ignore-revs-file=${IGNORED_COMMITS}`] : [];
  try {
    return await gitBlame(file, [...ownList, ...ranges]);
  } catch (error) {
    // People set `blame.ignoreRevsFile` for all their repositories, and git stops in those that lack the file.
    const cannotOpenList = causeOf(error).includes("object name list");
    if (!cannotOpenList) throw error;
    return gitBlame(file, ["--no-ignore-revs-file", ...ownList, ...ranges]);
  }
}

/** The output of `git blame` for a file. A text that did not come from disk is given to git as its input. */
function gitBlame({ top, path, bytes }: TrackedFile, flags: readonly string[]): Promise<string> {
  const fromInput = bytes ? ["--contents=-"] : [];
  return gitLater(top, ["blame", ...BLAME_FLAGS, ...fromInput, ...flags, "--", relativePath(top, path)], bytes);
}

/** The committed lines in the output of `git blame`, by their numbers. */
function blamesIn(output: string): Map<number | undefined, Blame> {
  const blames = new Map<number | undefined, Blame>();
  for (const { groups = {} } of output.matchAll(LINE_HEADER)) {
    const { commit = "", line, author = "", seconds, zone = "" } = groups;
    // Git gives an uncommitted line an id of all zeros.
    const isUncommitted = /^0+$/.test(commit);
    if (!isUncommitted) blames.set(Number(line), { author, date: isoTimeOf(Number(seconds), zone) });
  }
  return blames;
}

/** A Unix time in ISO 8601, on the clock of a zone such as "+0530". */
function isoTimeOf(seconds: number, zone: string): string {
  const sign = zone.charAt(0);
  const hours = zone.slice(1, 3);
  const minutes = zone.slice(3);
  const offset = Number(hours) * 3600 + Number(minutes) * 60;
  const onClock = sign === "-" ? seconds - offset : seconds + offset;
  const clock = new Date(onClock * 1000).toISOString().slice(0, "2027-01-05T09:30:00".length);
  return `${clock}${sign}${hours}:${minutes}`;
}
