import { dirname } from "node:path";
import { structuredPatch } from "diff";
import { causeOf } from "../project/files/errors.js";
import { relativePath } from "../project/files/paths.js";
import { blobsIn } from "../project/git/blobs.js";
import { askGit, git, isShallow, repositoryOf } from "../project/git/git.js";
import type { StampedText, Sought } from "./reviewed.js";

interface Version {
  /** The commit that has it, or `index`. */
  readonly label: string;
  readonly blob: string;
}

const BLOBS_AT_ONCE = 20;
// The search for a shortest diff takes the square of its length.
const MOST_EDITS = 5000;

const LOG_FLAGS = ["--format=commit %h", "--no-show-signature", "--raw", "--no-abbrev", "--root", "-m"];
// With those flags, git prints a line for each commit, and one for the file in it.
const COMMIT_LINE = /^commit (\w{1,10})/;
const FILE_LINE = /^:\d+ 100\d+ \w+ (\w+)/;

/** The lines of a unified diff from the reviewed text to today's, or one line on why there is none. */
export function diffOf(sought: Sought): string[] {
  const shown = relativePath(".", sought.file);
  const top = repositoryOf(dirname(sought.file));
  if (top === undefined) return [`No diff: ${shown} is not in a git repository.`];
  try {
    for (const path of pathsToSearch(sought, top)) {
      for (const { label, bytes } of textsOf(path, top)) {
        const reviewed = sought.findIn(bytes);
        if (reviewed) return unifiedDiff(reviewed, sought.now, shown, `as reviewed, in ${label}`);
      }
    }
  } catch (error) {
    return [`No diff: ${causeOf(error)}`];
  }
  const aside = isShallow(top) ? ", though this clone is shallow" : "";
  return [`No diff: git history has no text with this fingerprint${aside}.`];
}

/**
 * The paths whose history may have a stamp's reviewed text: its file's, and then those from which it was moved there.
 */
function* pathsToSearch({ file, digest }: Sought, top: string): Generator<string> {
  const own = relativePath(top, file);
  yield own;
  // Only an inline stamp has a digest in the file's text, by which a move can be traced.
  if (digest === undefined) return;
  // Just before the stamp came into this file, it was in another. `-S` finds that commit, and `%H^` names its parent.
  const commitsBeforeMove = askGit(top, "log", "--format=%H^", `-S${digest}`, "--", own)?.match(/.+/g) ?? [];
  const holders = ["HEAD", ...commitsBeforeMove].flatMap((commit) => pathsHolding(digest, commit, top));
  yield* new Set(holders.filter((path) => path !== own));
}

/** The paths of the files that contain a text in a commit. */
function pathsHolding(text: string, commit: string, top: string): string[] {
  // Git lists each as `<commit>:<path>\0`.
  const listed = askGit(top, "grep", "-lzF", text, commit, "--")?.split("\0") ?? [];
  return listed.filter((each) => each !== "").map((each) => each.slice(`${commit}:`.length));
}

/**
 * The text of each version of a file, read a few at a time, as the first is often the one that is sought. `top` is the
 * repository's folder. A version that git cannot read is left out.
 */
function* textsOf(path: string, top: string): Generator<{ label: string; bytes: Buffer }> {
  const versions = versionsOf(path, top);
  for (let start = 0; start < versions.length; start += BLOBS_AT_ONCE) {
    const batch = versions.slice(start, start + BLOBS_AT_ONCE);
    const blobs = batch.map(({ blob }) => ({ id: blob, path }));
    const contents = blobsIn(top, blobs);
    for (const [index, { label }] of batch.entries()) {
      const bytes = contents[index];
      if (bytes instanceof Buffer) yield { label, bytes };
    }
  }
}

/** Every text that a file has had: staged, on any branch and under earlier names, newest first. */
function versionsOf(path: string, top: string): Version[] {
  // Git lists a staged file as `<mode> <blob> <stage>\t<path>`.
  const staged = /^\d+ (\w+)/.exec(git(top, "ls-files", "--stage", "--", path))?.[1];
  const committed = committedVersionsOf(path, top);
  if (staged === undefined) return committed;
  const isCommittedToo = committed.some(({ blob }) => blob === staged);
  return isCommittedToo ? committed : [{ blob: staged, label: "the index" }, ...committed];
}

/** Each text that a file has had in a commit, labelled with the short hash of the first such commit that git lists. */
function committedVersionsOf(path: string, top: string): Version[] {
  const log = (...flags: string[]) => askGit(top, "log", ...LOG_FLAGS, ...flags, "--", path)?.split("\n") ?? [];
  const onAnyBranch = log("--all", "--full-history");
  const underEarlierNames = log("--follow");
  const byBlob = new Map<string, Version>();
  let commit = "";
  // A log has a line for each commit, and then a line with the file's blob in that commit.
  for (const line of [...onAnyBranch, ...underEarlierNames]) {
    commit = COMMIT_LINE.exec(line)?.[1] ?? commit;
    const blob = FILE_LINE.exec(line)?.[1];
    if (blob !== undefined && !byBlob.has(blob)) byBlob.set(blob, { blob, label: commit });
  }
  return [...byBlob.values()];
}

/**
 * The lines of a unified diff between two texts, or one line on why there is none. `origin` says where the old text was
 * found.
 */
function unifiedDiff(old: StampedText, now: StampedText, name: string, origin: string): string[] {
  if (old.text === undefined || now.text === undefined) return [`No diff: ${name} is binary. It is ${origin}.`];
  // A change of line ends voids no stamp, and would show on every line.
  const before = old.text.replace(/\r\n?/g, "\n");
  const after = now.text.replace(/\r\n?/g, "\n");
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MOST_EDITS });
  if (!patch) return [`No diff: more than ${MOST_EDITS} lines differ. The text is ${origin}.`];
  const hunks = patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${hunkRange(oldStart, oldLines, old)} +${hunkRange(newStart, newLines, now)} @@`,
    ...lines,
  ]);
  return [`--- ${name}\t${origin}`, `+++ ${name}`, ...hunks];
}

/** One side of a hunk's header, in the lines of the whole file. An empty side names the line before it. */
function hunkRange(startInExcerpt: number, length: number, { firstLine }: StampedText): string {
  const start = firstLine + startInExcerpt - 1;
  return length === 0 ? `${start - 1},0` : `${start},${length}`;
}
