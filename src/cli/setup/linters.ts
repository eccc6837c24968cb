import { CONFIG_FILES } from "../../project/eslint-config.js";
import { eslintConfigsOf, eslintHasPlugin, isUnreadableByEslint } from "./eslint.js";
import { oxlintHasPlugin, usesOxlint } from "./oxlint.js";
import { commandToInstall, commandToRun } from "./package-manager.js";
import { declaredIn, findFile, type Project } from "./project.js";

/** The name of a linter's package, of its program, and of its target of `init`. */
export type LinterName = "eslint" | "oxlint";

export const LINTER_TITLES: Record<LinterName, string> = { eslint: "ESLint", oxlint: "oxlint" };

export function isLinterName(name: string): name is LinterName {
  return Object.hasOwn(LINTER_TITLES, name);
}

/** The linter that `init` and `init eslint` set up. */
export async function defaultLinterOf(project: Project): Promise<LinterName> {
  const eslintConfigs = await eslintConfigsOf(project);
  if (eslintConfigs.length > 0) return "eslint";
  if (usesOxlint(project)) return "oxlint";
  if (await isUnreadableByEslint(project)) return "oxlint";
  return "eslint";
}

/** The linter that runs our rules when it is started in the project's folder. */
export async function linterWithOurRules(project: Project): Promise<LinterName | undefined> {
  // oxlint comes first, as a project that has the rules in both may have TypeScript files that only oxlint reads.
  if (oxlintHasPlugin(project)) return "oxlint";
  if (await eslintHasPlugin(project)) return "eslint";
  return undefined;
}

/** Whether a linter can be started in the project's folder. ESLint cannot if only the packages below have configs. */
export async function startsInProjectFolder(linter: LinterName, project: Project): Promise<boolean> {
  if (linter === "oxlint" || findFile(project, ...CONFIG_FILES)) return true;
  const nestedConfigs = await eslintConfigsOf(project);
  return nestedConfigs.length === 0;
}

/** The sentence that says how to install a linter, if the project lacks it. */
export function adviceToInstall(linter: LinterName, project: Project): string | undefined {
  if (findFile(project, `node_modules/.bin/${linter}`)) return undefined;
  if (declaredIn(project, linter)) return undefined;
  return `${LINTER_TITLES[linter]} is not installed in this project. Run: ${commandToInstall(linter, project)}`;
}

export async function adviceToRun(linter: LinterName, project: Project): Promise<string> {
  const command = commandToRun(linter, project);
  if (await startsInProjectFolder(linter, project)) return `To run the rules: ${command}`;
  return `To run the rules, in each package's folder: ${command}`;
}
