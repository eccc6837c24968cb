import { remoteOf } from "../../project/git/checkout.js";
import { VENDORS } from "../agents/vendors.js";
import { planAgent, planAgentRemoval } from "./agents.js";
import type { Preset } from "./config-edit.js";
import { planEslint, planEslintRemoval } from "./eslint.js";
import { planGithub, planGithubRemoval } from "./github.js";
import type { LinterName } from "./linters.js";
import { planOxlint, planOxlintRemoval } from "./oxlint.js";
import type { Plan } from "./plan.js";
import { planPreCommit, planPreCommitRemoval } from "./pre-commit.js";
import { findFile, type Project } from "./project.js";

/** One thing that `init` can set up. */
export interface InitTarget {
  readonly name: string;
  /** `newLinter` is a linter that the same run has set up. */
  readonly add: (project: Project, options: { preset: Preset; newLinter?: LinterName }) => Plan | Promise<Plan>;
  readonly remove: (project: Project) => Plan | Promise<Plan>;
  /** Whether the project shows that it has a use for the target, so that a plain `init` should offer it. */
  readonly fits?: (project: Project) => boolean;
}

const AGENT_TARGETS = Object.entries(VENDORS).map(([name, vendor]): InitTarget => ({
  name,
  add: (project) => planAgent(name, vendor, project),
  remove: (project) => planAgentRemoval(name, vendor, project),
  // A project uses an agent if it has the agent's folder, such as `.claude`, or a file such as `CLAUDE.md`.
  fits: (project) => findFile(project, `.${name}`, ...vendor.signs) !== undefined,
}));

/** In the order in which they run. The linters come before the workflow, which has a step for them. */
export const INIT_TARGETS: readonly InitTarget[] = [
  { name: "eslint", add: (project, { preset }) => planEslint(project, preset), remove: planEslintRemoval },
  { name: "oxlint", add: (project, { preset }) => planOxlint(project, preset), remove: planOxlintRemoval },
  { name: "pre-commit", add: planPreCommit, remove: planPreCommitRemoval, fits: ({ top }) => top !== undefined },
  {
    name: "github",
    add: (project, { newLinter }) => planGithub(project, newLinter),
    remove: planGithubRemoval,
    fits: isOnGithub,
  },
  ...AGENT_TARGETS,
];

/** Whether a project has a `.github` folder, or a git remote on GitHub. */
function isOnGithub(project: Project): boolean {
  if (findFile(project, ".github")) return true;
  const { top: checkout } = project;
  if (checkout === undefined) return false;
  return remoteOf(checkout)?.includes("github") === true;
}
