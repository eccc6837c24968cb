import type { Doc } from "../comments/doc-tags.js";
import { hasFileTag } from "./attachment.js";
import type { Element, OverloadSet } from "./elements.js";
import type { Node } from "./source.js";
import { detachedElement } from "./detached.js";

// What JavaScript declares in JSDoc alone: types, and the signatures of an overloaded function.

/** The names of the types that a doc comment declares with `@typedef` or `@callback`. */
export function typeNamesIn(doc: Doc): string[] {
  // A comment with `@file` is about the file, even if it declares a type as well.
  if (hasFileTag(doc)) return [];
  const tags = doc.tags.filter(({ name }) => name === "typedef" || name === "callback");
  // The name comes after the type, as in `@typedef {object} shop.Order`.
  return tags.map(({ text }) => /^[\w$.]+/.exec(withoutType(text))?.[0] ?? "(type)");
}

/**
 * Whether a doc comment is about a function. As in TypeScript, it is if it has a `@param` or `@returns` before any
 * `@callback`.
 */
export function speaksOfFunction({ tags }: Doc): boolean {
  const first = tags.find(({ name }) => /^(?:callback|param|returns?)$/.test(name));
  return first !== undefined && first.name !== "callback";
}

export function declaresOverload({ tags }: Doc): boolean {
  return tags.some(({ name }) => name === "overload");
}

/** A tag's text after the type in braces that opens it. */
function withoutType(text: string): string {
  if (!text.startsWith("{")) return text;
  let depth = 0;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth === 0) return text.slice(index + 1).trimStart();
  }
  return text;
}

/** The type that a comment declares with `@typedef` or `@callback`. */
export function typeElementOf(doc: Doc, parent: Element): Element {
  const names = typeNamesIn(doc);
  return detachedElement({
    ...inComment(doc, "JSDocType"),
    kind: "type",
    name: names.join(", "),
    bindings: names,
    parent,
    isLocal: parent.isLocal,
  });
}

/** The signature that a comment declares with `@overload`. */
export function overloadElementOf(doc: Doc, implementation: Element, overloadSet: OverloadSet): Element {
  const { kind, name, bindings, parent, isLocal } = implementation;
  return detachedElement({ ...inComment(doc, "JSDocSignature"), kind, name, bindings, parent, isLocal, overloadSet });
}

/** The node and the comments of an element whose whole code is one comment. */
function inComment({ comment }: Doc, type: "JSDocType" | "JSDocSignature") {
  const node = { type, range: comment.range } as unknown as Node;
  return { node, docs: [comment] };
}
