import { manifest } from "../own-package.js";
import { faultOf, UsageError } from "../project/files/errors.js";
import { relativePath } from "../project/files/paths.js";
import { VENDORS } from "./agents/vendors.js";
import { defineCommand } from "./command.js";
import { carryOut, changesIn, sayLine } from "./setup/carry-out.js";
import type { Preset } from "./setup/config-edit.js";
import { hasOutdatedWorkflow } from "./setup/github.js";
import {
  adviceToInstall,
  adviceToRun,
  defaultLinterOf,
  isLinterName,
  startsInProjectFolder,
  type LinterName,
} from "./setup/linters.js";
import { commandToRun } from "./setup/package-manager.js";
import type { Plan } from "./setup/plan.js";
import { findProject, installedCommand, type Project } from "./setup/project.js";
import { filesThatNeedPackage } from "./setup/removal.js";
import { INIT_TARGETS, type InitTarget } from "./setup/targets.js";
import { correctionOf } from "./typos.js";

/** One run of `init`. */
interface Run {
  readonly project: Project;
  readonly targets: readonly InitTarget[];
  /** Whether the command line names no target. */
  readonly isDefault: boolean;
  readonly isDry: boolean;
}

/** How one target fared. It is "incomplete" if it failed, or left something for a person to do. */
type Outcome = "changed" | "unchanged" | "incomplete";

const TARGET_NAMES = INIT_TARGETS.map(({ name }) => name);

const AGENT_HELP = Object.entries(VENDORS).map(
  ([name, { title }]) => `  ${name.padEnd(12)}send ${title} back to work when it leaves such work behind`,
);

export default defineCommand({
  help: `Usage: stagean init [targets] [flags]

Sets up your project. It asks nothing, keeps what you wrote, and is safe to run again.

Targets:
  eslint      add the plugin to your ESLint config, or write one (the default); a project
              with no such config gets the next target if it has oxlint or TypeScript 7
  oxlint      add the plugin and its rules to .oxlintrc.json
  pre-commit  refuse a commit that adds unfinished work without a tag
  github      do the same for each pull request with GitHub Actions, and run the rules
${AGENT_HELP.join("\n")}

Flags:
  --strict    use the strict config, which also reports work that has no tag
  --remove    take out what init added; with no target, all of it
  --dry-run   show the changes, and write nothing
`,
  flags: { strict: "boolean", remove: "boolean", "dry-run": "boolean" },
  async run({ strict: isStrict = false, remove: isRemoval = false, "dry-run": isDry = false }, givenNames) {
    const isDefault = givenNames.length === 0;
    const defaultNames = isRemoval ? TARGET_NAMES : ["eslint"];
    const names = isDefault ? defaultNames : givenNames;
    checkUsage(names, isStrict, isRemoval);

    const project = findProject();
    const run = { project, targets: await targetsNamed(names, project), isDefault, isDry };
    if (isRemoval) return removeTargets(run);
    return addTargets(run, isStrict ? "strict" : "recommended");
  },
});

/** Throws if a target is unknown, or if the flags do not go with the targets or with each other. */
function checkUsage(names: readonly string[], isStrict: boolean, isRemoval: boolean): void {
  const unknown = names.find((name) => !TARGET_NAMES.includes(name));
  if (unknown !== undefined) {
    const advice = correctionOf(unknown, TARGET_NAMES, `Use ${TARGET_NAMES.join(", ")}.`);
    throw new UsageError(`${unknown} is not a target. ${advice}`);
  }
  if (isStrict && isRemoval) throw new UsageError("--strict does not go with --remove, which takes out either config.");
  if (isStrict && !names.some(isLinterName)) {
    throw new UsageError("--strict is for the target eslint or oxlint. Add one of those.");
  }
}

/** The targets with these names, where `eslint` stands for whichever linter suits the project. */
async function targetsNamed(names: readonly string[], project: Project): Promise<InitTarget[]> {
  const wanted = new Set(names);
  if (wanted.has("eslint")) {
    wanted.delete("eslint");
    wanted.add(await defaultLinterOf(project));
  }
  return INIT_TARGETS.filter(({ name }) => wanted.has(name));
}

/** Sets up each target, says what to do next, and gives the exit code. */
async function addTargets(run: Run, preset: Preset): Promise<number> {
  const { project } = run;
  const outcomes = new Map<string, Outcome>();
  // The linter that this run has set up, for the workflow to run. In a dry run, the files would not show it.
  let newLinter: LinterName | undefined;
  for (const { name, add } of run.targets) {
    const outcome = await runTarget(run, name, () => add(project, { preset, newLinter }), {
      unchanged: "already set up",
      failed: "not set up",
    });
    outcomes.set(name, outcome);
    const hasSetUpLinter = isLinterName(name) && outcome !== "incomplete";
    // The workflow starts the linter in the project's folder, so it has no use for one that cannot start there.
    if (hasSetUpLinter && (await startsInProjectFolder(name, project))) newLinter = name;
  }

  if (installedCommand(project)) await sayNextSteps(run, outcomes);
  else sayLine(`${manifest.name} is not installed in this project. None of this works until it is.`);
  return [...outcomes.values()].includes("incomplete") ? 1 : 0;
}

/** Plans one target and carries the plan out. `words` are what to say if there is nothing to do, or if it throws. */
async function runTarget(
  { project, isDry }: Run,
  name: string,
  makePlan: () => Plan | Promise<Plan>,
  words: { unchanged?: string; failed: string },
): Promise<Outcome> {
  try {
    const plan = await makePlan();
    const outcome = outcomeOf(plan);
    if (outcome === "unchanged" && words.unchanged) sayLine(`${name}: ${words.unchanged}`);
    carryOut(plan, name, project, isDry);
    return outcome;
  } catch (error) {
    sayLine(`${name}: ${words.failed}: ${faultOf(error)}`);
    return "incomplete";
  }
}

function outcomeOf(plan: Plan): Outcome {
  if (plan.byHand?.length) return "incomplete";
  return changesIn(plan).length > 0 ? "changed" : "unchanged";
}

/** Names the other targets that the project could use, and ends with the command that runs the rules. */
async function sayNextSteps(run: Run, outcomes: ReadonlyMap<string, Outcome>): Promise<void> {
  const { project } = run;
  let offers = run.isDefault ? await targetsToOffer(project) : [];
  if (await leavesWorkflowOutdated(run)) {
    sayLine(adviceToUpdateWorkflow(project));
    // The advice above already says to run the target `github`.
    offers = offers.filter((name) => name !== "github");
  }
  if (offers.length > 0) {
    const command = commandToRun(`stagean init ${offers.join(" ")}`, project);
    sayLine(`To refuse new unfinished work as well, run: ${command}`);
  }
  for (const [name, outcome] of outcomes) {
    if (isLinterName(name)) await sayHowToLint(name, outcome, run);
  }
}

/** Says how to install a linter if it is missing, and how to run it if it is now set up. */
async function sayHowToLint(linter: LinterName, outcome: Outcome, { project, isDry }: Run): Promise<void> {
  const installAdvice = adviceToInstall(linter, project);
  if (installAdvice) sayLine(installAdvice);

  const isIncomplete = outcome === "incomplete";
  if (isIncomplete && installAdvice) sayLine("Then run this again.");
  const isSetUp = !isIncomplete && !isDry;
  if (isSetUp) sayLine(await adviceToRun(linter, project));
}

/** Whether a run that added or removed a linter, and did not have the target `github`, left the workflow outdated. */
async function leavesWorkflowOutdated({ project, targets }: Run): Promise<boolean> {
  const names = targets.map(({ name }) => name);
  if (!names.some(isLinterName) || names.includes("github")) return false;
  // A workflow that cannot be read is for `init github` to report.
  return hasOutdatedWorkflow(project).catch(() => false);
}

function adviceToUpdateWorkflow(project: Project): string {
  return `To bring the workflow up to date, run: ${commandToRun("stagean init github", project)}`;
}

/** The names of the targets that fit the project and are not set up. */
async function targetsToOffer(project: Project): Promise<string[]> {
  const names: string[] = [];
  for (const { name, fits, add } of INIT_TARGETS) {
    try {
      if (!fits?.(project)) continue;
      const plan = await add(project, { preset: "recommended" });
      if (changesIn(plan).length > 0) names.push(name);
    } catch {
      // Running that target will say what is wrong.
    }
  }
  return names;
}

/** Takes out each target, says whether the package can be uninstalled, and gives the exit code. */
async function removeTargets(run: Run): Promise<number> {
  const { project, isDefault, isDry } = run;
  // Where no target was named, those that were never set up are not mentioned.
  const words = { unchanged: isDefault ? undefined : "nothing to remove", failed: "not removed" };
  const outcomes: Outcome[] = [];
  for (const { name, remove } of run.targets) outcomes.push(await runTarget(run, name, () => remove(project), words));

  if (await leavesWorkflowOutdated(run)) sayLine(adviceToUpdateWorkflow(project));
  if (outcomes.includes("incomplete")) return 1;
  // The package can go only once every target is out, which takes a real run that names none.
  const hasRemovedAll = isDefault && !isDry;
  if (!hasRemovedAll) return 0;

  const dependents = await filesThatNeedPackage(project);
  if (dependents.length > 0) {
    sayLine(`These files still need ${manifest.name}. Edit them, or run "stagean init --remove" in their package:`);
    for (const path of dependents) sayLine(`  ${relativePath(".", path)}`);
    return 1;
  }
  const opening = outcomes.includes("changed") ? "" : "There is nothing to remove. ";
  sayLine(`${opening}You can now uninstall ${manifest.name}.`);
  return 0;
}
