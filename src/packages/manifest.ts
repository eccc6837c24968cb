import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isObject } from "../collections.js";

export interface Manifest {
  readonly path: string;
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly json: Readonly<Record<string, unknown>>;
}

/** A folder and those above it, nearest first. */
export function* foldersFrom(start: string): Generator<string> {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    yield folder;
    if (dirname(folder) === folder) return;
  }
}

/**
 * The nearest package.json above a file that has a name, or failing that the nearest. Nothing is cached, as an
 * editor's process outlives edits to them.
 */
export function manifestFor(file: string): Manifest | Error | undefined {
  let unnamed: Manifest | undefined;
  for (const folder of foldersFrom(dirname(file))) {
    const path = join(folder, "package.json");
    const manifest = existsSync(path) ? readManifest(path) : undefined;
    if (manifest instanceof Error || manifest?.name !== undefined) return manifest;
    unnamed ??= manifest;
  }
  return unnamed;
}

/** Returns the cause instead where the file cannot be read. */
export function readManifest(path: string): Manifest | Error {
  let json: Record<string, unknown>;
  try {
    json = { ...(JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch (error) {
    return new Error(`${path} cannot be read: ${(error as Error).message}`);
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

export interface Package {
  /** Of its package.json. */
  readonly path: string;
  readonly name: string | undefined;
}

/**
 * The package that a file belongs to. A package.json without a name, which only sets a folder's module type, starts
 * none. A caller that asks about many files passes `known`, which keeps the answers by folder.
 */
export function packageOf(file: string, known = new Map<string, Package | undefined>()): Package | undefined {
  const folder = dirname(resolve(file));
  if (known.has(folder)) return known.get(folder);
  const path = join(folder, "package.json");
  const manifest = existsSync(path) ? readManifest(path) : undefined;
  const own = manifest && { path, name: manifest instanceof Error ? undefined : manifest.name };
  const outer = own?.name !== undefined || dirname(folder) === folder ? undefined : packageOf(folder, known);
  const found = outer?.name === undefined ? (own ?? outer) : outer;
  known.set(folder, found);
  return found;
}
