import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { manifest } from "../../own-package.js";
import { isSourceFile } from "../../project/files/languages.js";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { gitPath } from "../../project/git/checkout.js";
import { originalOf } from "./originals.js";
import type { Plan } from "./plan.js";
import { versionedFilesOf, type Project } from "./project.js";

// `--remove` takes out only what is exactly as `init` wrote it. Of anything else it says what to edit.

/** Asks a person to take Stagean out of a file. */
export function leftToRemove(path: string): Plan {
  return {
    byHand: [`${relativePath(".", path)} uses Stagean in a way that init did not write. Take that out yourself.`],
  };
}

/** Deletes a file that `init` wrote. If it is now a link, a person made that, and has to remove it. */
export function planDeletion(path: string): Plan {
  if (lstatSync(path).isSymbolicLink()) return leftToRemove(path);
  // A write without a text deletes the file.
  const deletion = { path };
  return { writes: [deletion] };
}

/** Deletes a file of which only `{}` or the like is left, unless it is a link or was there before `init` ran. */
export function planEmptying(path: string, rest: string, project: Project): Plan {
  const isUsersFile = originalOf(path, project) !== undefined || lstatSync(path).isSymbolicLink();
  if (isUsersFile) return { writes: [{ path, text: rest }] };
  // A write without a text deletes the file.
  const deletion = { path };
  return { writes: [deletion] };
}

/** `stagean report`, or `"stagean", "hook"` in a list of arguments. */
const RUNS_COMMAND = /stagean\S*(?: |",\s*")(?:report|hook|verify)\b/;
const COMMENT_START = String.raw`(?://|/\*|<!--)`;
const LINT_DIRECTIVE = "(?:es|ox)lint(?:-[a-z-]+)?";
/** `// eslint-disable-next-line stagean/no-nocode` */
const NAMES_RULE = new RegExp(String.raw`${COMMENT_START}\s*${LINT_DIRECTIVE}\s[^*]{0,300}?\bstagean/`);
/** The package's name in quotes, unless it is a key. */
const IMPORTS_PACKAGE = new RegExp(`["']${manifest.name}(?:/[\\w.]+)?["'](?!:)`);
/** The paths of configs, shell scripts and git hooks. */
const MAY_RUN_COMMAND = /(?:\.(?:jsonc?|ya?ml|toml|sh)|[\\/]pre-(?:commit|push))$/;
const LARGEST_SEARCHED = 1_000_000;

/** The files that would fail without the package: hooks of the packages below, `eslint-disable` comments and imports. */
export async function filesThatNeedPackage(project: Project): Promise<string[]> {
  const { top, folder } = project;
  const files = new Set(await versionedFilesOf(project));
  // Git's own hook is not versioned. A project at the top of the checkout checks it too, as it may run the gate of a
  // package below.
  if (top !== undefined && isSamePath(top, folder)) files.add(join(gitPath(top, "hooks"), "pre-commit"));
  return [...files].filter(needsPackage).sort();
}

/** Whether a file imports the package, names one of its rules in a directive, or runs its command. */
function needsPackage(path: string): boolean {
  const signs = signsOfUseIn(path);
  // A file of this kind, such as an image, cannot use the package.
  if (signs.length === 0) return false;
  const isSearchable = existsSync(path) && statSync(path).size <= LARGEST_SEARCHED;
  if (!isSearchable) return false;
  const text = readFileSync(path, "utf8");
  // Every sign has this word, which is quicker to look for.
  if (!text.includes("stagean")) return false;
  return signs.some((sign) => sign.test(text));
}

/** The patterns that would show a use of the package, for a file of this kind. */
function signsOfUseIn(path: string): RegExp[] {
  if (isSourceFile(path)) return [NAMES_RULE, IMPORTS_PACKAGE];
  return MAY_RUN_COMMAND.test(path) ? [RUNS_COMMAND] : [];
}
