// Whether a package bundles its declaration files, as far as its package.json and its config files tell.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isObject } from "../collections.js";
import { foldersFrom, packageOf, readManifest, type Manifest } from "../core/packages/package-json.js";

interface Bundler {
  readonly package: string;
  /** What scripts run it as, which is also how the name of its config file starts. */
  readonly command?: string;
  /** Whether it is mainly for code, so that a package may leave its declarations to `tsc`. */
  readonly isForCode?: boolean;
}

const BUNDLERS: readonly Bundler[] = [
  { package: "@microsoft/api-extractor", command: "api-extractor" },
  { package: "dts-bundle-generator", command: "dts-bundle-generator" },
  { package: "rollup-plugin-dts" },
  { package: "rolldown-plugin-dts" },
  { package: "tsup", command: "tsup", isForCode: true },
  { package: "tsdown", command: "tsdown", isForCode: true },
  { package: "unbuild", command: "unbuild", isForCode: true },
];

/** The name of the tool that bundles the declarations of a file's package, if one does. */
export function declarationBundlerOf(file: string): string | undefined {
  const manifest = packageOf(file);
  if (!manifest) return undefined;
  const scriptWords = wordsInScriptsOf(manifest);
  const leavesTypesToTsc = scriptWords.includes("--emitDeclarationOnly");
  // A tool that is mainly for code does not bundle the declarations where `tsc` writes them.
  const possible = BUNDLERS.filter(({ isForCode }) => !(isForCode && leavesTypesToTsc));
  const fileNames = readdirSync(dirname(manifest.path));

  const isUsed = ({ package: name, command }: Bundler) => {
    if (dependsOn(manifest, name)) return true;
    if (command) {
      const hasConfigFile = fileNames.some((fileName) => fileName.startsWith(`${command}.`));
      return hasConfigFile || scriptWords.includes(command);
    }
    // A rollup plugin has no command. In a workspace, the root may be what depends on it.
    if (!scriptWords.includes("rollup")) return false;
    return outerManifestsOf(manifest).some((root) => dependsOn(root, name));
  };
  return possible.find(isUsed)?.package;
}

function wordsInScriptsOf({ json: { scripts } }: Manifest): string[] {
  if (!isObject(scripts)) return [];
  const shellSeparators = /[\s;&|"']+/;
  return Object.values(scripts).flatMap((script) => String(script).split(shellSeparators));
}

function dependsOn({ json: { dependencies, devDependencies } }: Manifest, name: string): boolean {
  return [dependencies, devDependencies].some((list) => isObject(list) && name in list);
}

/** Each package.json in the folders above a package. */
function outerManifestsOf({ path }: Manifest): Manifest[] {
  const packageFolder = dirname(path);
  const above = foldersFrom(dirname(packageFolder));
  const paths = [...above].map((folder) => join(folder, "package.json"));
  return paths.filter((each) => existsSync(each)).map((each) => readManifest(each));
}
