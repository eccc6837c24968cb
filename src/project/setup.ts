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
  const optionsOf = (name: string) => {
    // A config may register the plugin under any name.
    const entries = Object.entries(rules ?? {}).filter(([id]) => id.endsWith(`/${name}`));
    const options = entries.map(([, rule]): unknown => (Array.isArray(rule) ? rule[1] : undefined));
    // ESLint fills in the defaults of a rule that was only turned on, and those must not hide what was chosen.
    const chosen = options.flatMap((each) => Object.entries(each ?? {}));
    return Object.fromEntries(chosen.filter(([, value]) => String(value) !== "")) as {
      ignore?: unknown;
      date?: string;
    };
  };
  // oxlint's config comes unchecked.
  const ignoreOf = (kind: string) => [optionsOf(`no-untracked-${kind}`).ignore ?? []].flat().map(String);
  const ignored = { todo: ignoreOf("todo"), placeholder: ignoreOf("placeholder") };
  return {
    isLinted,
    settings,
    vocabulary: vocabularyFrom(settings?.stagean),
    ignored,
    date: optionsOf("no-overdue").date,
  };
}
