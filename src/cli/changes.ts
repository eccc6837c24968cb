import { chmodSync, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { createTwoFilesPatch } from "diff";
import { relativePath } from "../project/files/paths.js";
import { harmless } from "../project/files/printable.js";
import { print, writeWhole } from "../project/files/write.js";

/** Writes a file, or for `--dry-run` prints what would change in it. */
export function save(
  file: { path: string; text: string; isScript?: boolean },
  old: string | undefined,
  isDry = false,
): void {
  const { path, text, isScript } = file;
  if (isDry) {
    const name = relativePath(".", path);
    const patch = createTwoFilesPatch(
      old === undefined ? "/dev/null" : name,
      name,
      old ?? "",
      text,
      undefined,
      undefined,
      { context: 3 },
    );
    print(patch.slice(patch.search(/^--- /m)).split(/\r?\n/).map(harmless).join("\n"));
    return;
  }
  if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, text);
  if (isScript) chmodSync(path, 0o755);
}
