import { isFile, pathOf } from "../core/outline/elements.js";
import { causeOf } from "../project/files/errors.js";
import { type FileSetup } from "../project/setup.js";
import { isSourceFile } from "../project/files/languages.js";
import { decode } from "../project/files/read.js";
import { relativePath } from "../project/files/paths.js";
import { parseFile } from "../project/parsing/parse.js";
import { namesStamp } from "../core/vocabulary/scan.js";
import type { Filed } from "./archive.js";
import { nameOnlyCaution } from "./cautions.js";
import { isValid } from "../core/stamps/fingerprint.js";
import { FAULTS, stampsOf } from "../core/stamps/inline.js";
import { digestOf, signedText } from "./records.js";
import { inlineSought, recordSought, type Sought } from "./reviewed.js";
import { faultInSignature } from "./ssh.js";
import type { Subject } from "./subjects.js";

export interface Problem {
  readonly kind: "stale" | "missing" | "badly signed" | "error";
  /** A path, with a line for an inline stamp. */
  readonly where: string;
  readonly message: string;
  /** For a stale stamp, how to know the text that was reviewed. */
  readonly sought?: Sought;
}

/** What stamps say about one file. */
interface FileCheck {
  readonly problems: Problem[];
  readonly cautions?: string[];
  /** The valid stamps, of elements too. */
  readonly valid: { readonly quality: string; readonly isWholeFile: boolean; readonly isSigned: boolean }[];
}

interface Circumstances {
  readonly setup: FileSetup;
  readonly records: readonly Filed[];
  readonly signers: string | undefined;
  readonly isPacked: boolean;
}

/** Checks the detached and inline stamps of one file. */
export function checkFile(subject: Subject, { setup, records, signers, isPacked }: Circumstances): FileCheck {
  const { file } = subject;
  const none: FileCheck = { problems: [], valid: [] };
  if (records.length === 0 && !isSourceFile(file)) return none;
  let bytes: Buffer;
  try {
    bytes = subject.read();
  } catch (error) {
    const message = causeOf(error) + records.map((each) => `; stamped in ${relativePath(".", each.file)}`).join("");
    return { problems: [{ kind: "error", where: subject.shown, message }], valid: [] };
  }

  const detached = checkRecords(subject, bytes, records, signers);
  const inline = isSourceFile(file) ? checkInline(subject, bytes, setup) : none;
  // A compiler copies comments, stamps and all, into its output. There a detached stamp is the one that speaks.
  const isOutput = detached.valid.length > 0 && (isPacked || !setup.isLinted);
  return {
    problems: [...detached.problems, ...(isOutput ? [] : inline.problems)],
    valid: [...detached.valid, ...inline.valid],
    cautions: inline.cautions,
  };
}

function checkRecords(
  { file, shown: where }: Subject,
  bytes: Buffer,
  records: readonly Filed[],
  signers: string | undefined,
): FileCheck {
  const check: FileCheck = { problems: [], valid: [] };
  const digest = records.length > 0 ? digestOf(bytes) : undefined;
  const stale: Filed[] = [];
  const validAsPacked = new Set<string>();
  for (const filed of records) {
    const { record } = filed;
    const { quality, reviewer, signature } = record;
    const fault =
      signature === undefined ? undefined : faultInSignature(signedText(record), signature, reviewer, signers);
    if (fault !== undefined) {
      check.problems.push({
        kind: "badly signed",
        where,
        message: `${quality}: ${fault} (${relativePath(".", filed.file)})`,
      });
    } else if (record.mode === digest?.mode && record.sha256 === digest.sha256) {
      check.valid.push({ quality, isWholeFile: true, isSigned: signature !== undefined });
      if (filed.shelf === "packed" && (signers === undefined || signature !== undefined)) validAsPacked.add(quality);
    } else {
      stale.push(filed);
    }
  }
  for (const { file: kept, shelf, record } of stale) {
    const { quality, reviewer, time } = record;
    // A record of the checkout's file says nothing against a packer's rewrite of it that was reviewed in its turn.
    if (shelf === "checkout" && validAsPacked.has(quality)) continue;
    const message = `changed since ${reviewer} stamped it ${quality} at ${time} (${relativePath(".", kept)})`;
    check.problems.push({ kind: "stale", where, message, sought: recordSought(file, record, bytes) });
  }
  return check;
}

function checkInline({ file, shown }: Subject, bytes: Buffer, setup: FileSetup): FileCheck {
  const check: Required<FileCheck> = { problems: [], valid: [], cautions: [] };
  // Without the zero bytes, a stamp shows in UTF-16 too, and the file is then refused by name rather than passed over.
  if (!namesStamp(bytes.toString("latin1").replaceAll("\0", ""), setup.vocabulary)) return check;
  try {
    const model = parseFile(file, decode(bytes), setup);
    for (const stamp of stampsOf(model)) {
      const { quality, tag } = stamp;
      const where = `${shown}:${model.lines.lineOf(tag.range[0])}`;
      if (stamp.fault) {
        check.problems.push({ kind: "error", where, message: `@${quality} ${FAULTS[stamp.fault]}` });
        continue;
      }
      const { element, reviewer, time } = stamp;
      const message = `${isFile(element) ? "" : `${pathOf(element)} `}changed since ${reviewer} stamped it ${quality} at ${time}`;
      const caution = nameOnlyCaution(element);
      if (caution) check.cautions.push(`${where}: ${caution}`);
      if (isValid(stamp, model)) check.valid.push({ quality, isWholeFile: isFile(element), isSigned: false });
      else check.problems.push({ kind: "stale", where, message, sought: inlineSought(file, stamp, model, setup) });
    }
  } catch (error) {
    check.problems.push({ kind: "error", where: shown, message: causeOf(error) });
  }
  return check;
}
