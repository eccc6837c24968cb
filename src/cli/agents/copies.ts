import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { generatedPartOf, isMinified, testSignOf } from "../../core/packages/file-roles.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { count, printable } from "../../project/files/printable.js";
import { LARGEST_PARSED, MIB } from "../../project/files/read.js";
import type { Snapshot } from "../../project/git/snapshot.js";
import type { Checkout } from "./checkouts.js";

const MOST_COPIED = 20 * MIB;
const ENOUGH_TO_JUDGE = 50_000;

/** Adds to a snapshot the texts of the files that a report would read, as far as the limit allows. */
export async function withCopies(
  snapshot: Snapshot,
  { folder, top }: Checkout,
  noConfig: boolean | undefined,
): Promise<{ snapshot: Snapshot; warning?: string }> {
  const candidates = Object.entries(snapshot.files).flatMap(([name, file]) => {
    const path = resolve(top, name);
    const below = relativePath(folder, path);
    const mayBeRead = isWithin(folder, path) && !generatedPartOf(below) && !testSignOf(below);
    return file && file.size <= LARGEST_PARSED && mayBeRead ? { name, path, file } : [];
  });
  // Only the config knows which files are ignored, and loading it takes longer than copying a few too many.
  const isLarge = candidates.reduce((sum, { file }) => sum + file.size, 0) > MOST_COPIED;
  const scope = isLarge ? await scopeOf(folder, noConfig) : undefined;
  const files = { ...snapshot.files };
  const left = [] as string[];
  let room = MOST_COPIED;
  for (const { name, path, file } of candidates.sort((a, b) => a.file.size - b.file.size)) {
    if (scope && !(await scope.choiceAt(path))?.source) continue;
    const bytes = readFileSync(path);
    if (isMinified(path, bytes.toString("utf8", 0, ENOUGH_TO_JUDGE))) continue;
    room -= bytes.length;
    if (room < 0) left.push(name);
    else files[name] = { ...file, text: bytes.toString("base64") };
  }
  const [first] = left;
  return {
    snapshot: { ...snapshot, files },
    warning:
      first &&
      `Stagean keeps at most ${MOST_COPIED / MIB} MiB of uncommitted code, and has no copy of ${count(left.length, "file")}, such as ${printable(first)}. If the agent edits such a file, it is also asked about the older items in it. Commit those files, or have git ignore them.`,
  };
}

async function scopeOf(folder: string, noConfig: boolean | undefined) {
  const { Scope } = await import("../../project/scope.js");
  const { ProjectConfig } = await import("../../project/config.js");
  process.chdir(folder);
  return new Scope([{ path: folder, root: folder }], new ProjectConfig({ noConfig, isLenient: true }));
}
