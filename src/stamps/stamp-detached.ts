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
import { subjectsInTarball, type FileToVerify } from "./subjects.js";
import { checkQualities, withNameInErrors, resolveTargets, type StampResult } from "./targets.js";

/** Records each target's digest under `.stagean/`, signed if there is a key. */
export async function stampDetached(
  targets: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
  config: ProjectConfig,
): Promise<StampResult> {
  const root = projectRoot();
  const records: StampRecord[] = [];
  for (const target of await resolveTargets(targets, reviews, config)) {
    withNameInErrors(target, () => {
      const path = relativePath(root, target.path);
      if (target.element !== undefined) throw new UsageError("a detached stamp covers a whole file, not an element");
      if (!staysInside(root, path)) throw new UsageError(`it is outside the project at ${root}`);
      const digest = digestOf(readBytes(target.path));
      for (const review of reviews) records.push({ version: 1, path, ...review, ...digest });
    });
  }
  const warnings = saveRecords(root, "checkout", records, key);
  return { stamped: targets, warnings };
}

/** Writes a detached stamp for each file in a tarball, or for those at `paths` in it, signed if there is a key. */
export async function stampPacked(
  tarball: string,
  paths: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
  config: ProjectConfig,
): Promise<StampResult> {
  const root = projectRoot();
  const all = subjectsInTarball(root, tarball);
  const chosen = new Set(paths.length > 0 ? paths.flatMap((path) => filesAt(path, all, tarball)) : all);
  // This command rewrites the records in `.stagean/packed`, so a tarball's copies of those could never be verified.
  if (all.some(({ shown }) => shown.startsWith(`${RECORD_FOLDERS.packed}/`))) {
    throw new UsageError(
      `--packed ${tarball}: it holds ${RECORD_FOLDERS.packed}. Leave that out with "files" in package.json, and pack again.`,
    );
  }
  if (chosen.size === 0) throw new UsageError(`--packed ${tarball}: it holds no files.`);

  const records: StampRecord[] = [];
  for (const { file: pathInCheckout, shown: path, read } of chosen) {
    // The project's settings will do, so the ESLint config of an ignored folder is never run.
    const needsOwnConfig = () => false;
    checkQualities(reviews, await config.nearestSetupFor(pathInCheckout, needsOwnConfig));
    // A record whose path leaves the project would be refused as corrupt when it is read.
    if (!staysInside(root, path)) throw new UsageError(`${path}: here it is a link that leaves the project.`);
    for (const review of reviews) records.push({ version: 1, path, ...review, ...digestOf(read()) });
  }
  const warnings = saveRecords(root, "packed", records, key);
  return { stamped: [...chosen].map(({ shown }) => shown), warnings };
}

/** The files of a tarball that are at or below a path. There has to be one. */
function filesAt(given: string, all: readonly FileToVerify[], tarball: string): readonly FileToVerify[] {
  // With a slash after both paths, `lib` matches `lib` and `lib/a.js`, and not `library.js`.
  const prefix = posix.normalize(`${given}/`);
  const isWholePackage = prefix === "./";
  const found = isWholePackage ? all : all.filter(({ shown }) => `${shown}/`.startsWith(prefix));
  if (found.length > 0) return found;
  throw new UsageError(`${given}: not in ${tarball}. Paths start at the package's root, as in package.json.`);
}

/** Writes records, signed if there is a key. Gives a warning for each unsigned one that replaces a signed one. */
function saveRecords(root: string, shelf: Shelf, records: readonly StampRecord[], key: string | undefined): string[] {
  const signatures = key === undefined ? [] : sign(records.map(signedText), existingPath(key));
  const warnings: string[] = [];
  for (const [index, record] of records.entries()) {
    const file = recordFileFor(root, shelf, record);
    const old = readRecord(file, root);
    writeRecord(file, { ...record, signature: signatures[index] });
    // A string says why there is no old record.
    const wasSigned = typeof old !== "string" && old.signature !== undefined;
    if (wasSigned && key === undefined) {
      warnings.push(
        `${record.path}: this unsigned ${record.quality} stamp replaces a signed one, and will not pass --signers. Stamp it again with --key.`,
      );
    }
  }
  return warnings;
}
