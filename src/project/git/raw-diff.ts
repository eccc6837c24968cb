import { SOURCE_EXTENSIONS } from "../files/languages.js";
import { isPartialClone } from "./checkout.js";
import { bytesFrom } from "./git.js";

/** One changed file, as `git diff-index --raw` describes it. Names are from the repository's top. */
export interface RawChange {
  /** A for added, D for deleted, M for modified, R for renamed, T for a new type, or U for unmerged. */
  readonly status: string;
  readonly before: RawSide;
  readonly after: RawSide;
}

interface RawSide {
  readonly name: string;
  /** "other" is a submodule, or nothing at all. */
  readonly type: "file" | "link" | "other";
  readonly blob: string;
}

// Left to itself, git would read every deleted and added picture in search of renames.
export const SOURCE_PATTERNS = SOURCE_EXTENSIONS.map((extension) => `*.${extension}`);

const MODES_AND_BLOBS = String.raw`:(?<oldMode>\d+) (?<mode>\d+) (?<oldBlob>\w+) (?<blob>\w+)`;
// A rename has a score and both names: "R90\0old.js\0new.js\0". Any other change has one name: "M\0a.js\0".
const STATUS_AND_NAMES = String.raw`(?:R\d+\0(?<oldName>[^\0]+)|(?<status>[A-Z]))\0(?<name>[^\0]+)\0`;
const RAW_CHANGE = new RegExp(`${MODES_AND_BLOBS} ${STATUS_AND_NAMES}`, "g");

/** How the tracked source files differ from a commit: as they are staged, or else as they are on disk. */
export function rawChangesIn(top: string, commit: string, { isStaged }: { isStaged: boolean }): RawChange[] {
  // For `git commit -a` or with paths, a hook is told of an index that is not the usual one.
  const env = isStaged ? { GIT_INDEX_FILE: process.env.GIT_INDEX_FILE } : {};
  const command = ["--no-literal-pathspecs", "diff-index", ...(isStaged ? ["--cached"] : [])];
  const noInput = "";
  const diff = (...flags: string[]) =>
    bytesFrom(top, [...command, ...flags, commit, "--", ...SOURCE_PATTERNS], noInput, env);
  // Counting lines makes a partial clone fetch all the blobs that it lacks at once, and not one at a time later.
  if (isPartialClone(top)) diff("--shortstat");

  const output = diff("-z", "--raw", "--no-abbrev", "-M").toString();
  return [...output.matchAll(RAW_CHANGE)].map(({ groups = {} }) => {
    // Only a rename has an old name, and the pattern captures no status for it.
    const { oldMode = "", mode = "", oldBlob = "", blob = "", status = "R", name = "", oldName = name } = groups;
    return {
      status,
      before: { name: oldName, type: typeOfMode(oldMode), blob: oldBlob },
      after: { name, type: typeOfMode(mode), blob },
    };
  });
}

/** What a mode in git stands for: 100644 and 100755 are files, and 120000 is a symbolic link. */
function typeOfMode(mode: string): RawSide["type"] {
  if (mode.startsWith("100")) return "file";
  return mode === "120000" ? "link" : "other";
}
