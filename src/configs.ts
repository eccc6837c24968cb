import type { ESLint, Linter } from "eslint";

export type ConfigName = "recommended";

export function configsFor(plugin: ESLint.Plugin): Record<ConfigName, Linter.Config> {
  const rules: Linter.RulesRecord = {
    "stagean/draft-needs-comment": "error",
    "stagean/no-complete-with-todo": "error",
    "stagean/no-nocode": "error",
    "stagean/no-redundant-complete": "warn",
  };
  return { recommended: { name: "stagean/recommended", plugins: { stagean: plugin }, rules } };
}
