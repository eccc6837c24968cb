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
  readonly #inGitignore = listedIn(".gitignore", gitIgnores);

  /** The settings and rules of the nearest oxlint config above a file. */
  configFor(path: string): Linter.Config | undefined {
    const file = this.#findOxlint(dirname(path));
    return file === undefined ? undefined : this.#oxlint(file).config;
  }

  /** Whether oxlint's config, an .eslintignore or git ignores a path. */
  ignores(path: string, isFolder: boolean): boolean {
    if (this.#inIgnorePatterns(path, isFolder)) return true;
    return this.eslintIgnored(path, isFolder) !== undefined || this.isUnversioned(path, isFolder);
  }

  /** Whether the `ignorePatterns` of the nearest oxlint config list a path. */
  #inIgnorePatterns(path: string, isFolder: boolean): boolean {
    if (isRoot(path)) return false;
    const file = this.#findOxlint(dirname(path));
    if (file === undefined) return false;
    return this.#oxlint(file).ignores(pathFrom(file, path, isFolder)) === true;
  }

  /**
   * Of a path and the folders above it, the outermost that an .eslintignore lists. All that is in such a folder is
   * ignored, even what a `!` pattern names.
   */
  eslintIgnored(path: string, isFolder: boolean): string | undefined {
    if (isRoot(path)) return undefined;
    const above = this.#eslintIgnoredFolder(dirname(path));
    if (above !== undefined) return above;
    return this.#inEslintignore(path, isFolder) ? path : undefined;
  }

  readonly #eslintIgnoredFolder = cached((folder: string): string | undefined => {
    const isFolder = true;
    return this.eslintIgnored(folder, isFolder);
  });

  /** Whether git ignores a path, or would if there were a repository. */
  isUnversioned(path: string, isFolder: boolean): boolean {
    const answerOfGit = isGitIgnored(path);
    return answerOfGit ?? this.#inGitignore(path, isFolder);
  }

  /** Whether git ignores a folder, or would if there were a repository. */
  isUnversionedFolder(folder: string): boolean {
    const isFolder = true;
    return this.isUnversioned(folder, isFolder);
  }
}

function isRoot(path: string): boolean {
  return dirname(path) === path;
}

/** Makes the test for the text of a .gitignore. It gives `undefined` for a path that no pattern mentions. */
function gitIgnores(text: string): IgnoreList {
  const ignore = createRequire(import.meta.url)("ignore") as typeof Ignore;
  const patterns = ignore({ ignorecase: false }).add(text);
  return (path) => {
    const { ignored, unignored } = patterns.test(path);
    if (ignored) return true;
    return unignored ? false : undefined;
  };
}

/** A path as the patterns of an ignore file see it: from that file's folder, and with a final `/` for a folder. */
function pathFrom(file: string, path: string, isFolder: boolean): string {
  return relativePath(dirname(file), path) + (isFolder ? "/" : "");
}

/** Makes the test of whether the ignore files of one name list a path. The nearest that mentions it decides. */
function listedIn(name: string, read: (text: string) => IgnoreList): (path: string, isFolder: boolean) => boolean {
  const find = finderOf([name]);
  const fileAbove = (path: string) => (isRoot(path) ? undefined : find(dirname(path)));
  const listOf = cached((file: string) => read(withoutBom(readFileSync(file, "utf8"))));
  return (path, isFolder) => {
    for (let file = fileAbove(path); file !== undefined; file = fileAbove(dirname(file))) {
      const isListed = listOf(file)(pathFrom(file, path, isFolder));
      if (isListed !== undefined) return isListed;
    }
    return false;
  };
}
