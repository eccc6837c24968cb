import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cached, groupBy } from "../../collections.js";
import { git, pathsIn } from "./git.js";

const folded = (name: string) => name.normalize("NFC").toLowerCase();

const namesIn = cached((folder: string) => {
  try {
    return groupBy(readdirSync(folder), folded);
  } catch {
    return undefined;
  }
});

const onDisk = cached((path: string): string => {
  if (dirname(path) === path) return path;
  const folder = onDisk(dirname(path));
  const name = basename(path);
  const alike = namesIn(folder)?.get(folded(name)) ?? [];
  return join(folder, alike.includes(name) ? name : (alike[0] ?? name));
});

const trackedIn = cached((top: string) => new Set(pathsIn(top, git(top, "ls-files", "-z"))));

/**
 * One of git's paths as a listing of its folders spells it. On macOS and Windows the two can differ in case or Unicode
 * form, and still be one file.
 */
export function spelledOnDisk(top: string, path: string): string {
  const spelt = onDisk(path);
  return spelt === path || trackedIn(top).has(spelt) ? path : spelt;
}
