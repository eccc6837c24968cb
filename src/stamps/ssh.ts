import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, Failure } from "../project/files/errors.js";

/** Keeps a signature made for git or anything else from passing as a stamp, and the other way round. */
const NAMESPACE = "stagean-stamp";
// Keeps a command line within Windows' limit of 32,767 characters.
const FILES_PER_CALL = 200;
const SIGNATURE_MISMATCH = "its signature was not made for this record";

/** Signs each text with an SSH key, asking for its passphrase as seldom as possible. */
export function sign(texts: readonly string[], key: string): string[] {
  return inTemporaryFolder((folder) => {
    const files = texts.map((text, index) => {
      writeFileSync(join(folder, String(index)), text);
      return join(folder, String(index));
    });
    for (let start = 0; start < files.length; start += FILES_PER_CALL) {
      const batch = files.slice(start, start + FILES_PER_CALL);
      const complaint = sshKeygen(["-q", "-Y", "sign", "-n", NAMESPACE, "-f", key, ...batch]);
      if (complaint !== undefined) throw new Failure(`ssh-keygen could not sign with ${key}: ${complaint}`);
    }
    // ssh-keygen writes each signature beside the file that it signs.
    return files.map((file) => readFileSync(`${file}.sig`, "utf8").replaceAll("\r\n", "\n"));
  });
}

/** What is wrong with a signature, if anything. Without an allowed-signers file, any key will do. */
export function faultInSignature(
  text: string,
  signature: string,
  reviewer: string,
  signers: string | undefined,
): string | undefined {
  return inTemporaryFolder((folder) => {
    const file = join(folder, "signature");
    writeFileSync(file, signature);
    const common = ["-n", NAMESPACE, "-s", file];
    // `check-novalidate` checks the signature without asking whose key it is. `sshKeygen` gives nothing on success.
    const isForThisText = () => sshKeygen(["-Y", "check-novalidate", ...common], text) === undefined;
    if (signers === undefined) return isForThisText() ? undefined : SIGNATURE_MISMATCH;

    const complaint = sshKeygen(["-Y", "verify", "-f", signers, "-I", reviewer, ...common], text);
    if (complaint === undefined) return undefined;
    // If the signature does fit the text, it must be the key that was refused.
    return isForThisText() ? whyKeyIsRefused(complaint, reviewer) : SIGNATURE_MISMATCH;
  });
}

/** Turns ssh-keygen's complaint about a sound signature into a clause on why its key does not count for a reviewer. */
function whyKeyIsRefused(complaint: string, reviewer: string): string {
  const reasons = complaint.split(/[\r\n]+/).filter((line) => line !== "" && !line.startsWith("Could not verify"));
  // ssh-keygen gives no reason for a key that it does not find.
  if (reasons.length === 0) return `it is signed with a key that the allowed signers do not list for ${reviewer}`;
  return `ssh-keygen refuses it for ${reviewer}: ${[...new Set(reasons)].join("; ")}`;
}

/**
 * Runs ssh-keygen, and gives its complaint if it fails. Without `input` it keeps the terminal, where it may ask for a
 * passphrase.
 */
function sshKeygen(args: readonly string[], input?: string): string | undefined {
  const { error, status, stderr } = spawnSync("ssh-keygen", args, {
    input,
    encoding: "utf8",
    stdio: [input === undefined ? "inherit" : "pipe", "ignore", "pipe"],
  });
  // EPIPE is no failure to run: ssh-keygen closes its input early when it rejects a signature without reading the text.
  if (error && (error as NodeJS.ErrnoException).code !== "EPIPE") {
    throw new Failure(
      `ssh-keygen cannot be run (${causeOf(error)}). Signed stamps need OpenSSH 8.2 or later on the PATH.`,
    );
  }
  return status === 0 ? undefined : stderr.trim();
}

function inTemporaryFolder<Result>(use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "stagean-"));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
