import type { Linter, Rule } from "eslint";
import { configsFor, type ConfigName } from "./configs.js";
import { manifest } from "./own-package.js";
import { loadOwnParser } from "./own-parser.js";
import { rules } from "./rules/index.js";
import { isProper } from "./core/vocabulary/names.js";
import { vocabularyFrom } from "./core/vocabulary/settings.js";

export type * from "./options.js";

interface StageanPlugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: Record<string, Rule.RuleModule>;
  readonly configs: Record<ConfigName, Linter.Config>;
  readonly tagNames: string[];
  /** The parser of typescript-eslint, for a project that has none of its own. */
  readonly parser: Linter.Parser;
}

const { definitions, stamps } = vocabularyFrom();
const builtInNames = [...definitions.values()].filter(isProper).map(({ name }) => name);

/** The built-in annotations and stamps without their `@`, for tools that need doc tags declared. */
export const tagNames: string[] = [...builtInNames, ...stamps];

const plugin: StageanPlugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: "stagean" },
  // typescript-eslint and ESLint describe the same rule objects with types that do not fit each other.
  rules: rules as unknown as StageanPlugin["rules"],
  configs: {} as StageanPlugin["configs"],
  tagNames,
  get parser() {
    return loadOwnParser();
  },
};
// `{ ...plugin }` would call an enumerable getter, and so load TypeScript.
Object.defineProperty(plugin, "parser", { enumerable: false });
Object.assign(plugin.configs, configsFor(plugin));

export { plugin as default, plugin as "module.exports" };
