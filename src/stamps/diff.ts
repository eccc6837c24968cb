import { dirname } from "node:path";
import { structuredPatch } from "diff";
import { causeOf } from "../project/files/errors.js";
import { relativePath } from "../project/files/paths.js";
import { blobsIn } from "../project/git/blobs.js";
import { askGit, git, isShallow, repositoryOf } from "../project/git/git.js";
import type { Excerpt, Sought } from "./reviewed.js";

interface Version {
  /** The commit that has it, or `index`. */
  readonly label: string;
  readonly blob: string;
}

const BLOBS_AT_ONCE = 20;
// The search for a shortest diff takes the square of its length.
const MOST_EDITS = 5000;

/** The lines of a unified diff from the reviewed text to today's, or one line on why there is none. */
export function diffOf(sought: Sought): string[] {
  const shown = relativePath(".", sought.file);
  const top = repositoryOf(dirname(sought.file));
  if (top === undefined) return [`No diff: ${shown} is not in a git repository.`];
  try {
    for (const path of pathsOf(sought, top)) {
      const versions = versionsOf(path, top);
      for (let start = 0; start < versions.length; start += BLOBS_AT_ONCE) {
        const batch = versions.slice(start, start + BLOBS_AT_ONCE);
        for (const [index, bytes] of blobsIn(
          top,
          batch.map(({ blob }) => ({ id: blob, path })),
        ).entries()) {
          const old = bytes instanceof Buffer && sought.in(bytes);
          if (old) return unified(old, sought.now, shown, `as reviewed, in ${batch[index]?.label}`);
        }
      }
    }
  } catch (error) {
    return [`No diff: ${causeOf(error)}`];
  }
  return [
    `No diff: git history has no text with this fingerprint${isShallow(top) ? ", though this clone is shallow" : ""}.`,
  ];
}

/** The file's own path, and then those from which an inline stamp was moved into it. */
function* pathsOf({ file, digest }: Sought, top: string): Generator<string> {
  const own = relativePath(top, file);
  yield own;
  if (digest === undefined) return;
  const arrivals = askGit(top, "log", "--format=%H^", `-S${digest}`, "--", own)?.match(/.+/g) ?? [];
  const holders = ["HEAD", ...arrivals].flatMap((commit) =>
    (askGit(top, "grep", "-lzF", digest, commit, "--")?.split("\0") ?? []).map((each) => each.slice(commit.length + 1)),
  );
  yield* new Set(holders.filter((path) => path !== "" && path !== own));
}

/** Every text that a file has had: staged, on any branch and under earlier names, newest first. */
function versionsOf(path: string, top: string): Version[] {
  const staged = /^\d+ (\w+)/.exec(git(top, "ls-files", "--stage", "--", path))?.[1];
  const log = (...flags: string[]) =>
    askGit(
      top,
      "log",
      "--format=commit %h",
      "--no-show-signature",
      "--raw",
      "--no-abbrev",
      "--root",
      "-m",
      ...flags,
      "--",
      path,
    ) ?? "";
  const labels = new Map<string, string>();
  let label = "";
  for (const line of `${log("--all", "--full-history")}\n${log("--follow")}`.split("\n")) {
    const [, commit, blob] = /^commit (\w{1,10})|^:\d+ 100\d+ \w+ (\w+)/.exec(line) ?? [];
    label = commit ?? label;
    if (blob !== undefined && !labels.has(blob)) labels.set(blob, label);
  }
  const unlisted = staged === undefined || labels.has(staged) ? [] : [{ blob: staged, label: "the index" }];
  return [...unlisted, ...[...labels].map(([blob, each]) => ({ blob, label: each }))];
}

function unified(old: Excerpt, now: Excerpt, name: string, whence: string): string[] {
  if (old.text === undefined || now.text === undefined) return [`No diff: ${name} is binary. It is ${whence}.`];
  // A change of line ends voids no stamp, and would mark every line.
  const [before = "", after = ""] = [old.text, now.text].map((text) => text.replace(/\r\n?/g, "\n"));
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MOST_EDITS });
  if (!patch) return [`No diff: more than ${MOST_EDITS} lines differ. The text is ${whence}.`];
  const span = (start: number, length: number, { firstLine }: Excerpt) =>
    `${start + firstLine - (length === 0 ? 2 : 1)},${length}`;
  return [
    `--- ${name}\t${whence}`,
    `+++ ${name}`,
    ...patch.hunks.flatMap((hunk) => [
      `@@ -${span(hunk.oldStart, hunk.oldLines, old)} +${span(hunk.newStart, hunk.newLines, now)} @@`,
      ...hunk.lines,
    ]),
  ];
}
