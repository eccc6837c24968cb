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
    if (dirname(folder) === folder) return;
  }
}

export function readManifest(path: string): Manifest {
  let json: Record<string, unknown>;
  try {
    json = { ...(JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch (error) {
    return { path, json: {}, fault: `${path} cannot be read: ${(error as Error).message}` };
  }
  return { path, name: textAt(json, "name"), version: textAt(json, "version"), json };
}

/** The text under a path of keys in parsed JSON or YAML. */
export function textAt(data: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce(
    (holder, key) => (isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined),
    data,
  );
  return typeof value === "string" ? value : undefined;
}

/**
 * The package that a file belongs to: the nearest package.json with a name, or failing that the nearest, as one without
 * only sets a folder's module type. A caller that asks about many files passes `known`, which keeps the answers by
 * folder. Nothing else is cached, as an editor's process outlives edits.
 */
export function packageOf(file: string, known = new Map<string, Manifest | undefined>()): Manifest | undefined {
  const folder = dirname(resolve(file));
  if (known.has(folder)) return known.get(folder);
  const path = join(folder, "package.json");
  const own = existsSync(path) ? readManifest(path) : undefined;
  const isFinal = (manifest: Manifest | undefined) => (manifest?.name ?? manifest?.fault) !== undefined;
  const outer = isFinal(own) || dirname(folder) === folder ? undefined : packageOf(folder, known);
  const found = isFinal(outer) ? outer : (own ?? outer);
  known.set(folder, found);
  return found;
}

/** A path from the top of its package or checkout, with forward slashes. Outside any, it is from `fallback`. */
export function pathInPackage(path: string, fallback: string): string {
  const isTop = (folder: string) => ["package.json", ".git"].some((name) => existsSync(join(folder, name)));
  return relative([...foldersFrom(path)].find(isTop) ?? fallback, path).replaceAll("\\", "/");
}

/** A package's folder from the top of the package or checkout around it, or "" where there is none. */
export function pathInWorkspace(folder: string): string {
  const outer = pathInPackage(dirname(folder), folder);
  return outer === ".." || existsSync(join(folder, ".git")) ? "" : posix.join(outer, basename(folder));
}
