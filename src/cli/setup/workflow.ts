import { dirname, join } from "node:path";
import { intersects, validRange } from "semver";
import { stringify } from "yaml";
import { manifest } from "../../own-package.js";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { commandFrom, writtenCommandFor } from "./commands.js";
import type { LinterName } from "./linters.js";
import { managerOf, yarnMajorOf } from "./package-manager.js";
import { findFile, readIfThere, type Project } from "./project.js";

// The text of the GitHub workflow that `init` writes. When that text changes, `WRITTEN_WORKFLOWS` must gain the new
// form and keep the old one, so that the workflows that users have can still be updated and removed.

const VALUE = "[^#\\n]+";
const FOLDER = `(?:working-directory: ${VALUE}\\n)?`;
const UNLESS_CANCELLED = String.raw`if: \$\{\{ !cancelled\(\) \}\}`;
const GATE = String.raw`${writtenCommandFor("stagean")} report --since "origin/\$GITHUB_BASE_REF" --fail-on untracked`;
const MANAGER_STEPS = [
  String.raw`- uses: pnpm/action-setup@v[46]\nwith:\n(?:version: (?:8|10)|package_json_file: ${VALUE})\n`,
  String.raw`(?:- run: npm install --global corepack\n)?- run: corepack enable\n`,
  String.raw`- run: npm install --global (?:yarn@1|@yarnpkg/cli-dist@[234])\n`,
  String.raw`- uses: oven-sh/setup-bun@v2\n`,
];
const LINT_STEP = `- name: Check that the tags are true
${UNLESS_CANCELLED}
run: ${writtenCommandFor("(?:eslint|oxlint)")} --max-warnings 0
${FOLDER}`;

/** Each workflow that `init` has ever written, for any package manager and folder, without its indentation. */
const WRITTEN_WORKFLOWS = new RegExp(
  String.raw`^name: Stagean
on: pull_request
permissions:
contents: read
jobs:
stagean:
runs-on: ubuntu-latest
steps:
- uses: actions/checkout@v[46]
with:
fetch-depth: 0 # --since needs the history
- uses: actions/setup-node@v[46]
with:
(?:node-version: 22|node-version-file: ${VALUE})
(?:${MANAGER_STEPS.join("|")})?- name: Install
run: (?:npm ci|(?:npm|pnpm|yarn|bun) install(?: --frozen-lockfile| --immutable)?)
${FOLDER}- name: Refuse new unfinished work that (?:is not marked|has no tag)
run: ${GATE} --format github
${FOLDER}- name: Write the job summary
${UNLESS_CANCELLED}
run: ${GATE} --format markdown >> "\$GITHUB_STEP_SUMMARY"
${FOLDER}(?:${LINT_STEP})?$`,
);

/** A workflow without what a formatter may change. */
export function withoutLayout(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return `${lines.filter(Boolean).join("\n")}\n`;
}

/** Whether `init` wrote a workflow, and nobody has edited it since. */
export function isUneditedWorkflow(text: string): boolean {
  return WRITTEN_WORKFLOWS.test(withoutLayout(text));
}

/** The text of a workflow that runs the gate on each pull request, and then the linter, if one is given. */
export function workflowFor(project: Project, top: string, linter: LinterName | undefined): string {
  const stagean = commandFrom(project.folder, project);
  const gate = `${stagean} report --since "origin/$GITHUB_BASE_REF" --fail-on untracked`;
  const steps = [
    "- uses: actions/checkout@v6",
    "  with:",
    "    fetch-depth: 0 # --since needs the history",
    "- uses: actions/setup-node@v6",
    "  with:",
    `    ${nodeVersionInput(project, top)}`,
    ...managerSteps(project, top),
    "- name: Install",
    ...runLines(installCommandOf(project), installFolderOf(project), top),
    "- name: Refuse new unfinished work that has no tag",
    ...runLines(`${gate} --format github`, project.folder, top),
    "- name: Write the job summary",
    "  if: ${{ !cancelled() }}",
    ...runLines(`${gate} --format markdown >> "$GITHUB_STEP_SUMMARY"`, project.folder, top),
  ];
  if (linter !== undefined) {
    const lint = `${commandFrom(project.folder, project, { program: linter })} --max-warnings 0`;
    steps.push("- name: Check that the tags are true", "  if: ${{ !cancelled() }}");
    steps.push(...runLines(lint, project.folder, top));
  }
  return `name: Stagean
on: pull_request
permissions:
  contents: read
jobs:
  stagean:
    runs-on: ubuntu-latest
    steps:
${steps.map((line) => `      ${line}\n`).join("")}`;
}

/** The lines of a step that run a command in a folder. */
function runLines(command: string, folder: string, top: string): string[] {
  const lines = [`  run: ${command}`];
  if (!isSamePath(folder, top)) lines.push(`  working-directory: ${yamlPath(folder, top)}`);
  return lines;
}

/** A path from the top of the checkout, quoted if YAML needs that. */
function yamlPath(path: string, top: string): string {
  return stringify(relativePath(top, path), { lineWidth: 0, blockQuote: false }).trimEnd();
}

/** Tells setup-node to follow the project's `.nvmrc` or `.node-version`, if this package runs on that version. */
function nodeVersionInput(project: Project, top: string): string {
  const file = findFile(project, ".nvmrc", ".node-version");
  if (file === undefined || !namesSupportedNode(file)) return "node-version: 22";
  return `node-version-file: ${yamlPath(file, top)}`;
}

/** Whether a file such as `.nvmrc` names a version of Node that this package runs on. */
function namesSupportedNode(file: string): boolean {
  const version = readIfThere(file)?.replace(/#.*/g, "").trim();
  if (!version) return false;
  if (version === "lts/*" || version === "node") return true;
  return validRange(version) !== null && intersects(version, manifest.engines.node ?? "*");
}

/** The folder of the lock file, which in a workspace may be above the project's. */
function installFolderOf(project: Project): string {
  const { lock } = managerOf(project);
  return lock === undefined ? project.folder : dirname(lock);
}

/** The command that installs the project's dependencies, and fails if its lock file is outdated. */
function installCommandOf(project: Project): string {
  const { name, lock } = managerOf(project);
  if (lock === undefined) return `${name} install`;
  if (name === "npm") return "npm ci";
  if (name === "yarn" && yarnMajorOf(project) > 1) return "yarn install --immutable";
  return `${name} install --frozen-lockfile`;
}

/** The steps that install the project's package manager. */
function managerSteps(project: Project, top: string): string[] {
  switch (managerOf(project).name) {
    case "npm":
      return [];
    case "pnpm":
      return ["- uses: pnpm/action-setup@v6", "  with:", `    ${pnpmVersionInput(project, top)}`];
    case "yarn":
      return yarnSteps(project);
    case "bun":
      return ["- uses: oven-sh/setup-bun@v2"];
  }
}

/**
 * Tells pnpm's setup action which version to install: the one that package.json pins, or one that fits the lock file.
 */
function pnpmVersionInput(project: Project, top: string): string {
  const { pinnedMajor, lock } = managerOf(project);
  if (pinnedMajor !== undefined) {
    return `package_json_file: ${yamlPath(join(installFolderOf(project), "package.json"), top)}`;
  }
  // pnpm 8 writes lock files of version 6.
  const isFromPnpm8 = lock !== undefined && /^lockfileVersion: '?6/.test(readIfThere(lock) ?? "");
  return isFromPnpm8 ? "version: 8" : "version: 10";
}

/** The workflow steps that install the project's version of Yarn. */
function yarnSteps(project: Project): string[] {
  // Corepack gives the version in `packageManager`. Node 25 and later come without it.
  const isPinned = managerOf(project).pinnedMajor !== undefined;
  if (isPinned) return ["- run: npm install --global corepack", "- run: corepack enable"];

  const major = yarnMajorOf(project);
  if (major === 1) return ["- run: npm install --global yarn@1"];
  return [`- run: npm install --global @yarnpkg/cli-dist@${major}`];
}
