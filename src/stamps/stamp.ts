import { existsSync, realpathSync } from "node:fs";
import { posix } from "node:path";
import { groupBy } from "../collections.js";
import type { Model } from "../model/model.js";
import { causeOf, Failure, UsageError } from "../project/errors.js";
import { ProjectConfig } from "../project/config.js";
import { isScript, isSourceFile, type FileSetup } from "../project/setup.js";
import { decode, existingPath, isFolder, readBytes, relativePath, writeWhole } from "../project/files.js";
import { parseFile } from "../project/parse.js";
import { cautionsFor } from "./cautions.js";
import type { Review } from "./fields.js";
import { mayHoldStamp } from "./inline.js";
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
import { findElement, withStamp } from "./stamp-inline.js";
import { subjectsInTarball } from "./subjects.js";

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

/** Writes a stamp for each review into each target. Every stamp is worked out before any file is touched. */
export async function stampInline(targets: readonly string[], reviews: readonly Review[]): Promise<Outcome> {
  const warnings = new Set<string>();
  const texts = new Map<string, string>();
  for (const [path, sameFile] of groupBy(await resolved(targets, reviews), (target) => realpathSync(target.path))) {
    let original: Model | undefined;
    for (const target of sameFile) {
      naming(target, () => {
        if (!isSourceFile(target.path)) {
          throw new UsageError("only JavaScript and TypeScript can hold a stamp; use --detached");
        }
        const parse = (text: string) => parseFile(target.path, text, target.setup);
        let text = texts.get(path) ?? decode(readBytes(path));
        const bom = text.startsWith("\uFEFF") ? "\uFEFF" : "";
        // Names are looked up in the file as the user saw it, before earlier stamps moved its lines.
        original ??= parse(text);
        const element = findElement(target.element, original);
        const index = original.outline.elements.indexOf(element);
        for (const review of reviews) {
          text = bom + withStamp(text, index, review, parse);
          for (const caution of cautionsFor(path, element, review, original)) {
            warnings.add(`${target.given}: ${caution}`);
          }
        }
        texts.set(path, text);
      });
    }
  }
  for (const [path, text] of texts) naming({ given: relativePath(".", path) }, () => writeWhole(path, text));
  return { stamped: targets, warnings: [...warnings] };
}

/** Records each target's digest under `.stagean/`, signed if there is a key. */
export async function stampDetached(
  targets: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
): Promise<Outcome> {
  const root = projectRoot();
  const records: StampRecord[] = [];
  for (const target of await resolved(targets, reviews)) {
    naming(target, () => {
      const path = relativePath(root, target.path);
      if (target.element !== undefined) throw new UsageError("a detached stamp covers a whole file, not an element");
      if (!staysInside(root, path)) throw new UsageError(`it is outside the project at ${root}`);
      const digest = digestOf(readBytes(target.path));
      for (const review of reviews) records.push({ version: 1, path, ...review, ...digest });
    });
  }
  return { stamped: targets, warnings: filed(root, "checkout", records, key) };
}

/** Records the files in a tarball, or those at `paths` in it, as they are there. */
export async function stampPacked(
  tarball: string,
  paths: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
): Promise<Outcome> {
  const root = projectRoot();
  const all = subjectsInTarball(root, tarball);
  const chosen = new Set(paths.length > 0 ? [] : all);
  for (const given of paths) {
    const path = posix.normalize(`${given}/`);
    const found = all.filter(({ shown }) => path === "./" || `${shown}/`.startsWith(path));
    if (found.length === 0) {
      throw new UsageError(`${given}: not in ${tarball}. Paths start at the package's root, as in package.json.`);
    }
    for (const subject of found) chosen.add(subject);
  }
  // A copy of a record that is about to be replaced could never be verified.
  if (all.some(({ shown }) => shown.startsWith(`${RECORD_FOLDERS.packed}/`))) {
    throw new UsageError(
      `--packed ${tarball}: it holds ${RECORD_FOLDERS.packed}. Leave that out with "files" in package.json, and pack again.`,
    );
  }
  if (chosen.size === 0) throw new UsageError(`--packed ${tarball}: it holds no files.`);

  const config = new ProjectConfig();
  const records: StampRecord[] = [];
  for (const { file: path, shown, read } of chosen) {
    checkQualities(reviews, await config.nearestSetupFor(path, () => false));
    if (!staysInside(root, shown)) throw new UsageError(`${shown}: here it is a link that leaves the project.`);
    for (const review of reviews) records.push({ version: 1, path: shown, ...review, ...digestOf(read()) });
  }
  return { stamped: [...chosen].map(({ shown }) => shown), warnings: filed(root, "packed", records, key) };
}

/** Signs and writes records, and gives a warning for each signature that this loses. */
function filed(root: string, shelf: Shelf, records: readonly StampRecord[], key: string | undefined): string[] {
  const signatures = key === undefined ? [] : sign(records.map(signedText), existingPath(key));
  return records.flatMap((record, index) => {
    const path = recordFileFor(root, shelf, record);
    const old = readRecord(path, root);
    writeRecord(path, { ...record, signature: signatures[index] });
    return key === undefined && typeof old !== "string" && old.signature !== undefined
      ? `${record.path}: this unsigned ${record.quality} stamp replaces a signed one, and will not pass --signers. Stamp it again with --key.`
      : [];
  });
}

function checkQualities(reviews: readonly Review[], { vocabulary: { stamps } }: FileSetup): void {
  const unknown = reviews.find(({ quality }) => !stamps.has(quality));
  if (unknown) {
    throw new UsageError(
      `--as ${unknown.quality}: not a quality. Use ${[...stamps].join(", ")}, or add it to settings.stagean.stamps.`,
    );
  }
}

async function resolved(targets: readonly string[], reviews: readonly Review[]): Promise<Target[]> {
  const config = new ProjectConfig();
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
        (isSourceFile(path) && (!isScript(path) || mayHoldStamp(() => readBytes(path)))),
    );
    checkQualities(reviews, setup);
    all.push({ given, path, setup, element: split < given.length ? given.slice(split + 1) : undefined });
  }
  return all;
}

/** Runs a step, and puts the target's name before whatever goes wrong in it. */
function naming({ given }: Pick<Target, "given">, step: () => void): void {
  try {
    step();
  } catch (error) {
    throw new (error instanceof UsageError ? UsageError : Failure)(`${given}: ${causeOf(error)}.`);
  }
}
