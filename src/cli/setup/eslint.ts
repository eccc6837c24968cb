import { basename, dirname, join, resolve } from "node:path";
import { readManifest } from "../../core/packages/package-json.js";
import { manifest } from "../../own-package.js";
import { CONFIG_FILES } from "../../project/eslint-config.js";
import { causeOf } from "../../project/files/errors.js";
import { isSourceFile } from "../../project/files/languages.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { bomOf } from "../../project/files/read.js";
import { parseFile } from "../../project/parsing/parse.js";
import { setupFrom } from "../../project/setup.js";
import { OLD_CONFIG_FILES } from "../../project/unread-configs.js";
import { relativeImportsIn, withoutPreset, withPreset, type Preset } from "./config-edit.js";
import { acceptedAmong, tried } from "./eslint-trial.js";
import { isNewConfig, planNewConfig } from "./new-config.js";
import { planOxlint, planOxlintRemoval, usesOxlint } from "./oxlint.js";
import { findFile, joinedPlans, nestedFilesOf, ownFilesOf, readIfThere, type Plan, type Project } from "./project.js";
import { leftToRemove, planDeletion } from "./removal.js";

/** The nearest config first. In a workspace, a package's own config decides for its files. */
async function configsOf(project: Project): Promise<string[]> {
  return [findFile(project, ...CONFIG_FILES) ?? [], await nestedFilesOf(project, CONFIG_FILES)].flat();
}

/** Adds one of our configs to the project's ESLint configs. Without any, it turns to oxlint's, or else writes one. */
export async function planEslint(project: Project, preset: Preset): Promise<Plan> {
  const configs = await configsOf(project);
  const sources = (await ownFilesOf(project)).filter(
    (path) => isSourceFile(path) && !/^\.|\.config\./.test(basename(path)),
  );
  const folders = configs.map(dirname).sort((a, b) => b.length - a.length);
  const plans: Plan[] = [];
  for (const path of configs) {
    const own = sources.filter((each) => folders.find((folder) => isWithin(folder, each)) === dirname(path));
    plans.push(await extended(path, preset, own, configs));
  }
  if (configs.length > 0) return joinedPlans(plans);
  if (usesOxlint(project)) return planOxlint(project, preset);

  const packageJson = join(project.folder, "package.json");
  const old =
    findFile(project, ...OLD_CONFIG_FILES) ?? (readManifest(packageJson).json.eslintConfig ? packageJson : undefined);
  if (old === undefined) return planNewConfig(project, preset, sources);
  return linesToAdd(
    `A new config would switch off the one in ${relativePath(".", old)}. Move to a flat config first`,
    preset,
  );
}

export async function planEslintRemoval(project: Project): Promise<Plan> {
  const configs = await configsOf(project);
  if (configs.length === 0) return planOxlintRemoval(project);
  return joinedPlans(
    configs.map((path) => {
      const old = readIfThere(path) ?? "";
      if (!old.includes(manifest.name)) return {};
      if (isNewConfig(path, old)) return planDeletion(path);
      const text = withoutPreset(parseFile(path, old, setupFrom(true)));
      return text === undefined ? leftToRemove(path) : { writes: [{ path, text: bomOf(old) + text }] };
    }),
  );
}

function linesToAdd(why: string, preset: Preset, isCommonJs = false): Plan {
  const load = isCommonJs ? `const stagean = require("${manifest.name}");` : `import stagean from "${manifest.name}";`;
  return {
    byHand: [
      `${why}. Put the first of these lines at the top of the config, and the second in its list:`,
      `  ${load}`,
      `  stagean.configs.${preset},`,
    ],
  };
}

async function extended(
  path: string,
  preset: Preset,
  sources: readonly string[],
  all: readonly string[],
): Promise<Plan> {
  const name = relativePath(".", path);
  let old = "";
  const refused = (why: string) =>
    linesToAdd(`${name} was left as it is: ${why}`, preset, old.includes("module.exports"));
  try {
    old = readIfThere(path) ?? "";
    const model = parseFile(path, old, setupFrom(true));
    const before = await tried(path, old, sources);
    if (before.fault !== undefined) {
      return { byHand: [`${name} does not load as it is (${before.fault}). Correct that, then run this again.`] };
    }
    const bases = relativeImportsIn(model).map((each) => resolve(dirname(path), each));
    const inherits =
      before.hasPlugin || all.some((other) => other !== path && bases.includes(other.replace(/\.\w+$/, "")));
    const texts = withPreset(model, preset).map((text) => bomOf(old) + text);
    const [usual] = texts;
    if (usual === old || (inherits && !old.includes(manifest.name))) return before.gaps ?? {};
    if (usual === undefined) return refused("its shape is not one of the usual ones");

    const accepted = await acceptedAmong(texts, path, old);
    const text = accepted ?? usual;
    const { fault, gaps = {} } = await tried(path, text, sources);
    if (fault !== undefined) return refused(`with the plugin it would not load (${fault})`);
    const notes = accepted ? [] : [`Your own rules object to the new lines. Run: npx eslint --fix ${name}`];
    return joinedPlans([{ writes: [{ path, text }], notes }, gaps]);
  } catch (error) {
    return refused(causeOf(error));
  }
}
