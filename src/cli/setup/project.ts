import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { generatedPartOf, isSamplePath } from "../../core/packages/file-roles.js";
import { foldersFrom, readManifest, textAt } from "../../core/packages/package-json.js";
import { causeOf, Failure, UsageError } from "../../project/files/errors.js";
import { filesUnder } from "../../project/files/folders.js";
import { isSourceFile } from "../../project/files/languages.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { decode, readBytes } from "../../project/files/read.js";
import { isCheckoutApart } from "../../project/git/checkout.js";
import { repositoryOf } from "../../project/git/git.js";
import { parseFile } from "../../project/parsing/parse.js";
import { PlainConfig } from "../../project/plain-config.js";
import { setupFrom } from "../../project/setup.js";

/** The project that `init` sets up. */
export interface Project {
  /** The nearest folder with a package.json. */
  readonly folder: string;
  /** The top of its checkout, if it is in one. */
  readonly top: string | undefined;
  /** Its folder and those above it in the checkout, nearest first. */
  readonly folders: readonly string[];
}

/** The project that the working folder is in. */
export function findProject(): Project {
  // The top of the git checkout, if there is one. The search for package.json stops there.
  const top = repositoryOf(process.cwd());
  const candidates = [...foldersFrom(process.cwd())].filter((each) => top === undefined || isWithin(top, each));
  const folder = candidates.find((each) => existsSync(join(each, "package.json")));
  if (folder === undefined) throw new UsageError("There is no package.json here. Run this in your project's folder.");
  if (top === undefined) return { folder, top, folders: [folder] };
  return { folder, top, folders: candidates.slice(candidates.indexOf(folder)) };
}

/** The path of the nearest file with one of these names, in the project's folder or above. */
export function findFile({ folders }: Project, ...names: string[]): string | undefined {
  const paths = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return paths.find(existsSync);
}

export function readIfThere(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return decode(readBytes(path));
  } catch (error) {
    throw new Failure(`${relativePath(".", path)}: ${causeOf(error)}`);
  }
}

/** Parses the text of a config file, with none of the project's settings. */
export function parseWithDefaults(path: string, text: string): Model {
  const isLinted = true;
  return parseFile(path, text, setupFrom(isLinted));
}

/** The content of a folder's package.json, which is empty if there is none. */
export function packageJsonIn(folder: string): Readonly<Record<string, unknown>> {
  return readManifest(join(folder, "package.json")).json;
}

/** The path of an installed program, or of Yarn's `.pnp.cjs`, which stands in for all of them. */
export function installedCommand(project: Project, program = "stagean"): string | undefined {
  return findFile(project, `node_modules/.bin/${program}`) ?? findFile(project, ".pnp.cjs");
}

/** The version or path by which the project, or a workspace around it, depends on a package. */
export function declaredIn({ folders }: Project, name: string): { spec: string; folder: string } | undefined {
  for (const folder of folders) {
    const json = packageJsonIn(folder);
    const spec = textAt(json, "devDependencies", name) ?? textAt(json, "dependencies", name);
    if (spec !== undefined) return { spec, folder };
  }
  return undefined;
}

/** The files in the project's folder that git does not ignore. */
export function versionedFilesOf({ folder }: Project): Promise<string[]> {
  const plain = new PlainConfig();
  // The walk stays out of ignored folders, and of worktrees and repositories that lie inside the project.
  const enters = (each: string) => !plain.isUnversionedFolder(each) && !isCheckoutApart(each);
  return filesUnder(folder, { onUnreadable() {}, enters });
}

/** The project's own files, without its tests, examples, templates and build output. */
const ownFilesOf = memoize(async (project: Project): Promise<string[]> => {
  const files = await versionedFilesOf(project);
  return files.filter((path) => isOwnFile(relativePath(project.folder, path))).sort();
});

/** Whether a file is the project's own: no test, example or build output, and in no hidden or template folder. */
function isOwnFile(pathInProject: string): boolean {
  if (isSamplePath(pathInProject) || generatedPartOf(pathInProject)) return false;
  const folders = pathInProject.split("/").slice(0, -1);
  return !folders.some((folder) => folder.startsWith(".") || folder.startsWith("template"));
}

/** The project's own source files, without those that configure a tool, such as `vite.config.ts`. */
export async function ownSourcesOf(project: Project): Promise<string[]> {
  const isToolConfig = (name: string) => name.startsWith(".") || name.includes(".config.");
  const files = await ownFilesOf(project);
  return files.filter((path) => isSourceFile(path) && !isToolConfig(basename(path)));
}

export function isTypeScriptPath(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path);
}

/** The files with one of these names in the folders below the project's. */
export async function nestedFilesOf(project: Project, names: readonly string[]): Promise<string[]> {
  const files = await ownFilesOf(project);
  return files.filter((path) => names.includes(basename(path)) && dirname(path) !== project.folder);
}

/** A new text with the line ends of the old one. */
export function withLineEndsOf(old: string, text: string): string {
  return old.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
}
