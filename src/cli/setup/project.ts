import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { memoize } from "../../collections.js";
import { generatedPartOf, isSamplePath } from "../../core/packages/file-roles.js";
import { filesUnder } from "../../project/files/folders.js";
import { isCheckoutApart } from "../../project/git/checkout.js";
import { PlainConfig } from "../../project/plain-config.js";
import { causeOf, Failure, UsageError } from "../../project/files/errors.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { decode, readBytes } from "../../project/files/read.js";
import { repositoryOf } from "../../project/git/git.js";
import { manifest } from "../../own-package.js";
import { foldersFrom, readManifest, textAt } from "../../core/packages/package-json.js";
import { LOCK_FILES, type Manager } from "../../project/files/locks.js";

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
  /** A file without a text is deleted. */
  readonly writes?: readonly { readonly path: string; readonly text?: string; readonly isScript?: boolean }[];
  readonly notes?: readonly string[];
  /** What a person has to do, where that cannot safely be done for them. */
  readonly byHand?: readonly string[];
}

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
  try {
    return existsSync(path) ? decode(readBytes(path)) : undefined;
  } catch (error) {
    throw new Failure(`${relativePath(".", path)}: ${causeOf(error)}`);
  }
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

/** The version or path that the project, or a workspace around it, asks for a package by. */
export function declaredIn({ folders }: Project, name: string): { spec: string; folder: string } | undefined {
  return folders.flatMap((folder) => {
    const { json } = readManifest(join(folder, "package.json"));
    const spec = textAt(json, "devDependencies", name) ?? textAt(json, "dependencies", name);
    return spec === undefined ? [] : { spec, folder };
  })[0];
}

/** The files in the project's folder that git does not ignore. */
export function versionedFilesOf({ folder }: Project): Promise<string[]> {
  const plain = new PlainConfig();
  const enters = (each: string) => !plain.isUnversioned(each, true) && !isCheckoutApart(each);
  return filesUnder(folder, { onUnreadable() {}, enters });
}

/** The project's own files, without its tests, examples, templates and build output. */
export const ownFilesOf = memoize(async (project: Project): Promise<string[]> => {
  const isOwn = (path: string) =>
    !isSamplePath(path) && !generatedPartOf(path) && !/(?:^|\/)(?:templates?[^/]*|\.[^/]+)\//.test(path);
  const files = await versionedFilesOf(project);
  return files.filter((path) => isOwn(relativePath(project.folder, path))).sort();
});

/** The files of some names that the packages below the project's folder have. */
export async function nestedFilesOf(project: Project, names: readonly string[]): Promise<string[]> {
  const files = await ownFilesOf(project);
  return files.filter((path) => names.includes(basename(path)) && dirname(path) !== project.folder);
}

export function joinedPlans(plans: readonly Plan[]): Plan {
  return {
    writes: plans.flatMap(({ writes = [] }) => writes),
    notes: plans.flatMap(({ notes = [] }) => notes),
    byHand: plans.flatMap(({ byHand = [] }) => byHand),
  };
}

/** A new text with the line ends of the old one. */
export function withLineEndsOf(old: string, text: string): string {
  return old.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
}
