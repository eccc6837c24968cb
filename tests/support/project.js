import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Writes files, given by relative path. A plain object is written as JSON. */
export function write(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(
      join(folder, path),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** A new folder outside the checkout, holding `files`. */
export function scratch(files = {}) {
  return write(realpathSync(mkdtempSync(join(process.env.STAGEAN_SCRATCH ?? tmpdir(), "stagean-"))), files);
}

/** The text of a page of the manual, given its path in the checkout. */
export function readPage(page) {
  return readFileSync(join(ROOT, page), "utf8");
}
