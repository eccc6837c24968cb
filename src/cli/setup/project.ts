import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../../project/files/errors.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { decode, readBytes } from "../../project/files/read.js";
import { repositoryOf } from "../../project/git/git.js";
import { manifest } from "../../own-package.js";
import { foldersFrom, readManifest, textAt } from "../../core/packages/package-json.js";

export type Manager = "npm" | "pnpm" | "yarn" | "bun";

/** The project that `init` sets up. */
export interface Project {
  /** The nearest folder with a package.json. */
  readonly folder: string;
  /** The top of its checkout, if it is in one. */
  readonly top: string | undefined;
  /** Its folder and those above it in the checkout, nearest first. */
  readonly folders: readonly string[];
}

/** What one target of `init` would do. */
export interface Plan {
  readonly writes?: readonly { readonly path: string; readonly text: string; readonly isScript?: boolean }[];
  readonly notes?: readonly string[];
  /** What a person has to do, where that cannot safely be done for them. */
  readonly byHand?: readonly string[];
}

const LOCK_FILES: readonly (readonly [Manager, string])[] = [
  ["pnpm", "pnpm-lock.yaml"],
  ["yarn", "yarn.lock"],
  ["npm", "package-lock.json"],
  ["npm", "npm-shrinkwrap.json"],
  ["bun", "bun.lock"],
  ["bun", "bun.lockb"],
];

export function findProject(): Project {
  const top = repositoryOf(process.cwd());
  const above = [...foldersFrom(process.cwd())].filter((each) => top === undefined || isWithin(top, each));
  const folder = above.find((each) => existsSync(join(each, "package.json")));
  if (folder === undefined) throw new UsageError("There is no package.json here. Run this in your project's folder.");
  return { folder, top, folders: top === undefined ? [folder] : above.slice(above.indexOf(folder)) };
}

/** The first of some files that there is, in the project's folder or above. */
export function findFile({ folders }: Project, ...names: string[]): string | undefined {
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

export function readIfThere(path: string): string | undefined {
  return existsSync(path) ? decode(readBytes(path)) : undefined;
}

/** The project's package manager, with any version that package.json pins, and its lock file. */
export function managerOf(project: Project): { name: Manager; isPinned: boolean; lock?: string } {
  const pinned = project.folders
    .map(
      (folder) =>
        /^(npm|pnpm|yarn|bun)@/.exec(
          textAt(readManifest(join(folder, "package.json")).json, "packageManager") ?? "",
        )?.[1],
    )
    .find(Boolean) as Manager | undefined;
  const locks = LOCK_FILES.flatMap(([name, file]) => {
    const lock = (pinned ?? name) === name ? findFile(project, file) : undefined;
    return lock === undefined ? [] : { name, lock };
  });
  // Site builders leave two lock files behind. The one in use has this package.
  const used = locks.find(({ lock }) => readFileSync(lock).includes(manifest.name)) ?? locks[0];
  return { name: pinned ?? "npm", ...used, isPinned: pinned !== undefined };
}

export function installedCommand(project: Project): string | undefined {
  return findFile(project, "node_modules/.bin/stagean") ?? findFile(project, ".pnp.cjs");
}

/**
 * The installed command, as a shell in some folder runs it. `here` spells that folder, for a shell that is elsewhere.
 * It is never `npx`, which would fetch a stranger's package of that name where ours is missing.
 */
export function commandFrom(folder: string, project: Project, here?: string): string {
  const found = installedCommand(project) ?? join(project.folder, "node_modules/.bin/stagean");
  const isPnp = found.endsWith(".pnp.cjs");
  const way = relativePath(folder, isPnp ? project.folder : dirname(found));
  const path = [here, way && shellWord(way)].filter(Boolean).join("/");
  return isPnp ? `yarn ${path && `--cwd ${path} `}run stagean` : `${path}/stagean`;
}

/** A text as one word of a shell's command. */
export function shellWord(text: string): string {
  return /^[\w./@][\w./@-]*$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** A new text with the line ends of the old one. */
export function withLineEndsOf(old: string, text: string): string {
  return old.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
}
