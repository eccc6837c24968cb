import { join } from "node:path";
import { groupBy } from "../collections.js";
import { pathOf } from "../model/elements.js";
import { causeOf, Failure, UsageError } from "../project/errors.js";
import { EslintConfig, isSourceFile, type FileSetup } from "../project/eslint-config.js";
import { decode, existingPath, isFolder, relativePath } from "../project/files.js";
import { parseFile } from "../project/parse.js";
import { namesStamp } from "../vocabulary/scan.js";
import { isValid } from "./fingerprint.js";
import { FAULTS, stampsOf } from "./inline.js";
import { digestOf, projectRoot, readRecords, signedText, type StampRecord } from "./records.js";
import { faultInSignature } from "./ssh.js";
import { subjectsInTarball, subjectsOnDisk, type Subject } from "./subjects.js";

export interface Problem {
  readonly kind: "stale" | "missing" | "badly signed" | "error";
  /** A path, with a line for an inline stamp. */
  readonly where: string;
  readonly message: string;
}

interface VerifyOptions {
  readonly paths: readonly string[];
  readonly required: readonly string[];
  readonly signers?: string;
  readonly packed?: string;
}

/** What the stamps of one kind say about one file. */
interface Evidence {
  readonly problems: Problem[];
  /** The valid stamps, of elements too. */
  readonly valid: { readonly quality: string; readonly isWholeFile: boolean; readonly isSigned: boolean }[];
}

type Filed = readonly [recordPath: string, record: StampRecord];

/** Checks every stamp in reach. It fails closed: whatever cannot be checked is a problem or an error, never a pass. */
export async function verify(options: VerifyOptions): Promise<{ files: number; stamps: number; problems: Problem[] }> {
  const { required, packed } = options;
  const signers = options.signers === undefined ? undefined : existingPath(options.signers);
  if (signers !== undefined && isFolder(signers)) throw new UsageError(`--signers ${options.signers}: it is a folder.`);
  const root = projectRoot();
  const problems: Problem[] = [];
  const fail = (path: string, message: string) =>
    problems.push({ kind: "error", where: relativePath(".", path), message });

  const records = readRecords(root);
  for (const [path, record] of records)
    if (typeof record === "string") fail(join(root, path), `corrupt record: ${record}`);
  const sound = [...records].filter((entry): entry is [string, StampRecord] => typeof entry[1] !== "string");
  const byPath = groupBy(sound, ([, { path }]) => path);
  const subjects =
    packed === undefined
      ? await subjectsOnDisk(root, options.paths, byPath.keys(), fail)
      : subjectsInTarball(root, packed, records);
  if (subjects.length === 0 && problems.length === 0) throw new Failure("There are no files to check.");

  const config = new EslintConfig();
  const known = new Set(sound.map(([, { quality }]) => quality));
  let stamps = 0;
  for (const subject of subjects) {
    const file = join(root, subject.path);
    const setup = await config.nearestSetupFor(file);
    for (const quality of setup.vocabulary.stamps) known.add(quality);
    const own = byPath.get(subject.path) ?? [];
    const mayHoldStamps = isSourceFile(file);

    let bytes: Buffer;
    try {
      bytes = own.length > 0 || mayHoldStamps ? subject.read() : Buffer.alloc(0);
    } catch (error) {
      problems.push({
        kind: "error",
        where: subject.shown,
        message: causeOf(error) + own.map(([path]) => `; stamped in ${path}`).join(""),
      });
      continue;
    }
    const detached = checkRecords(subject, bytes, own, signers);
    // A compiler copies comments, stamps and all, into its output. There a detached stamp is the one that speaks.
    const isOutput = detached.valid.length > 0 && (packed !== undefined || !setup.isLinted);
    const inline = mayHoldStamps ? checkInline(subject, file, bytes, setup) : { problems: [], valid: [] };

    const valid = [...detached.valid, ...inline.valid];
    const counted = valid.filter(({ isSigned }) => isSigned || signers === undefined);
    const qualities = new Set(counted.filter(({ isWholeFile }) => isWholeFile).map(({ quality }) => quality));
    const lacking = required.filter((quality) => !qualities.has(quality));
    // Even with nothing required, all that ships needs some stamp, and with --signers an unsigned one is not enough.
    const needsAny =
      required.length === 0 && qualities.size === 0 && (packed !== undefined || counted.length < valid.length);
    stamps += counted.length;
    for (const problem of [...detached.problems, ...(isOutput ? [] : inline.problems)]) problems.push(problem);
    if (lacking.length > 0 || needsAny) {
      const message = `no ${signers === undefined ? "valid" : "signed"} ${lacking.length > 0 ? `${lacking.join(" or ")} ` : ""}stamp`;
      problems.push({ kind: "missing", where: subject.shown, message });
    }
  }

  const unknown = required.find((quality) => !known.has(quality));
  if (unknown !== undefined && subjects.length > 0)
    throw new UsageError(
      `--require ${unknown}: not a quality. Use ${[...known].join(", ")}, or add it to settings.stagean.stamps.`,
    );
  if (stamps === 0 && problems.length === 0)
    throw new Failure("There are no stamps to check. To list the files that lack one, add --require.");
  return { files: subjects.length, stamps, problems };
}

function checkRecords(
  { shown: where }: Subject,
  bytes: Buffer,
  records: readonly Filed[],
  signers: string | undefined,
): Evidence {
  const evidence: Evidence = { problems: [], valid: [] };
  const digest = records.length > 0 ? digestOf(bytes) : undefined;
  for (const [path, record] of records) {
    const { quality, reviewer, time, signature } = record;
    const fault =
      signature === undefined ? undefined : faultInSignature(signedText(record), signature, reviewer, signers);
    if (fault !== undefined)
      evidence.problems.push({ kind: "badly signed", where, message: `${quality}: ${fault} (${path})` });
    else if (record.mode === digest?.mode && record.sha256 === digest.sha256)
      evidence.valid.push({ quality, isWholeFile: true, isSigned: signature !== undefined });
    else
      evidence.problems.push({
        kind: "stale",
        where,
        message: `changed since ${reviewer} stamped it ${quality} at ${time} (${path})`,
      });
  }
  return evidence;
}

function checkInline({ shown }: Subject, file: string, bytes: Buffer, setup: FileSetup): Evidence {
  const evidence: Evidence = { problems: [], valid: [] };
  // Without the zero bytes, a stamp shows in UTF-16 too, and the file is then refused by name rather than passed over.
  if (!namesStamp(bytes.toString("latin1").replaceAll("\0", ""), setup.vocabulary)) return evidence;
  try {
    const { model, sourceCode } = parseFile(file, decode(bytes), setup);
    for (const stamp of stampsOf(model)) {
      const { quality, tag } = stamp;
      const where = `${shown}:${sourceCode.getLocFromIndex(tag.range[0]).line}`;
      if (stamp.fault) {
        evidence.problems.push({ kind: "error", where, message: `@${quality} ${FAULTS[stamp.fault]}` });
        continue;
      }
      const { element, reviewer, time } = stamp;
      const message = `${element.parent ? `${pathOf(element)} ` : ""}changed since ${reviewer} stamped it ${quality} at ${time}`;
      if (isValid(stamp, model)) evidence.valid.push({ quality, isWholeFile: !element.parent, isSigned: false });
      else evidence.problems.push({ kind: "stale", where, message });
    }
  } catch (error) {
    evidence.problems.push({ kind: "error", where: shown, message: causeOf(error) });
  }
  return evidence;
}
