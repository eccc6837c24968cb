import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { createTwoFilesPatch } from "diff";
import { relativePath } from "../project/files/paths.js";
import { harmless } from "../project/files/printable.js";
import { checkWritable, print, writeWhole } from "../project/files/write.js";

/**
 * Writes a file or, without a text, deletes it. With `isDry`, it only prints how that would differ from `old`, the
 * file's present text.
 */
export function save(
  file: { path: string; text?: string; isScript?: boolean },
  old: string | undefined,
  isDry = false,
): void {
  const { path, text, isScript } = file;
  checkWritable(path);
  if (isDry) {
    print(patchOf(path, old, text));
  } else if (text === undefined) {
    remove(path);
  } else {
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    writeWhole(path, text);
    if (isScript) chmodSync(path, 0o755);
  }
}

/** A unified diff between two texts of a file. A text is missing where the file does not exist. */
function patchOf(path: string, before: string | undefined, after: string | undefined): string {
  const nameFor = (text: string | undefined) => (text === undefined ? "/dev/null" : relativePath(".", path));
  const noHeader = undefined;
  const patch = createTwoFilesPatch(nameFor(before), nameFor(after), before ?? "", after ?? "", noHeader, noHeader, {
    context: 3,
  });
  const withoutBanner = patch.slice(patch.search(/^--- /m));
  return withoutBanner.split(/\r?\n/).map(harmless).join("\n");
}

/** Deletes a file and the folders that this leaves empty. */
function remove(path: string): void {
  rmSync(path);
  for (let folder = dirname(path); isNeedless(folder); folder = dirname(folder)) rmdirSync(folder);
}

/** Whether a folder is empty and can be deleted. */
function isNeedless(folder: string): boolean {
  // Git and husky look for these.
  if (["hooks", ".husky"].includes(basename(folder))) return false;
  return readdirSync(folder).length === 0 && !lstatSync(folder).isSymbolicLink();
}
