import { existsSync } from "node:fs";
import type { ProjectConfig } from "../project/config.js";
import { causeOf, Failure, UsageError } from "../project/files/errors.js";
import { readBytes } from "../project/files/read.js";
import { existingPath, isFolder } from "../project/files/paths.js";
import { type FileSetup } from "../project/setup.js";
import { isSourceFile } from "../project/files/languages.js";
import type { Review } from "../core/stamps/fields.js";
import { mayHoldStamp } from "../core/stamps/inline.js";

interface Target {
  readonly given: string;
  readonly path: string;
  readonly element: string | undefined;
  readonly setup: FileSetup;
}

/** What was stamped, as the user would name it, and what they should know of it. */
export interface Outcome {
  readonly stamped: readonly string[];
  readonly warnings: readonly string[];
}

export function checkQualities(reviews: readonly Review[], { vocabulary: { stamps } }: FileSetup): void {
  const unknown = reviews.find(({ quality }) => !stamps.has(quality));
  if (unknown) {
    throw new UsageError(
      `--as ${unknown.quality}: not a quality. Use ${[...stamps].join(", ")}, or add it to settings.stagean.stamps.`,
    );
  }
}

/** The files and elements that the command line names. */
export async function resolved(
  targets: readonly string[],
  reviews: readonly Review[],
  config: ProjectConfig,
): Promise<Target[]> {
  const all: Target[] = [];
  for (const given of targets) {
    // Both a file's name and a private member's may hold a `#`.
    const splits = [given.length, ...[...given.matchAll(/#/g)].map(({ index }) => index)];
    const split = splits.find((end) => existsSync(given.slice(0, end))) ?? splits[1] ?? given.length;
    const path = existingPath(given.slice(0, split));
    if (isFolder(path)) throw new UsageError(`${given}: it is a folder. Name the files that you reviewed.`);
    const setup = await config.nearestSetupFor(
      path,
      ({ vocabulary }) =>
        reviews.some(({ quality }) => !vocabulary.stamps.has(quality)) ||
        (isSourceFile(path) && mayHoldStamp(() => readBytes(path))),
    );
    checkQualities(reviews, setup);
    all.push({ given, path, setup, element: split < given.length ? given.slice(split + 1) : undefined });
  }
  return all;
}

/** Runs a step, and puts the target's name before whatever goes wrong in it. */
export function naming({ given }: Pick<Target, "given">, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw new (error instanceof UsageError ? UsageError : Failure)(`${given}: ${causeOf(error)}.`);
  }
}
