import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export interface Manifest {
  readonly name: string | undefined;
  readonly version: string | undefined;
  /** The declared range of each dependency, of any kind. */
  readonly dependencies: ReadonlyMap<string, string>;
}

/** A folder and those above it, nearest first. */
export function* foldersFrom(start: string): Generator<string> {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    yield folder;
    if (dirname(folder) === folder) return;
  }
}

/**
 * The package.json files above a file, nearest first. Nothing is cached, as an editor's process outlives edits to them.
 */
export function* manifestsAbove(file: string): Generator<string> {
  for (const folder of foldersFrom(dirname(file))) {
    const path = join(folder, "package.json");
    if (existsSync(path)) yield path;
  }
}

/** Returns the cause instead where the file cannot be read. */
export function readManifest(path: string): Manifest | Error {
  let json: Record<string, unknown>;
  try {
    json = { ...(JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch (error) {
    return new Error(`${path} cannot be read: ${(error as Error).message}`);
  }
  const asText = (value: unknown) => (typeof value === "string" ? value : undefined);
  // Later kinds win: what is installed for development is more exact than a peer range.
  const kinds = [json.peerDependencies, json.optionalDependencies, json.devDependencies, json.dependencies];
  const dependencies = new Map(
    kinds.flatMap((kind) => Object.entries(kind ?? {}).map(([name, range]) => [name, asText(range) ?? ""] as const)),
  );
  return { name: asText(json.name), version: asText(json.version), dependencies };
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
