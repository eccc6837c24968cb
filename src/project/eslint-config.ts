import { basename, dirname, join } from "node:path";
import { ESLint, type Linter } from "eslint";
import type { Vocabulary } from "../vocabulary/names.js";
import { vocabularyFrom } from "../vocabulary/settings.js";
import { causeOf, UsageError } from "./errors.js";

/** How a project's ESLint config reads one file. */
export interface FileSetup {
  /** False where the config ignores the file or has no block for it. */
  readonly isLinted: boolean;
  readonly vocabulary: Vocabulary;
  /** The option `ignore` of `no-untracked-todo`. */
  readonly ignoredTodos: readonly string[];
  readonly settings: Linter.Config["settings"];
  /** Absent where no config says how to parse the file. */
  readonly languageOptions?: Linter.LanguageOptions;
}

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const COMPONENT = /\.(?:vue|svelte)$/;
export const SOURCE_EXTENSIONS = ["js", "jsx", "cjs", "mjs", "ts", "tsx", "cts", "mts", "vue", "svelte"];
const CONFIG_FILE = /^eslint\.config\.[cm]?[jt]s$/;
const NO_CONFIG = Symbol("no config");

export function isSourceFile(path: string): boolean {
  return SCRIPT.test(path) || COMPONENT.test(path);
}

/** The project's own ESLint configuration, which the commands follow so that they agree with the lint. */
export class EslintConfig {
  readonly #eslint = new ESLint();

  async setupFor(path: string): Promise<FileSetup> {
    const config = await this.#configFor(path);
    if (config === NO_CONFIG) return { isLinted: SCRIPT.test(path), ...settingsOf(undefined) };
    if (!config?.languageOptions?.parser) return { isLinted: false, ...settingsOf(config) };
    return { isLinted: isSourceFile(path), ...settingsOf(config), languageOptions: config.languageOptions };
  }

  /**
   * As `setupFor`, but a file that ESLint does not lint, such as a bundle, borrows the settings of the project's
   * sources.
   */
  async nearestSetupFor(path: string): Promise<FileSetup> {
    const own = await this.setupFor(path);
    if (own.isLinted) return own;
    for (const folder of [dirname(path), join(process.cwd(), "src"), process.cwd()]) {
      for (const name of ["index.ts", "index.js"]) {
        const { settings } = await this.setupFor(join(folder, name));
        if (settings?.stagean !== undefined) return { isLinted: false, ...settingsOf({ settings }) };
      }
    }
    return own;
  }

  /**
   * Whether ESLint would walk into a folder. Only one with a config of its own needs asking, as that config claims its
   * files.
   */
  async enters(folder: string, names: readonly string[]): Promise<boolean> {
    if (!names.some((name) => CONFIG_FILE.test(name))) return true;
    const outer = await this.#eslint.findConfigFile(join(dirname(folder), "index.js"));
    if (outer === undefined) return true;
    // No pattern can be meant for this extension, so it is ignored only if the folder is.
    const probe = new ESLint({
      cwd: dirname(outer),
      overrideConfigFile: outer,
      overrideConfig: { files: ["**/*.stagean-probe"] },
    });
    return !(await probe
      .isPathIgnored(join(folder, "file.stagean-probe"))
      .catch((error: unknown) => refuse(outer, error)));
  }

  async #configFor(path: string): Promise<Linter.Config | undefined | typeof NO_CONFIG> {
    try {
      return (await this.#eslint.calculateConfigForFile(path)) as Linter.Config | undefined;
    } catch (error) {
      return (error as { messageTemplate?: string }).messageTemplate === "config-file-missing"
        ? NO_CONFIG
        : refuse(path, error);
    }
  }
}

function settingsOf(config: Linter.Config | undefined): Pick<FileSetup, "settings" | "vocabulary" | "ignoredTodos"> {
  const rule = config?.rules?.["stagean/no-untracked-todo"];
  const { ignore = [] } = ((Array.isArray(rule) && rule[1]) || {}) as { ignore?: string[] };
  return { ignoredTodos: ignore, settings: config?.settings, vocabulary: vocabularyFrom(config?.settings?.stagean) };
}

function refuse(path: string, error: unknown): never {
  throw new UsageError(`The ESLint config for ${basename(path)} cannot be loaded: ${causeOf(error)}`);
}
