import { dirname, resolve } from "node:path";
import { groupBy } from "../collections.js";
import { packageOf, type Manifest } from "../core/packages/package-json.js";
import { relativePath } from "../project/files/paths.js";
import type { Reading } from "./reading.js";

interface PackageReading {
  readonly name: string;
  readonly files: readonly Reading[];
}

/** The files by the package that they belong to, or nothing where they are all of one. */
export function packagesOf(files: readonly Reading[]): PackageReading[] {
  // With one cache for all of them, the files of a package get the same manifest object.
  const cache = new Map<string, Manifest | undefined>();
  const filesByManifest = groupBy(files, ({ file }) => packageOf(resolve(file), cache));
  if (filesByManifest.size < 2) return [];
  return [...filesByManifest].map(([manifest, own]) => ({ name: packageNameOf(manifest), files: own }));
}

/** The name in a package.json, or else the folder that it is in. */
function packageNameOf(manifest: Manifest | undefined): string {
  if (!manifest) return "(no package)";
  const folder = relativePath(".", dirname(manifest.path)) || ".";
  return manifest.name ?? folder;
}
