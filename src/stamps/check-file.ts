import { isFile, pathOf } from "../core/outline/elements.js";
import type { Model } from "../core/model/model.js";
import { causeOf } from "../project/files/errors.js";
import { type FileSetup } from "../project/setup.js";
import { isSourceFile } from "../project/files/languages.js";
import { decode } from "../project/files/read.js";
import { relativePath } from "../project/files/paths.js";
import { parseFile } from "../project/parsing/parse.js";
import { namesStamp } from "../core/vocabulary/scan.js";
import type { StoredRecord } from "./archive.js";
import { nameOnlyCaution } from "./cautions.js";
import { isValid } from "../core/stamps/fingerprint.js";
import { FAULTS, stampsOf, type Stamp } from "../core/stamps/inline.js";
import { digestOf, signedText, type StampRecord } from "./records.js";
import { searchForInline, searchForRecord, type Sought } from "./reviewed.js";
import { faultInSignature } from "./ssh.js";
import type { FileToVerify } from "./subjects.js";

export interface Problem {
  readonly kind: "stale" | "missing" | "badly signed" | "error";
  /** A path, with a line for an inline stamp. */
  readonly where: string;
  readonly message: string;
  /** For a stale stamp, how to know the text that was reviewed. */
  readonly sought?: Sought;
}

/** What stamps say about one file. */
export interface FileCheck {
  readonly problems: Problem[];
  readonly cautions: string[];
  /** The valid stamps, of elements too. */
  readonly valid: { readonly quality: string; readonly isWholeFile: boolean; readonly isSigned: boolean }[];
}

interface Circumstances {
  readonly setup: FileSetup;
  readonly records: readonly StoredRecord[];
  readonly signers: string | undefined;
  readonly isPacked: boolean;
}

/** Checks the detached and inline stamps of one file. */
export function checkFile(subject: FileToVerify, { setup, records, signers, isPacked }: Circumstances): FileCheck {
  const mayHaveInline = isSourceFile(subject.file);
  if (records.length === 0 && !mayHaveInline) return emptyCheck();
  let bytes: Buffer;
  try {
    bytes = subject.read();
  } catch (error) {
    const stampedIn = records.map(({ file }) => `; stamped in ${relativePath(".", file)}`);
    const message = causeOf(error) + stampedIn.join("");
    return { ...emptyCheck(), problems: [{ kind: "error", where: subject.shown, message }] };
  }

  const detached = checkRecords(subject, bytes, records, signers);
  const inline = mayHaveInline ? checkInline(subject, bytes, setup) : emptyCheck();
  // A compiler copies comments into its output, where their stamps no longer fit the code. So a file that may be such
  // output is forgiven the problems of its inline stamps, if a valid detached stamp covers it.
  const mayBeBuildOutput = isPacked || !setup.isLinted;
  const forgivesInline = mayBeBuildOutput && detached.valid.length > 0;
  return {
    problems: forgivesInline ? detached.problems : [...detached.problems, ...inline.problems],
    valid: [...detached.valid, ...inline.valid],
    cautions: inline.cautions,
  };
}

function emptyCheck(): FileCheck {
  return { problems: [], valid: [], cautions: [] };
}

/**
 * Sorts the detached stamps of one file into valid, stale and badly signed ones. `signers` is the allowed-signers file.
 */
function checkRecords(
  { file, shown: where }: FileToVerify,
  bytes: Buffer,
  records: readonly StoredRecord[],
  signers: string | undefined,
): FileCheck {
  const check = emptyCheck();
  if (records.length === 0) return check;
  const { mode, sha256 } = digestOf(bytes);
  const stale: StoredRecord[] = [];
  // The qualities for which the file has a valid stamp that was made on a tarball.
  const validAsPacked = new Set<string>();
  for (const stored of records) {
    const { record } = stored;
    const { quality } = record;
    const fault = signatureFaultOf(record, signers);
    if (fault !== undefined) {
      const message = `${quality}: ${fault} (${relativePath(".", stored.file)})`;
      check.problems.push({ kind: "badly signed", where, message });
    } else if (record.mode === mode && record.sha256 === sha256) {
      const isSigned = record.signature !== undefined;
      check.valid.push({ quality, isWholeFile: true, isSigned });
      const isSignedIfRequired = isSigned || signers === undefined;
      if (stored.shelf === "packed" && isSignedIfRequired) validAsPacked.add(quality);
    } else {
      stale.push(stored);
    }
  }

  for (const { file: recordFile, shelf, record } of stale) {
    const { quality, reviewer, time } = record;
    // pnpm rewrites package.json as it packs. Once that version is stamped, the checkout's stamp no longer matters.
    if (shelf === "checkout" && validAsPacked.has(quality)) continue;
    const message = `changed since ${reviewer} stamped it ${quality} at ${time} (${relativePath(".", recordFile)})`;
    check.problems.push({ kind: "stale", where, message, sought: searchForRecord(file, record, bytes) });
  }
  return check;
}

/** What is wrong with a record's signature, if it has one. */
function signatureFaultOf(record: StampRecord, signers: string | undefined): string | undefined {
  if (record.signature === undefined) return undefined;
  return faultInSignature(signedText(record), record.signature, record.reviewer, signers);
}

/** Checks the stamps in a file's doc comments. A file that names none is not parsed. */
function checkInline(subject: FileToVerify, bytes: Buffer, setup: FileSetup): FileCheck {
  const check = emptyCheck();
  // Dropping the zero bytes lets a stamp be found in a UTF-16 file too. `decode` then refuses that encoding with an
  // error, so the stamp is not passed over in silence.
  const roughText = bytes.toString("latin1").replaceAll("\0", "");
  if (!namesStamp(roughText, setup.vocabulary)) return check;
  try {
    const model = parseFile(subject.file, decode(bytes), setup);
    for (const stamp of stampsOf(model)) addInlineStamp(check, stamp, { subject, model, setup });
  } catch (error) {
    check.problems.push({ kind: "error", where: subject.shown, message: causeOf(error) });
  }
  return check;
}

/** Adds one inline stamp to the check of its file, as a valid stamp or as a problem. */
function addInlineStamp(
  check: FileCheck,
  stamp: Stamp,
  { subject, model, setup }: { subject: FileToVerify; model: Model; setup: FileSetup },
): void {
  const { quality, tag } = stamp;
  const where = `${subject.shown}:${model.lines.lineOf(tag.range[0])}`;
  if (stamp.fault) {
    check.problems.push({ kind: "error", where, message: `@${quality} ${FAULTS[stamp.fault]}` });
    return;
  }
  const { element, reviewer, time } = stamp;
  const caution = nameOnlyCaution(element);
  if (caution) check.cautions.push(`${where}: ${caution}`);
  if (isValid(stamp, model)) {
    check.valid.push({ quality, isWholeFile: isFile(element), isSigned: false });
    return;
  }
  const change = `changed since ${reviewer} stamped it ${quality} at ${time}`;
  const message = isFile(element) ? change : `${pathOf(element)} ${change}`;
  check.problems.push({ kind: "stale", where, message, sought: searchForInline(subject.file, stamp, model, setup) });
}
