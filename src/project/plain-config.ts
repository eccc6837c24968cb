import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { Linter } from "eslint";
import type Ignore from "ignore";
import { cached } from "../collections.js";
import { finderOf } from "./files/folders.js";
import { relativePath } from "./files/paths.js";
import { withoutBom } from "./files/read.js";
import { isGitIgnored } from "./git/git.js";
import { OXLINT_FILES, oxlintIgnores, readOxlint, type IgnoreList } from "./oxlint-config.js";

/** What a project without an ESLint config says of its files: through git, and through what oxlint reads. */
export class PlainConfig {
  /** What the configs that were used say and is not followed, a sentence each. */
  readonly unread = new Set<string>();
  readonly #findOxlint = finderOf(OXLINT_FILES);
  readonly #oxlint = cached((file: string) => {
    const read = readOxlint(file);
    for (const sentence of read.unread) this.unread.add(sentence);
    return read;
  });
  readonly #inEslintignore = listedIn(".eslintignore", (text) => oxlintIgnores(text.split(/\r?\n/)));
  // A new project has a .gitignore before it has a repository.
  readonly #inGitignore = listedIn(".gitignore", (text) => {
    const patterns = (createRequire(import.meta.url)("ignore") as typeof Ignore)({ ignorecase: false }).add(text);
    return (path) => {
      const { ignored, unignored } = patterns.test(path);
      return ignored || unignored ? ignored : undefined;
    };
  });

  configFor(path: string): Linter.Config | undefined {
    const file = this.#findOxlint(dirname(path));
    return file === undefined ? undefined : this.#oxlint(file).config;
  }

  ignores(path: string, isFolder: boolean): boolean {
    const file = dirname(path) === path ? undefined : this.#findOxlint(dirname(path));
    const isMatched = file !== undefined && this.#oxlint(file).ignores(pathFrom(file, path, isFolder));
    return isMatched || this.eslintIgnored(path, isFolder) !== undefined || this.isUnversioned(path, isFolder);
  }

  /** The outermost of a path and its folders that an .eslintignore lists. No pattern takes a file back from such a folder. */
  eslintIgnored(path: string, isFolder: boolean): string | undefined {
    const above = dirname(path) === path ? undefined : this.#eslintIgnoredFolder(dirname(path));
    return above ?? (this.#inEslintignore(path, isFolder) ? path : undefined);
  }

  readonly #eslintIgnoredFolder = cached((folder: string): string | undefined => this.eslintIgnored(folder, true));

  isUnversioned(path: string, isFolder: boolean): boolean {
    return isGitIgnored(path) ?? this.#inGitignore(path, isFolder);
  }
}

function pathFrom(file: string, path: string, isFolder: boolean): string {
  return relativePath(dirname(file), path) + (isFolder ? "/" : "");
}

/** Asks the ignore files of one name about a path. The nearest that mentions it decides. */
function listedIn(name: string, read: (text: string) => IgnoreList): (path: string, isFolder: boolean) => boolean {
  const find = finderOf([name]);
  const listOf = cached((file: string) => read(withoutBom(readFileSync(file, "utf8"))));
  return (path, isFolder) => {
    for (let folder = path; dirname(folder) !== folder;) {
      const file = find(dirname(folder));
      if (file === undefined) break;
      const verdict = listOf(file)(pathFrom(file, path, isFolder));
      if (verdict !== undefined) return verdict;
      folder = dirname(file);
    }
    return false;
  };
}
