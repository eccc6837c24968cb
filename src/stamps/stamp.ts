import { realpathSync } from "node:fs";
import { groupBy } from "../collections.js";
import type { Model } from "../core/model/model.js";
import { UsageError } from "../project/files/errors.js";
import { decode, readBytes } from "../project/files/read.js";
import { checkWritable, writeWhole } from "../project/files/write.js";
import { relativePath } from "../project/files/paths.js";
import { parseFile } from "../project/parsing/parse.js";
import { isSourceFile } from "../project/files/languages.js";
import type { ProjectConfig } from "../project/config.js";
import { cautionsFor } from "./cautions.js";
import type { Review } from "../core/stamps/fields.js";
import { findElement } from "./find-element.js";
import { withStamp } from "./stamp-inline.js";
import { naming, resolved, type Outcome } from "./targets.js";

/** Writes a stamp for each review into each target. Every stamp is worked out before any file is touched. */
export async function stampInline(
  targets: readonly string[],
  reviews: readonly Review[],
  config: ProjectConfig,
): Promise<Outcome> {
  const warnings = new Set<string>();
  const texts = new Map<string, string>();
  for (const [path, sameFile] of groupBy(await resolved(targets, reviews, config), (target) =>
    realpathSync(target.path),
  )) {
    let original: Model | undefined;
    for (const target of sameFile) {
      naming(target, () => {
        if (!isSourceFile(target.path)) {
          throw new UsageError("only JavaScript and TypeScript can hold a stamp; use --detached");
        }
        checkWritable(path);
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
