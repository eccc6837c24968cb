import type { Linter } from "eslint";
import type { Vocabulary } from "../vocabulary/names.js";
import { vocabularyFrom } from "../vocabulary/settings.js";

/** How a project reads one file. */
export interface FileSetup {
  /** False where the config ignores the file or has no block for it. */
  readonly isLinted: boolean;
  readonly vocabulary: Vocabulary;
  /** The option `ignore` of `no-untracked-todo` and of `no-untracked-placeholder`. */
  readonly ignored: Readonly<Record<"todo" | "placeholder", readonly string[]>>;
  readonly settings: Linter.Config["settings"];
  /** Absent where no config says how to parse the file. */
  readonly languageOptions?: Linter.LanguageOptions;
}

const SCRIPTS = ["js", "jsx", "cjs", "mjs", "ts", "tsx", "cts", "mts"];
export const SOURCE_EXTENSIONS = [...SCRIPTS, "vue", "svelte"];

const extensionOf = (path: string) => path.slice(path.lastIndexOf(".") + 1);

/** Whether a file is plain JavaScript or TypeScript. */
export function isScript(path: string): boolean {
  return SCRIPTS.includes(extensionOf(path));
}

export function isSourceFile(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(path));
}

/** The setup that a config's settings and rules make, whether it is ESLint's or oxlint's. */
export function setupFrom(isLinted: boolean, { settings, rules }: Linter.Config = {}): FileSetup {
  const ignoreOf = (kind: string) => {
    const rule = rules?.[`stagean/no-untracked-${kind}`];
    return (((Array.isArray(rule) && rule[1]) || {}) as { ignore?: string[] }).ignore ?? [];
  };
  const ignored = { todo: ignoreOf("todo"), placeholder: ignoreOf("placeholder") };
  return { isLinted, settings, vocabulary: vocabularyFrom(settings?.stagean), ignored };
}
