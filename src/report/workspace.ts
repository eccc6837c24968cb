import { dirname, resolve } from "node:path";
import { groupBy } from "../collections.js";
import { packageOf } from "../core/packages/package-json.js";
import { relativePath } from "../project/files/paths.js";
import type { Reading } from "./reading.js";

interface PackageReading {
  readonly name: string;
  readonly files: readonly Reading[];
}

/** The files by the package that they belong to, or nothing where they are all of one. */
export function packagesOf(files: readonly Reading[]): PackageReading[] {
  const packageByFolder = new Map<string, ReturnType<typeof packageOf>>();
  // `packageOf` keeps what it finds in `packageByFolder`, where the names are looked up below. A package's `path` is
  // that of its package.json.
  const packages = groupBy(files, ({ file }) => packageOf(resolve(file), packageByFolder)?.path);
  if (packages.size < 2) return [];
  return [...packages].map(([manifest, own]) => {
    if (manifest === undefined) return { name: "(no package)", files: own };
    const folder = dirname(manifest);
    const folderName = relativePath(".", folder) || ".";
    return { name: packageByFolder.get(folder)?.name ?? folderName, files: own };
  });
}
