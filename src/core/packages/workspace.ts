import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Glob from "tinyglobby";
import type * as Yaml from "yaml";
import { isObject } from "../../collections.js";
import { foldersFrom, readManifest, textAt, type Manifest } from "./package-json.js";

// Few files have a condition on a workspace's package, so ESLint loads these only for one that does.
const load = createRequire(import.meta.url);

const PROTOCOL = /^(catalog|workspace|npm|jsr|patch):(.*)$/;
/** Such as `react@^19` or `@scope/name@1`. */
const NAME_AND_RANGE = /^((?:@[^/@]+\/)?[^/@]+)@(.*)$/;

/** What a file says of a workspace, and the folder of that file. */
interface Description {
  readonly folder: string;
  readonly data: Record<string, unknown>;
}

/**
 * The version range that a dependency's specifier in the manifest `from` stands for. A protocol such as `catalog:`,
 * `workspace:` or `npm:` is followed, and gives `undefined` if it leads nowhere.
 */
export function resolvedRange(name: string, specifier: string, from: Manifest): string | undefined {
  // `npm:react@^19` has the protocol `npm`, and the rest `react@^19`.
  const [, protocol, rest = ""] = PROTOCOL.exec(specifier) ?? [];
  if (protocol === undefined) return specifier;
  if (protocol === "catalog") return rangeInCatalog(name, rest.trim() || "default", from);
  // The rest may name another package before its range. Otherwise it is all range.
  const [, target = name, range = rest] = NAME_AND_RANGE.exec(rest) ?? [];
  if (protocol === "workspace") return rangeInWorkspace(target, range, from);
  if (protocol === "patch") {
    // Yarn writes `patch:name@npm%3A1.0.0#./file.patch`.
    const patched = decodeURIComponent(range.replace(/#.*/, ""));
    return resolvedRange(target, patched, from);
  }
  return range;
}

/** The range that a workspace's catalog gives for a package. An entry that points to a catalog again gives none. */
function rangeInCatalog(name: string, catalog: string, from: Manifest): string | undefined {
  const entry = catalogEntry(name, catalog, from);
  if (entry === undefined || entry.startsWith("catalog:")) return undefined;
  return resolvedRange(name, entry, from);
}

/** The range or version that the part after `workspace:` stands for. */
function rangeInWorkspace(name: string, written: string, from: Manifest): string | undefined {
  // `workspace:*` and the like stand for whichever version the package has in the workspace.
  if (["", "*", "^", "~"].includes(written)) return memberVersion(name, from);
  // A path has a slash, or starts with a dot or a letter. "v" is left out, as a range may be like `v1.2`.
  const isPath = written.includes("/") || /^(?:\.|[a-uw-z])/i.test(written);
  if (!isPath) return written;
  // pnpm's path starts at the package, and Yarn's at the workspace's root, so each folder from the package up is tried.
  const folders = [...foldersFrom(dirname(from.path))];
  const manifests = folders.map((folder) => readManifest(join(folder, written, "package.json")));
  // Where no package there has that name, the path is read from the package's own folder, as pnpm does.
  const member = manifests.find((manifest) => manifest.name === name) ?? manifests[0];
  return member?.version;
}

/** What pnpm, Yarn, Bun and npm say of the workspaces around a package, nearest first. */
function* descriptionsAbove({ path }: Manifest): Generator<Description> {
  for (const folder of foldersFrom(dirname(path))) {
    for (const name of ["pnpm-workspace.yaml", ".yarnrc.yml"]) {
      const data = readYaml(join(folder, name));
      if (isObject(data)) yield { folder, data };
    }
    const { workspaces, catalog, catalogs } = readManifest(join(folder, "package.json")).json;
    // `workspaces` is a list of packages, or an object that has that list and may have catalogs.
    const workspace = isObject(workspaces) ? workspaces : { packages: workspaces };
    yield { folder, data: { catalog, catalogs, ...workspace } };
  }
}

/** The data in a YAML file, if the file exists. */
function readYaml(file: string): unknown {
  if (!existsSync(file)) return undefined;
  const yaml = load("yaml") as typeof Yaml;
  // The failsafe schema reads `4.10` as text.
  return yaml.parse(readFileSync(file, "utf8"), { schema: "failsafe", logLevel: "error" });
}

/** The specifier that the nearest catalog of some name has for a package. */
function catalogEntry(name: string, catalog: string, from: Manifest): string | undefined {
  for (const { data } of descriptionsAbove(from)) {
    const named = textAt(data, "catalogs", catalog, name);
    if (named !== undefined) return named;
    // The default catalog may also be written under `catalog`, without a name.
    const unnamed = textAt(data, "catalog", name);
    if (catalog === "default" && unnamed !== undefined) return unnamed;
  }
  return undefined;
}

/** The version of the package called `name`, among the packages of the workspace that the manifest `from` is in. */
function memberVersion(name: string, from: Manifest): string | undefined {
  for (const { folder, data } of descriptionsAbove(from)) {
    if (!Array.isArray(data.packages)) continue;
    // The package at the root of the workspace counts too.
    const folders = [".", ...data.packages.map(String)];
    const patterns = folders.map((pattern) => `${pattern.replace(/\/$/, "")}/package.json`);
    const { globSync } = load("tinyglobby") as typeof Glob;
    const paths = globSync(patterns, { cwd: folder, absolute: true, ignore: ["**/node_modules/**"] });
    const member = paths.map(readManifest).find((manifest) => manifest.name === name);
    if (member) return member.version;
  }
  return undefined;
}
