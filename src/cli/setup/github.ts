import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseDocument } from "yaml";
import { isObject } from "../../collections.js";
import { textAt } from "../../core/packages/package-json.js";
import { manifest } from "../../own-package.js";
import { isFolder, isSamePath, isWithin, relativePath } from "../../project/files/paths.js";
import { isGitIgnored } from "../../project/git/git.js";
import { folderOfGate } from "./commands.js";
import { jsonAt, listAt } from "./json.js";
import { declaredIn, joinedPlans, readIfThere, type Plan, type Project } from "./project.js";
import { leftToRemove, planDeletion } from "./removal.js";
import { isAsWritten, withoutLayout, workflowFor } from "./workflow.js";

/** The folders, from the top of the checkout, in which the steps of a workflow run a gate. */
function gatedFoldersIn(text: string): string[] {
  const document = parseDocument(text);
  const workflow: unknown = document.errors.length === 0 ? document.toJS() : undefined;
  const jobs = jsonAt(workflow, ["jobs"]);
  const defaultIn = (holder: unknown) => textAt(holder, "defaults", "run", "working-directory");
  return Object.values(isObject(jobs) ? jobs : {}).flatMap((job) =>
    listAt(job, ["steps"]).flatMap(({ value: step }) => {
      const command = textAt(step, "run") ?? "";
      if (!/^[^#\n]*stagean report\b.*--fail-on/m.test(command)) return [];
      const start = textAt(step, "working-directory") ?? defaultIn(job) ?? defaultIn(workflow) ?? ".";
      return join(start, folderOfGate(command) ?? ".");
    }),
  );
}

/** The path of the project's own workflow, and those of all workflows that run its gate. */
function workflowsOf(project: Project): { top: string; path: string; gates: string[] } {
  const top = project.top ?? project.folder;
  const folder = join(top, ".github/workflows");
  const own = relativePath(top, project.folder);
  const all = isFolder(folder) ? readdirSync(folder).filter((name) => /\.ya?ml$/.test(name)) : [];
  const runsHere = (text = "") => gatedFoldersIn(text).some((each) => isSamePath(resolve(top, each), project.folder));
  return {
    top,
    path: join(folder, `${["stagean", ...own.split(/\W+/)].filter(Boolean).join("-")}.yml`),
    gates: all.map((name) => join(folder, name)).filter((path) => runsHere(readIfThere(path))),
  };
}

/** Writes the workflow that checks each pull request, or brings one that nobody has edited up to date. */
export function planGithub(project: Project): Plan {
  const { top, path, gates } = workflowsOf(project);
  const notes = installationNotes(project, top);
  const text = workflowFor(project, top);
  const old = readIfThere(path);
  const isOutdated =
    old !== undefined && gates.includes(path) && isAsWritten(old) && withoutLayout(old) !== withoutLayout(text);
  if (gates.length > 0 && !isOutdated) return { notes };
  if (old === undefined || isOutdated) return { writes: [{ path, text }], notes };
  const lines = text.trimEnd().split("\n");
  return {
    notes,
    byHand: [
      `${relativePath(".", path)} is another workflow. Save this under a name of your own:`,
      ...lines.map((line) => `  ${line}`),
    ],
  };
}

/** Deletes the workflow, unless someone has edited it. */
export function planGithubRemoval(project: Project): Plan {
  const { path, gates } = workflowsOf(project);
  return joinedPlans(
    gates.map((each) =>
      each === path && isAsWritten(readIfThere(each) ?? "") ? planDeletion(path) : leftToRemove(each),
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
