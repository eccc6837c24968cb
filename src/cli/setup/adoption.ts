import type { Model } from "../../core/model/model.js";
import { taggerFor } from "../../edits/adoption.js";
import { applied, type Edit } from "../../edits/edit.js";
import { ignoring, itemsOf, needsTag, type Item } from "../../evidence/items/items.js";
import { bomOf, withoutBom } from "../../project/files/read.js";
import type { SourceFile } from "../../project/scope.js";
import { parseSource } from "../../report/reading.js";

// As many as ESLint's `--fix` makes.
const MOST_PASSES = 10;

/** A file's text with a tag for each item that needs one, as the three `no-untracked-…` rules would fix it. */
export function adopted(source: SourceFile, content: string): string {
  let text = withoutBom(content);
  for (let pass = 0; pass < MOST_PASSES; pass += 1) {
    const { model, fault } = parseSource(source, text);
    if (fault) throw fault;
    const edits = withoutCollisions(taggingEdits(model, source));
    if (edits.length === 0) break;
    text = applied(edits, text);
  }
  return bomOf(content) + text;
}

/** The edits that tag each item for which that is safe. */
function taggingEdits(model: Model, source: SourceFile): Edit[] {
  const items = itemsOf(model).filter((item) => needsTag(item) && !isLeftAlone(item, model, source));
  // The items of one declaration share a change.
  const changes = new Set(items.map(taggerFor(model)));
  return [...changes].flatMap((change) => (change?.isSafe ? change.edits : []));
}

/** Whether an item is in a component's markup, or matches the `ignore` option of its rule. */
function isLeftAlone(item: Item, model: Model, { setup }: SourceFile): boolean {
  // Only a note can be in markup, and `no-untracked-stub` has no `ignore` option.
  if (item.kind === "stub") return false;
  // ESLint does not show markup to the rules, so they would not tag it either.
  if (item.isInMarkup) return true;
  const isIgnored = ignoring(item.kind, setup.ignored[item.kind], model);
  return isIgnored(item);
}

/** The edits in order, without any that overlaps or adjoins the one before it. Those wait for the next pass. */
function withoutCollisions(edits: readonly Edit[]): Edit[] {
  const kept: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    const previousEnd = kept.at(-1)?.range[1] ?? -1;
    if (edit.range[0] > previousEnd) kept.push(edit);
  }
  return kept;
}
