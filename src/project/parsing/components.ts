import type { Range } from "../../core/comments/lines.js";
import { Failure, parsingFailure } from "../files/errors.js";
import { LineIndex } from "../../core/outline/line-index.js";
import type { Parsed } from "../../core/outline/source.js";
import { extensionOf } from "../files/languages.js";
import { readMarkup, type Block, type ComponentMarkup } from "./markup.js";
import { MARKUP_KEYS, markupAsJsx } from "./markup-tree.js";
import { commentsIn, tokensIn } from "./tokens.js";

// Each script is parsed in its place in a copy of the text, so their number multiplies its length.
const MOST_SCRIPTS = 100;
/** Up to the `---` that opens Astro's front matter, before which only white space and comments may come. */
const FRONT_MATTER = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/;
/** How far into a file that opening `---` is looked for, in characters. */
const FRONT_MATTER_REACH = 10_000;
const JAVASCRIPT_MIME_TYPE = /^(?:|module|(?:text|application)\/(?:javascript|typescript|babel|partytown))$/;
const LANGUAGE_NAMES = new Map([
  ["typescript", "ts"],
  ["javascript", "js"],
]);
const PUG_COMMENT = /(?<=^[ \t]{0,200})\/\/.*/gm;
/** The comments of a style sheet, and what must be skipped so that a `//` or `/*` in it is not taken for one. */
const STYLE_TOKEN = new RegExp(
  [
    String.raw`"(?:[^"\\\n]|\\.)*"?`,
    String.raw`'(?:[^'\\\n]|\\.)*'?`,
    String.raw`url\([^)\n]*\)?`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    "//.*",
  ].join("|"),
  "g",
);

/** A `<script>` of a component, or its front matter. */
type Script = Pick<Block, "content" | "attributes">;

/** Parses a text in the language that the extension of a path names. */
type ParseScript = (path: string, text: string) => Attempt;

/** As much of a file as could be read, and why that is not all. */
export interface Attempt {
  readonly parsed: Parsed;
  readonly fault?: Failure;
}

/**
 * Parses a Vue, Svelte or Astro file into one tree of its scripts, and one of its markup. `parse` is given each script
 * under a name that says its language. A part that cannot be read does not stop the others.
 */
export function parseComponent(path: string, text: string, parse: ParseScript): Attempt {
  const language = extensionOf(path);
  const frontMatter = language === "astro" ? frontMatterOf(text) : undefined;
  const markupStart = frontMatter ? frontMatter[1] + "---".length : 0;
  const markup = readMarkup(text, markupStart, language);
  const scripts: Script[] = markup.blocks.filter((block) => isOwnScript(block, language));
  if (frontMatter) scripts.unshift({ content: frontMatter, attributes: {} });
  if (scripts.length > MOST_SCRIPTS) throw new Failure(`too large to parse: more than ${MOST_SCRIPTS} scripts`);

  const attempts = scripts.map((script) => parseInPlace(script, path, text, parse));
  const trees = attempts.map(({ parsed }) => parsed);
  const parseCode = (code: string) => parse(`${path}.ts`, code).parsed;
  // Parsing an empty text gives the visitor keys that the markup's handlers need, even where there is no script.
  const allKeys = [parseCode(""), ...trees].map(({ visitorKeys }) => visitorKeys);
  const keys = Object.assign({}, ...allKeys) as Parsed["visitorKeys"];

  const parts = { path, text, markup, trees, keys };
  const parsed = { ...treeOfScripts(parts), markup: treeOfMarkup(parts, parseCode) };
  return { parsed, fault: markup.fault ?? attempts.find(({ fault }) => fault)?.fault };
}

/** A component, once its markup is read and its scripts are parsed. */
interface Parts {
  readonly path: string;
  readonly text: string;
  readonly markup: ComponentMarkup;
  readonly trees: readonly Parsed[];
  readonly keys: Parsed["visitorKeys"];
}

/** Whether a block is a script of the component, and not one that it only puts into the page. */
function isOwnScript({ tag, attributes, isNested }: Block, language: string): boolean {
  if (tag !== "script") return false;
  return language === "astro" ? JAVASCRIPT_MIME_TYPE.test(attributes.type ?? "") : !isNested;
}

/** Parses a script with all that precedes it blanked out, so that its offsets and lines are those of the file. */
function parseInPlace({ content: [start, end], attributes }: Script, path: string, text: string, parse: ParseScript) {
  const lang = attributes.lang || (extensionOf(path) === "astro" ? "ts" : "js");
  const extension = LANGUAGE_NAMES.get(lang) ?? lang;
  if (!/^[jt]sx?$/.test(extension)) {
    const line = new LineIndex(text).lineOf(start);
    const fault = new Failure(`its script is in ${lang}, not JavaScript or TypeScript (line ${line})`);
    return { parsed: onlyComments(path, "", []), fault };
  }
  const blank = text.slice(0, start).replace(/.+/g, (line) => " ".repeat(line.length));
  return parse(`${path}.${extension}`, blank + text.slice(start, end));
}

/**
 * Whether ESLint's parser for a component sees the expressions of its markup. A stamp's fingerprint must agree with it.
 */
function lintSeesExpressions(path: string): boolean {
  return extensionOf(path) === "svelte";
}

/** What ESLint would see of a component: its scripts, and in Svelte the comments and strings of its markup's code. */
function treeOfScripts({ path, text, markup, trees, keys }: Parts): Parsed {
  const inScripts = trees.flatMap(({ ast }) => ast.comments ?? []).map(({ range }) => range);
  const inMarkup = lintSeesExpressions(path) ? markup : { comments: [], multilineStrings: [] };
  const parsed = onlyComments(path, text, [...inScripts, ...inMarkup.comments]);
  const body = trees.flatMap(({ ast }) => ast.body);
  // The white space in a string that spans lines is part of its value. The outline knows that of a `TemplateElement`,
  // so each such string of the markup becomes one.
  const strings = inMarkup.multilineStrings.map((range) => ({ type: "TemplateElement", range }));
  return {
    ...parsed,
    ast: Object.assign(parsed.ast, { body, strings }),
    visitorKeys: { ...keys, Program: ["body", "strings"] },
  };
}

/** The tree of a component's markup: its elements, and the comments that ESLint would not see. */
function treeOfMarkup({ path, text, markup, trees, keys }: Parts, parseCode: (code: string) => Parsed): Parsed {
  const otherBlocks = markup.blocks.filter((block) => !isOwnScript(block, extensionOf(path)));
  const parsed = onlyComments(path, text, [
    ...markup.htmlComments,
    ...(lintSeesExpressions(path) ? [] : markup.comments),
    ...otherBlocks.flatMap((block) => commentsInBlock(block, text)),
  ]);
  // `body` has the scripts only so that a name such as `save` in `@click="save"` can be looked up. A walk of this tree
  // goes through `shown`, which has the elements and text of the page.
  const body = trees.flatMap(({ ast }) => ast.body);
  const shown = markupAsJsx(markup, text, parseCode);
  return {
    ...parsed,
    isMarkup: true,
    ast: Object.assign(parsed.ast, { body, shown }),
    visitorKeys: { ...keys, ...MARKUP_KEYS },
  };
}

/** The code between the two `---` at the top of an Astro file. A `---` in a string or comment does not end it. */
function frontMatterOf(text: string): Range | undefined {
  const topOfFile = text.slice(0, FRONT_MATTER_REACH);
  const start = FRONT_MATTER.exec(topOfFile)?.[0].length;
  if (start === undefined) return undefined;
  for (const { type, range } of tokensIn(text, [start, text.length])) {
    const [at] = range;
    if (type !== "Punctuator" || !text.startsWith("---", at)) continue;
    // `a---b` is a decrement and a subtraction.
    const standsApart = /[\s;]/.test(text.charAt(at - 1));
    if (standsApart) return [start, at];
  }
  throw parsingFailure("its front matter is not closed", 1);
}

/** The comments of a style, a Pug template, or a script that the component puts into the page. */
function commentsInBlock({ tag, attributes: { lang = "css", type = "" }, content }: Block, text: string): Range[] {
  if (tag === "script") return JAVASCRIPT_MIME_TYPE.test(type) ? commentsIn(text, content) : [];
  if (tag === "style") return commentsAmongMatches(STYLE_TOKEN, lang, text, content);
  if (lang === "pug" || lang === "jade") return commentsAmongMatches(PUG_COMMENT, lang, text, content);
  return [];
}

/** Of a pattern's matches in a span of text, the ranges of those that are comments in a language. */
function commentsAmongMatches(pattern: RegExp, lang: string, text: string, [spanStart, spanEnd]: Range): Range[] {
  const comments: Range[] = [];
  for (const match of text.slice(spanStart, spanEnd).matchAll(pattern)) {
    const [token] = match;
    const start = spanStart + match.index;
    if (isCommentIn(lang, token)) comments.push([start, start + token.length]);
  }
  return comments;
}

/** Whether a token of a style sheet or a Pug template is a whole comment. Plain CSS has no `//` comments. */
function isCommentIn(lang: string, token: string): boolean {
  if (token.startsWith("//")) return lang !== "css" && lang !== "postcss";
  return token.length >= "/**/".length && token.startsWith("/*") && token.endsWith("*/");
}

/**
 * A parsed file that has no code, only the comments at some ranges. In its text, each HTML comment is respelt as a JSX
 * comment of the same length.
 */
export function onlyComments(filename: string, text: string, ranges: readonly Range[]): Parsed {
  const comments: { range: Range }[] = [];
  let respelt = "";
  let copiedUpTo = 0;
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const isHtmlComment = text[start] === "<";
    if (!isHtmlComment) {
      comments.push({ range: [start, end] });
      continue;
    }
    const words = text.slice(start + "<!--".length, end - "-->".length);
    // `<!--words-->` becomes `{/* words*/}`, so that every offset stays as it is.
    respelt += `${text.slice(copiedUpTo, start)}{/* ${words}*/}`;
    copiedUpTo = end;
    comments.push({ range: [start + "{".length, end - "}".length] });
  }
  const ast = { type: "Program", range: [0, text.length], body: [], comments } as unknown as Parsed["ast"];
  return { filename, text: respelt + text.slice(copiedUpTo), ast, visitorKeys: {} };
}
