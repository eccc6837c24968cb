import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../collections.js";
import { configsFor } from "../../configs.js";
import { manifest, manualPath } from "../../own-package.js";
import { TYPESCRIPT_7_LIMIT } from "../../own-parser.js";
import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import { OXLINT_FILES, OXLINT_PROGRAMS, parseJsonc } from "../../project/oxlint-config.js";
import { isPlugAndPlay } from "./commands.js";
import type { Preset } from "./config-edit.js";
import { isUnreadableByEslint } from "./eslint.js";
import { END_OF_LIST, listAt, withJsonValue, withoutJsonValue } from "./json.js";
import { originalOf, parsedOriginal } from "./originals.js";
import { joinedPlans, type Plan } from "./plan.js";
import { declaredIn, findFile, nestedFilesOf, readIfThere, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";

/** A project that takes oxlint only because ESLint cannot read it did not ask for oxlint's own rules. */
const NO_DEFAULT_RULES = { categories: { correctness: "off" } };

export function usesOxlint(project: Project): boolean {
  if (findFile(project, ...OXLINT_FILES, ...OXLINT_PROGRAMS)) return true;
  return declaredIn(project, "oxlint") !== undefined;
}

/** Whether the oxlint config for the project's folder loads the plugin. */
export function oxlintHasPlugin(project: Project): boolean {
  const path = findFile(project, ...OXLINT_FILES, ...OXLINT_PROGRAMS);
  return path !== undefined && namesPlugin(path);
}

function namesPlugin(path: string): boolean {
  return readIfThere(path)?.includes(manifest.name) === true;
}

/** The level of each rule in one of our configs, without `mark-used`, which has no effect on oxlint's own rules. */
function rulesOf(preset: Preset): Map<string, unknown> {
  // Only the rules are read, so an empty object stands in for the plugin.
  const rules = new Map(Object.entries(configsFor({})[preset].rules ?? {}));
  rules.delete("stagean/mark-used");
  return rules;
}

/** The level or options that a config gives each of our rules. */
function ourRulesIn({ rules }: Record<string, unknown>): Map<string, unknown> {
  if (!isObject(rules)) return new Map();
  return new Map(Object.entries(rules).filter(([name]) => name.startsWith("stagean/")));
}

/** The path of the config for the project's folder, which need not exist yet. */
function mainConfigOf(project: Project): string {
  return findFile(project, ...OXLINT_FILES) ?? join(project.folder, ".oxlintrc.json");
}

/** Adds the plugin, and the rules of one of its configs, to oxlint's configs. */
export async function planOxlint(project: Project, preset: Preset): Promise<Plan> {
  // A config that is a program, such as `oxlint.config.ts`.
  const program = findFile(project, ...OXLINT_PROGRAMS);
  if (program) return planProgram(program);

  const replacesEslint = !usesOxlint(project) && (await isUnreadableByEslint(project));
  if (isPlugAndPlay(project)) return refusalUnderPlugAndPlay(replacesEslint);

  const mainConfig = mainConfigOf(project);
  const nestedConfigs = await nestedFilesOf(project, OXLINT_FILES);
  const nestedPrograms = await nestedFilesOf(project, OXLINT_PROGRAMS);
  return joinedPlans([
    replacesEslint ? planInPlaceOfEslint(mainConfig, preset) : planConfig(mainConfig, preset, { isNested: false }),
    ...nestedConfigs.map((path) => planConfig(path, preset, { isNested: true })),
    ...nestedPrograms.map(planProgram),
  ]);
}

/** Says why oxlint cannot be set up and, if it was to stand in for ESLint, why ESLint cannot be either. */
function refusalUnderPlugAndPlay(replacesEslint: boolean): Plan {
  const refusal =
    "With Yarn Plug'n'Play, oxlint cannot load JavaScript plugins. Set nodeLinker: node-modules in .yarnrc.yml and install, then run this again.";
  return { byHand: replacesEslint ? [TYPESCRIPT_7_LIMIT, refusal] : [refusal] };
}

/** Writes an oxlint config with only our rules, for a project whose TypeScript ESLint cannot read. */
function planInPlaceOfEslint(path: string, preset: Preset): Plan {
  const start = `${JSON.stringify(NO_DEFAULT_RULES, undefined, 2)}\n`;
  return {
    writes: [{ path, text: withPlugin(start, preset) }],
    notes: [`${TYPESCRIPT_7_LIMIT} The rules run in oxlint instead.`],
  };
}

/** Adds the plugin to one oxlint config, unless that is nested and gets it from the config that it extends. */
function planConfig(path: string, preset: Preset, { isNested }: { isNested: boolean }): Plan {
  try {
    const old = readIfThere(path) ?? "{}\n";
    if (isNested && extendsOuterConfig(old)) return {};
    return { writes: [{ path, text: withPlugin(old, preset) }] };
  } catch (error) {
    return leftToSetUp(`${relativePath(".", path)} was left as it is: ${causeOf(error)}`);
  }
}

/** Asks a person to add the plugin to a config that is a program, such as `oxlint.config.ts`, unless it has it. */
function planProgram(path: string): Plan {
  return namesPlugin(path) ? {} : leftToSetUp(`${relativePath(".", path)} cannot be edited safely`);
}

function leftToSetUp(reason: string): Plan {
  return { byHand: [`${reason}. To set it up by hand, see ${manualPath("tools.md")}.`] };
}

/** Whether a config has `"extends": ["../.oxlintrc.json"]` or the like, and so gets the plugin from there. */
function extendsOuterConfig(text: string): boolean {
  const bases = [parseJsonc(text).extends].flat();
  return bases.some((base) => typeof base === "string" && /^[./]*\.oxlintrc\.jsonc?$/.test(base));
}

/** A config's text with the plugin and the rules of a preset. What someone chose for a rule stays. */
function withPlugin(old: string, preset: Preset): string {
  const config = parseJsonc(old);
  let text = old;
  const loadsPlugin = JSON.stringify(config.jsPlugins ?? []).includes(manifest.name);
  if (!loadsPlugin) text = withJsonValue(text, ["jsPlugins", END_OF_LIST], manifest.name);

  const present = ourRulesIn(config);
  // If the config already has some of our rules, any recommended one that it lacks was taken out on purpose.
  if (preset === "recommended" && present.size > 0) return text;

  const recommended = rulesOf("recommended");
  for (const [name, level] of rulesOf(preset)) {
    // A rule at its recommended level counts as written by `init`, so `strict` may raise it.
    const isUsersChoice = present.has(name) && present.get(name) !== recommended.get(name);
    if (!isUsersChoice) text = withJsonValue(text, ["rules", name], level);
  }
  return text;
}

export async function planOxlintRemoval(project: Project): Promise<Plan> {
  const configs = [mainConfigOf(project), ...(await nestedFilesOf(project, OXLINT_FILES))];
  return joinedPlans(configs.filter(namesPlugin).map((path) => planConfigRemoval(path, project)));
}

/** Takes the plugin and its rules out of one oxlint config. If a person has changed a rule, all is left to them. */
function planConfigRemoval(path: string, project: Project): Plan {
  let text = readIfThere(path) ?? "";
  const config = parseJsonc(text);
  const original = parsedOriginal(originalOf(path, project));
  for (const [name, level] of ourRulesIn(config)) {
    const isAsWritten = level === rulesOf("recommended").get(name) || level === rulesOf("strict").get(name);
    if (isAsWritten) text = withoutJsonValue(text, ["rules", name], original);
  }

  // A rule that is still there was changed or added by a person, and needs the plugin.
  if (text.includes('"stagean/')) return leftToRemove(path);
  const plugin = listAt(config, ["jsPlugins"]).find(({ value }) => value === manifest.name);
  // `init` lists the plugin by its bare name, so any other way of loading it is a person's.
  if (!plugin) return leftToRemove(path);

  text = withoutJsonValue(text, plugin.path, original);
  return holdsNothingOfUsers(text) ? planEmptying(path, text, project) : { writes: [{ path, text }] };
}

/**
 * Whether a config holds only what `init` starts a new one with. One with a comment holds something of the user's, and
 * makes `JSON.parse` throw.
 */
function holdsNothingOfUsers(text: string): boolean {
  try {
    const config: unknown = JSON.parse(text);
    return isDeepStrictEqual(config, {}) || isDeepStrictEqual(config, NO_DEFAULT_RULES);
  } catch {
    return false;
  }
}
