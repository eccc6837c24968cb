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
import { eslint, NO_CONFIG_ADVICE } from "./parsing/eslint.js";
import { isSourceFile, SOURCE_EXTENSIONS } from "./files/languages.js";
import { worktreesOf } from "./git/checkout.js";
import { repositoryOf } from "./git/git.js";
import { setupFrom, unlintedSetup, type FileSetup } from "./setup.js";

// In ESLint's order of precedence. It looks for these anew from every folder, which on a large tree takes seconds.
export const CONFIG_FILES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

// No pattern can be meant for this extension, so a file that has it is ignored only if its folder is.
const PROBE_EXTENSION = "stagean-probe";

/** Whether ESLint uses each file's nearest config. ESLint 9 uses the working folder's, unless a flag says otherwise. */
const usesNearestConfig = once(() => {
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
  /** Only why, in the words of Node or ESLint. */
  readonly reason: string;

  /** The error for a config that does not load. With `isUninstalled`, it needs a package and its worktree has none. */
  constructor(
    file: string,
    error: unknown,
    readonly isUninstalled = false,
  ) {
    // Only the start is kept, as Node goes on to name the importer by its whole path, and ESLint to give advice.
    const message = causeOf(error).trim();
    const [reason = ""] = message.split(/\n| imported from /, 1);
    const fault = `${relativePath(".", file)} cannot be loaded: ${reason.replace(/\.$/, "")}`;
    super(`${fault}. ${NO_CONFIG_ADVICE} ${moreHelp()}`);
    this.fault = fault;
    this.reason = reason;
  }
}

/** A project's own ESLint configs, which the commands follow so that they agree with the lint. */
export class EslintConfigs {
  readonly nearestTo: (folder: string) => string | undefined;
  /** For each config that a worktree could not load, the one of another worktree that is run in its place. */
  readonly borrowed = new Map<string, string>();
  readonly #broken = new Map<string, BrokenConfig>();
  /** ESLint with a config and one more block that covers every source file. All that it leaves out is ignored. */
  readonly #linterCoveringAll = cached((file: string) =>
    this.#linterWith(file, { files: [...SOURCE_EXTENSIONS, PROBE_EXTENSION].map((extension) => `**/*.${extension}`) }),
  );

  constructor(isOff: boolean) {
    this.nearestTo = isOff ? () => undefined : finderOf(CONFIG_FILES);
  }

  /** The config file that ESLint would use for the files in a folder. */
  fileFor(folder: string): string | undefined {
    const nearest = this.nearestTo(folder);
    const ofWorkingFolder = this.nearestTo(process.cwd());
    // Where the two are one file, ESLint's version need not be looked up.
    if (nearest === ofWorkingFolder) return nearest;
    return usesNearestConfig() ? nearest : ofWorkingFolder;
  }

  /** How the ESLint config in `file` reads the file at `path`. */
  async setupFor(path: string, file: string): Promise<FileSetup> {
    const config = await this.#configFor(path, file);
    const { languageOptions } = config ?? {};
    // A file without a parser is ignored, or belongs to another language such as JSON.
    if (!languageOptions?.parser) return unlintedSetup(config);
    return { ...setupFrom(isSourceFile(path), config), languageOptions };
  }

  /** For a path that the config does not cover, what its blocks without `files` say. Nothing if it ignores the path. */
  async commonConfigFor(path: string, file: string): Promise<Linter.Config | undefined> {
    // A config that does not load must throw here, as the `catch` below would hide that.
    await this.#configFor(path, file);
    try {
      return (await this.#linterCoveringAll(file).calculateConfigForFile(path)) as Linter.Config | undefined;
    } catch {
      // ESLint throws if a block without `files` names a rule whose plugin is registered only for the covered files.
      return {};
    }
  }

  /** Whether the ESLint config in `file` ignores a whole folder. */
  async ignoresFolder(folder: string, file: string): Promise<boolean> {
    // No pattern is meant for this made-up file, so it is ignored, and has no config, only if its folder is.
    const probe = join(folder, `file.${PROBE_EXTENSION}`);
    return (await this.commonConfigFor(probe, file)) === undefined;
  }

  /** What the ESLint config in `file` says of a path. A config that failed to load is not tried again. */
  async #configFor(path: string, file: string): Promise<Linter.Config | undefined> {
    const known = this.#broken.get(file);
    if (known) throw known;
    try {
      const linter = await this.#linterFor(file);
      return (await linter.calculateConfigForFile(path)) as Linter.Config | undefined;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      const isUninstalled = lacksPackage(error) && isInUninstalledWorktree(file);
      const broken = new BrokenConfig(file, error, isUninstalled);
      this.#broken.set(file, broken);
      throw broken;
    }
  }

  /** ESLint with a config loaded. A git worktree that lacks the packages for it borrows another worktree's copy. */
  readonly #linterFor = cached(async (file: string) => {
    try {
      return await this.#load(file);
    } catch (error) {
      if (!lacksPackage(error) || !isInUninstalledWorktree(file)) throw error;
      const installed = installedCopyOf(file);
      if (installed === undefined) throw error;
      this.borrowed.set(file, installed);
      // This time the borrowed copy is loaded.
      return this.#load(file);
    }
  });

  /** ESLint with a config file, once that has loaded. */
  async #load(file: string): Promise<ESLint> {
    const linter = this.#linterWith(file);
    // ESLint loads its config only when it is first asked about a path.
    await linter.isPathIgnored(join(dirname(file), `file.${PROBE_EXTENSION}`));
    return linter;
  }

  /** A new ESLint for a config file, or for the copy that it borrows from another git worktree. */
  #linterWith(file: string, overrideConfig?: Linter.Config): ESLint {
    reserveStdout();
    const overrideConfigFile = this.borrowed.get(file) ?? file;
    return new (eslint().ESLint)({ cwd: dirname(file), overrideConfigFile, overrideConfig });
  }
}

/** Whether a config failed on the import of a package, or for want of jiti, with which ESLint loads TypeScript. */
function lacksPackage(error: unknown): boolean {
  const cause = causeOf(error);
  // `Cannot find package 'globals'`, but not `Cannot find module './rules.js'`
  return /^Cannot find (?:package|module) '[^./]/.test(cause) || cause.includes("'jiti'");
}

/** Whether a config is in a worktree that `git worktree add` made, and that has no packages installed. */
function isInUninstalledWorktree(file: string): boolean {
  const top = repositoryOf(dirname(file));
  if (top === undefined || hasPackages(top, relative(top, file))) return false;
  // The main worktree is listed first.
  const [, ...added] = worktreesOf(top);
  return added.some((each) => isSamePath(each, top));
}

/** The same config file in the first git worktree that has its packages installed. */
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
