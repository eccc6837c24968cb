import { existsSync, realpathSync } from "node:fs";
import { groupBy } from "../collections.js";
import type { Model } from "../model/model.js";
import { causeOf, Failure, UsageError } from "../project/errors.js";
import { ProjectConfig } from "../project/config.js";
import { isScript, isSourceFile, type FileSetup } from "../project/setup.js";
import { decode, existingPath, isFolder, readBytes, relativePath, writeWhole } from "../project/files.js";
import { parseFile } from "../project/parse.js";
import type { Review } from "./fields.js";
import { mayHoldStamp } from "./inline.js";
import { digestOf, projectRoot, signedText, staysInside, writeRecord, type StampRecord } from "./records.js";
import { sign } from "./ssh.js";
import { findElement, withStamp } from "./stamp-inline.js";

interface Target {
  readonly given: string;
  readonly path: string;
  readonly element: string | undefined;
  readonly setup: FileSetup;
}

/** Writes a stamp for each review into each target. Every stamp is worked out before any file is touched. */
export async function stampInline(targets: readonly string[], reviews: readonly Review[]): Promise<void> {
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
        const index = original.outline.elements.indexOf(findElement(target.element, original));
        for (const review of reviews) text = bom + withStamp(text, index, review, parse);
        texts.set(path, text);
      });
    }
  }
  for (const [path, text] of texts) naming({ given: relativePath(".", path) }, () => writeWhole(path, text));
}

/** Records each target's digest under `.stagean/`, signed if there is a key. */
export async function stampDetached(
  targets: readonly string[],
  reviews: readonly Review[],
  key: string | undefined,
): Promise<void> {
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
  const signatures = key === undefined ? [] : sign(records.map(signedText), existingPath(key));
  for (const [index, record] of records.entries()) writeRecord(root, { ...record, signature: signatures[index] });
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
    const unknown = reviews.find(({ quality }) => !setup.vocabulary.stamps.has(quality));
    if (unknown) {
      throw new UsageError(
        `--as ${unknown.quality}: not a quality. Use ${[...setup.vocabulary.stamps].join(", ")}, or add it to settings.stagean.stamps.`,
      );
    }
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
