import type { Linter } from "eslint";
import type { ParseSetup } from "./parsing/other-parsers.js";
import { vocabularyFrom } from "../core/vocabulary/settings.js";

/** How a project reads one file. */
export interface FileSetup extends ParseSetup {
  /** False where the config ignores the file or has no block for it. */
  readonly isLinted: boolean;
  /** The option `ignore` of `no-untracked-todo` and of `no-untracked-placeholder`. */
  readonly ignored: Readonly<Record<"todo" | "placeholder", readonly string[]>>;
  /** The option `date` of `no-overdue`. */
  readonly date?: string;
}

/** The setup that a config's settings and rules make, whether it is ESLint's or oxlint's. */
export function setupFrom(isLinted: boolean, { settings, rules }: Linter.Config = {}): FileSetup {
  return {
    isLinted,
    settings,
    vocabulary: vocabularyFrom(settings?.stagean),
    ignored: {
      todo: ignoreOptionOf("no-untracked-todo", rules),
      placeholder: ignoreOptionOf("no-untracked-placeholder", rules),
    },
    date: ruleOptionsOf("no-overdue", rules).date,
  };
}

/** The setup of a file that is linted, by a config or by the defaults. */
export function lintedSetup(config?: Linter.Config): FileSetup {
  const isLinted = true;
  return setupFrom(isLinted, config);
}

/** The setup of a file that is not linted. A config can still give it settings. */
export function unlintedSetup(config?: Linter.Config): FileSetup {
  const isLinted = false;
  return setupFrom(isLinted, config);
}

/** The option `ignore` of one of our rules. It is made a list of strings, as oxlint's config comes unchecked. */
function ignoreOptionOf(rule: string, rules: Linter.Config["rules"]): string[] {
  const { ignore } = ruleOptionsOf(rule, rules);
  return [ignore ?? []].flat().map(String);
}

/** The options that a config gives one of our rules, under whatever names it registers the plugin. */
function ruleOptionsOf(rule: string, rules: Linter.Config["rules"]): { ignore?: unknown; date?: string } {
  const options: Record<string, unknown> = {};
  for (const [id, entry] of Object.entries(rules ?? {})) {
    if (!id.endsWith(`/${rule}`) || !Array.isArray(entry)) continue;
    // An entry is `[severity, options]`.
    const given: unknown = entry[1];
    for (const [key, value] of Object.entries(given ?? {})) {
      // ESLint fills in empty defaults for a rule that was only turned on, and those must not hide what was chosen.
      if (String(value) !== "") options[key] = value;
    }
  }
  return options;
}
