import { join } from "node:path";
import { isObject } from "../../collections.js";
import { configsFor } from "../../configs.js";
import { manifest, manualPath } from "../../own-package.js";
import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import { OXLINT_FILES, OXLINT_PROGRAMS, parseJsonc } from "../../project/oxlint-config.js";
import { isPlugAndPlay } from "./commands.js";
import type { Preset } from "./config-edit.js";
import { listAt, withJsonValue, withoutJsonValue } from "./json.js";
import { declaredIn, findFile, joinedPlans, nestedFilesOf, readIfThere, type Plan, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";

export function usesOxlint(project: Project): boolean {
  return (findFile(project, ...OXLINT_FILES, ...OXLINT_PROGRAMS) ?? declaredIn(project, "oxlint")) !== undefined;
}

/** Without `mark-used`, which has no effect on oxlint's own rules. */
function rulesOf(preset: Preset): Map<string, unknown> {
  return new Map(Object.entries(configsFor({})[preset].rules ?? {}).filter(([name]) => name !== "stagean/mark-used"));
}

/** The nearest config, which need not exist, and those of the packages below. */
async function configsOf(project: Project): Promise<string[]> {
  const nested = await nestedFilesOf(project, OXLINT_FILES);
  return [findFile(project, ...OXLINT_FILES) ?? join(project.folder, ".oxlintrc.json"), ...nested];
}

function rulesIn({ rules }: Record<string, unknown>): Map<string, unknown> {
  return new Map(Object.entries(isObject(rules) ? rules : {}).filter(([name]) => name.startsWith("stagean/")));
}

/** Adds the plugin, and the rules of one of its configs, to oxlint's configs. */
export async function planOxlint(project: Project, preset: Preset): Promise<Plan> {
  const program = findFile(project, ...OXLINT_PROGRAMS);
  const byHand = (why: string) => ({ byHand: [`${why}. To set it up by hand, see ${manualPath("tools.md")}.`] });
  const planProgram = (path: string) => byHand(`${relativePath(".", path)} cannot be edited safely`);
  if (program) return planProgram(program);
  if (isPlugAndPlay(project)) return { byHand: ["With Yarn Plug'n'Play, oxlint cannot load JavaScript plugins."] };
  const plans = (await configsOf(project)).map((path, index): Plan => {
    try {
      let text = readIfThere(path) ?? "{}\n";
      const json = parseJsonc(text);
      // A package that extends the root's config gets the plugin from there.
      if (index > 0 && /"[./]*\.oxlintrc\.jsonc?"/.test(JSON.stringify(json.extends ?? []))) return {};
      const own = rulesIn(json);
      if (!JSON.stringify(json.jsPlugins ?? []).includes(manifest.name)) {
        text = withJsonValue(text, ["jsPlugins", -1], manifest.name);
      }
      // What someone chose for a rule stays.
      for (const [name, level] of own.size === 0 || preset === "strict" ? rulesOf(preset) : []) {
        const isOurs = !own.has(name) || own.get(name) === rulesOf("recommended").get(name);
        if (isOurs) text = withJsonValue(text, ["rules", name], level);
      }
      return { writes: [{ path, text }] };
    } catch (error) {
      return byHand(`${relativePath(".", path)} was left as it is: ${causeOf(error)}`);
    }
  });
  const programs = (await nestedFilesOf(project, OXLINT_PROGRAMS)).filter(
    (path) => !readIfThere(path)?.includes(manifest.name),
  );
  const isInstalled = findFile(project, "node_modules/oxlint") ?? declaredIn(project, "oxlint");
  return joinedPlans([
    ...plans,
    ...programs.map(planProgram),
    isInstalled ? {} : { notes: ["oxlint is not installed in this project. The rules run once it is."] },
  ]);
}

export async function planOxlintRemoval(project: Project): Promise<Plan> {
  return joinedPlans(
    (await configsOf(project)).flatMap((path) => {
      const old = readIfThere(path) ?? "";
      if (!old.includes(manifest.name)) return [];
      const json = parseJsonc(old);
      const written = [...rulesIn(json)].filter(([name, level]) =>
        [rulesOf("strict"), rulesOf("recommended")].some((rules) => rules.get(name) === level),
      );
      const rest = written.reduce((text, [name]) => withoutJsonValue(text, ["rules", name]), old);
      const plugin = listAt(json, ["jsPlugins"]).find(({ value }) => value === manifest.name);
      if (!plugin || rest.includes('"stagean/')) return leftToRemove(path);
      const text = withoutJsonValue(rest, plugin.path);
      return text.trim() === "{}" ? planEmptying(path, text, project) : { writes: [{ path, text }] };
    }),
  );
}
