import type { Mark } from "../model/marks.js";
import { removeDecorator, renameDecorator, splitDecorator, type Editable } from "./decorators.js";
import type { Change } from "./edit.js";
import { removeTags, renameTag, splitTag } from "./tags.js";

export function removeMark(mark: Mark, file: Editable): Change | undefined {
  return mark.form === "tag" ? removeTags(mark.doc, [mark.tag], file.model) : removeDecorator(mark, file);
}

/** Gives nothing for a bundle, which would lose its other meanings. */
export function renameMark(mark: Mark, name: string, file: Editable): Change | undefined {
  if (mark.definition.meanings.length > 1) return undefined;
  return mark.form === "tag" ? { edits: [renameTag(mark.tag, name)], isSafe: true } : renameDecorator(mark, name, file);
}

/** Moves a mark's text to a new mark called `name`, directly after it. */
export function moveText(mark: Mark, name: string, file: Editable): Change | undefined {
  if (mark.attributes) return undefined;
  return mark.form === "tag"
    ? { edits: [splitTag(mark.doc, mark.tag, name, file.model)], isSafe: true }
    : splitDecorator(mark, name, file);
}
