import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { textAt } from "../../core/packages/package-json.js";
import { manifest } from "../../own-package.js";
import { LOCK_FILES, type Manager } from "../../project/files/locks.js";
import { findFile, packageJsonIn, readIfThere, type Project } from "./project.js";

/** The package manager that a project uses. */
export interface ProjectManager {
  readonly name: Manager;
  /** The major version that `packageManager` in package.json asks for. It is 0 if that has no number. */
  readonly pinnedMajor?: number;
  /** The path of its lock file. */
  readonly lock?: string;
}

/** A project's package manager, going by `packageManager` in package.json and by its lock files. The default is npm. */
export function managerOf(project: Project): ProjectManager {
  const pinned = pinnedManagerOf(project);
  const locked: { name: Manager; lock: string }[] = [];
  for (const [name, file] of LOCK_FILES) {
    if (pinned && pinned.name !== name) continue;
    const lock = findFile(project, file);
    if (lock !== undefined) locked.push({ name, lock });
  }
  // A project from a site builder may have the lock files of two managers. The one in use lists this package.
  const inUse = locked.find(({ lock }) => readFileSync(lock).includes(manifest.name)) ?? locked[0];
  const name = pinned?.name ?? inUse?.name ?? "npm";
  return { name, pinnedMajor: pinned?.pinnedMajor, lock: inUse?.lock };
}

/** The package manager that the nearest `packageManager` field names, as in `pnpm@10.1.0`. */
function pinnedManagerOf({ folders }: Project): ProjectManager | undefined {
  for (const folder of folders) {
    const field = textAt(packageJsonIn(folder), "packageManager") ?? "";
    const [, name, major] = /^(npm|pnpm|yarn|bun)@(\d*)/.exec(field) ?? [];
    if (name !== undefined) return { name: name as Manager, pinnedMajor: Number(major) };
  }
  return undefined;
}

/** The major version of Yarn that a project pins, or else the one that wrote its files. */
export function yarnMajorOf(project: Project): number {
  const { pinnedMajor, lock } = managerOf(project);
  if (pinnedMajor) return pinnedMajor;

  const lockText = lock === undefined ? "" : (readIfThere(lock) ?? "");
  const lockFormat = /^__metadata:\s+version: (\d+)/m.exec(lockText)?.[1];
  // Without `__metadata`, the lock file is Yarn 1's or is missing. Only later versions have a .yarnrc.yml.
  if (lockFormat === undefined) return findFile(project, ".yarnrc.yml") ? 4 : 1;
  // Yarn 2 writes lock files of format 4, and Yarn 3 up to format 6.
  if (Number(lockFormat) <= 4) return 2;
  if (Number(lockFormat) <= 6) return 3;
  return 4;
}

const RUNNERS: Record<Manager, string> = { npm: "npx", pnpm: "pnpm exec", yarn: "yarn", bun: "bunx" };

/** What a person types to run an installed program, such as `npx eslint`. */
export function commandToRun(program: string, project: Project): string {
  return `${RUNNERS[managerOf(project).name]} ${program}`;
}

/** What a person types to add a development dependency. pnpm and Yarn 1 need a flag at the root of a workspace. */
export function commandToInstall(name: string, project: Project): string {
  switch (managerOf(project).name) {
    case "npm":
      return `npm install --save-dev ${name}`;
    case "bun":
      return `bun add --dev ${name}`;
    case "pnpm": {
      const isWorkspaceRoot = existsSync(join(project.folder, "pnpm-workspace.yaml"));
      return isWorkspaceRoot ? `pnpm add --save-dev --workspace-root ${name}` : `pnpm add --save-dev ${name}`;
    }
    case "yarn": {
      const isWorkspaceRoot = "workspaces" in packageJsonIn(project.folder);
      return isWorkspaceRoot && yarnMajorOf(project) === 1 ? `yarn add --dev -W ${name}` : `yarn add --dev ${name}`;
    }
  }
}
