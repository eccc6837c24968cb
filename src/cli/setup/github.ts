import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { manifest } from "../../own-package.js";
import { isFolder, isWithin, relativePath } from "../../project/files/paths.js";
import { isGitIgnored } from "../../project/git/git.js";
import {
  adviceToInstall,
  LINTER_TITLES,
  linterWithOurRules,
  startsInProjectFolder,
  type LinterName,
} from "./linters.js";
import { commandToRun } from "./package-manager.js";
import { joinedPlans, type Plan } from "./plan.js";
import { declaredIn, readIfThere, type Project } from "./project.js";
import { leftToRemove, planDeletion } from "./removal.js";
import { runsGateIn, runsLinterIn } from "./workflow-steps.js";
import { isUneditedWorkflow, withoutLayout, workflowFor } from "./workflow.js";

interface Workflow {
  readonly path: string;
  readonly text: string;
}

/** How the rules come to run on a pull request. */
interface Linting {
  /** The linter that has our rules. */
  readonly linter?: LinterName;
  /** A workflow of the user's that runs that linter. */
  readonly lintedBy?: Workflow;
}

/** The top of the checkout, or the project's folder if it is in none. */
function topOf(project: Project): string {
  return project.top ?? project.folder;
}

/** Where `init` puts the workflow: `stagean.yml`, or `stagean-apps-web.yml` for a project in `apps/web`. */
function ownWorkflowPathOf(project: Project): string {
  const folderWords = relativePath(topOf(project), project.folder).split(/\W+/).filter(Boolean);
  return join(topOf(project), ".github/workflows", `${["stagean", ...folderWords].join("-")}.yml`);
}

function workflowsOf(project: Project): Workflow[] {
  const folder = join(topOf(project), ".github/workflows");
  if (!isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => /\.ya?ml$/.test(name));
  return names.map((name) => join(folder, name)).map((path) => ({ path, text: readIfThere(path) ?? "" }));
}

/** The workflows that run a gate in the project's folder. */
function gatingWorkflowsOf(project: Project): Workflow[] {
  return workflowsOf(project).filter(({ text }) => runsGateIn(project.folder, text, topOf(project)));
}

/** Whether a workflow is the one that `init` wrote for this project, and nobody has edited it. */
function isOurs({ path, text }: Workflow, project: Project): boolean {
  return path === ownWorkflowPathOf(project) && isUneditedWorkflow(text);
}

/**
 * Which linter has our rules, and which of the user's workflows runs it. `newLinter` is one that this run has set up.
 */
async function lintingOf(project: Project, newLinter?: LinterName): Promise<Linting> {
  const linter = newLinter ?? (await linterWithOurRules(project));
  if (linter === undefined) return {};
  const others = workflowsOf(project).filter((workflow) => !isOurs(workflow, project));
  const lintedBy = others.find(({ text }) => runsLinterIn(project.folder, linter, text, topOf(project)));
  return { linter, lintedBy };
}

/** The workflow that `init` would write now. It lints only if no other workflow does. */
function currentTextOf(project: Project, { linter, lintedBy }: Linting): string {
  const linterToRun = lintedBy ? undefined : linter;
  return workflowFor(project, topOf(project), linterToRun);
}

/** Whether the project has the workflow that `init` wrote, and `init github` would change it. */
export async function hasOutdatedWorkflow(project: Project): Promise<boolean> {
  const ours = gatingWorkflowsOf(project).find((workflow) => isOurs(workflow, project));
  if (!ours) return false;
  const current = currentTextOf(project, await lintingOf(project));
  return withoutLayout(ours.text) !== withoutLayout(current);
}

/**
 * Writes the workflow that checks each pull request, or brings one that nobody has edited up to date. `newLinter` is
 * the linter that the same run has set up, of which a dry run leaves no trace.
 */
export async function planGithub(project: Project, newLinter?: LinterName): Promise<Plan> {
  const linting = await lintingOf(project, newLinter);
  const text = currentTextOf(project, linting);
  const gates = gatingWorkflowsOf(project);
  const ours = gates.find((workflow) => isOurs(workflow, project));
  // A workflow that a person wrote or edited runs the gate, so `init` writes none.
  const isGatedByUser = gates.length > 0 && !ours;

  const notes = [await lintingNote(project, linting, isGatedByUser), ...missingInCiNotes(project)];
  // `init` ends by saying how to install a linter that it has just set up, so only an older one needs that here.
  const olderLinter = newLinter ? undefined : linting.linter;
  const installAdvice = olderLinter && adviceToInstall(olderLinter, project);
  if (installAdvice) notes.push(installAdvice);

  if (isGatedByUser) return { notes };
  return { ...planWorkflow(text, ours, project), notes };
}

/** Saves a workflow's text, unless its path is taken by another. `ours` is the unedited one from an earlier `init`. */
function planWorkflow(text: string, ours: Workflow | undefined, project: Project): Plan {
  const path = ownWorkflowPathOf(project);
  if (ours) {
    const isUpToDate = withoutLayout(ours.text) === withoutLayout(text);
    return isUpToDate ? {} : { writes: [{ path, text }] };
  }
  const isPathFree = readIfThere(path) === undefined;
  if (isPathFree) return { writes: [{ path, text }] };

  const request = `${relativePath(".", path)} is another workflow. Save this under a name of your own:`;
  const lines = text.trimEnd().split("\n");
  return { byHand: [request, ...lines.map((line) => `  ${line}`)] };
}

/** Says whether pull requests are checked by the rules as well as by the gate, and if not, what to do. */
async function lintingNote(project: Project, { linter, lintedBy }: Linting, isGatedByUser: boolean): Promise<string> {
  if (linter === undefined) {
    const start = "The workflow runs the gate but not the rules, because no linter's config in this folder has them.";
    const init = commandToRun("stagean init", project);
    if (await startsInProjectFolder("eslint", project)) return `${start} To add them, run: ${init} eslint github`;
    return `${start} In each package's folder, run: ${init} eslint github`;
  }

  const title = LINTER_TITLES[linter];
  if (lintedBy) {
    const name = basename(lintedBy.path);
    return `${name} already runs ${title}, so no step was added for the rules. To fail on warnings too, it needs --max-warnings 0.`;
  }
  if (isGatedByUser) {
    return `No workflow seems to run ${title} on pull requests. To check the rules too, add a step that runs: ${linter} --max-warnings 0`;
  }
  return `The workflow runs the gate, and ${title} for the rules. Any error or warning of ${title} fails it.`;
}

/** Warns if this package is installed from a path that is not committed. */
function missingInCiNotes(project: Project): string[] {
  const dependency = declaredIn(project, manifest.name);
  const localPath = dependency && localPathIn(dependency.spec);
  if (!dependency || localPath === undefined) return [];

  const fullPath = resolve(dependency.folder, localPath);
  if (isWithin(topOf(project), fullPath) && !isGitIgnored(fullPath)) return [];
  return [
    `${manifest.name} is installed from ${localPath}, which is not in the repository, so it will be missing in CI. Commit the tarball and install it from there, or install it from git.`,
  ];
}

/** The path in a dependency such as `file:../a.tgz` or `./a.tgz`. */
function localPathIn(spec: string): string | undefined {
  const isPath = ["/", "./", "../"].some((start) => spec.startsWith(start));
  return isPath ? spec : /^(?:file|link|portal):(.*)/.exec(spec)?.[1];
}

/** Deletes the workflow, unless someone has edited it. */
export function planGithubRemoval(project: Project): Plan {
  const plans = gatingWorkflowsOf(project).map((workflow) =>
    isOurs(workflow, project) ? planDeletion(workflow.path) : leftToRemove(workflow.path),
  );
  return joinedPlans(plans);
}
