import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { isObject } from "../collections.js";
import { foldersFrom } from "../core/packages/package-json.js";
import { causeOf, Failure } from "../project/files/errors.js";
import { readJson } from "../project/files/read.js";
import { writeWhole } from "../project/files/write.js";
import { isWithin } from "../project/files/paths.js";
import { DIGEST, REVIEWER, TIME, type Review } from "../core/stamps/fields.js";

/** A detached stamp. This is version 1 of a stored format, specified in docs/contributing/stamp-format.md. */
export interface StampRecord extends Review {
  readonly version: 1;
  /** From the project's root, with forward slashes. */
  readonly path: string;
  readonly mode: "text" | "bytes";
  readonly sha256: string;
  readonly signature?: string;
}

/** Records of files as they are in a tarball lie apart, since a packer may rewrite what is in the checkout. */
export const RECORD_FOLDERS = { checkout: ".stagean/stamps", packed: ".stagean/packed" };
export type Shelf = keyof typeof RECORD_FOLDERS;

const FIELDS: Record<keyof StampRecord, (value: unknown) => boolean> = {
  version: (value) => value === 1,
  path: (value) => typeof value === "string",
  quality: (value) => matches(value, /^[A-Za-z]\w*$/),
  reviewer: (value) => matches(value, REVIEWER),
  time: (value) => matches(value, TIME),
  mode: (value) => value === "text" || value === "bytes",
  sha256: (value) => matches(value, DIGEST),
  signature: (value) =>
    value === undefined ||
    matches(value, /^-----BEGIN SSH SIGNATURE-----\n[A-Za-z0-9+/=\n]+-----END SSH SIGNATURE-----\n?$/),
};

function matches(value: unknown, pattern: RegExp): boolean {
  return typeof value === "string" && pattern.test(value);
}

/** The nearest folder, from the current one up, that has stamps, a package.json or a git repository. */
export function projectRoot(): string {
  const isRoot = (folder: string) =>
    [".stagean", "package.json", ".git"].some((name) => existsSync(join(folder, name)));
  return [...foldersFrom(".")].find(isRoot) ?? process.cwd();
}

/** Whether a stored path is plain and leads, links and all, to a place inside the project. */
export function staysInside(root: string, path: string): boolean {
  const hasOddCharacterOrDrive = /[\\\0]|^[A-Za-z]:/.test(path);
  const hasOddPart = path.split("/").some((part) => part === "" || part === "." || part === "..");
  if (hasOddCharacterOrDrive || hasOddPart) return false;
  const file = join(root, path);
  return !existsSync(file) || isWithin(realpathSync(root), realpathSync(file));
}

/**
 * A file's SHA-256, and whether it was hashed as text or as bytes. Text is hashed with its line ends made LF, so that a
 * checkout which converts them still verifies.
 */
export function digestOf(bytes: Buffer): Pick<StampRecord, "mode" | "sha256"> {
  const isText = !bytes.includes(0) && isUtf8(bytes);
  if (!isText) return { mode: "bytes", sha256: sha256Of(bytes) };
  const withLf = bytes.includes("\r") ? bytes.toString("utf8").replace(/\r\n?/g, "\n") : bytes;
  return { mode: "text", sha256: sha256Of(withLf) };
}

function sha256Of(content: Buffer | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** The exact text that a signature is made over. */
export function signedText({ path, quality, reviewer, time, mode, sha256 }: StampRecord): string {
  return `${JSON.stringify(["stagean-stamp", 1, path, quality, reviewer, time, mode, sha256])}\n`;
}

/**
 * Where a record is kept. There is one file for each path, quality and reviewer, so that separate reviews merge. The
 * folder is flat because a mirrored `dist/` would fall under the project's own ignore patterns.
 */
export function recordFileFor(root: string, shelf: Shelf, { path, quality, reviewer }: StampRecord): string {
  const id = sha256Of(JSON.stringify([path, quality, reviewer])).slice(0, 16);
  const label = posix
    .basename(path)
    .replace(/[^A-Za-z0-9]+/g, "-")
    .slice(0, 60);
  return join(root, RECORD_FOLDERS[shelf], `${quality}-${label}-${id}.json`);
}

/** Writes a record as JSON, with its fields always in the same order. */
export function writeRecord(file: string, record: StampRecord): void {
  mkdirSync(dirname(file), { recursive: true });
  const keysInOrder = Object.keys(FIELDS);
  writeWhole(file, `${JSON.stringify(record, keysInOrder, 2)}\n`);
}

/** The record in a file, or else a clause that says what is wrong with it. */
export function readRecord(file: string, root: string): StampRecord | string {
  try {
    const json = readJson(file);
    if (!isObject(json)) throw new Failure("not a JSON object");
    if (typeof json.version === "number" && json.version > 1) {
      throw new Failure(`format version ${json.version} needs a newer eslint-plugin-stagean`);
    }
    const wrong = wrongFieldOf(json);
    if (wrong !== undefined) throw new Failure(`its field "${wrong}" is missing, malformed or unknown`);
    const record = json as unknown as StampRecord;
    if (!staysInside(root, record.path)) throw new Failure(`its path ${record.path} leaves the project`);
    return record;
  } catch (error) {
    return causeOf(error);
  }
}

/** The name of the first field of a record that is missing, malformed or unknown. */
function wrongFieldOf(json: Record<string, unknown>): string | undefined {
  for (const [key, isRight] of Object.entries(FIELDS)) {
    if (!isRight(json[key])) return key;
  }
  return Object.keys(json).find((key) => !Object.hasOwn(FIELDS, key));
}
