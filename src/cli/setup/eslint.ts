import { dirname, join, resolve } from "node:path";
import type { Model } from "../../core/model/model.js";
import { manifest } from "../../own-package.js";
import { hasTypeScript7, TYPESCRIPT_7_LIMIT } from "../../own-parser.js";
import { CONFIG_FILES } from "../../project/eslint-config.js";
import { causeOf } from "../../project/files/errors.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { bomOf } from "../../project/files/read.js";
import { OLD_CONFIG_FILES } from "../../project/unread-configs.js";
import { relativeImportsIn, withoutPreset, withPreset, type Preset } from "./config-edit.js";
import { firstAcceptedText, tryConfig, turnsOnOurRules } from "./eslint-trial.js";
import { isConfigFromInit, planNewConfig } from "./new-config.js";
import { commandToRun } from "./package-manager.js";
import { joinedPlans, type Plan } from "./plan.js";
import {
  findFile,
  isTypeScriptPath,
  nestedFilesOf,
  ownSourcesOf,
  packageJsonIn,
  parseWithDefaults,
  readIfThere,
  type Project,
} from "./project.js";
import { leftToRemove, planDeletion } from "./removal.js";

/** One of a project's ESLint configs. */
interface ConfigFile {
  readonly path: string;
  /** The source files for which it is the nearest config. */
  readonly sources: readonly string[];
  /** The paths of the project's other configs. */
  readonly others: readonly string[];
}

/** The paths of the ESLint config for the project's folder, and of those in the packages below. */
export async function eslintConfigsOf(project: Project): Promise<string[]> {
  const main = findFile(project, ...CONFIG_FILES);
  const nested = await nestedFilesOf(project, CONFIG_FILES);
  return main === undefined ? nested : [main, ...nested];
}

/** Whether the ESLint config for the project's folder has the plugin, itself or through a config that it imports. */
export async function eslintHasPlugin(project: Project): Promise<boolean> {
  const path = findFile(project, ...CONFIG_FILES);
  if (path === undefined) return false;
  if (readIfThere(path)?.includes(manifest.name)) return true;
  return turnsOnOurRules(path).catch(() => false);
}

/** Whether the project has TypeScript files and TypeScript 7, beside which typescript-eslint does not load. */
export async function isUnreadableByEslint(project: Project): Promise<boolean> {
  if (!hasTypeScript7(project.folder)) return false;
  const sources = await ownSourcesOf(project);
  return sources.some(isTypeScriptPath);
}

/** Adds one of our configs to each of the project's ESLint configs, or writes one if there is none. */
export async function planEslint(project: Project, preset: Preset): Promise<Plan> {
  const paths = await eslintConfigsOf(project);
  const sources = await ownSourcesOf(project);
  if (paths.length === 0) return planFirstConfig(project, preset, sources);

  // Each source belongs to the nearest config above it.
  const deepestFirst = paths.map(dirname).sort((a, b) => b.length - a.length);
  const configFolderOf = (source: string) => deepestFirst.find((folder) => isWithin(folder, source));
  const plans: Plan[] = [];
  for (const path of paths) {
    const ownSources = sources.filter((source) => configFolderOf(source) === dirname(path));
    const others = paths.filter((other) => other !== path);
    plans.push(await planExtension({ path, sources: ownSources, others }, preset, project));
  }

  const plan = joinedPlans(plans);
  // If a config did not load or misses some files, the cause may be TypeScript 7. The way round that is oxlint.
  const hasTrouble = plan.byHand.length > 0 || plan.notes.length > 0;
  if (hasTrouble && (await isUnreadableByEslint(project))) {
    const command = commandToRun("stagean init oxlint", project);
    return joinedPlans([plan, { notes: [`${TYPESCRIPT_7_LIMIT} To use oxlint for them, run: ${command}`] }]);
  }
  return plan;
}

/** Writes a first flat config, unless the project has a legacy one, which that would switch off. */
function planFirstConfig(project: Project, preset: Preset, sources: readonly string[]): Plan | Promise<Plan> {
  const legacyConfig = legacyConfigOf(project);
  if (legacyConfig === undefined) return planNewConfig(project, preset, sources);
  const name = relativePath(".", legacyConfig);
  return linesToAdd(`A new config would switch off the one in ${name}. Move to a flat config first`, preset);
}

/** The path of the project's `.eslintrc`, or of its package.json if that has `eslintConfig`. */
function legacyConfigOf(project: Project): string | undefined {
  const file = findFile(project, ...OLD_CONFIG_FILES);
  if (file !== undefined) return file;
  return packageJsonIn(project.folder).eslintConfig ? join(project.folder, "package.json") : undefined;
}

/** Asks a person to add the plugin to a config. */
function linesToAdd(reason: string, preset: Preset, isCommonJs = false): Plan {
  const load = isCommonJs ? `const stagean = require("${manifest.name}");` : `import stagean from "${manifest.name}";`;
  return {
    byHand: [
      `${reason}. Put the first of these lines at the top of the config, and the second in its list:`,
      `  ${load}`,
      `  stagean.configs.${preset},`,
    ],
  };
}

/** Adds one of our configs to an existing config. If that is not safe, it gives the lines to add by hand. */
async function planExtension(config: ConfigFile, preset: Preset, project: Project): Promise<Plan> {
  let old = "";
  try {
    old = readIfThere(config.path) ?? "";
    return await planSafeExtension(config, old, preset, project);
  } catch (error) {
    const reason = `${relativePath(".", config.path)} was left as it is: ${causeOf(error)}`;
    const isCommonJs = old.includes("module.exports");
    return linesToAdd(reason, preset, isCommonJs);
  }
}

/**
 * Adds a preset to an ESLint config, and tries loading the config before and after. Throws if the addition cannot be
 * made or would break it. Where nothing needs adding, the plan only has the `gaps`: what to say of files that the
 * config does not lint.
 */
async function planSafeExtension(config: ConfigFile, old: string, preset: Preset, project: Project): Promise<Plan> {
  const { path, sources } = config;
  const name = relativePath(".", path);
  const model = parseWithDefaults(path, old);
  const before = await tryConfig(path, old, sources);
  if (before.fault !== undefined) {
    return { byHand: [`${name} does not load as it is (${before.fault}). Correct that, then run this again.`] };
  }

  // A config that gets the plugin from another, and does not name it itself, needs no change.
  const inheritsPlugin = before.hasPlugin || importsAnotherConfig(config, model);
  if (inheritsPlugin && !old.includes(manifest.name)) return before.gaps;

  const candidates = withPreset(model, preset).map((text) => bomOf(old) + text);
  const [usualText] = candidates;
  if (usualText === undefined) throw new Error("its shape is not one of the usual ones");
  if (usualText === old) return before.gaps;

  // The candidates differ in where the import stands. The config's own rules may object to some of those places.
  const acceptedText = await firstAcceptedText(candidates, path, old);
  const text = acceptedText ?? usualText;
  const after = await tryConfig(path, text, sources);
  if (after.fault !== undefined) throw new Error(`with the plugin it would not load (${after.fault})`);

  const objection = `Your own rules object to the new lines. Run: ${commandToRun("eslint", project)} --fix ${name}`;
  const notes = acceptedText === undefined ? [objection] : [];
  return joinedPlans([{ writes: [{ path, text }], notes }, after.gaps]);
}

/** Whether a config imports another of the project's, which gets the plugin in the same run. */
function importsAnotherConfig({ path, others }: ConfigFile, model: Model): boolean {
  const imported = relativeImportsIn(model).map((specifier) => resolve(dirname(path), specifier));
  const withoutExtension = (other: string) => other.replace(/\.\w+$/, "");
  return others.some((other) => imported.includes(withoutExtension(other)));
}

export async function planEslintRemoval(project: Project): Promise<Plan> {
  const paths = await eslintConfigsOf(project);
  return joinedPlans(paths.map(planConfigRemoval));
}

/** Takes the plugin out of one ESLint config, or deletes the config if `init` wrote all of it. */
function planConfigRemoval(path: string): Plan {
  const old = readIfThere(path) ?? "";
  if (!old.includes(manifest.name)) return {};
  if (isConfigFromInit(path, old)) return planDeletion(path);
  const text = withoutPreset(parseWithDefaults(path, old));
  if (text === undefined) return leftToRemove(path);
  return { writes: [{ path, text: bomOf(old) + text }] };
}
