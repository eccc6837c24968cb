import type { Range } from "../../core/comments/lines.js";
import { Failure, parsingFailure } from "../files/errors.js";
import { LineIndex } from "../../core/outline/line-index.js";
import type { Parsed } from "../../core/outline/source.js";
import { extensionOf } from "../files/languages.js";
import { readMarkup, type Block } from "./markup.js";
import { MARKUP_KEYS, markupAsJsx } from "./markup-tree.js";
import { commentsIn, tokensIn } from "./tokens.js";

// Each script is parsed in its place in a copy of the text, so their number multiplies its length.
const MOST_SCRIPTS = 100;
const FRONT_MATTER = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/;
const SCRIPT_TYPE = /^(?:|module|(?:text|application)\/(?:javascript|typescript|babel|partytown))$/;
const IN_STYLE = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\([^)\n]*\)?|\/\*[^]*?(?:\*\/|$)|\/\/.*/g;

/** As much of a file as could be read, and why that is not all. */
export interface Attempt {
  readonly parsed: Parsed;
  readonly fault?: Failure;
}

/**
 * One tree of a Vue, Svelte or Astro file's scripts, each of which `parse` is given in its place, under a name that
 * says its language. A part that cannot be read costs the others nothing.
 */
export function parseComponent(path: string, text: string, parse: (path: string, text: string) => Attempt): Attempt {
  const language = extensionOf(path);
  const front = language === "astro" ? frontMatterOf(text) : undefined;
  const markup = readMarkup(text, front ? front[1] + "---".length : 0, language);
  // Only in Astro does `type` decide what a component's own script is.
  const isScript = ({ tag, attributes, isNested }: Block) =>
    tag === "script" && (language === "astro" ? SCRIPT_TYPE.test(attributes.type ?? "") : !isNested);
  const scripts = [...(front ? [{ content: front, attributes: {} }] : []), ...markup.blocks.filter(isScript)];
  if (scripts.length > MOST_SCRIPTS) throw new Failure(`too large to parse: more than ${MOST_SCRIPTS} scripts`);

  const parts = scripts.map(({ content: [start, end], attributes }: Pick<Block, "content" | "attributes">) => {
    const lang = attributes.lang?.replace(/^typescript$/, "ts").replace(/^javascript$/, "js");
    if (!lang || /^[jt]sx?$/.test(lang)) {
      const blank = text.slice(0, start).replace(/.+/g, (line) => " ".repeat(line.length));
      return parse(`${path}.${lang || (language === "astro" ? "ts" : "js")}`, blank + text.slice(start, end));
    }
    const line = new LineIndex(text).lineOf(start);
    const fault = new Failure(`its script is in ${lang}, not JavaScript or TypeScript (line ${line})`);
    return { parsed: onlyComments(path, "", []), fault };
  });
  const trees = parts.map(({ parsed }) => parsed);

  // The parser that lints a Svelte file has the expressions of its markup, and so has an inline stamp's fingerprint.
  const isLinted = language === "svelte";
  const inScripts = trees.flatMap(({ ast }) => (ast.comments ?? []).map(({ range }) => range));
  const bare = onlyComments(path, text, [...inScripts, ...(isLinted ? markup.comments : [])]);
  const strings = (isLinted ? markup.strings : []).map((range) => ({ type: "TemplateElement", range }));
  const outside = onlyComments(path, text, [
    ...markup.htmlComments,
    ...(isLinted ? [] : markup.comments),
    ...markup.blocks.flatMap((block) => (isScript(block) ? [] : commentsInBlock(block, text))),
  ]);
  const body = trees.flatMap(({ ast }) => ast.body);
  const parseCode = (code: string) => parse(`${path}.ts`, code).parsed;
  const keys = Object.assign(
    {},
    ...[parseCode(""), ...trees].map(({ visitorKeys }) => visitorKeys),
  ) as Parsed["visitorKeys"];
  const parsed = {
    ...bare,
    ast: Object.assign(bare.ast, { body, strings }),
    visitorKeys: { ...keys, Program: ["body", "strings"] },
    markup: {
      ...outside,
      isMarkup: true,
      // The markup has the scripts only in order to look up the names that it uses.
      ast: Object.assign(outside.ast, { body, shown: markupAsJsx(markup, text, parseCode) }),
      visitorKeys: { ...keys, ...MARKUP_KEYS },
    },
  };
  return { parsed, fault: markup.fault ?? parts.find(({ fault }) => fault)?.fault };
}

function frontMatterOf(text: string): Range | undefined {
  const start = FRONT_MATTER.exec(text.slice(0, 10_000))?.[0].length;
  if (start === undefined) return undefined;
  for (const { type, range } of tokensIn(text, [start, text.length])) {
    const [at] = range;
    if (type === "Punctuator" && text.startsWith("---", at) && /[\s;]/.test(text.charAt(at - 1))) return [start, at];
  }
  throw parsingFailure("its front matter is not closed", 1);
}

function commentsInBlock({ tag, attributes: { lang = "css", type = "" }, content }: Block, text: string): Range[] {
  if (tag === "script") return SCRIPT_TYPE.test(type) ? commentsIn(text, content) : [];
  const inTemplate = /^(?:pug|jade)$/.test(lang) ? /(?<=^[ \t]{0,200})\/\/.*/gm : undefined;
  const pattern = tag === "style" ? IN_STYLE : inTemplate;
  const isComment = (found: string) =>
    found.startsWith("//") ? !/^(?:post)?css$/.test(lang) : found.length >= 4 && /^\/\*[^]*\*\/$/.test(found);
  return [...(pattern ? text.slice(...content).matchAll(pattern) : [])]
    .filter(([found]) => isComment(found))
    .map(({ 0: found, index }) => [content[0] + index, content[0] + index + found.length]);
}

/** A text as if it held nothing but some comments. HTML's are respelt as those of JSX, which are as long. */
export function onlyComments(filename: string, text: string, ranges: readonly Range[]): Parsed {
  let respelt = "";
  let done = 0;
  const comments = ranges
    .toSorted((a, b) => a[0] - b[0])
    .map(([start, end]) => {
      if (text[start] !== "<") return { range: [start, end] };
      respelt += `${text.slice(done, start)}{/* ${text.slice(start + 4, end - 3)}*/}`;
      done = end;
      return { range: [start + 1, end - 1] };
    });
  const ast = { type: "Program", range: [0, text.length], body: [], comments } as unknown as Parsed["ast"];
  return { filename, text: respelt + text.slice(done), ast, visitorKeys: {} };
}
