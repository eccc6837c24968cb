import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { relativePath } from "../../project/files/paths.js";
import { ownFolderOf } from "../../project/git/checkout.js";
import { askGit } from "../../project/git/git.js";
import { parseJsonc } from "../../project/oxlint-config.js";
import type { Project } from "./project.js";

// A file's original is its text before `init` added to it. `--remove` needs it to tell an empty file or list that the
// user had, such as `"Stop": []`, from one that `init` made.

const RUNS_HOOK_OR_GATE = /stagean\S*(?: |",\s*")(?:hook|report --staged)\b/;

/** Whether a file's text runs our hook or commit gate, or names one of our rules. */
function isSetUp(text: string): boolean {
  return RUNS_HOOK_OR_GATE.test(text) || text.includes('"stagean/');
}

/** Where in git's folder the copy of a file's text from before `init` is kept. `top` is the top of the checkout. */
function copyPathFor(path: string, top: string): string {
  return join(ownFolderOf(top), "originals", encodeURIComponent(relativePath(top, path)));
}

/**
 * Keeps a copy of a file's `old` text in git's folder when its new `text` first uses Stagean, and deletes the copy when
 * the file stops using it. A missing text means that there is no file.
 */
export function trackOriginal(path: string, old: string | undefined, text: string | undefined, { top }: Project): void {
  // Outside a checkout, there is no git folder to keep the copy in.
  if (top === undefined) return;
  const wasSetUp = isSetUp(old ?? "");
  const isNowSetUp = isSetUp(text ?? "");
  if (wasSetUp === isNowSetUp) return;

  const copy = copyPathFor(path, top);
  const isNewFile = old === undefined;
  // A file that is no longer set up needs no original. One that `init` made has none, so an older copy would mislead.
  if (!isNowSetUp || isNewFile) {
    rmSync(copy, { force: true });
    return;
  }
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, old, { mode: 0o600 });
}

/** A file's text before `init` added to it. There is none if `init` made the file. */
export function originalOf(path: string, { top }: Project): string | undefined {
  if (top === undefined) return undefined;
  const copy = copyPathFor(path, top);
  if (existsSync(copy)) return readFileSync(copy, "utf8");
  // `init` may have run in another clone.
  return lastCommittedOriginal(path, top);
}

/** A file's text in the newest commit in which it was not set up. There is none if it did not exist then. */
function lastCommittedOriginal(path: string, top: string): string | undefined {
  const name = relativePath(top, path);
  const log = askGit(top, "log", "--no-show-signature", "--format=%H", "--", name);
  if (!log) return undefined;
  for (const commit of log.split("\n")) {
    const text = askGit(top, "cat-file", "blob", `${commit}:${name}`);
    // This commit deleted the file.
    if (text === undefined) return undefined;
    if (!isSetUp(text)) return text;
  }
  return undefined;
}

/** A file's text from before `init`, as parsed JSON. One that is missing or is not JSON counts as an empty object. */
export function parsedOriginal(original: string | undefined): Record<string, unknown> {
  try {
    return parseJsonc(original ?? "{}");
  } catch {
    return {};
  }
}
