import { Failure, UsageError } from "../project/files/errors.js";
import { ProjectConfig } from "../project/config.js";
import { isSourceFile } from "../project/files/languages.js";
import { existingPath, isFolder, relativePath } from "../project/files/paths.js";
import { Archive } from "./archive.js";
import { checkFile, type FileCheck, type Problem } from "./check-file.js";
import { mayHoldStamp } from "../core/stamps/inline.js";
import { projectRoot } from "./records.js";
import { subjectsInTarball, subjectsOnDisk } from "./subjects.js";

interface VerifyOptions {
  readonly paths: readonly string[];
  readonly required: readonly string[];
  readonly signers?: string;
  readonly packed?: string;
  readonly noConfig?: boolean;
}

interface Verification {
  readonly files: number;
  /** How many valid stamps count. */
  readonly stamps: number;
  readonly problems: readonly Problem[];
  readonly cautions: readonly string[];
}

/** Checks every stamp in reach. It fails closed: whatever cannot be checked is a problem or an error, never a pass. */
export async function verify(options: VerifyOptions): Promise<Verification> {
  const { required, packed } = options;
  const isPacked = packed !== undefined;
  const signers = signersFileOf(options);
  const root = projectRoot();
  const problems: Problem[] = [];
  const addError = (path: string, message: string) =>
    problems.push({ kind: "error", where: relativePath(".", path), message });

  // A file in a tarball may have been stamped in the checkout, or as it was packed. Those records lie apart.
  const archive = new Archive(isPacked ? ["checkout", "packed"] : ["checkout"], addError);
  const subjects = isPacked
    ? subjectsInTarball(root, packed)
    : await subjectsOnDisk(root, options.paths, archive, addError);
  if (subjects.length === 0 && problems.length === 0) throw new Failure("There are no files to check.");

  const config = new ProjectConfig({ noConfig: options.noConfig });
  // `--require` may name any quality that a record or some file's settings have. That is checked after the loop.
  const rootRecords = [...archive.keptIn(root).values()].flat();
  const knownQualities = new Set(rootRecords.map(({ record }) => record.quality));
  const cautions: string[] = [];
  let stampCount = 0;
  for (const subject of subjects) {
    const { file } = subject;
    // An ignored folder's own ESLint config is run only for a file that may have inline stamps.
    const needsOwnConfig = () => isSourceFile(file) && mayHoldStamp(subject.read);
    const setup = await config.nearestSetupFor(file, needsOwnConfig);
    const records = archive.recordsOf(file);
    for (const quality of setup.vocabulary.stamps) knownQualities.add(quality);
    for (const { record } of records) knownQualities.add(record.quality);

    const check = checkFile(subject, { setup, signers, records, isPacked });
    stampCount += stampsThatCount(check, options).length;
    for (const caution of check.cautions) cautions.push(caution);
    for (const problem of check.problems) problems.push(problem);
    const missing = missingStampOf(check, options);
    if (missing) problems.push({ kind: "missing", where: subject.shown, message: missing });
  }

  // Without a file, no settings were read, and a good quality could be refused as unknown.
  if (subjects.length > 0) checkAreKnown(required, knownQualities);
  if (stampCount === 0 && problems.length === 0) {
    throw new Failure("There are no stamps to check. To list the files that lack one, add --require.");
  }
  return { files: subjects.length, stamps: stampCount, problems, cautions };
}

/** The path of the allowed-signers file that `--signers` names, which has to exist. */
function signersFileOf({ signers }: VerifyOptions): string | undefined {
  if (signers === undefined) return undefined;
  const path = existingPath(signers);
  if (isFolder(path)) throw new UsageError(`--signers ${signers}: it is a folder.`);
  return path;
}

/** A file's valid stamps. With `--signers`, only the signed ones count. */
function stampsThatCount({ valid }: FileCheck, { signers }: VerifyOptions): FileCheck["valid"] {
  return signers === undefined ? valid : valid.filter(({ isSigned }) => isSigned);
}

/** Says which stamp a file lacks, if it lacks one. */
function missingStampOf(check: FileCheck, options: VerifyOptions): string | undefined {
  const { required, signers, packed } = options;
  const counted = stampsThatCount(check, options);
  const wholeFileQualities = new Set(counted.filter(({ isWholeFile }) => isWholeFile).map(({ quality }) => quality));
  const adjective = signers === undefined ? "valid" : "signed";
  const lacking = required.filter((quality) => !wholeFileQualities.has(quality));
  if (lacking.length > 0) return `no ${adjective} ${lacking.join(" or ")} stamp`;
  if (wholeFileQualities.size > 0) return undefined;

  // Each file in a tarball needs a stamp, even without --require.
  if (packed !== undefined) return `no ${adjective} stamp`;
  // With --signers, an unsigned stamp does not count, and its file needs a signed one.
  const hasUnsignedStamp = counted.length < check.valid.length;
  return hasUnsignedStamp ? "no signed stamp" : undefined;
}

/** Throws if `--require` names a quality that no settings and no record know. */
function checkAreKnown(required: readonly string[], known: ReadonlySet<string>): void {
  const unknown = required.find((quality) => !known.has(quality));
  if (unknown === undefined) return;
  throw new UsageError(
    `--require ${unknown}: not a quality. Use ${[...known].join(", ")}, or add it to settings.stagean.stamps.`,
  );
}
