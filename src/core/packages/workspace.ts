import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Glob from "tinyglobby";
import type * as Yaml from "yaml";
import { isObject } from "../../collections.js";
import { foldersFrom, readManifest, textAt, type Manifest } from "./package-json.js";

// Few files have a condition on a workspace's package, so ESLint loads these only for one that does.
const load = createRequire(import.meta.url);

/** Turns a specifier with a protocol, such as `catalog:` or an alias, into the range that it stands for, if it can. */
export function resolvedRange(name: string, specifier: string, from: Manifest): string | undefined {
  const [, protocol, rest = ""] = /^(catalog|workspace|npm|jsr|patch):(.*)$/.exec(specifier) ?? [];
  if (protocol === undefined) return specifier;
  if (protocol === "catalog") {
    const entry = catalogEntry(name, rest.trim() || "default", from);
    return entry === undefined || entry.startsWith("catalog:") ? undefined : resolvedRange(name, entry, from);
  }
  const [, target = name, range = rest] = /^((?:@[^/@]+\/)?[^/@]+)@(.*)$/.exec(rest) ?? [];
  // Yarn writes `patch:name@npm%3A1.0.0#./file.patch`.
  if (protocol === "patch") return resolvedRange(target, decodeURIComponent(range.replace(/#.*/, "")), from);
  if (protocol !== "workspace") return range;
  if (/^[*^~]?$/.test(range)) return memberVersion(target, from);
  if (!range.includes("/") && !/^(?:\.|[a-uw-z])/i.test(range)) return range;
  // pnpm's path starts at the package, and Yarn's at the workspace's root.
  const found = [...foldersFrom(dirname(from.path))].map((folder) => readManifest(join(folder, range, "package.json")));
  return (found.find((each) => each.name === target) ?? found[0])?.version;
}

/** Where pnpm, Yarn, Bun and npm describe a workspace, nearest first. */
function* descriptionsAbove({ path }: Manifest): Generator<[folder: string, description: Record<string, unknown>]> {
  for (const folder of foldersFrom(dirname(path))) {
    for (const file of ["pnpm-workspace.yaml", ".yarnrc.yml"].map((name) => join(folder, name)).filter(existsSync)) {
      // The failsafe schema reads `4.10` as text.
      const data: unknown = (load("yaml") as typeof Yaml).parse(readFileSync(file, "utf8"), {
        schema: "failsafe",
        logLevel: "error",
      });
      if (isObject(data)) yield [folder, data];
    }
    const { workspaces, catalog, catalogs } = readManifest(join(folder, "package.json")).json;
    yield [folder, { catalog, catalogs, ...(isObject(workspaces) ? workspaces : { packages: workspaces }) }];
  }
}

function catalogEntry(name: string, catalog: string, from: Manifest): string | undefined {
  for (const [, description] of descriptionsAbove(from)) {
    const entry =
      textAt(description, "catalogs", catalog, name) ??
      (catalog === "default" ? textAt(description, "catalog", name) : undefined);
    if (entry !== undefined) return entry;
  }
  return undefined;
}

function memberVersion(name: string, from: Manifest): string | undefined {
  for (const [folder, { packages }] of descriptionsAbove(from)) {
    if (!Array.isArray(packages)) continue;
    const patterns = [".", ...packages.map(String)].map((pattern) => `${pattern.replace(/\/$/, "")}/package.json`);
    const paths = (load("tinyglobby") as typeof Glob).globSync(patterns, {
      cwd: folder,
      absolute: true,
      ignore: ["**/node_modules/**"],
    });
    for (const manifest of paths.map(readManifest)) {
      if (manifest.name === name) return manifest.version;
    }
  }
  return undefined;
}
