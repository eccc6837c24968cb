import type { Range } from "../comments/lines.js";
import { Failure } from "../files/errors.js";
import type { Parsed } from "../outline/source.js";
import { extensionOf } from "./languages.js";
import { markupOf, type Block, type Markup } from "./markup.js";
import { commentsIn, tokensIn } from "./tokens.js";

// Each script is parsed in its place in a copy of the text, so their number multiplies its length.
const MOST_SCRIPTS = 100;
const FRONT_MATTER = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/;
const SCRIPT_TYPE = /^(?:|module|(?:text|application)\/(?:javascript|typescript|babel|partytown))$/;
const IN_STYLE = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\([^)\n]*\)?|\/\*[^]*?(?:\*\/|$)|\/\/.*/g;

/** A Vue, Svelte or Astro file, as its scripts and the comments outside them. */
export interface Component {
  readonly scripts: readonly { readonly content: Range; readonly extension: string }[];
  /** What the parser that lints such a file has of its markup, and so an inline stamp's fingerprint too. */
  readonly linted: Pick<Markup, "comments" | "strings">;
  readonly otherComments: readonly Range[];
}

export function componentOf(path: string, text: string): Component {
  const language = extensionOf(path);
  const front = language === "astro" ? frontMatterOf(text) : undefined;
  const { blocks, htmlComments, comments, strings } = markupOf(text, front ? front[1] + "---".length : 0, language);
  const isScript = ({ tag, attributes, isNested }: Block) =>
    tag === "script" && SCRIPT_TYPE.test(attributes.type ?? "") && (!isNested || language === "astro");
  const scripts = blocks.filter(isScript).map(({ content, attributes }) => {
    const lang = attributes.lang?.replace(/^typescript$/, "ts").replace(/^javascript$/, "js");
    if (lang && !/^[jt]sx?$/.test(lang)) throw new Failure(`its script is in ${lang}, not JavaScript or TypeScript`);
    return { content, extension: lang || (language === "astro" ? "ts" : "js") };
  });
  if (scripts.length > MOST_SCRIPTS) throw new Failure(`too large to parse: more than ${MOST_SCRIPTS} scripts`);

  const inBlocks = blocks.flatMap((block) => (isScript(block) ? [] : commentsOf(block, text)));
  return {
    scripts: [...(front ? [{ content: front, extension: "ts" }] : []), ...scripts],
    linted: language === "svelte" ? { comments, strings } : { comments: [], strings: [] },
    otherComments: [...htmlComments, ...(language === "svelte" ? [] : comments), ...inBlocks],
  };
}

function frontMatterOf(text: string): Range | undefined {
  const start = FRONT_MATTER.exec(text.slice(0, 10_000))?.[0].length;
  if (start === undefined) return undefined;
  for (const { type, range } of tokensIn(text, [start, text.length])) {
    const [at] = range;
    if (type === "Punctuator" && text.startsWith("---", at) && /[\s;]/.test(text.charAt(at - 1))) return [start, at];
  }
  throw new Failure("Parsing error: its front matter is not closed");
}

function commentsOf({ tag, attributes: { lang = "css", type = "" }, content }: Block, text: string): Range[] {
  if (tag === "script") return SCRIPT_TYPE.test(type) ? commentsIn(text, content) : [];
  const pattern = tag === "style" ? IN_STYLE : /^(?:pug|jade)$/.test(lang) ? /(?<=^[ \t]{0,200})\/\/.*/gm : undefined;
  const isComment = (found: string) =>
    found.startsWith("//") ? !/^(?:post)?css$/.test(lang) : found.length >= 4 && /^\/\*[^]*\*\/$/.test(found);
  return [...(pattern ? text.slice(...content).matchAll(pattern) : [])]
    .filter(([found]) => isComment(found))
    .map(({ 0: found, index }) => [content[0] + index, content[0] + index + found.length]);
}

/** One tree of a component's scripts, each of which `parse` is given in its place, under a name that says its language. */
export function parseComponent(path: string, text: string, parse: (path: string, text: string) => Parsed): Parsed {
  const { scripts, linted, otherComments } = componentOf(path, text);
  const parts = scripts.map(({ content: [start, end], extension }) =>
    parse(
      `${path}.${extension}`,
      text.slice(0, start).replace(/.+/g, (line) => " ".repeat(line.length)) + text.slice(start, end),
    ),
  );
  const comments = [...parts.flatMap(({ ast }) => (ast.comments ?? []).map(({ range }) => range)), ...linted.comments];
  const bare = onlyComments(path, text, comments);
  const body = parts.flatMap(({ ast }) => ast.body);
  const strings = linted.strings.map((range) => ({ type: "TemplateElement", range }));
  return {
    ...bare,
    ast: Object.assign(bare.ast, { body, strings }),
    visitorKeys: Object.assign({}, ...parts.map(({ visitorKeys }) => visitorKeys), {
      Program: ["body", "strings"],
    }) as Parsed["visitorKeys"],
    markup: onlyComments(path, text, otherComments),
  };
}

/** A text as if it held nothing but some comments. HTML's are respelt as those of JSX, which are as long. */
export function onlyComments(filename: string, text: string, ranges: readonly Range[]): Parsed {
  let [respelt, done] = ["", 0];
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
