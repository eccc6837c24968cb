import type { Model } from "../core/model/model.js";
import type { Element } from "../core/outline/elements.js";
import type { Note, StubItem } from "../evidence/items/items.js";

// Some signs are often meant in finished code. A report lists those last, and the rules and gates treat them as any other.

const DOUBTFUL_EVIDENCE = new Set(["name", "data", "random", "figure"]);
const NOT_IMPLEMENTED = /(?:not|n't|un)[ _-]?implemented|\b501\b/i;
/** Words that say that the work is still to come. */
const PROMISE_OF_WORK = /\b(?:yet|soon|later|future|planned|for now|to be|will be|todo|fixme|tbd|wip)\b/i;

/** Whether a note is a placeholder whose main evidence is often meant in finished code, as a random number is. */
export function isDoubtfulNote(note: Note): boolean {
  return note.kind === "placeholder" && DOUBTFUL_EVIDENCE.has(note.clues[0].detector.evidence);
}

/**
 * Whether a stub is a method that says "not implemented", with no promise such as "yet". Such a method is often there
 * only to satisfy an interface, and nobody means to write it.
 */
export function isDoubtfulStub({ element, text }: StubItem, { source }: Model): boolean {
  if (!isMethodOrProperty(element) || !NOT_IMPLEMENTED.test(text)) return false;
  const comments = source.commentsIn(element.range).map(({ range }) => source.slice(range));
  return !PROMISE_OF_WORK.test([text, ...comments].join(" "));
}

function isMethodOrProperty({ node }: Element): boolean {
  return node.type === "MethodDefinition" || node.type === "PropertyDefinition" || node.type === "Property";
}
