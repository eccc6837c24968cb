import { realpathSync } from "node:fs";
import { groupBy } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { UsageError } from "../project/files/errors.js";
import { bomOf, decode, readBytes } from "../project/files/read.js";
import { checkWritable, writeWhole } from "../project/files/write.js";
import { relativePath } from "../project/files/paths.js";
import { parseFile } from "../project/parsing/parse.js";
import { isSourceFile } from "../project/files/languages.js";
import type { ProjectConfig } from "../project/config.js";
import { cautionsFor } from "./cautions.js";
import type { Review } from "../core/stamps/fields.js";
import { findElement } from "./find-element.js";
import { withStamp } from "./stamp-inline.js";
import { withNameInErrors, resolveTargets, type StampResult, type StampTarget } from "./targets.js";

/** Writes a stamp for each review into each target. Every stamp is worked out before any file is touched. */
export async function stampInline(
  targets: readonly string[],
  reviews: readonly Review[],
  config: ProjectConfig,
): Promise<StampResult> {
  const all = await resolveTargets(targets, reviews, config);
  // Two links may lead to one file.
  const byFile = groupBy(all, (target) => realpathSync(target.path));
  const files = [...byFile].map(([path, own]) => ({ path, ...stampedFile(path, own, reviews) }));
  for (const { path, text } of files) {
    withNameInErrors({ given: relativePath(".", path) }, () => writeWhole(path, text));
  }
  return { stamped: targets, warnings: [...new Set(files.flatMap(({ warnings }) => warnings))] };
}

/** The text of one file with a stamp for each review on each target in it, and the warnings about those stamps. */
function stampedFile(
  path: string,
  targets: readonly StampTarget[],
  reviews: readonly Review[],
): { text: string; warnings: string[] } {
  const warnings: string[] = [];
  let text = "";
  // Names are looked up in the file as the user saw it, before earlier stamps moved its lines.
  let original: Model | undefined;
  for (const target of targets) {
    withNameInErrors(target, () => {
      if (!isSourceFile(target.path)) {
        throw new UsageError("only JavaScript and TypeScript can hold a stamp; use --detached");
      }
      const parse = (version: string) => parseFile(target.path, version, target.setup);
      // The file is read for the first target, so that an error bears that target's name.
      if (!original) {
        checkWritable(path);
        text = decode(readBytes(path));
        original = parse(text);
      }
      const element = findElement(target.element, original);
      const index = original.outline.elements.indexOf(element);
      for (const review of reviews) {
        // `withStamp` gives the text without its byte-order mark, so that is put back.
        text = bomOf(text) + withStamp(text, index, review, parse);
        for (const caution of cautionsFor(path, element, review, original)) {
          warnings.push(`${target.given}: ${caution}`);
        }
      }
    });
  }
  return { text, warnings };
}
