import type { Model } from "../core/model/model.js";
import { isFile, pathOf, type Element } from "../core/outline/elements.js";
import { isScript } from "../project/files/languages.js";
import type { Review } from "../core/stamps/fields.js";
import { mentionIn } from "./find-element.js";

const INDENTED_BLOCK = /<(?:template|style)\b[^<>]*\b(?:lang=["']?|type=["']?text\/)(pug|jade|sass|styl(?:us)?)\b/i;

/** Says that a stamp on an element covers only a name, if it does. */
export function nameOnlyCaution(element: Element): string | undefined {
  const name = mentionIn(element);
  return (
    name &&
    `the stamp on ${pathOf(element)} covers only the name ${name}, and not the code behind it. Stamp that where it is declared.`
  );
}

/** The quiet harm that an inline stamp on an element would do. */
export function cautionsFor(path: string, element: Element, { reviewer }: Review, { source, text }: Model): string[] {
  const language = !isFile(element) || isScript(path) ? undefined : INDENTED_BLOCK.exec(text)?.[1];
  return [
    nameOnlyCaution(element),
    !isFile(element) &&
      !source.startsLine(element.range[0]) &&
      `${pathOf(element)} does not start its line, so Prettier's next run may move it and void the stamp. Give it a line of its own, or stamp what is around it.`,
    reviewer.includes("@internal") &&
      `the reviewer ${reviewer} contains @internal, so TypeScript's stripInternal will drop the stamped declaration from .d.ts files. Use another name with --by, or --detached.`,
    language !== undefined &&
      `re-indenting its ${language} block changes what it does, and leaves this stamp valid. Use --detached for this file.`,
  ].filter((caution) => typeof caution === "string");
}
