import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cached, groupBy } from "../../collections.js";
import { git, pathsIn } from "./git.js";

/** A name as a file system that ignores case and Unicode form compares it. */
const folded = (name: string) => name.normalize("NFC").toLowerCase();

/** A folder's entries by their folded names, unless it cannot be listed. */
const namesIn = cached((folder: string) => {
  try {
    return groupBy(readdirSync(folder), folded);
  } catch {
    return undefined;
  }
});

/** A path with each of its parts spelt as its folder lists it. */
const onDisk = cached((path: string): string => {
  if (dirname(path) === path) return path;
  const folder = onDisk(dirname(path));
  const name = basename(path);
  // These differ from the name only in case or Unicode form, if at all.
  const spellings = namesIn(folder)?.get(folded(name)) ?? [];
  if (spellings.includes(name)) return join(folder, name);
  return join(folder, spellings[0] ?? name);
});

/** The paths of the files that git tracks in a checkout. */
const trackedIn = cached((top: string) => new Set(pathsIn(top, git(top, "ls-files", "-z"))));

/**
 * One of git's paths as a listing of its folders spells it. On macOS and Windows the two can differ in case or Unicode
 * form, and still be one file.
 */
export function spelledOnDisk(top: string, path: string): string {
  const spelt = onDisk(path);
  if (spelt === path) return path;
  // If git tracks both spellings, they are two files.
  return trackedIn(top).has(spelt) ? path : spelt;
}
