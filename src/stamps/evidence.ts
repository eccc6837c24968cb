import { pathOf } from "../outline/elements.js";
import { causeOf } from "../project/errors.js";
import { isSourceFile, type FileSetup } from "../project/setup.js";
import { decode } from "../project/files.js";
import { parseFile } from "../project/parse.js";
import { namesStamp } from "../vocabulary/scan.js";
import { isValid } from "./fingerprint.js";
import { FAULTS, stampsOf } from "./inline.js";
import { digestOf, signedText, type StampRecord } from "./records.js";
import { faultInSignature } from "./ssh.js";
import type { Subject } from "./subjects.js";

export interface Problem {
  readonly kind: "stale" | "missing" | "badly signed" | "error";
  /** A path, with a line for an inline stamp. */
  readonly where: string;
  readonly message: string;
}

/** What stamps say about one file. */
interface Evidence {
  readonly problems: Problem[];
  /** The valid stamps, of elements too. */
  readonly valid: { readonly quality: string; readonly isWholeFile: boolean; readonly isSigned: boolean }[];
}

type Filed = readonly [recordPath: string, record: StampRecord];

interface Circumstances {
  /** Where the file is, or would be if it were unpacked in the project. */
  readonly file: string;
  readonly setup: FileSetup;
  readonly records: readonly Filed[];
  readonly signers: string | undefined;
  readonly isPacked: boolean;
}

/** Checks the detached and inline stamps of one file. */
export function evidenceFor(subject: Subject, { file, setup, records, signers, isPacked }: Circumstances): Evidence {
  const none: Evidence = { problems: [], valid: [] };
  if (records.length === 0 && !isSourceFile(file)) return none;
  let bytes: Buffer;
  try {
    bytes = subject.read();
  } catch (error) {
    const message = causeOf(error) + records.map(([path]) => `; stamped in ${path}`).join("");
    return { problems: [{ kind: "error", where: subject.shown, message }], valid: [] };
  }

  const detached = checkRecords(subject, bytes, records, signers);
  const inline = isSourceFile(file) ? checkInline(subject, file, bytes, setup) : none;
  // A compiler copies comments, stamps and all, into its output. There a detached stamp is the one that speaks.
  const isOutput = detached.valid.length > 0 && (isPacked || !setup.isLinted);
  return {
    problems: [...detached.problems, ...(isOutput ? [] : inline.problems)],
    valid: [...detached.valid, ...inline.valid],
  };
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
    if (fault !== undefined) {
      evidence.problems.push({ kind: "badly signed", where, message: `${quality}: ${fault} (${path})` });
    } else if (record.mode === digest?.mode && record.sha256 === digest.sha256) {
      evidence.valid.push({ quality, isWholeFile: true, isSigned: signature !== undefined });
    } else {
      evidence.problems.push({
        kind: "stale",
        where,
        message: `changed since ${reviewer} stamped it ${quality} at ${time} (${path})`,
      });
    }
  }
  return evidence;
}

function checkInline({ shown }: Subject, file: string, bytes: Buffer, setup: FileSetup): Evidence {
  const evidence: Evidence = { problems: [], valid: [] };
  // Without the zero bytes, a stamp shows in UTF-16 too, and the file is then refused by name rather than passed over.
  if (!namesStamp(bytes.toString("latin1").replaceAll("\0", ""), setup.vocabulary)) return evidence;
  try {
    const model = parseFile(file, decode(bytes), setup);
    for (const stamp of stampsOf(model)) {
      const { quality, tag } = stamp;
      const where = `${shown}:${model.lines.lineOf(tag.range[0])}`;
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
