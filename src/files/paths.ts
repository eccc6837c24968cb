import { statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { causeOf, UsageError } from "./errors.js";

/** A path as it is shown and stored: relative, with forward slashes. */
export function relativePath(from: string, path: string): string {
  return relative(from, path).split(sep).join("/");
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Orders paths the same way in every locale. */
export function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Resolves a path that the user gave, which has to exist. */
export function existingPath(path: string): string {
  try {
    statSync(path);
  } catch (error) {
    throw new UsageError(`${path}: ${causeOf(error)}.`);
  }
  return resolve(path);
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
