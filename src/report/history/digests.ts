import { createHash } from "node:crypto";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { isFile, isSameFunction, type Element } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction } from "../../core/outline/syntax.js";
import { withoutSpans } from "../../texts.js";
import { syntaxAsText } from "./syntax-text.js";

/** Digests of an element's code. Its comments, tags, layout, name and `export` are no part of them. */
export interface Digests {
  readonly code: string;
  /** For a function, of its parameters and body alone, so that it stays when the function becomes an arrow. */
  readonly body: string;
  /** Of the code without the words of its texts, and without a "mock" in its names. */
  readonly shape: string;
}

const JSX_TEXT = />[^<>{};=]*</;
const STRING = /"[^"]*"|'[^']*'|`[^`]*`/;
const SAYS_MADE_UP = /mock(?:ed)?|fake|dummy|sample|demo|_/;
const WORDS_IN_CODE = new RegExp(`${JSX_TEXT.source}|${STRING.source}|${SAYS_MADE_UP.source}`, "g");

/** The hashes by which an element's code is known in another version. Overloads share those of their last signature. */
export function digestsOf(element: Element, model: Model): Digests {
  const implementation = element.overloadSet.signatures.at(-1) ?? element;
  return digestsIn(model)(implementation);
}

/** For a file's model, the function that hashes an element's code, body and shape. Each is worked out once. */
const digestsIn = memoize((model: Model) =>
  memoize((element: Element): Digests => {
    const nothingLeftOut = new Map<Node, Element>();
    const code = codeDigestOf(element, model, nothingLeftOut);
    // The shape is the whole code without its strings, its JSX text, and words such as "mock" in its names.
    const shape = compactTextOf(element, model, []).toLowerCase().replace(WORDS_IN_CODE, "");
    return { code, body: bodyDigestOf(element, model) ?? code, shape: hashOf(shape) };
  }),
);

/**
 * A hash of an element's code without its name and tags. `leftOut` has the inner elements to omit, by their nodes. It
 * may hold the element itself or one of its overloads, which are still hashed.
 */
export function codeDigestOf(element: Element, model: Model, leftOut: ReadonlyMap<Node, Element>): string {
  const isOtherElement = (each: Element | undefined) => each !== undefined && !isSameFunction(each, element);
  // The syntax tree of a component has only its scripts, so a whole component is hashed by its text.
  if (isFile(element) && model.markup) {
    return hashOf(compactTextOf(element, model, [...leftOut.values()].filter(isOtherElement)));
  }
  const nodes = element.overloadSet.signatures.map(({ node }) => node);
  const tags = decoratorTagsIn(model);
  const isLeftOut = (node: Node) => tags.has(node) || isOtherElement(leftOut.get(node));
  const text = syntaxAsText(nodes, model.parsed, isLeftOut);
  return hashOf(withoutName(text, element));
}

/** A hash of a function's parameters and body alone, which stays the same when it is rewritten as an arrow. */
function bodyDigestOf(element: Element, model: Model): string | undefined {
  const { value } = element;
  if (!isFunction(value) || !("body" in value) || !value.body) return undefined;
  const nodes = [...value.params, onlyResultOf(value.body) ?? value.body];
  const isLeftOut = (node: Node) => decoratorTagsIn(model).has(node);
  const text = syntaxAsText(nodes, model.parsed, isLeftOut);
  return hashOf(withoutName(text, element));
}

/** The value of a body that only returns it: the `a + b` of `{ return a + b; }`. */
function onlyResultOf(body: Node): Node | undefined {
  if (body.type !== "BlockStatement" || body.body.length !== 1) return undefined;
  const [statement] = body.body;
  if (statement?.type !== "ReturnStatement") return undefined;
  return statement.argument ?? undefined;
}

const decoratorTagsIn = memoize((model: Model): ReadonlySet<Node> => {
  const decorators = model.marks.filter((mark) => mark.form === "decorator");
  return new Set(decorators.map(({ node }) => node));
});

/** An element's text without its comments and white space. */
export function bareTextOf({ code }: Element, { source, text }: Model): string {
  return withoutSpans(text, code, source.commentsIn(code)).replace(/\s+/g, "");
}

/** An element's text without its comments, some inner elements, its own name, its `export` and all white space. */
function compactTextOf(element: Element, model: Model, leftOut: readonly Element[]): string {
  const comments = [model, model.markup].flatMap((part) => part?.source.commentsIn(element.code) ?? []);
  const code = withoutSpans(model.text, element.code, [...comments, ...leftOut]);
  const exportOrWhiteSpace = /^export\s+(?:default\s)?|\s+/g;
  const compact = withoutName(code, element).replace(exportOrWhiteSpace, "");
  // In markup, a comment that is cut out leaves `{}` or `<>` behind.
  return compact.replace(/\{\}|<>/g, "");
}

/** A text without an element's name, wherever that stands as a whole word. */
function withoutName(text: string, { name }: Element): string {
  // A name such as `(file)` or `app.get("/")` is not in the code as one word.
  const isOneWord = /^[\w$#]+$/.test(name);
  if (!isOneWord || !text.includes(name)) return text;
  return text.replace(/[\w$#]+/g, (word) => (word === name ? "" : word));
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
