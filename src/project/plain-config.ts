import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { Linter } from "eslint";
import type Ignore from "ignore";
import type * as Jsonc from "jsonc-parser";
import { cached, isObject } from "../collections.js";
import { causeOf, Failure, UsageError } from "../files/errors.js";
import { decode, readBytes, withoutBom } from "../files/read.js";
import { finderOf } from "../files/folders.js";
import { relativePath } from "../files/paths.js";
import { isGitIgnored } from "../git/git.js";

// Most projects need neither, and the report's whole run is only a few of their loading times.
const load = createRequire(import.meta.url);
const patternsOf = (lines: string | readonly string[]) =>
  (load("ignore") as typeof Ignore)({ ignorecase: false }).add(lines);

/** What a project without an ESLint config says of its files: through git, and through oxlint's config. */
export class PlainConfig {
  readonly #findOxlint = finderOf([".oxlintrc.json", ".oxlintrc.jsonc"]);
  readonly #findGitignore = finderOf([".gitignore"]);
  readonly #oxlint = cached(readOxlint);
  readonly #gitignore = cached((file: string) => patternsOf(readFileSync(file, "utf8")));

  configFor(path: string): Linter.Config | undefined {
    const file = this.#findOxlint(dirname(path));
    return file === undefined ? undefined : this.#oxlint(file).config;
  }

  ignores(path: string, isFolder: boolean): boolean {
    const from = (file: string) => relativePath(dirname(file), path) + (isFolder ? "/" : "");
    const file = dirname(path) === path ? undefined : this.#findOxlint(dirname(path));
    return (
      (file !== undefined && this.#oxlint(file).ignored.ignores(from(file))) ||
      (isGitIgnored(path) ?? this.#listed(path, from))
    );
  }

  /** A new project has a .gitignore before it has a repository. The nearest that mentions a path decides. */
  #listed(path: string, from: (file: string) => string): boolean {
    for (let folder = path; dirname(folder) !== folder;) {
      const file = this.#findGitignore(dirname(folder));
      if (file === undefined) break;
      const { ignored, unignored } = this.#gitignore(file).test(from(file));
      if (ignored || unignored) return ignored;
      folder = dirname(file);
    }
    return false;
  }
}

function readOxlint(file: string): { config: Linter.Config; ignored: Ignore.Ignore } {
  try {
    const errors: Jsonc.ParseError[] = [];
    const text = withoutBom(decode(readBytes(file)));
    const json: unknown = (load("jsonc-parser") as typeof Jsonc).parse(text, errors, { allowTrailingComma: true });
    const [fault] = errors;
    if (fault) throw new Failure(`not valid JSON (line ${text.slice(0, fault.offset).split("\n").length})`);
    if (!isObject(json)) throw new Failure("not a JSON object");
    const { ignorePatterns = [] } = json;
    if (!Array.isArray(ignorePatterns) || !ignorePatterns.every((each) => typeof each === "string")) {
      throw new Failure("ignorePatterns is not a list of strings");
    }
    return { config: json, ignored: patternsOf(ignorePatterns) };
  } catch (error) {
    throw new UsageError(`${relativePath(".", file)}: ${causeOf(error)}.`);
  }
}
