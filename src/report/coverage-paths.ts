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
 * Finds the file here that each of a coverage file's keys is about. Coverage is often measured in another checkout,
 * and then a key has to end with a whole path from the repository's root.
 */
export function locate(keys: readonly string[], cwd: string): Map<string, string> {
  const isTop = (folder: string) => [".git", "package.json"].some((name) => existsSync(join(folder, name)));
  const root = repositoryOf(cwd) ?? [...foldersFrom(cwd)].findLast(isTop) ?? cwd;
  const slashed = (key: string) => key.replaceAll("\\", "/");
  const asWritten = new Map(keys.map((key) => [resolve(cwd, slashed(key)), key]));
  if ([...asWritten.keys()].some((file) => isWithin(root, file) && existsSync(file))) return asWritten;

  const matches = keys.flatMap((key) => {
    const parts = slashed(key).split("/");
    return parts
      .map((_, cut): Match => ({
        key,
        prefix: parts
          .slice(0, cut)
          .map((part) => `${part}/`)
          .join(""),
        file: join(root, ...parts.slice(cut)),
      }))
      .filter(({ file }) => existsSync(file));
  });
  // A path that ends as a shorter one does suggests a second place for the checkout. The one that explains most is it.
  const places = [...groupBy(matches, ({ prefix }) => prefix)].sort(
    ([a, few], [b, many]) => many.length - few.length || a.length - b.length,
  );
  const chosen: typeof places = [];
  for (const place of places) {
    if (!chosen.some(([other]) => other.startsWith(place[0]) || place[0].startsWith(other))) chosen.push(place);
  }
  const located = new Map<string, string>();
  for (const { file, key } of chosen.flatMap(([, own]) => own)) {
    const rival = located.get(file);
    if (rival !== undefined) {
      throw new Failure(`it is ambiguous, as ${relativePath(cwd, file)} could be ${rival} or ${key}`);
    }
    located.set(file, key);
  }
  return located;
}
