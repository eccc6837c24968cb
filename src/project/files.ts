import { isUtf8 } from "node:buffer";
import { randomUUID } from "node:crypto";
import {
  chmodSync,
  chownSync,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { cached } from "../collections.js";
import { causeOf, Failure, UsageError } from "./errors.js";

export const MIB = 2 ** 20;
/** The most that is read of any one file. */
export const LARGEST_FILE = 256 * MIB;

export const NEVER_ENTERED = new Set(["node_modules", ".git", ".stagean"]);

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

// A command lists each folder once, for the walk and for every search for a config.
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
export async function filesUnder(start: string, { onUnreadable, enters }: WalkOptions): Promise<string[]> {
  if (!statSync(start).isDirectory()) return [start];
  const files: string[] = [];
  const pending = [start];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    if (folder !== start && enters && !(await enters(folder))) continue;
    const entries = entriesIn(folder);
    if (entries instanceof Error) {
      onUnreadable(folder, causeOf(entries));
      continue;
    }
    for (const entry of entries.filter(({ name }) => !NEVER_ENTERED.has(name))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) pending.push(path);
      else if (!entry.isSymbolicLink() || !isFolder(path)) files.push(path);
    }
  }
  return files;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function checkSize(size: number, limit: number, purpose: string): void {
  if (size > limit) {
    throw new Failure(`too large to ${purpose}: ${(size / MIB).toFixed(1)} MiB, and the limit is ${limit / MIB} MiB`);
  }
}

export function readBytes(path: string): Buffer {
  const stats = statSync(path);
  // Reading a pipe or a device might never end.
  if (!stats.isFile()) throw new Failure(stats.isDirectory() ? "it is a folder" : "not a regular file");
  checkSize(stats.size, LARGEST_FILE, "read");
  return readFileSync(path);
}

/** Decodes UTF-8, keeping a byte-order mark. Anything else is refused by name, since a guess could damage the file. */
export function decode(bytes: Buffer): string {
  const refuse = (encoding: string) => new Failure(`encoded as ${encoding}; save it as UTF-8`);
  const opening = bytes.subarray(0, 4).toString("hex");
  if (/^(?:fffe0000|0000feff|..000000|000000..)/.test(opening)) throw refuse("UTF-32");
  if (/^(?:fffe|feff|00|..00)/.test(opening)) throw refuse("UTF-16");
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n|[\r\n]/).length;
  throw refuse(`something other than UTF-8, probably a legacy code page such as Windows-1252 (see line ${line})`);
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

export function readJson(path: string): unknown {
  const text = withoutBom(decode(readBytes(path)));
  try {
    return JSON.parse(text);
  } catch {
    throw new Failure("not valid JSON");
  }
}

/** Replaces a file whole or not at all. A link stays a link, and the file keeps its mode and owner. */
export function writeWhole(path: string, content: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or pipe, such as /dev/stdout, must be written to and not replaced.
  if (old && !old.isFile()) return writeFileSync(path, content);
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.stagean-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode: old?.mode });
    if (old && process.getuid?.() === 0) chownSync(temporary, old.uid, old.gid);
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Makes a function that finds the nearest file of one of these names in a folder or above, asking each folder once. */
export function finderOf(names: readonly string[]): (folder: string) => string | undefined {
  const find = cached((folder: string): string | undefined => {
    const entries = entriesIn(folder);
    // A folder that cannot be listed may still be entered.
    const own = names.find((name) =>
      entries instanceof Error ? existsSync(join(folder, name)) : entries.some((each) => each.name === name),
    );
    if (own !== undefined) return join(folder, own);
    return dirname(folder) === folder ? undefined : find(dirname(folder));
  });
  return find;
}
