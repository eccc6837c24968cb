import { Failure, UsageError } from "../project/files/errors.js";
import { ProjectConfig } from "../project/config.js";
import { isSourceFile } from "../project/files/languages.js";
import { existingPath, isFolder, relativePath } from "../project/files/paths.js";
import { Archive } from "./archive.js";
import { checkFile, type Problem } from "./check-file.js";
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

/** Checks every stamp in reach. It fails closed: whatever cannot be checked is a problem or an error, never a pass. */
export async function verify(
  options: VerifyOptions,
): Promise<{ files: number; stamps: number; problems: Problem[]; cautions: string[] }> {
  const { required, packed } = options;
  const signers = options.signers === undefined ? undefined : existingPath(options.signers);
  if (signers !== undefined && isFolder(signers)) throw new UsageError(`--signers ${options.signers}: it is a folder.`);
  const root = projectRoot();
  const problems: Problem[] = [];
  const fail = (path: string, message: string) =>
    problems.push({ kind: "error", where: relativePath(".", path), message });

  const archive = new Archive(packed === undefined ? ["checkout"] : ["checkout", "packed"], fail);
  const subjects =
    packed === undefined ? await subjectsOnDisk(root, options.paths, archive, fail) : subjectsInTarball(root, packed);
  if (subjects.length === 0 && problems.length === 0) throw new Failure("There are no files to check.");

  const config = new ProjectConfig({ noConfig: options.noConfig });
  const known = new Set([...archive.keptIn(root).values()].flat().map(({ record }) => record.quality));
  let stamps = 0;
  const cautions: string[] = [];
  for (const subject of subjects) {
    const { file } = subject;
    const setup = await config.nearestSetupFor(file, () => isSourceFile(file) && mayHoldStamp(subject.read));
    for (const quality of setup.vocabulary.stamps) known.add(quality);
    const records = archive.recordsOf(file);
    for (const { record } of records) known.add(record.quality);
    const {
      valid,
      problems: found,
      cautions: own = [],
    } = checkFile(subject, {
      setup,
      signers,
      records,
      isPacked: packed !== undefined,
    });
    const counted = valid.filter(({ isSigned }) => isSigned || signers === undefined);
    const qualities = new Set(counted.filter(({ isWholeFile }) => isWholeFile).map(({ quality }) => quality));
    const lacking = required.filter((quality) => !qualities.has(quality));
    // Even with nothing required, all that ships needs some stamp, and with --signers an unsigned one is not enough.
    const needsAny =
      required.length === 0 && qualities.size === 0 && (packed !== undefined || counted.length < valid.length);
    stamps += counted.length;
    for (const caution of own) cautions.push(caution);
    for (const problem of found) problems.push(problem);
    if (lacking.length > 0 || needsAny) {
      const message = `no ${signers === undefined ? "valid" : "signed"} ${lacking.length > 0 ? `${lacking.join(" or ")} ` : ""}stamp`;
      problems.push({ kind: "missing", where: subject.shown, message });
    }
  }

  const unknown = required.find((quality) => !known.has(quality));
  if (unknown !== undefined && subjects.length > 0) {
    throw new UsageError(
      `--require ${unknown}: not a quality. Use ${[...known].join(", ")}, or add it to settings.stagean.stamps.`,
    );
  }
  if (stamps === 0 && problems.length === 0) {
    throw new Failure("There are no stamps to check. To list the files that lack one, add --require.");
  }
  return { files: subjects.length, stamps, problems, cautions };
}
