import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { groupBy } from "../collections.js";
import { foldersFrom } from "../core/packages/package-json.js";
import { Failure } from "../project/files/errors.js";
import { isWithin, relativePath } from "../project/files/paths.js";
import { repositoryOf } from "../project/git/git.js";

interface Match {
  readonly key: string;
  /** Where the checkout that was measured would have to be, with a closing slash. */
  readonly prefix: string;
  readonly file: string;
}

/**
 * Maps each file of this checkout to its key in a coverage file, which is the path at which it was measured. If that
 * was in another checkout, a key matches the file whose path from the repository's root it ends with.
 */
export function locate(keys: readonly string[], cwd: string): Map<string, string> {
  const root = rootAround(cwd);
  const asWritten = new Map(keys.map((key) => [resolve(cwd, withSlashes(key)), key]));
  const isMeasuredHere = [...asWritten.keys()].some((file) => isWithin(root, file) && existsSync(file));
  if (isMeasuredHere) return asWritten;

  const located = new Map<string, string>();
  for (const { file, key } of likeliestMatches(keys.flatMap((each) => matchesOf(each, root)))) {
    const earlierKey = located.get(file);
    if (earlierKey !== undefined) {
      throw new Failure(`it is ambiguous, as ${relativePath(cwd, file)} could be ${earlierKey} or ${key}`);
    }
    located.set(file, key);
  }
  return located;
}

/** The top of the repository, or else the outermost folder that looks like the top of a project. */
function rootAround(cwd: string): string {
  const isTop = (folder: string) => [".git", "package.json"].some((name) => existsSync(join(folder, name)));
  return repositoryOf(cwd) ?? [...foldersFrom(cwd)].findLast(isTop) ?? cwd;
}

function withSlashes(key: string): string {
  return key.replaceAll("\\", "/");
}

/** Each way to cut a coverage file's path in two, so that its end is a file under `root`: `/ci/` and `src/a.js`. */
function matchesOf(key: string, root: string): Match[] {
  const parts = withSlashes(key).split("/");
  const matches: Match[] = [];
  let prefix = "";
  for (const [index, part] of parts.entries()) {
    const file = join(root, ...parts.slice(index));
    if (existsSync(file)) matches.push({ key, prefix, file });
    prefix += `${part}/`;
  }
  return matches;
}

/**
 * Of the guesses at where coverage was measured, keeps those whose folder (`prefix`) explains the most paths.
 * `/ci/src/a.js` suggests both `/ci/` and `/ci/src/` if there is an `a.js` at the root too, and only one of two such
 * nested prefixes can be right.
 */
function likeliestMatches(matches: readonly Match[]): Match[] {
  const byPrefix = [...groupBy(matches, ({ prefix }) => prefix)];
  // The prefix with the most matches comes first, and of two with as many, the shorter.
  byPrefix.sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a.length - b.length);
  const chosen = new Map<string, Match[]>();
  for (const [prefix, own] of byPrefix) {
    const isNested = [...chosen.keys()].some((other) => other.startsWith(prefix) || prefix.startsWith(other));
    if (!isNested) chosen.set(prefix, own);
  }
  return [...chosen.values()].flat();
}
