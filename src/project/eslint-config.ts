import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import type { ESLint, Linter } from "eslint";
import { cached, once } from "../collections.js";
import { causeOf, UsageError } from "./files/errors.js";
import { finderOf } from "./files/folders.js";
import { isSamePath, relativePath } from "./files/paths.js";
import { reserveStdout } from "./files/write.js";
import { moreHelp } from "../own-package.js";
import { eslint, OFFER } from "./parsing/eslint.js";
import { isSourceFile, SOURCE_EXTENSIONS } from "./files/languages.js";
import { worktreesOf } from "./git/checkout.js";
import { repositoryOf } from "./git/git.js";
import { setupFrom, type FileSetup } from "./setup.js";

// In ESLint's order of precedence. It looks for these anew from every folder, which on a large tree takes seconds.
export const CONFIG_FILES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

// No pattern can be meant for this extension, so a file that has it is ignored only if its folder is.
const PROBE = "stagean-probe";

/** ESLint 9 takes the working folder's config for every file, unless a flag tells it otherwise. */
const looksFromFile = once(() => {
  try {
    const { version } = createRequire(import.meta.url)("eslint/package.json") as { version: string };
    return parseInt(version) > 9 || /_config_lookup_from_file\b/.test(process.env.ESLINT_FLAGS ?? "");
  } catch {
    // Loading the nearest config will say why ESLint cannot be used.
    return true;
  }
});

export class BrokenConfig extends UsageError {
  /** Which config it is and why, as a clause. */
  readonly fault: string;
  readonly reason: string;

  /** `isUninstalled` tells that it lacks a package, in a worktree that has none. */
  constructor(
    file: string,
    error: unknown,
    readonly isUninstalled = false,
  ) {
    // Node goes on to name the importer by its whole path, and ESLint to give advice.
    const [cause = ""] = causeOf(error)
      .trim()
      .split(/\n| imported from /, 1);
    const fault = `${relativePath(".", file)} cannot be loaded: ${cause.replace(/\.$/, "")}`;
    super(`${fault}. ${OFFER} ${moreHelp()}`);
    this.fault = fault;
    this.reason = cause;
  }
}

/** A project's own ESLint configs, which the commands follow so that they agree with the lint. */
export class EslintConfigs {
  readonly nearestTo: (folder: string) => string | undefined;
  /** For each config that a worktree could not load, the one of another worktree that is run in its place. */
  readonly borrowed = new Map<string, string>();
  readonly #broken = new Map<string, BrokenConfig>();
  /** With a block that covers every source file, all that is left out is what the config ignores. */
  readonly #probeFor = cached((file: string) =>
    this.#linterWith(file, { files: [...SOURCE_EXTENSIONS, PROBE].map((extension) => `**/*.${extension}`) }),
  );

  constructor(isOff: boolean) {
    this.nearestTo = isOff ? () => undefined : finderOf(CONFIG_FILES);
  }

  /** The config file that ESLint would use for the files in a folder. */
  fileFor(folder: string): string | undefined {
    const nearest = this.nearestTo(folder);
    const working = this.nearestTo(process.cwd());
    return nearest === working || looksFromFile() ? nearest : working;
  }

  async setupFor(path: string, file: string): Promise<FileSetup> {
    const config = await this.#configFor(path, file);
    const { languageOptions } = config ?? {};
    // A file without a parser is ignored, or belongs to another language such as JSON.
    if (!languageOptions?.parser) return setupFrom(false, config);
    return { ...setupFrom(isSourceFile(path), config), languageOptions };
  }

  /** For a path that the config does not cover, what its blocks without `files` say. Nothing if it ignores the path. */
  async commonConfigFor(path: string, file: string): Promise<Linter.Config | undefined> {
    // This throws if the config does not load.
    await this.#configFor(path, file);
    try {
      return (await this.#probeFor(file).calculateConfigForFile(path)) as Linter.Config | undefined;
    } catch {
      // Those blocks may name the rules of a plugin that only the covered files have.
      return {};
    }
  }

  async ignoresFolder(folder: string, file: string): Promise<boolean> {
    return (await this.commonConfigFor(join(folder, `file.${PROBE}`), file)) === undefined;
  }

  async #configFor(path: string, file: string): Promise<Linter.Config | undefined> {
    const known = this.#broken.get(file);
    if (known) throw known;
    try {
      const linter = await this.#linterFor(file);
      return (await linter.calculateConfigForFile(path)) as Linter.Config | undefined;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      const isUninstalled = lacksPackage(error) && isInBareWorktree(file);
      const broken = new BrokenConfig(file, error, isUninstalled);
      this.#broken.set(file, broken);
      throw broken;
    }
  }

  /** ESLint with the config loaded, or with the same config of another worktree. */
  readonly #linterFor = cached(async (file: string) => {
    try {
      return await this.#load(file);
    } catch (error) {
      if (!lacksPackage(error) || !isInBareWorktree(file)) throw error;
      const installed = installedCopyOf(file);
      if (installed === undefined) throw error;
      this.borrowed.set(file, installed);
      return this.#load(file);
    }
  });

  async #load(file: string): Promise<ESLint> {
    const linter = this.#linterWith(file);
    // ESLint loads its config only when it is first asked about a path.
    await linter.isPathIgnored(join(dirname(file), `file.${PROBE}`));
    return linter;
  }

  #linterWith(file: string, overrideConfig?: Linter.Config): ESLint {
    reserveStdout();
    const overrideConfigFile = this.borrowed.get(file) ?? file;
    return new (eslint().ESLint)({ cwd: dirname(file), overrideConfigFile, overrideConfig });
  }
}

/** Whether a config failed on the import of a package, or for want of jiti, with which ESLint loads TypeScript. */
function lacksPackage(error: unknown): boolean {
  const cause = causeOf(error);
  return /^Cannot find (?:package|module) '[^./]/.test(cause) || cause.includes("'jiti'");
}

/** Whether a config is in an added worktree that has no packages installed. */
function isInBareWorktree(file: string): boolean {
  const top = repositoryOf(dirname(file));
  if (top === undefined || hasPackages(top, relative(top, file))) return false;
  const [, ...added] = worktreesOf(top);
  return added.some((each) => isSamePath(each, top));
}

/** The same config in the first worktree that has its packages. */
function installedCopyOf(file: string): string | undefined {
  const top = repositoryOf(dirname(file));
  if (top === undefined) return undefined;
  const name = relative(top, file);
  const installed = worktreesOf(top).filter((each) => hasPackages(each, name));
  return installed.map((each) => join(each, name)).find(existsSync);
}

/** Whether a worktree has `node_modules` at its top, or beside the config at some path in it. */
function hasPackages(top: string, config: string): boolean {
  return [top, dirname(join(top, config))].some((folder) => existsSync(join(folder, "node_modules")));
}
