import type { Model } from "../core/model/model.js";
import { isFile, pathOf, type Element } from "../core/outline/elements.js";
import { isScript } from "../project/files/languages.js";
import type { Review } from "../core/stamps/fields.js";
import { mentionIn } from "./find-element.js";

/** The opening tag of a block in which indentation has meaning, such as `<template lang="pug">`. */
const INDENTED_BLOCK = /<(?:template|style)\b[^<>]*\b(?:lang=["']?|type=["']?text\/)(pug|jade|sass|styl(?:us)?)\b/i;

/** The warning for a stamp on an element that only passes on a name, such as `export { drop }`. */
export function nameOnlyCaution(element: Element): string | undefined {
  const name = mentionIn(element);
  if (!name) return undefined;
  return `the stamp on ${pathOf(element)} covers only the name ${name}, and not the code behind it. Stamp that where it is declared.`;
}

/** Warnings on the ways in which an inline stamp on an element could mislead, or do harm unnoticed. */
export function cautionsFor(path: string, element: Element, { reviewer }: Review, { source, text }: Model): string[] {
  const cautions: string[] = [];
  const nameOnly = nameOnlyCaution(element);
  if (nameOnly) cautions.push(nameOnly);
  if (!isFile(element) && !source.startsLine(element.range[0])) {
    cautions.push(
      `${pathOf(element)} does not start its line, so Prettier's next run may move it and void the stamp. Give it a line of its own, or stamp what is around it.`,
    );
  }
  if (reviewer.includes("@internal")) {
    cautions.push(
      `the reviewer ${reviewer} contains @internal, so TypeScript's stripInternal will drop the stamped declaration from .d.ts files. Use another name with --by, or --detached.`,
    );
  }
  const isComponent = isFile(element) && !isScript(path);
  // A component may have a block in a language such as Pug or Sass, where indentation has meaning.
  const language = isComponent ? INDENTED_BLOCK.exec(text)?.[1] : undefined;
  if (language !== undefined) {
    cautions.push(
      `re-indenting its ${language} block changes what it does, and leaves this stamp valid. Use --detached for this file.`,
    );
  }
  return cautions;
}
