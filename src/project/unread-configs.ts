import { isObject } from "../collections.js";
import { finderOf } from "./files/folders.js";
import { relativePath } from "./files/paths.js";
import { NEEDS_ESLINT } from "../own-package.js";
import { OXLINT_PROGRAMS, readJsonc } from "./oxlint-config.js";

interface UnreadConfig {
  readonly names: readonly string[];
  /** The part of the file that is meant, where that is not all. */
  readonly part?: string;
  readonly matters?: (json: Record<string, unknown>) => boolean;
  readonly why: string;
}

export const OLD_CONFIG_FILES = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((ending) => `.eslintrc${ending}`);

const UNREAD_CONFIGS: readonly UnreadConfig[] = [
  { names: OLD_CONFIG_FILES, why: NEEDS_ESLINT },
  {
    names: ["package.json"],
    part: "eslintConfig in ",
    matters: ({ eslintConfig = {} }) => /"ignorePatterns"|stagean/.test(JSON.stringify(eslintConfig)),
    why: NEEDS_ESLINT,
  },
  {
    names: OXLINT_PROGRAMS,
    why: "oxlint's settings and ignores are taken only from .oxlintrc.json.",
  },
  {
    names: ["biome.json", "biome.jsonc"],
    matters: ({ files, linter }) =>
      [files, linter].some((part) => isObject(part) && ["ignore", "include", "includes"].some((key) => key in part)),
    why: "the files that Biome leaves out are in this report, unless git or an .eslintignore ignores them.",
  },
];

/** For a project without a flat ESLint config, a notice on each other config, such as Biome's, that is not read. */
export function unreadConfigs(isEslintOff: boolean): string[] {
  const notices: string[] = [];
  for (const config of UNREAD_CONFIGS) {
    // `part` goes before the file's name, as in "eslintConfig in package.json".
    const { names, part = "", why } = config;
    const isOldEslintConfig = why === NEEDS_ESLINT;
    if (isEslintOff && isOldEslintConfig) continue;
    const file = finderOf(names)(process.cwd());
    if (file !== undefined && mayMatter(file, config)) {
      notices.push(`${part}${relativePath(".", file)} is not read: ${why}`);
    }
  }
  return notices;
}

/** Whether an unread config file says anything that could change the report. One without a test always may. */
function mayMatter(file: string, { matters }: UnreadConfig): boolean {
  if (!matters) return true;
  try {
    return matters(readJsonc(file));
  } catch {
    // Its own tool will say what is wrong with it.
    return false;
  }
}
