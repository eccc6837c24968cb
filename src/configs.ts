import type { ESLint, Linter } from "eslint";
import type { rules } from "./rules/index.js";

export type ConfigName =
  "recommended" | "strict" | "recommended-type-checked" | "strict-type-checked" | "release" | "all";

type RuleName = keyof typeof rules;

const RECOMMENDED: RuleName[] = [
  "accurate-docs-stage",
  "accurate-tests-stage",
  "draft-needs-comment",
  "issue-needs-comment",
  "mark-used",
  "no-complete-with-todo",
  "no-conflicting-stages",
  "no-misplaced-annotation",
  "no-nocode",
  "no-redundant-complete",
  "no-stale-stamp",
  "no-unknown-annotation",
  "no-working-stub",
];
const STRICT: RuleName[] = [
  ...RECOMMENDED,
  "consistent-syntax",
  "no-overdue",
  "no-untracked-placeholder",
  "no-untracked-stub",
  "no-untracked-todo",
];

/** The rules that `recommended` only warns of. */
const WARNINGS: RuleName[] = ["no-redundant-complete"];

/** The plugin's configs. In each, an enabled rule is an error unless it is also among the `warnings`. */
export function configsFor(plugin: ESLint.Plugin): Record<ConfigName, Linter.Config> {
  const config = (name: ConfigName, enabled: RuleName[], warnings: RuleName[] = []): Linter.Config => {
    const severities: Linter.RulesRecord = {};
    for (const rule of enabled) severities[`stagean/${rule}`] = warnings.includes(rule) ? "warn" : "error";
    return { name: `stagean/${name}`, plugins: { stagean: plugin }, rules: severities };
  };
  return {
    recommended: config("recommended", RECOMMENDED, WARNINGS),
    strict: config("strict", STRICT),
    "recommended-type-checked": config("recommended-type-checked", [...RECOMMENDED, "no-unfinished-use"], WARNINGS),
    "strict-type-checked": config("strict-type-checked", [...STRICT, "no-unfinished-use"]),
    release: config("release", ["min-stage"]),
    all: config("all", [...STRICT, "min-stage"]),
  };
}
