import { realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { causeOf, UsageError } from "./errors.js";

/** A path as it is shown and stored: relative, with forward slashes. */
export function relativePath(from: string, path: string): string {
  return relative(from, path).split(sep).join("/");
}

/** Whether two paths name one place. On Windows, git says `C:/shop` of the folder that an editor calls `c:\shop`. */
export function isSamePath(a: string, b: string): boolean {
  return relative(a, b) === "";
}

/** Whether `path` is `folder` itself, or lies anywhere below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  const leadsUp = way === ".." || way.startsWith(`..${sep}`);
  // On Windows, the way to another drive is absolute.
  return !leadsUp && !isAbsolute(way);
}

/** Orders paths the same way in every locale. */
export function byCodeUnit(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Resolves a path that the user gave, which has to exist. */
export function existingPath(path: string): string {
  try {
    statSync(path);
  } catch (error) {
    throw new UsageError(`${path}: ${causeOf(error)}.`);
  }
  // The working folder's path holds no links. A path that reaches the project through a link would seem to lie outside
  // it, so the links of any path that seems to are resolved.
  return isWithin(process.cwd(), resolve(path)) ? resolve(path) : realPath(path);
}

/** A path with the links among its folders resolved, as git knows it. It need not exist. */
export function realPath(path: string): string {
  const full = resolve(path);
  if (isFolder(full)) return realpathSync(full);
  const folder = dirname(full);
  if (folder === full) return full;
  return join(realPath(folder), basename(full));
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
