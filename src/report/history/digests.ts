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

/** The signatures of an overloaded function have one set of digests. */
export function digestsOf(element: Element, model: Model): Digests {
  const implementation = element.overloadSet.signatures.at(-1) ?? element;
  return digestsIn(model)(implementation);
}

const digestsIn = memoize((model: Model) =>
  memoize((element: Element): Digests => {
    const code = codeDigestOf(element, model, new Map());
    const shape = compactTextOf(element, model, []).toLowerCase().replace(WORDS_IN_CODE, "");
    return { code, body: bodyDigestOf(element, model) ?? code, shape: hashOf(shape) };
  }),
);

/** The digest of an element's code, apart from any inner elements among `leftOut`, which holds them by their nodes. */
export function codeDigestOf(element: Element, model: Model, leftOut: ReadonlyMap<Node, Element>): string {
  const isOther = (each: Element | undefined) => each !== undefined && !isSameFunction(each, element);
  // The syntax tree of a component has only its scripts.
  if (isFile(element) && model.markup) {
    return hashOf(compactTextOf(element, model, [...leftOut.values()].filter(isOther)));
  }
  const nodes = element.overloadSet.signatures.map(({ node }) => node);
  const tags = decoratorTagsIn(model);
  const text = syntaxAsText(nodes, model.parsed, (node) => tags.has(node) || isOther(leftOut.get(node)));
  return hashOf(withoutName(text, element));
}

function bodyDigestOf(element: Element, model: Model): string | undefined {
  const { value } = element;
  if (!isFunction(value) || !("body" in value) || !value.body) return undefined;
  const nodes = [...value.params, onlyResultOf(value.body) ?? value.body];
  const text = syntaxAsText(nodes, model.parsed, (node) => decoratorTagsIn(model).has(node));
  return hashOf(withoutName(text, element));
}

/** The `a + b` of `{ return a + b; }`, which is all that an arrow has to keep. */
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
  const compact = withoutName(code, element).replace(/^export\s+(?:default\s)?|\s+/g, "");
  // In markup, a comment leaves its brackets behind.
  return compact.replace(/\{\}|<>/g, "");
}

function withoutName(text: string, { name }: Element): string {
  // A name such as `(file)` or `app.get("/")` is not in the code as one word.
  if (!/^[\w$#]+$/.test(name) || !text.includes(name)) return text;
  return text.replace(/[\w$#]+/g, (word) => (word === name ? "" : word));
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
