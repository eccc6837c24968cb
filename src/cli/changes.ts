import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { createTwoFilesPatch } from "diff";
import { relativePath } from "../project/files/paths.js";
import { harmless } from "../project/files/printable.js";
import { checkWritable, print, writeWhole } from "../project/files/write.js";

/** Writes a file or, without a text, deletes it. For `--dry-run` it prints what would change in it. */
export function save(
  file: { path: string; text?: string; isScript?: boolean },
  old: string | undefined,
  isDry = false,
): void {
  const { path, text, isScript } = file;
  checkWritable(path);
  if (isDry) {
    const name = relativePath(".", path);
    const patch = createTwoFilesPatch(
      old === undefined ? "/dev/null" : name,
      text === undefined ? "/dev/null" : name,
      old ?? "",
      text ?? "",
      undefined,
      undefined,
      { context: 3 },
    );
    print(patch.slice(patch.search(/^--- /m)).split(/\r?\n/).map(harmless).join("\n"));
    return;
  }
  if (text === undefined) return remove(path);
  if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, text);
  if (isScript) chmodSync(path, 0o755);
}

/** Deletes a file and the folders that this leaves empty, unless a hook runner or git looks for them. */
function remove(path: string): void {
  rmSync(path);
  for (let folder = dirname(path); !/^(?:hooks|\.husky)$/.test(basename(folder)); folder = dirname(folder)) {
    if (readdirSync(folder).length > 0 || lstatSync(folder).isSymbolicLink()) return;
    rmdirSync(folder);
  }
}
