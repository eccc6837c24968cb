import { existsSync } from "node:fs";
import type { ProjectConfig } from "../project/config.js";
import { causeOf, Failure, UsageError } from "../project/files/errors.js";
import { readBytes } from "../project/files/read.js";
import { existingPath, isFolder } from "../project/files/paths.js";
import { type FileSetup } from "../project/setup.js";
import { isSourceFile } from "../project/files/languages.js";
import type { Review } from "../core/stamps/fields.js";
import { mayHoldStamp } from "../core/stamps/inline.js";

/** One argument of `stagean stamp`, such as `src/mail.ts#Mailer.send`. */
export interface StampTarget {
  readonly given: string;
  readonly path: string;
  readonly element: string | undefined;
  readonly setup: FileSetup;
}

/** What was stamped, as the user would name it, and what they should know of it. */
export interface StampResult {
  readonly stamped: readonly string[];
  readonly warnings: readonly string[];
}

/** Throws if a review has a quality, such as `Cleared`, that a file's settings do not know. */
export function checkQualities(reviews: readonly Review[], { vocabulary: { stamps } }: FileSetup): void {
  const unknown = reviews.find(({ quality }) => !stamps.has(quality));
  if (unknown) {
    throw new UsageError(
      `--as ${unknown.quality}: not a quality. Use ${[...stamps].join(", ")}, or add it to settings.stagean.stamps.`,
    );
  }
}

/** The files and elements that the command line names. */
export async function resolveTargets(
  targets: readonly string[],
  reviews: readonly Review[],
  config: ProjectConfig,
): Promise<StampTarget[]> {
  const all: StampTarget[] = [];
  for (const given of targets) {
    const { file, element } = splitTarget(given);
    const path = existingPath(file);
    if (isFolder(path)) throw new UsageError(`${given}: it is a folder. Name the files that you reviewed.`);
    // A file in an ignored folder borrows the project's settings. That folder's own ESLint config is run only if those
    // settings lack a quality of the reviews, or if the file may have stamps already.
    const needsOwnConfig = ({ vocabulary }: FileSetup) => {
      if (reviews.some(({ quality }) => !vocabulary.stamps.has(quality))) return true;
      return isSourceFile(path) && mayHoldStamp(() => readBytes(path));
    };
    const setup = await config.nearestSetupFor(path, needsOwnConfig);
    checkQualities(reviews, setup);
    all.push({ given, path, setup, element });
  }
  return all;
}

/** Splits `mail.ts#send`. Both a file's name and a private member's may hold a `#`, so the file that exists decides. */
function splitTarget(given: string): { file: string; element?: string } {
  if (existsSync(given)) return { file: given };
  const hashes = [...given.matchAll(/#/g)].map(({ index }) => index);
  const split = hashes.find((index) => existsSync(given.slice(0, index))) ?? hashes[0];
  if (split === undefined) return { file: given };
  return { file: given.slice(0, split), element: given.slice(split + 1) };
}

/** Runs a step, and puts the target's name before whatever goes wrong in it. */
export function withNameInErrors({ given }: Pick<StampTarget, "given">, step: () => void): void {
  try {
    step();
  } catch (error) {
    const message = `${given}: ${causeOf(error)}.`;
    throw error instanceof UsageError ? new UsageError(message) : new Failure(message);
  }
}
