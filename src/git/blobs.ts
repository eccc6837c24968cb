import { bytesFrom } from "./git.js";

/** One text of a file. The path is from the repository's top, and decides which filters apply. */
export interface Blob {
  readonly id: string;
  readonly path: string;
}

const CONVERSIONS = ["filter", "working-tree-encoding", "ident"];

/**
 * Each blob as a checkout would write it, or nothing for one that the repository lacks. Line ends alone are left as
 * they are stored, as no result depends on them.
 */
export function blobsIn(top: string, blobs: readonly Blob[]): (Buffer | undefined)[] {
  if (blobs.length === 0) return [];
  const converted = convertedIn(top, blobs);
  const output = bytesFrom(top, ["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
  let at = 0;
  return blobs.map(({ id, path }) => {
    const start = output.indexOf("\n", at) + 1;
    const size = /^\w+ \w+ (\d+)\n$/.exec(output.toString("latin1", at, start))?.[1];
    at = size === undefined ? start : start + Number(size) + 1;
    if (size === undefined) return undefined;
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
