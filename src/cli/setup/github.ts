import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "yaml";
import { isFolder, relativePath } from "../../project/files/paths.js";
import { commandFrom, findFile, managerOf, readIfThere, type Plan, type Project } from "./project.js";

/** Writes the workflow that checks each pull request. */
export function planGithub(project: Project): Plan {
  const top = project.top ?? project.folder;
  const folder = join(top, ".github/workflows");
  const own = relativePath(top, project.folder);
  const others = isFolder(folder) ? readdirSync(folder).filter((name) => /\.ya?ml$/.test(name)) : [];
  const runsHere = (text = "") =>
    /^[^#\n]*stagean report\b.*--fail-on/m.test(text) && (text.includes(own) || !text.includes("working-directory"));
  if (others.some((name) => runsHere(readIfThere(join(folder, name))))) return {};

  const path = join(folder, `${["stagean", ...own.split(/\W+/)].filter(Boolean).join("-")}.yml`);
  const text = workflowFor(project, top);
  if (readIfThere(path) === undefined) return { writes: [{ path, text }] };
  const lines = text.trimEnd().split("\n");
  return {
    byHand: [
      `${relativePath(".", path)} is another workflow. Save this under a name of your own:`,
      ...lines.map((line) => `  ${line}`),
    ],
  };
}

function workflowFor(project: Project, top: string): string {
  const { name, isPinned, lock } = managerOf(project);
  const pathOf = (path: string) => stringify(relativePath(top, path), { lineWidth: 0, blockQuote: false }).trimEnd();
  const runIn = (folder: string, command: string) => [
    `  run: ${command}`,
    ...(folder === top ? [] : [`  working-directory: ${pathOf(folder)}`]),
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
      tools: ["- uses: pnpm/action-setup@v4", "  with:", `    ${pnpmVersion}`],
      install: `pnpm install${frozen}`,
    },
    yarn: {
      tools: ["- run: corepack enable"],
      install: `yarn install${findFile(project, ".yarnrc.yml") ? " --immutable" : frozen}`,
    },
    bun: { tools: ["- uses: oven-sh/setup-bun@v2"], install: `bun install${frozen}` },
  }[name];

  const gate = `${commandFrom(project.folder, project)} report --since "origin/$GITHUB_BASE_REF" --fail-on untracked`;
  const steps = [
    "- uses: actions/checkout@v4",
    "  with:",
    "    fetch-depth: 0 # --since needs the history",
    "- uses: actions/setup-node@v4",
    "  with:",
    "    node-version: 22",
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
