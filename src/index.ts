import type { Linter, Rule } from "eslint";
import { configsFor, type ConfigName } from "./configs.js";
import { manifest } from "./manifest.js";
import { rules } from "./rules/index.js";

interface StageanPlugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: Record<string, Rule.RuleModule>;
  readonly configs: Record<ConfigName, Linter.Config>;
}

const plugin: StageanPlugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: "stagean" },
  // typescript-eslint and ESLint describe the same rule objects with types that do not fit each other.
  rules: rules as unknown as StageanPlugin["rules"],
  configs: {} as StageanPlugin["configs"],
};
Object.assign(plugin.configs, configsFor(plugin));

export { plugin as default, plugin as "module.exports" };
