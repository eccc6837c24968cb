import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { manifest } from "../../own-package.js";
import { isSourceFile } from "../../project/files/languages.js";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { gitPath } from "../../project/git/checkout.js";
import { originalOf } from "./originals.js";
import type { Plan } from "./plan.js";
import { versionedFilesOf, type Project } from "./project.js";

// `--remove` takes out only what is exactly as some release wrote it. Of anything else it says what to edit.

export function leftToRemove(path: string): Plan {
  return {
    byHand: [`${relativePath(".", path)} uses Stagean in a way that init did not write. Take that out yourself.`],
  };
}

/** Deletes a file that is all `init`'s. A link is not, as `init` makes none. */
export function planDeletion(path: string): Plan {
  return lstatSync(path).isSymbolicLink() ? leftToRemove(path) : { writes: [{ path }] };
}

/** Deletes a file of which only a shell such as `{}` is left, unless it is a link or was there before `init` ran. */
export function planEmptying(path: string, rest: string, project: Project): Plan {
  const isUsersFile = originalOf(path, project) !== undefined || lstatSync(path).isSymbolicLink();
  return isUsersFile ? { writes: [{ path, text: rest }] } : { writes: [{ path }] };
}

const RUNS_COMMAND = /stagean\S*(?: |",\s*")(?:report|hook|verify)\b/;
const NAMES_RULE = /(?:\/\/|\/\*|<!--)\s*(?:es|ox)lint(?:-[a-z-]+)?\s[^*]{0,300}?\bstagean\//;
const IMPORTS_PACKAGE = new RegExp(`["']${manifest.name}(?:/[\\w.]+)?["'](?!:)`);
const MAY_RUN_COMMAND = /(?:\.(?:jsonc?|ya?ml|toml|sh)|[\\/]pre-(?:commit|push))$/;
const LARGEST_SEARCHED = 1_000_000;

/** The files that would fail without the package: hooks of the packages below, `eslint-disable` comments and imports. */
export async function filesThatNeedPackage(project: Project): Promise<string[]> {
  const { top, folder } = project;
  const hooks = top !== undefined && isSamePath(top, folder) ? [join(gitPath(top, "hooks"), "pre-commit")] : [];
  const files = new Set([...(await versionedFilesOf(project)), ...hooks]);
  return [...files].filter(needsPackage).sort();
}

function needsPackage(path: string): boolean {
  const signs = signsOfUseIn(path);
  if (signs.length === 0 || !existsSync(path) || statSync(path).size > LARGEST_SEARCHED) return false;
  const text = readFileSync(path, "utf8");
  return text.includes("stagean") && signs.some((sign) => sign.test(text));
}

function signsOfUseIn(path: string): RegExp[] {
  if (isSourceFile(path)) return [NAMES_RULE, IMPORTS_PACKAGE];
  return MAY_RUN_COMMAND.test(path) ? [RUNS_COMMAND] : [];
}
