import { basename, dirname, join } from "node:path";
import { cached, once } from "../collections.js";
import { filesUnder } from "./files/folders.js";
import { isFolder, isSamePath, isWithin, relativePath } from "./files/paths.js";
import { extensionOf, isSourceFile } from "./files/languages.js";
import { BrokenConfig, EslintConfigs } from "./eslint-config.js";
import { isCheckoutApart } from "./git/checkout.js";
import { PlainConfig } from "./plain-config.js";
import { lintedSetup, setupFrom, unlintedSetup, type FileSetup } from "./setup.js";
import { unreadConfigs } from "./unread-configs.js";

interface ConfigOptions {
  /** Without an ESLint config, these paths are read even where they are ignored. */
  readonly named?: readonly string[];
  readonly noConfig?: boolean;
  /** Whether to go on without a config that does not load, as only a command that decides nothing may. */
  readonly isLenient?: boolean;
}

/** Whether a file needs the ESLint config of its ignored folder, given the setup that it would borrow otherwise. */
type NeedsOwnConfig = (borrowed: FileSetup) => boolean;

/** How a report takes a source file that is not ignored. */
type FileStatus =
  | { readonly kind: "configured"; readonly setup: FileSetup }
  /** Read without its ESLint config, for the reason in a clause. */
  | { readonly kind: "unconfigured"; readonly setup: FileSetup; readonly why: string }
  /** An .eslintignore lists it, or the folder that it is in. */
  | { readonly kind: "ignored"; readonly place: string }
  /** The config covers other files of its kind, and not this one. */
  | { readonly kind: "uncovered"; readonly config: string };

/** Which files a project has and how it reads them: by its ESLint config, or else by git and oxlint. */
export class ProjectConfig {
  readonly #eslint: EslintConfigs;
  readonly #plain = new PlainConfig();
  /** The nested configs that ESLint 9 does not use. */
  readonly #unusedNested = new Set<string>();
  /** The folders that were left out for being checkouts of their own. */
  readonly #separateCheckouts = new Set<string>();
  #isUninstalled = false;
  /** The paths that the user named though they are ignored. */
  readonly #namedThoughIgnored: () => readonly string[];
  readonly #isLenient: boolean;
  readonly #noConfig: boolean;

  constructor({ named = [process.cwd()], noConfig = false, isLenient = false }: ConfigOptions = {}) {
    this.#eslint = new EslintConfigs(noConfig);
    this.#isLenient = isLenient;
    this.#noConfig = noConfig;
    this.#namedThoughIgnored = once(() => named.filter((path) => this.#plain.ignores(path, isFolder(path))));
  }

  /** A sentence on each config or folder that is not used, where a reader may think that it is. */
  get notices(): string[] {
    const notices: string[] = [];
    const [nested] = this.#unusedNested;
    if (nested !== undefined) {
      const others = this.#unusedNested.size > 1 ? " and other nested configs" : "";
      notices.push(
        `ESLint 9 does not use ${relativePath(".", nested)}${others} when it runs here, so neither does this report.`,
      );
    }
    const hasEslintConfig = this.#eslint.nearestTo(process.cwd()) !== undefined;
    if (!hasEslintConfig) notices.push(...unreadConfigs(this.#noConfig));
    notices.push(...this.#plain.unread);
    for (const folder of this.#separateCheckouts) {
      notices.push(
        `${relativePath(".", folder)}/ is left out, as it is a git checkout of its own. To read it, give its path.`,
      );
    }
    return notices;
  }

  /** A sentence on each substitute for an ESLint config that a git worktree without packages could not load. */
  get worktreeNotices(): string[] {
    const substitutes = [...this.#eslint.borrowed.values()].map(
      (file) => `the ESLint config and packages of ${dirname(file)}`,
    );
    if (this.#isUninstalled) substitutes.push("no ESLint config");
    return substitutes.map((each) => `This worktree has no packages installed, so it was checked with ${each}.`);
  }

  /** How a file is read: by the ESLint config that applies to it, or else by git and oxlint. */
  async setupFor(path: string): Promise<FileSetup> {
    if (isWrittenByYarn(path)) return unlintedSetup();
    const config = this.#eslint.fileFor(dirname(path));
    return config === undefined ? this.#plainSetupFor(path) : this.#eslint.setupFor(path, config);
  }

  /** How a report takes a file. Gives nothing for one that is ignored, or is no source file. */
  async statusOf(path: string): Promise<FileStatus | undefined> {
    if (!isSourceFile(path) || isWrittenByYarn(path)) return undefined;
    const config = this.#eslint.fileFor(dirname(path));
    if (config === undefined) return this.#plainStatusOf(path);
    try {
      return await this.#statusUnder(config, path);
    } catch (error) {
      // The config is broken, so the file is read without it.
      const { fault } = this.#forgiveOrThrow(error);
      const setup = this.#plainSetupFor(path);
      return setup.isLinted ? { kind: "unconfigured", setup, why: fault } : undefined;
    }
  }

  /**
   * The status of a file where there is no ESLint config. Only a file that an .eslintignore leaves out gets the status
   * "ignored", by which the report names it. Any other ignored file has none.
   */
  #plainStatusOf(path: string): FileStatus | undefined {
    const setup = this.#plainSetupFor(path);
    if (setup.isLinted) return { kind: "configured", setup };
    const isFolder = false;
    const place = this.#plain.eslintIgnored(path, isFolder);
    if (place === undefined) return undefined;
    // What git ignores too would be left out even without the .eslintignore.
    if (this.#plain.isUnversioned(path, isFolder)) return undefined;
    return { kind: "ignored", place };
  }

  /**
   * The status of a file under an ESLint config file. Gives nothing if the config ignores it, or if it is not linted
   * and git ignores it.
   */
  async #statusUnder(config: string, path: string): Promise<FileStatus | undefined> {
    const setup = await this.#eslint.setupFor(path, config);
    if (setup.isLinted) return { kind: "configured", setup };

    const common = await this.#eslint.commonConfigFor(path, config);
    const isIgnoredByConfig = common === undefined;
    if (isIgnoredByConfig || !this.#isVersionedOrNamed(path, { isFolder: false })) return undefined;

    const name = relativePath(".", config);
    const extension = extensionOf(path);
    // A config that lints other files with this extension leaves this one out. If it lints none, the file is read.
    if (await this.#lintsAnyFileWith(config)(extension)) return { kind: "uncovered", config: name };
    return { kind: "unconfigured", setup: lintedSetup(common), why: `${name} covers no .${extension} file` };
  }

  /** Whether a walk goes into a folder. It also notes the checkouts and configs that the notices will name. */
  async enters(folder: string): Promise<boolean> {
    if (basename(folder) === ".yarn") return false;
    if (isCheckoutApart(folder)) {
      // No reader expects a folder that git ignores in the report, so such a checkout needs no notice.
      if (!this.#plain.isUnversionedFolder(folder)) this.#separateCheckouts.add(folder);
      return false;
    }
    const nearest = this.#eslint.nearestTo(folder);
    const hasOwnConfig = nearest !== undefined && dirname(nearest) === folder;
    if (hasOwnConfig) return this.#entersWithOwnConfig(folder, nearest);
    // An ESLint config above is asked about each file, and so need not be asked about the folder.
    const isUnderConfig = this.#eslint.fileFor(dirname(folder)) !== undefined;
    return isUnderConfig || this.#isVersionedOrNamed(folder, { isFolder: true });
  }

  /** Whether a walk goes into a folder that has an ESLint config. That config is noted if ESLint does not use it. */
  async #entersWithOwnConfig(folder: string, ownConfig: string): Promise<boolean> {
    if (await this.#isIgnoredFromAbove(folder)) return false;
    // ESLint 9 uses the working folder's config for every file.
    const isUsed = this.#eslint.fileFor(folder) === ownConfig;
    if (!isUsed) this.#unusedNested.add(ownConfig);
    return true;
  }

  /** Whether a folder is ignored by the config above it. Its own config would claim its files all the same. */
  async #isIgnoredFromAbove(folder: string): Promise<boolean> {
    const outer = this.#eslint.fileFor(dirname(folder));
    if (outer === undefined) return this.#isIgnoredWithoutEslint(folder, { isFolder: true });
    try {
      return await this.#eslint.ignoresFolder(folder, outer);
    } catch (error) {
      this.#forgiveOrThrow(error);
      // The config above is broken, so git's ignores decide.
      return !this.#isVersionedOrNamed(folder, { isFolder: true });
    }
  }

  /** Gives back the error of a broken config that the command may do without, and throws any other. */
  #forgiveOrThrow(error: unknown): BrokenConfig {
    if (!(error instanceof BrokenConfig)) throw error;
    // A config that only lacks its worktree's packages is always forgiven, and noted for `worktreeNotices`.
    if (error.isUninstalled) this.#isUninstalled = true;
    else if (!this.#isLenient) throw error;
    return error;
  }

  /**
   * Makes the test of whether a config lints any file with some extension. All of the config's folder is searched, so
   * that the answer is the same whatever paths are given.
   */
  readonly #lintsAnyFileWith = cached((config: string) => {
    const enters = (folder: string) =>
      this.#eslint.fileFor(folder) === config && !this.#plain.isUnversionedFolder(folder) && !isCheckoutApart(folder);
    const paths = filesUnder(dirname(config), { onUnreadable() {}, enters });
    return cached(async (extension: string) => {
      for (const path of await paths) {
        if (extensionOf(path) !== extension) continue;
        const { isLinted } = await this.#eslint.setupFor(path, config);
        if (isLinted) return true;
      }
      return false;
    });
  });

  /** Whether git, oxlint or an .eslintignore ignores a path that the user did not name. */
  #isIgnoredWithoutEslint(path: string, { isFolder }: { isFolder: boolean }): boolean {
    return !this.#isNamedThoughIgnored(path) && this.#plain.ignores(path, isFolder);
  }

  /** How a file is read where there is no ESLint config. */
  #plainSetupFor(path: string): FileSetup {
    const isLinted = isSourceFile(path) && !this.#isIgnoredWithoutEslint(path, { isFolder: false });
    return setupFrom(isLinted, this.#plain.configFor(path));
  }

  /**
   * How a file is read. One that is not linted, such as a bundle, borrows the settings of the project's sources.
   * `needsOwn` is asked only for a file in an ignored folder that has its own ESLint config.
   */
  async nearestSetupFor(path: string, needsOwn: NeedsOwnConfig): Promise<FileSetup> {
    const ignoredPackage = await this.#ignoredPackageAround(dirname(path));
    if (ignoredPackage !== undefined) return this.#setupInIgnoredPackage(path, ignoredPackage, needsOwn);
    const own = await this.setupFor(path);
    if (own.isLinted) return own;
    const borrowed = await this.#settingsNear(dirname(path));
    return borrowed ?? own;
  }

  /**
   * How a file is read in an ignored folder that has its own ESLint config. That config is someone else's code, so it
   * is run only if the settings from outside the folder are not enough.
   */
  async #setupInIgnoredPackage(path: string, ignoredPackage: string, needsOwn: NeedsOwnConfig): Promise<FileSetup> {
    const borrowed = (await this.#settingsNear(dirname(ignoredPackage))) ?? unlintedSetup();
    if (!needsOwn(borrowed)) return borrowed;
    // The borrowed settings still serve if the folder's config does not load, or does not lint this file.
    const own = await this.setupFor(path).catch(() => undefined);
    return own?.isLinted ? own : borrowed;
  }

  /** The outermost ignored folder that has its own ESLint config, from a folder up to just below the working one. */
  readonly #ignoredPackageAround = cached(async (folder: string): Promise<string | undefined> => {
    const nearest = this.#eslint.nearestTo(folder);
    if (nearest === undefined) return undefined;
    const packageFolder = dirname(nearest);
    if (isSamePath(packageFolder, process.cwd()) || !isWithin(process.cwd(), packageFolder)) return undefined;
    const outer = await this.#ignoredPackageAround(dirname(packageFolder));
    if (outer !== undefined) return outer;
    return (await this.enters(packageFolder)) ? undefined : packageFolder;
  });

  /** The Stagean settings that a source file would have in a folder, or else in `src` or the working folder. */
  readonly #settingsNear = cached(async (start: string): Promise<FileSetup | undefined> => {
    for (const folder of [start, join(process.cwd(), "src"), process.cwd()]) {
      for (const name of ["index.ts", "index.js"]) {
        const { settings } = await this.setupFor(join(folder, name));
        if (settings?.stagean !== undefined) return unlintedSetup({ settings });
      }
    }
    return undefined;
  });

  /** Whether git does not ignore a path, or the user named it all the same. */
  #isVersionedOrNamed(path: string, { isFolder }: { isFolder: boolean }): boolean {
    return this.#isNamedThoughIgnored(path) || !this.#plain.isUnversioned(path, isFolder);
  }

  /** Whether a path is at or below an ignored one that the user named. */
  #isNamedThoughIgnored(path: string): boolean {
    return this.#namedThoughIgnored().some((start) => isWithin(start, path));
  }
}

/** Yarn writes `.pnp.cjs` and its like into the project, and ESLint would lint them. */
function isWrittenByYarn(path: string): boolean {
  return basename(path).startsWith(".pnp.");
}
