import { eslint } from "../parsing/eslint.js";
import { basename, dirname, join } from "node:path";
import type * as Eslint from "eslint";
import { cached, once } from "../collections.js";
import { causeOf, UsageError } from "../files/errors.js";
import { finderOf } from "../files/folders.js";
import { setupFrom, type FileSetup } from "./setup.js";
import { isSourceFile } from "../parsing/languages.js";

// In ESLint's order of precedence. It looks for these anew from every folder, which on a large tree takes seconds.
const CONFIG_FILES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** ESLint 9 takes the working folder's config for every file, unless a flag tells it otherwise. */
const looksFromFile = once(
  () => parseInt(eslint().Linter.version) > 9 || /_config_lookup_from_file\b/.test(process.env.ESLINT_FLAGS ?? ""),
);

/** A project's own ESLint configs, which the commands follow so that they agree with the lint. */
export class EslintConfigs {
  readonly nearestTo = finderOf(CONFIG_FILES);
  readonly #linterFor = cached(
    (file: string) => new (eslint().ESLint)({ cwd: dirname(file), overrideConfigFile: file }),
  );
  // No pattern can be meant for this extension, so a file that has it is ignored only if its folder is.
  readonly #probeFor = cached(
    (file: string) =>
      new (eslint().ESLint)({
        cwd: dirname(file),
        overrideConfigFile: file,
        overrideConfig: { files: ["**/*.stagean-probe"] },
      }),
  );

  /** The config file that ESLint would use for the files in a folder. */
  fileFor(folder: string): string | undefined {
    const [nearest, working] = [this.nearestTo(folder), this.nearestTo(process.cwd())];
    return nearest === working || looksFromFile() ? nearest : working;
  }

  async setupFor(path: string, file: string): Promise<FileSetup> {
    const linter = this.#linterFor(file);
    const config = (await linter.calculateConfigForFile(path).catch(refusal(path))) as Eslint.Linter.Config | undefined;
    const { languageOptions } = config ?? {};
    return languageOptions?.parser
      ? { ...setupFrom(isSourceFile(path), config), languageOptions }
      : setupFrom(false, config);
  }

  ignoresFolder(folder: string, file: string): Promise<boolean> {
    return this.#probeFor(file).isPathIgnored(join(folder, "file.stagean-probe")).catch(refusal(file));
  }
}

function refusal(path: string): (error: unknown) => never {
  return (error) => {
    throw new UsageError(`The ESLint config for ${basename(path)} cannot be loaded: ${causeOf(error)}`);
  };
}
