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
export type Standing =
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
  readonly #passedOver = new Set<string>();
  readonly #apart = new Set<string>();
  #isUninstalled = false;
  readonly #exempt: () => readonly string[];
  readonly #isLenient: boolean;
  readonly #noConfig: boolean;

  constructor({ named = [process.cwd()], noConfig = false, isLenient = false }: ConfigOptions = {}) {
    this.#eslint = new EslintConfigs(noConfig);
    this.#isLenient = isLenient;
    this.#noConfig = noConfig;
    this.#exempt = once(() => named.filter((path) => this.#plain.ignores(path, isFolder(path))));
  }

  /** The configs in the project that are not used, where a reader may think they are. */
  get notices(): string[] {
    const [nested] = this.#passedOver;
    const others = this.#passedOver.size > 1 ? " and other nested configs" : "";
    return [
      ...(nested === undefined
        ? []
        : [
            `ESLint 9 does not use ${relativePath(".", nested)}${others} when it runs here, so neither does this report.`,
          ]),
      ...(this.#eslint.nearestTo(process.cwd()) === undefined ? unreadConfigs(this.#noConfig) : []),
      ...this.#plain.unread,
      ...[...this.#apart].map(
        (folder) =>
          `${relativePath(".", folder)}/ is left out, as it is a git checkout of its own. To read it, give its path.`,
      ),
    ];
  }

  /** What took the place of the configs that a worktree could not load. */
  get worktreeNotices(): string[] {
    return [
      ...[...this.#eslint.borrowed.values()].map((file) => `the ESLint config and packages of ${dirname(file)}`),
      ...(this.#isUninstalled ? ["no ESLint config"] : []),
    ].map((means) => `This worktree has no packages installed, so it was checked with ${means}.`);
  }

  async setupFor(path: string): Promise<FileSetup> {
    if (isYarns(path)) return setupFrom(false);
    const file = this.#eslint.fileFor(dirname(path));
    return file === undefined ? this.#plainSetupFor(path) : this.#eslint.setupFor(path, file);
  }

  /** Nothing for a file that is ignored, or is no source file. */
  async standingOf(path: string): Promise<Standing | undefined> {
    if (!isSourceFile(path) || isYarns(path)) return undefined;
    const file = this.#eslint.fileFor(dirname(path));
    try {
      const setup = await this.setupFor(path);
      if (setup.isLinted) return { kind: "configured", setup };
      const place = file === undefined ? this.#plain.eslintIgnored(path, false) : undefined;
      if (place !== undefined && !this.#plain.isUnversioned(path, false)) return { kind: "ignored", place };
      const common = file === undefined ? undefined : await this.#eslint.commonConfigFor(path, file);
      if (file === undefined || !common || (!this.#isExempt(path) && this.#plain.isUnversioned(path, false))) {
        return undefined;
      }
      const config = relativePath(".", file);
      const extension = extensionOf(path);
      return (await this.#coversAny(file)(extension))
        ? { kind: "uncovered", config }
        : { kind: "unconfigured", setup: setupFrom(true, common), why: `${config} covers no .${extension} file` };
    } catch (error) {
      const { fault } = this.#forgiven(error);
      const setup = this.#plainSetupFor(path);
      return setup.isLinted ? { kind: "unconfigured", setup, why: fault } : undefined;
    }
  }

  /** Whether a walk goes into a folder. ESLint needs asking only of one with a config, which would claim its files. */
  async enters(folder: string): Promise<boolean> {
    if (basename(folder) === ".yarn") return false;
    if (isCheckoutApart(folder)) {
      if (!this.#plain.isUnversioned(folder, true)) this.#apart.add(folder);
      return false;
    }
    const outer = this.#eslint.fileFor(dirname(folder));
    const nearest = this.#eslint.nearestTo(folder);
    const own = nearest !== undefined && dirname(nearest) === folder ? nearest : undefined;
    const plainly = () => this.#isExempt(folder) || !this.#plain.isUnversioned(folder, true);
    const isEntered =
      outer === undefined
        ? plainly() && (own === undefined || this.#isExempt(folder) || !this.#plain.ignores(folder, true))
        : own === undefined ||
          (await this.#eslint.ignoresFolder(folder, outer).then(
            (isIgnored) => !isIgnored,
            (error: unknown) => this.#forgiven(error) && plainly(),
          ));
    if (isEntered && own !== undefined && this.#eslint.fileFor(folder) !== own) this.#passedOver.add(own);
    return isEntered;
  }

  #forgiven(error: unknown): BrokenConfig {
    if (!(error instanceof BrokenConfig) || !(this.#isLenient || error.isUninstalled)) throw error;
    this.#isUninstalled ||= error.isUninstalled;
    return error;
  }

  /** By config and extension. All of its folder is asked, so that the answer is the same whatever paths are given. */
  readonly #coversAny = cached((file: string) => {
    const enters = (folder: string) =>
      this.#eslint.fileFor(folder) === file && !this.#plain.isUnversioned(folder, true) && !isCheckoutApart(folder);
    const paths = filesUnder(dirname(file), { onUnreadable() {}, enters });
    return cached(async (extension: string) => {
      for (const path of await paths) {
        if (extensionOf(path) === extension && (await this.#eslint.setupFor(path, file)).isLinted) return true;
      }
      return false;
    });
  });

  #plainSetupFor(path: string): FileSetup {
    return setupFrom(
      isSourceFile(path) && (this.#isExempt(path) || !this.#plain.ignores(path, false)),
      this.#plain.configFor(path),
    );
  }

  /**
   * As `setupFor`, but a file that is not linted, such as a bundle, borrows the settings of the project's sources. The
   * config of an ignored folder is someone else's code, and is run only where `needsOwn` says that nothing else will do.
   */
  async nearestSetupFor(path: string, needsOwn: (borrowed: FileSetup) => boolean): Promise<FileSetup> {
    const wall = await this.#wallAround(dirname(path));
    if (wall === undefined) {
      const own = await this.setupFor(path);
      return own.isLinted ? own : ((await this.#borrowedIn(dirname(path))) ?? own);
    }
    const borrowed = (await this.#borrowedIn(dirname(wall))) ?? setupFrom(false);
    const own = needsOwn(borrowed) ? await this.setupFor(path).catch(() => undefined) : undefined;
    return own?.isLinted ? own : borrowed;
  }

  /** The outermost folder below the working one that has a config of its own and is not entered. */
  readonly #wallAround = cached(async (folder: string): Promise<string | undefined> => {
    const nearest = this.#eslint.nearestTo(folder);
    const home = nearest && dirname(nearest);
    if (!home || isSamePath(home, process.cwd()) || !isWithin(process.cwd(), home)) return undefined;
    return (await this.#wallAround(dirname(home))) ?? ((await this.enters(home)) ? undefined : home);
  });

  readonly #borrowedIn = cached(async (start: string): Promise<FileSetup | undefined> => {
    for (const folder of [start, join(process.cwd(), "src"), process.cwd()]) {
      for (const name of ["index.ts", "index.js"]) {
        const { settings } = await this.setupFor(join(folder, name));
        if (settings?.stagean !== undefined) return setupFrom(false, { settings });
      }
    }
    return undefined;
  });

  #isExempt(path: string): boolean {
    return this.#exempt().some((start) => isWithin(start, path));
  }
}

/** Yarn writes these into the project, and ESLint would lint them. */
function isYarns(path: string): boolean {
  return basename(path).startsWith(".pnp.");
}
