import { basename, dirname, join } from "node:path";
import { cached, once } from "../collections.js";
import { filesUnder } from "./files/folders.js";
import { isFolder, isSamePath, isWithin, relativePath } from "./files/paths.js";
import { extensionOf, isSourceFile } from "./files/languages.js";
import { BrokenConfig, EslintConfigs } from "./eslint-config.js";
import { isCheckoutApart } from "./git/checkout.js";
import { PlainConfig } from "./plain-config.js";
import { setupFrom, type FileSetup } from "./setup.js";
import { unreadConfigs } from "./unread-configs.js";

interface ConfigOptions {
  /** Without an ESLint config, these paths are read even where they are ignored. */
  readonly named?: readonly string[];
  readonly noConfig?: boolean;
  /** Whether to go on without a config that does not load, as only a command that decides nothing may. */
  readonly isLenient?: boolean;
}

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
  readonly #passedOver = new Set<string>();
  /** The folders that were left out for being checkouts of their own. */
  readonly #apart = new Set<string>();
  #isUninstalled = false;
  /** The paths that the user named though they are ignored. */
  readonly #exempt: () => readonly string[];
  readonly #isLenient: boolean;
  readonly #noConfig: boolean;

  constructor({ named = [process.cwd()], noConfig = false, isLenient = false }: ConfigOptions = {}) {
    this.#eslint = new EslintConfigs(noConfig);
    this.#isLenient = isLenient;
    this.#noConfig = noConfig;
    this.#exempt = once(() => named.filter((path) => this.#plain.ignores(path, isFolder(path))));
  }

  /** A sentence on each config or folder that is not used, where a reader may think that it is. */
  get notices(): string[] {
    const notices: string[] = [];
    const [nested] = this.#passedOver;
    if (nested !== undefined) {
      const others = this.#passedOver.size > 1 ? " and other nested configs" : "";
      notices.push(
        `ESLint 9 does not use ${relativePath(".", nested)}${others} when it runs here, so neither does this report.`,
      );
    }
    if (this.#eslint.nearestTo(process.cwd()) === undefined) notices.push(...unreadConfigs(this.#noConfig));
    notices.push(...this.#plain.unread);
    for (const folder of this.#apart) {
      notices.push(
        `${relativePath(".", folder)}/ is left out, as it is a git checkout of its own. To read it, give its path.`,
      );
    }
    return notices;
  }

  /** What took the place of the configs that a worktree could not load. */
  get worktreeNotices(): string[] {
    const means = [...this.#eslint.borrowed.values()].map(
      (file) => `the ESLint config and packages of ${dirname(file)}`,
    );
    if (this.#isUninstalled) means.push("no ESLint config");
    return means.map((each) => `This worktree has no packages installed, so it was checked with ${each}.`);
  }

  async setupFor(path: string): Promise<FileSetup> {
    if (isWrittenByYarn(path)) return setupFrom(false);
    const config = this.#eslint.fileFor(dirname(path));
    return config === undefined ? this.#plainSetupFor(path) : this.#eslint.setupFor(path, config);
  }

  /** Nothing for a file that is ignored, or is no source file. */
  async statusOf(path: string): Promise<FileStatus | undefined> {
    if (!isSourceFile(path) || isWrittenByYarn(path)) return undefined;
    const config = this.#eslint.fileFor(dirname(path));
    if (config === undefined) return this.#plainStatusOf(path);
    try {
      return await this.#statusUnder(config, path);
    } catch (error) {
      const { fault } = this.#forgiveOrThrow(error);
      const setup = this.#plainSetupFor(path);
      return setup.isLinted ? { kind: "unconfigured", setup, why: fault } : undefined;
    }
  }

  #plainStatusOf(path: string): FileStatus | undefined {
    const setup = this.#plainSetupFor(path);
    if (setup.isLinted) return { kind: "configured", setup };
    const place = this.#plain.eslintIgnored(path, false);
    if (place === undefined || this.#plain.isUnversioned(path, false)) return undefined;
    return { kind: "ignored", place };
  }

  async #statusUnder(config: string, path: string): Promise<FileStatus | undefined> {
    const setup = await this.#eslint.setupFor(path, config);
    if (setup.isLinted) return { kind: "configured", setup };

    const common = await this.#eslint.commonConfigFor(path, config);
    const isIgnoredByConfig = common === undefined;
    if (isIgnoredByConfig || !this.#isVersionedOrNamed(path, false)) return undefined;

    const name = relativePath(".", config);
    const extension = extensionOf(path);
    if (await this.#coversAny(config)(extension)) return { kind: "uncovered", config: name };
    return { kind: "unconfigured", setup: setupFrom(true, common), why: `${name} covers no .${extension} file` };
  }

  /** Whether a walk goes into a folder. */
  async enters(folder: string): Promise<boolean> {
    if (basename(folder) === ".yarn") return false;
    if (isCheckoutApart(folder)) {
      if (!this.#plain.isUnversioned(folder, true)) this.#apart.add(folder);
      return false;
    }
    const nearest = this.#eslint.nearestTo(folder);
    const hasOwnConfig = nearest !== undefined && dirname(nearest) === folder;
    if (!hasOwnConfig) {
      // An ESLint config above is asked about each file, and so need not be asked about the folder.
      const isUnderConfig = this.#eslint.fileFor(dirname(folder)) !== undefined;
      return isUnderConfig || this.#isVersionedOrNamed(folder, true);
    }
    if (await this.#isIgnoredFromAbove(folder)) return false;
    if (this.#eslint.fileFor(folder) !== nearest) this.#passedOver.add(nearest);
    return true;
  }

  /** Whether a folder is ignored by the config above it. Its own config would claim its files all the same. */
  async #isIgnoredFromAbove(folder: string): Promise<boolean> {
    const outer = this.#eslint.fileFor(dirname(folder));
    if (outer === undefined) return !this.#isExempt(folder) && this.#plain.ignores(folder, true);
    try {
      return await this.#eslint.ignoresFolder(folder, outer);
    } catch (error) {
      this.#forgiveOrThrow(error);
      return !this.#isVersionedOrNamed(folder, true);
    }
  }

  /** Gives back the error of a broken config that the command may do without, and throws any other. */
  #forgiveOrThrow(error: unknown): BrokenConfig {
    if (!(error instanceof BrokenConfig)) throw error;
    if (error.isUninstalled) this.#isUninstalled = true;
    else if (!this.#isLenient) throw error;
    return error;
  }

  /**
   * Makes the test of whether a config lints any file with some extension. All of the config's folder is searched, so
   * that the answer is the same whatever paths are given.
   */
  readonly #coversAny = cached((config: string) => {
    const enters = (folder: string) =>
      this.#eslint.fileFor(folder) === config && !this.#plain.isUnversioned(folder, true) && !isCheckoutApart(folder);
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

  #plainSetupFor(path: string): FileSetup {
    const isLinted = isSourceFile(path) && (this.#isExempt(path) || !this.#plain.ignores(path, false));
    return setupFrom(isLinted, this.#plain.configFor(path));
  }

  /**
   * As `setupFor`, but a file that is not linted, such as a bundle, borrows the settings of the project's sources. The
   * config of an ignored folder is someone else's code, and is run only where `needsOwn` says that nothing else will do.
   */
  async nearestSetupFor(path: string, needsOwn: (borrowed: FileSetup) => boolean): Promise<FileSetup> {
    const ignoredPackage = await this.#ignoredPackageAround(dirname(path));
    if (ignoredPackage === undefined) {
      const own = await this.setupFor(path);
      if (own.isLinted) return own;
      return (await this.#settingsNear(dirname(path))) ?? own;
    }
    const borrowed = (await this.#settingsNear(dirname(ignoredPackage))) ?? setupFrom(false);
    if (!needsOwn(borrowed)) return borrowed;
    const own = await this.setupFor(path).catch(() => undefined);
    return own?.isLinted ? own : borrowed;
  }

  /** The outermost folder below the working one that has a config of its own and is not entered. */
  readonly #ignoredPackageAround = cached(async (folder: string): Promise<string | undefined> => {
    const nearest = this.#eslint.nearestTo(folder);
    if (nearest === undefined) return undefined;
    const home = dirname(nearest);
    if (isSamePath(home, process.cwd()) || !isWithin(process.cwd(), home)) return undefined;
    const outer = await this.#ignoredPackageAround(dirname(home));
    if (outer !== undefined) return outer;
    return (await this.enters(home)) ? undefined : home;
  });

  /** The Stagean settings that a source file would have in a folder, or else in `src` or the working folder. */
  readonly #settingsNear = cached(async (start: string): Promise<FileSetup | undefined> => {
    for (const folder of [start, join(process.cwd(), "src"), process.cwd()]) {
      for (const name of ["index.ts", "index.js"]) {
        const { settings } = await this.setupFor(join(folder, name));
        if (settings?.stagean !== undefined) return setupFrom(false, { settings });
      }
    }
    return undefined;
  });

  #isVersionedOrNamed(path: string, isFolder: boolean): boolean {
    return this.#isExempt(path) || !this.#plain.isUnversioned(path, isFolder);
  }

  #isExempt(path: string): boolean {
    return this.#exempt().some((start) => isWithin(start, path));
  }
}

/** Yarn writes `.pnp.cjs` and its like into the project, and ESLint would lint them. */
function isWrittenByYarn(path: string): boolean {
  return basename(path).startsWith(".pnp.");
}
