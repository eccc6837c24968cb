import { join, resolve } from "node:path";
import { parseDocument } from "yaml";
import { isObject } from "../../collections.js";
import { textAt } from "../../core/packages/package-json.js";
import { isSamePath, isWithin } from "../../project/files/paths.js";
import { folderEnteredBy } from "./commands.js";
import { jsonAt, listAt } from "./json.js";
import type { LinterName } from "./linters.js";
import { packageJsonIn } from "./project.js";

// What the steps of a project's GitHub workflows do, whoever wrote them.

interface ShellStep {
  readonly command: string;
  /** The folder that the command runs in. */
  readonly folder: string;
}

function parseWorkflow(text: string): unknown {
  const document = parseDocument(text);
  return document.errors.length === 0 ? document.toJS() : undefined;
}

/** The `run` steps of a parsed workflow, each with the folder that it runs in. `top` is the top of the checkout. */
function shellStepsIn(workflow: unknown, top: string): ShellStep[] {
  const jobs = jsonAt(workflow, ["jobs"]);
  if (!isObject(jobs)) return [];
  const steps: ShellStep[] = [];
  for (const job of Object.values(jobs)) {
    const jobFolder = defaultFolderIn(job) ?? defaultFolderIn(workflow) ?? ".";
    for (const { value: step } of listAt(job, ["steps"])) {
      const command = textAt(step, "run");
      if (command === undefined) continue;
      const start = textAt(step, "working-directory") ?? jobFolder;
      steps.push({ command, folder: resolve(top, join(start, folderEnteredBy(command) ?? ".")) });
    }
  }
  return steps;
}

function defaultFolderIn(jobOrWorkflow: unknown): string | undefined {
  return textAt(jobOrWorkflow, "defaults", "run", "working-directory");
}

const RUNS_GATE = /^[^#\n]*stagean report\b.*--fail-on/m;

/** Whether a workflow runs a gate in a folder. */
export function runsGateIn(folder: string, text: string, top: string): boolean {
  const steps = shellStepsIn(parseWorkflow(text), top);
  return steps.some((step) => RUNS_GATE.test(step.command) && isSamePath(step.folder, folder));
}

/** Whether a workflow runs a linter on each pull request, in a folder or above it. */
export function runsLinterIn(folder: string, linter: LinterName, text: string, top: string): boolean {
  const workflow = parseWorkflow(text);
  if (!runsOnPullRequests(workflow)) return false;
  const steps = shellStepsIn(workflow, top).filter((step) => isWithin(step.folder, folder));
  return steps.some((step) => startsLinter(step.command, linter, packageJsonIn(step.folder).scripts));
}

function runsOnPullRequests(workflow: unknown): boolean {
  const on = jsonAt(workflow, ["on"]);
  const events: unknown[] = isObject(on) ? Object.keys(on) : [on].flat();
  // A workflow that others can call is assumed to be called for pull requests.
  if (events.includes("pull_request") || events.includes("workflow_call")) return true;
  // A `push` event covers the branches of pull requests, unless it is filtered, as in `push: { branches: [main] }`.
  const isFiltered = ["branches", "tags"].some((filter) => jsonAt(on, ["push", filter]) !== undefined);
  return events.includes("push") && !isFiltered;
}

/** Words that show that a command is no check, as in `npm install eslint`. With `--fix`, what is fixed passes. */
const NOT_CHECKING = new Set(["install", "i", "add", "echo", "--version", "--fix"]);
/** Programs that start the scripts of package.json by name. */
const SCRIPT_RUNNERS = new Set(["npm", "pnpm", "yarn", "bun", "run-s", "run-p", "npm-run-all"]);
/** Programs and flags that hand a task called `lint` on to the linter, or to each package of a workspace. */
const TASK_RUNNERS = new Set(["turbo", "nx", "lerna", "next", "ng", "expo", "-r", "--recursive", "--workspaces"]);

/**
 * Whether a shell script starts a linter, itself or through the `scripts` of package.json. `followed` guards against
 * loops.
 */
function startsLinter(script: string, linter: LinterName, scripts: unknown, followed = new Set<string>()): boolean {
  for (const words of commandsIn(script)) {
    // A command such as `npm install eslint` or `eslint --fix` is no check.
    if (words.some((word) => NOT_CHECKING.has(word))) continue;
    // Directly: npx eslint, node_modules/.bin/eslint
    if (words.some((word) => word === linter || word.endsWith(`/${linter}`))) return true;
    // Through a task runner: turbo run lint, nx run-many --target=lint
    const namesLintTask = words.includes("lint") || words.includes("--target=lint");
    if (namesLintTask && words.some((word) => TASK_RUNNERS.has(word))) return true;
    // Through a script: npm run check
    for (const { name, body } of scriptsRunBy(words, scripts)) {
      if (followed.has(name)) continue;
      followed.add(name);
      if (startsLinter(body, linter, scripts, followed)) return true;
    }
  }
  return false;
}

/** The `scripts` of package.json that a command runs. With a runner such as npm, any word may be a script's name. */
function scriptsRunBy(words: readonly string[], scripts: unknown): { name: string; body: string }[] {
  if (!words.some((word) => SCRIPT_RUNNERS.has(word))) return [];
  return words.flatMap((name) => {
    const body = textAt(scripts, name);
    return body === undefined ? [] : [{ name, body }];
  });
}

/** The words of each command in a shell script, without its comments. */
function commandsIn(script: string): string[][] {
  const commands = script.replace(/(?:^|\s)#.*/g, "").split(/[\n;&|]/);
  return commands.map((command) => command.trim().split(/\s+/));
}
