import type { Failure } from "../files/errors.js";
import { LARGEST_FILE, tooLarge } from "../files/read.js";
import { bytesFrom } from "./git.js";

/** One text of a file. The path is from the repository's top, and decides which filters apply. */
export interface Blob {
  readonly id: string;
  readonly path: string;
}

const CONVERSIONS = ["filter", "working-tree-encoding", "ident"];

/** A file's bytes, or why they were not read. */
export type Content = Buffer | Failure;

/**
 * Each blob as a checkout would write it, or nothing for one that the repository lacks. Line ends alone are left as
 * they are stored, as no result depends on them.
 */
export function blobsIn(top: string, blobs: readonly Blob[]): (Content | undefined)[] {
  if (blobs.length === 0) return [];
  const converted = convertedIn(top, blobs);
  const ask = (flag: string, ids: readonly string[]) =>
    bytesFrom(top, ["cat-file", flag], ids.map((id) => `${id}\n`).join(""));
  const ids = blobs.map(({ id }) => id);
  // A blob that is missing has no size.
  const sizes = ask("--batch-check", ids)
    .toString()
    .split("\n")
    .map((line) => Number(line.split(" ")[2]));
  const output = ask(
    "--batch",
    ids.filter((_, index) => (sizes[index] ?? NaN) <= LARGEST_FILE),
  );
  let at = 0;
  return blobs.map(({ id, path }, index) => {
    const size = sizes[index] ?? NaN;
    if (Number.isNaN(size)) return undefined;
    if (size > LARGEST_FILE) return tooLarge(size, LARGEST_FILE, "read");
    const start = output.indexOf("\n", at) + 1;
    at = start + size + 1;
    // In a batch, git gives the size from before the filter, so a filtered text has to come on its own.
    return converted.has(path)
      ? bytesFrom(top, ["cat-file", "--filters", `--path=${path}`, id])
      : output.subarray(start, at - 1);
  });
}

function convertedIn(top: string, blobs: readonly Blob[]): Set<string | undefined> {
  const input = blobs.map(({ path }) => `${path}\0`).join("");
  const output = bytesFrom(top, ["check-attr", "-z", "--stdin", ...CONVERSIONS], input).toString();
  const answers = [...output.matchAll(/([^\0]+)\0[^\0]+\0([^\0]*)\0/g)];
  return new Set(answers.filter(([, , value]) => value !== "unspecified" && value !== "unset").map(([, path]) => path));
}
