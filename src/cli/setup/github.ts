import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse, stringify } from "yaml";
import { manifest } from "../../own-package.js";
import { isFolder, isWithin, relativePath } from "../../project/files/paths.js";
import { isGitIgnored } from "../../project/git/git.js";
import { commandFrom } from "./commands.js";
import { jsonAt, listAt } from "./json.js";
import {
  declaredIn,
  findFile,
  joinedPlans,
  leftToRemove,
  managerOf,
  readIfThere,
  type Plan,
  type Project,
} from "./project.js";

const WRITTEN_STEP =
  /^(?:(?:actions\/(?:checkout|setup-node)|pnpm\/action-setup|oven-sh\/setup-bun)@\S+|corepack enable|(?:npm|pnpm|yarn|bun) (?:ci|install)(?: --\S+)*|.*stagean report\b.*)$/;

/** The path of the project's own workflow, and those of all workflows that run its gate. */
function workflowsOf(project: Project): { top: string; path: string; gates: string[] } {
  const top = project.top ?? project.folder;
  const folder = join(top, ".github/workflows");
  const own = relativePath(top, project.folder);
  const all = isFolder(folder) ? readdirSync(folder).filter((name) => /\.ya?ml$/.test(name)) : [];
  const runsHere = (text = "") =>
    /^[^#\n]*stagean report\b.*--fail-on/m.test(text) && (text.includes(own) || !text.includes("working-directory"));
  return {
    top,
    path: join(folder, `${["stagean", ...own.split(/\W+/)].filter(Boolean).join("-")}.yml`),
    gates: all.map((name) => join(folder, name)).filter((path) => runsHere(readIfThere(path))),
  };
}

/** Writes the workflow that checks each pull request. */
export function planGithub(project: Project): Plan {
  const { top, path, gates } = workflowsOf(project);
  const notes = installationNotes(project, top);
  if (gates.length > 0) return { notes };
  const text = workflowFor(project, top);
  if (readIfThere(path) === undefined) return { writes: [{ path, text }], notes };
  const lines = text.trimEnd().split("\n");
  return {
    notes,
    byHand: [
      `${relativePath(".", path)} is another workflow. Save this under a name of your own:`,
      ...lines.map((line) => `  ${line}`),
    ],
  };
}

/** Deletes the workflow, unless someone has given it a job or a step of their own. */
export function planGithubRemoval(project: Project): Plan {
  const { path, gates } = workflowsOf(project);
  const isAsWritten = (workflow: unknown) =>
    Object.keys(jsonAt(workflow, ["jobs"]) ?? {}).join() === "stagean" &&
    listAt(workflow, ["jobs", "stagean", "steps"]).every(({ value }) =>
      WRITTEN_STEP.test(String(jsonAt(value, ["uses"]) ?? jsonAt(value, ["run"]))),
    );
  return joinedPlans(
    gates.map((each) =>
      each === path && isAsWritten(parse(readIfThere(each) ?? "")) ? { writes: [{ path }] } : leftToRemove(each),
    ),
  );
}

/** CI has only what is committed. */
function installationNotes(project: Project, top: string): string[] {
  const { spec = "", folder = top } = declaredIn(project, manifest.name) ?? {};
  const way = /^(?:(?:file|link|portal):|(?=\.{0,2}\/))(.*)/.exec(spec)?.[1];
  if (way === undefined || (isWithin(top, resolve(folder, way)) && !isGitIgnored(resolve(folder, way)))) return [];
  return [
    `${manifest.name} is installed from ${way}, which is not in the repository, so it will be missing in CI. Commit the tarball and install it from there, or install it from git.`,
  ];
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
  const nodeVersion = findFile(project, ".nvmrc", ".node-version");
  const steps = [
    "- uses: actions/checkout@v4",
    "  with:",
    "    fetch-depth: 0 # --since needs the history",
    "- uses: actions/setup-node@v4",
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
