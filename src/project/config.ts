import { basename, dirname, join, resolve } from "node:path";
import { cached } from "../collections.js";
import { NEEDS_ESLINT } from "../own-package.js";
import { EslintConfigs } from "./eslint-config.js";
import { finderOf } from "../files/folders.js";
import { isFolder, isWithin, relativePath } from "../files/paths.js";
import { PlainConfig } from "./plain-config.js";
import { setupFrom, type FileSetup } from "./setup.js";
import { isScript } from "../parsing/languages.js";

const UNREAD_CONFIGS = [
  { names: ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((ending) => `.eslintrc${ending}`), why: NEEDS_ESLINT },
  {
    names: ["oxlint.config.ts", "oxlint.config.mts"],
    why: "oxlint's settings and ignores are taken only from .oxlintrc.json.",
  },
];

/** Which files a project has and how it reads them: by its ESLint config, or else by git and oxlint. */
export class ProjectConfig {
  readonly #eslint = new EslintConfigs();
  readonly #plain = new PlainConfig();
  readonly #passedOver = new Set<string>();
  readonly #exempt: readonly string[];

  /** Without an ESLint config, the paths that the user named are read even where they are ignored. */
  constructor(named: readonly string[] = ["."]) {
    this.#exempt = named
      .map((path) => resolve(path))
      .filter((path) => this.#eslint.nearestTo(path) === undefined && this.#plain.ignores(path, isFolder(path)));
  }

  /** The configs in the project that are not used, where a reader may think they are. */
  get notices(): string[] {
    const [nested] = this.#passedOver;
    const unread = this.#eslint.nearestTo(process.cwd()) === undefined ? UNREAD_CONFIGS : [];
    const others = this.#passedOver.size > 1 ? " and the like" : "";
    return [
      ...(nested === undefined
        ? []
        : [`ESLint 9 passes over ${relativePath(".", nested)}${others} from here, and so does this report.`]),
      ...unread.flatMap(({ names, why }) => {
        const file = finderOf(names)(process.cwd());
        return file === undefined ? [] : [`${relativePath(".", file)} is not read: ${why}`];
      }),
    ];
  }

  async setupFor(path: string): Promise<FileSetup> {
    // Yarn writes these into the project, and ESLint would lint them.
    if (basename(path).startsWith(".pnp.")) return setupFrom(false);
    const file = this.#eslint.fileFor(dirname(path));
    if (file !== undefined) return this.#eslint.setupFor(path, file);
    return setupFrom(isScript(path) && !this.#isIgnored(path, false), this.#plain.configFor(path));
  }

  /** Whether a walk goes into a folder. ESLint needs asking only of one with a config, which would claim its files. */
  async enters(folder: string): Promise<boolean> {
    const outer = this.#eslint.fileFor(dirname(folder));
    const nearest = this.#eslint.nearestTo(folder);
    const own = nearest !== undefined && dirname(nearest) === folder ? nearest : undefined;
    const isEntered =
      outer === undefined
        ? basename(folder) !== ".yarn" && !this.#isIgnored(folder, true)
        : own === undefined || !(await this.#eslint.ignoresFolder(folder, outer));
    if (isEntered && own !== undefined && this.#eslint.fileFor(folder) !== own) this.#passedOver.add(own);
    return isEntered;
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
    if (!home || home === process.cwd() || !isWithin(process.cwd(), home)) return undefined;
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

  #isIgnored(path: string, isFolder: boolean): boolean {
    return !this.#exempt.some((start) => isWithin(start, path)) && this.#plain.ignores(path, isFolder);
  }
}
