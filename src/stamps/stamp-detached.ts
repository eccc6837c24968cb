import { posix } from "node:path";
import type { ProjectConfig } from "../project/config.js";
import { UsageError } from "../project/files/errors.js";
import { readBytes } from "../project/files/read.js";
import { existingPath, relativePath } from "../project/files/paths.js";
import type { Review } from "../core/stamps/fields.js";
import {
  digestOf,
  projectRoot,
  readRecord,
  recordFileFor,
  RECORD_FOLDERS,
  signedText,
  staysInside,
  writeRecord,
  type Shelf,
  type StampRecord,
} from "./records.js";
import { sign } from "./ssh.js";
import { subjectsInTarball } from "./subjects.js";
import { checkQualities, naming, resolved, type Outcome } from "./targets.js";

/** Records each target's digest under `.stagean/`, signed if there is a key. */
export async function stampDetached(
  targets: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
  config: ProjectConfig,
): Promise<Outcome> {
  const root = projectRoot();
  const records: StampRecord[] = [];
  for (const target of await resolved(targets, reviews, config)) {
    naming(target, () => {
      const path = relativePath(root, target.path);
      if (target.element !== undefined) throw new UsageError("a detached stamp covers a whole file, not an element");
      if (!staysInside(root, path)) throw new UsageError(`it is outside the project at ${root}`);
      const digest = digestOf(readBytes(target.path));
      for (const review of reviews) records.push({ version: 1, path, ...review, ...digest });
    });
  }
  return { stamped: targets, warnings: filed(root, "checkout", records, key) };
}

/** Records the files in a tarball, or those at `paths` in it, as they are there. */
export async function stampPacked(
  tarball: string,
  paths: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
  config: ProjectConfig,
): Promise<Outcome> {
  const root = projectRoot();
  const all = subjectsInTarball(root, tarball);
  const chosen = new Set(paths.length > 0 ? [] : all);
  for (const given of paths) {
    const path = posix.normalize(`${given}/`);
    const found = all.filter(({ shown }) => path === "./" || `${shown}/`.startsWith(path));
    if (found.length === 0) {
      throw new UsageError(`${given}: not in ${tarball}. Paths start at the package's root, as in package.json.`);
    }
    for (const subject of found) chosen.add(subject);
  }
  // A copy of a record that is about to be replaced could never be verified.
  if (all.some(({ shown }) => shown.startsWith(`${RECORD_FOLDERS.packed}/`))) {
    throw new UsageError(
      `--packed ${tarball}: it holds ${RECORD_FOLDERS.packed}. Leave that out with "files" in package.json, and pack again.`,
    );
  }
  if (chosen.size === 0) throw new UsageError(`--packed ${tarball}: it holds no files.`);

  const records: StampRecord[] = [];
  for (const { file: path, shown, read } of chosen) {
    checkQualities(reviews, await config.nearestSetupFor(path, () => false));
    if (!staysInside(root, shown)) throw new UsageError(`${shown}: here it is a link that leaves the project.`);
    for (const review of reviews) records.push({ version: 1, path: shown, ...review, ...digestOf(read()) });
  }
  return { stamped: [...chosen].map(({ shown }) => shown), warnings: filed(root, "packed", records, key) };
}

/** Signs and writes records, and gives a warning for each signature that this loses. */
function filed(root: string, shelf: Shelf, records: readonly StampRecord[], key: string | undefined): string[] {
  const signatures = key === undefined ? [] : sign(records.map(signedText), existingPath(key));
  return records.flatMap((record, index) => {
    const path = recordFileFor(root, shelf, record);
    const old = readRecord(path, root);
    writeRecord(path, { ...record, signature: signatures[index] });
    return key === undefined && typeof old !== "string" && old.signature !== undefined
      ? `${record.path}: this unsigned ${record.quality} stamp replaces a signed one, and will not pass --signers. Stamp it again with --key.`
      : [];
  });
}
