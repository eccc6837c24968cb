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
  const filtered = filteredPathsAmong(top, blobs);
  const stored = storedContentsOf(top, blobs);
  return blobs.map(({ id, path }) => {
    const content = stored.get(id);
    // A blob that is missing or too large has no bytes to filter.
    if (!(content instanceof Buffer) || !filtered.has(path)) return content;
    // In a batch, git gives the size from before the filter, so a filtered text has to come on its own.
    return bytesFrom(top, ["cat-file", "--filters", `--path=${path}`, id]);
  });
}

/** By id, the bytes that git stores for each blob that it has. */
function storedContentsOf(top: string, blobs: readonly Blob[]): Map<string, Content> {
  const contents = new Map<string, Content>();
  const sizes = sizesOf(top, blobs);
  for (const [id, size] of sizes) {
    if (size <= LARGEST_FILE) continue;
    contents.set(id, tooLarge(size, LARGEST_FILE, "read"));
    sizes.delete(id);
  }
  // For each blob, git writes a header line, the bytes and a line break.
  const output = catFile(top, "--batch", [...sizes.keys()]);
  let headerStart = 0;
  for (const [id, size] of sizes) {
    const bytesStart = output.indexOf("\n", headerStart) + "\n".length;
    const bytesEnd = bytesStart + size;
    contents.set(id, output.subarray(bytesStart, bytesEnd));
    headerStart = bytesEnd + "\n".length;
  }
  return contents;
}

/** By id, the size of each blob that git has. */
function sizesOf(top: string, blobs: readonly Blob[]): Map<string, number> {
  const ids = blobs.map(({ id }) => id);
  // Git answers each id with `<id> blob <size>`, or `<id> missing`.
  const lines = catFile(top, "--batch-check", ids)
    .toString()
    .matchAll(/^(\w+) \w+ (\d+)$/gm);
  return new Map([...lines].map(([, id = "", size]) => [id, Number(size)]));
}

/** The output of `git cat-file` for some ids, with a flag such as `--batch`. */
function catFile(top: string, flag: string, ids: readonly string[]): Buffer {
  return bytesFrom(top, ["cat-file", flag], ids.map((id) => `${id}\n`).join(""));
}

/** The paths that .gitattributes has git convert on checkout, as for Git LFS or UTF-16. */
function filteredPathsAmong(top: string, blobs: readonly Blob[]): Set<string> {
  const input = blobs.map(({ path }) => `${path}\0`).join("");
  const output = bytesFrom(top, ["check-attr", "-z", "--stdin", ...CONVERSIONS], input).toString();
  const paths = new Set<string>();
  // Git answers with `<path>\0<attribute>\0<value>\0` for each path and attribute.
  for (const [, path = "", value] of output.matchAll(/([^\0]+)\0[^\0]+\0([^\0]*)\0/g)) {
    if (value !== "unspecified" && value !== "unset") paths.add(path);
  }
  return paths;
}
