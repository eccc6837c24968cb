import { dirname, join } from "node:path";
import { intersects, validRange } from "semver";
import { stringify } from "yaml";
import { manifest } from "../../own-package.js";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { commandFrom, WRITTEN_COMMAND } from "./commands.js";
import { findFile, managerOf, readIfThere, type Project } from "./project.js";

// The text of the GitHub workflow that `init` writes.

const VALUE = "[^#\\n]+";
const FOLDER = `(?:working-directory: ${VALUE}\\n)?`;
const GATE = String.raw`run: ${WRITTEN_COMMAND} report --since "origin/\$GITHUB_BASE_REF" --fail-on untracked`;

/** Each workflow that a release has written, for any package manager and folder, without its indentation. */
const WRITTEN = new RegExp(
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
(?:- uses: pnpm/action-setup@v[46]
with:
(?:version: (?:8|10)|package_json_file: ${VALUE})
|- run: corepack enable
|- uses: oven-sh/setup-bun@v2
)?- name: Install
run: (?:npm ci|(?:npm|pnpm|yarn|bun) install(?: --frozen-lockfile| --immutable)?)
${FOLDER}- name: Refuse new unfinished work that is not marked
${GATE} --format github
${FOLDER}- name: Write the job summary
if: \$\{\{ !cancelled\(\) \}\}
${GATE} --format markdown >> "\$GITHUB_STEP_SUMMARY"
${FOLDER}$`,
);

/** A workflow without what a formatter may change. */
export function withoutLayout(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return `${lines.filter(Boolean).join("\n")}\n`;
}

export function isAsWritten(text: string): boolean {
  return WRITTEN.test(withoutLayout(text));
}

/** The project's file that names a version of Node, if this package runs on that version. */
function nodeVersionFileOf(project: Project): string | undefined {
  const file = findFile(project, ".nvmrc", ".node-version");
  const version = (file && readIfThere(file)?.replace(/#.*/g, "").trim()) || "none";
  const isNewest = version === "lts/*" || version === "node";
  return isNewest || (validRange(version) && intersects(version, manifest.engines.node ?? "*")) ? file : undefined;
}

export function workflowFor(project: Project, top: string): string {
  const { name, isPinned, lock } = managerOf(project);
  const pathOf = (path: string) => stringify(relativePath(top, path), { lineWidth: 0, blockQuote: false }).trimEnd();
  const runIn = (folder: string, command: string) => [
    `  run: ${command}`,
    ...(isSamePath(folder, top) ? [] : [`  working-directory: ${pathOf(folder)}`]),
  ];
  const root = lock === undefined ? project.folder : dirname(lock);
  const frozen = lock === undefined ? "" : " --frozen-lockfile";
  const isOldPnpm = /^lockfileVersion: '?6/.test((name === "pnpm" && lock && readIfThere(lock)) || "");
  const pnpmVersion = isPinned
    ? `package_json_file: ${pathOf(join(root, "package.json"))}`
    : `version: ${isOldPnpm ? 8 : 10}`;
  const { tools, install } = {
    npm: { tools: [], install: lock === undefined ? "npm install" : "npm ci" },
    pnpm: {
      tools: ["- uses: pnpm/action-setup@v6", "  with:", `    ${pnpmVersion}`],
      install: `pnpm install${frozen}`,
    },
    yarn: {
      tools: ["- run: corepack enable"],
      install: `yarn install${findFile(project, ".yarnrc.yml") ? " --immutable" : frozen}`,
    },
    bun: { tools: ["- uses: oven-sh/setup-bun@v2"], install: `bun install${frozen}` },
  }[name];

  const gate = `${commandFrom(project.folder, project)} report --since "origin/$GITHUB_BASE_REF" --fail-on untracked`;
  const nodeVersion = nodeVersionFileOf(project);
  const steps = [
    "- uses: actions/checkout@v6",
    "  with:",
    "    fetch-depth: 0 # --since needs the history",
    "- uses: actions/setup-node@v6",
    "  with:",
    nodeVersion ? `    node-version-file: ${pathOf(nodeVersion)}` : "    node-version: 22",
    ...tools,
    "- name: Install",
    ...runIn(root, install),
    "- name: Refuse new unfinished work that is not marked",
    ...runIn(project.folder, `${gate} --format github`),
    "- name: Write the job summary",
    "  if: ${{ !cancelled() }}",
    ...runIn(project.folder, `${gate} --format markdown >> "$GITHUB_STEP_SUMMARY"`),
  ];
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
