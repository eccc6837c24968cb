import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { isObject } from "../../collections.js";

export interface Manifest {
  readonly path: string;
  readonly name?: string;
  readonly version?: string;
  readonly json: Readonly<Record<string, unknown>>;
  /** Why the file could not be read, in which case it says nothing. */
  readonly fault?: string;
}

/** A folder and those above it, nearest first. */
export function* foldersFrom(start: string): Generator<string> {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    yield folder;
    if (isDiskRoot(folder)) return;
  }
}

/** A folder and those above it, up to the top of its package or checkout. Outside any, it is only the folder. */
export function foldersInPackage(start: string): string[] {
  const folders = [...foldersFrom(start)];
  const topIndex = folders.findIndex(isTopFolder);
  const isInPackage = topIndex >= 0;
  return folders.slice(0, isInPackage ? topIndex + 1 : 1);
}

function isDiskRoot(folder: string): boolean {
  return dirname(folder) === folder;
}

/** Whether a folder is the top of a package or of a checkout. */
function isTopFolder(folder: string): boolean {
  return existsSync(join(folder, "package.json")) || existsSync(join(folder, ".git"));
}

/** Reads a package.json. One that is missing or broken gives an empty manifest with a `fault`. */
export function readManifest(path: string): Manifest {
  let json: Record<string, unknown>;
  try {
    // JSON.parse refuses a byte order mark, and the spread turns a value such as `null` into an object.
    const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    json = { ...(JSON.parse(text) as object) };
  } catch (error) {
    return { path, json: {}, fault: `${path} cannot be read: ${(error as Error).message}` };
  }
  return { path, name: textAt(json, "name"), version: textAt(json, "version"), json };
}

/** The text under a path of keys in parsed JSON or YAML. */
export function textAt(data: unknown, ...keys: string[]): string | undefined {
  let value = data;
  for (const key of keys) {
    if (!isObject(value) || !Object.hasOwn(value, key)) return undefined;
    value = value[key];
  }
  return typeof value === "string" ? value : undefined;
}

/**
 * The package that a file belongs to: the nearest package.json with a name, or failing that the nearest, as one without
 * only sets a folder's module type. A caller that asks about many files passes `known`, which keeps the answers by
 * folder. Nothing else is cached, as an editor's process outlives edits.
 */
export function packageOf(file: string, known = new Map<string, Manifest | undefined>()): Manifest | undefined {
  const folder = dirname(resolve(file));
  if (!known.has(folder)) known.set(folder, packageOfFolder(folder, known));
  return known.get(folder);
}

/**
 * The nearest package.json with a name, in a folder or above it, or failing that the nearest without one. `known` keeps
 * the answers by folder.
 */
function packageOfFolder(folder: string, known: Map<string, Manifest | undefined>): Manifest | undefined {
  const path = join(folder, "package.json");
  const own = existsSync(path) ? readManifest(path) : undefined;
  if (mayHaveName(own) || isDiskRoot(folder)) return own;
  // `packageOf` starts at the parent of the path that it is given.
  const outer = packageOf(folder, known);
  if (mayHaveName(outer)) return outer;
  return own ?? outer;
}

/** Whether a manifest has a name, or could not be read. */
function mayHaveName(manifest: Manifest | undefined): boolean {
  return manifest?.name !== undefined || manifest?.fault !== undefined;
}

/**
 * A path, made relative to the top of its package or checkout, with forward slashes. Outside any, it is made relative
 * to `fallbackTop`.
 */
export function pathInPackage(path: string, fallbackTop: string): string {
  const top = [...foldersFrom(path)].find(isTopFolder) ?? fallbackTop;
  return relative(top, path).replaceAll("\\", "/");
}

/**
 * Where a package lies in the package or checkout around it, such as `packages/ui`. It is "" if the package is itself a
 * checkout, or has none around it.
 */
export function pathInWorkspace(folder: string): string {
  const isCheckout = existsSync(join(folder, ".git"));
  if (isCheckout) return "";
  const parent = dirname(folder);
  const outerTop = [...foldersFrom(parent)].find(isTopFolder);
  if (outerTop === undefined) return "";
  const parentPath = relative(outerTop, parent).replaceAll("\\", "/");
  return posix.join(parentPath, basename(folder));
}
