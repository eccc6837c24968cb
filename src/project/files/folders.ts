import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached } from "../../collections.js";
import { causeOf } from "./errors.js";
import { isFolder } from "./paths.js";

export const NEVER_ENTERED = new Set(["node_modules", ".git", ".stagean"]);

/** A folder's entries, or the error of listing it. The walk and every search for a config share one listing. */
const entriesIn = cached((folder: string) => {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return error as Error;
  }
});

interface WalkOptions {
  readonly onUnreadable: (folder: string, cause: string) => void;
  /** Asked about each folder below the start. */
  readonly enters?: (folder: string) => boolean | Promise<boolean>;
}

/** The files at or below a path. Like ESLint, it takes links to files and does not follow links to folders. */
export async function* eachFileUnder(start: string, { onUnreadable, enters }: WalkOptions): AsyncGenerator<string> {
  if (!statSync(start).isDirectory()) {
    yield start;
    return;
  }
  const pending = [start];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    const needsAsking = folder !== start && enters !== undefined;
    if (needsAsking && !(await enters(folder))) continue;
    const entries = entriesIn(folder);
    if (entries instanceof Error) {
      onUnreadable(folder, causeOf(entries));
      continue;
    }
    for (const entry of entries.filter(({ name }) => !NEVER_ENTERED.has(name))) {
      const path = join(folder, entry.name);
      const isLinkToFolder = entry.isSymbolicLink() && isFolder(path);
      if (entry.isDirectory()) pending.push(path);
      else if (!isLinkToFolder) yield path;
    }
  }
}

/** All that `eachFileUnder` finds, as a list. */
export async function filesUnder(start: string, options: WalkOptions): Promise<string[]> {
  const files: string[] = [];
  for await (const file of eachFileUnder(start, options)) files.push(file);
  return files;
}

/** Makes a function that finds the nearest file of one of these names in a folder or above, asking each folder once. */
export function finderOf(names: readonly string[]): (folder: string) => string | undefined {
  const find = cached((folder: string): string | undefined => {
    const own = names.find((name) => hasEntry(folder, name));
    if (own !== undefined) return join(folder, own);
    return dirname(folder) === folder ? undefined : find(dirname(folder));
  });
  return find;
}

function hasEntry(folder: string, name: string): boolean {
  const entries = entriesIn(folder);
  // A folder that cannot be listed may still be entered.
  if (entries instanceof Error) return existsSync(join(folder, name));
  return entries.some((each) => each.name === name);
}
