import { createRequire } from "node:module";
import type * as Html from "htmlparser2";
import { once } from "../collections.js";
import type { Range } from "../comments/lines.js";
import { Failure, TOO_DEEP } from "../files/errors.js";
import { commentsIn, isComment, tokensIn } from "./tokens.js";

const html = once(() => createRequire(import.meta.url)("htmlparser2") as typeof Html);

/** An element whose content is not markup: a script, a style, or in Vue any top-level block but an HTML template. */
export interface Block {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: Range;
  readonly isNested: boolean;
}

export interface Markup {
  readonly blocks: Block[];
  readonly htmlComments: Range[];
  /** The comments in its expressions, and their strings that span lines. */
  readonly comments: Range[];
  readonly strings: Range[];
}

const DEEPEST = 1500;
const DIRECTIVE = /^(?:v-|[:@#.])/;
// `{/if}` would read as the start of a regular expression.
const BLOCK_END = /\{\s*\/\w+\s*\}/y;

/**
 * Finds the parts of a component's markup. HTML's tokenizer knows nothing of `{…}`, so it is fed piece by piece: each
 * expression goes to JavaScript's tokenizer, and HTML's gets filler of the same length.
 */
export function markupOf(text: string, start: number, language: string): Markup {
  return new MarkupReader(text, language).read(start);
}

class MarkupReader {
  readonly #found: Markup = { blocks: [], htmlComments: [], comments: [], strings: [] };
  readonly #parser: Html.Parser;
  /** The text with no name in capitals, as HTML would take `<Title>` or `<Input>` for its own. */
  readonly #masked: string;
  #fed = 0;
  #depth = 0;
  /** While in a tag, where its name or last attribute ended. */
  #inTagFrom: number | undefined;
  #commentStart: number | undefined;
  #block: (Omit<Block, "content"> & { start: number; depth: number }) | undefined;
  /** The depth from which braces are text. */
  #plainFrom = Infinity;
  /** Astro's expressions that are interrupted by markup, each with the depth at which it goes on. */
  readonly #suspended: { depth: number; braces: number }[] = [];

  constructor(
    readonly text: string,
    readonly language: string,
  ) {
    this.#masked = text.replace(/(<\/?)[A-Z]/g, "$1Q");
    this.#parser = new (html().Parser)(
      {
        onopentagname: () => (this.#inTagFrom = this.#parser.endIndex),
        onattribute: (name, value, quote) => this.#attribute(name, value, quote),
        onopentag: (tag, attributes) => this.#open(tag, attributes),
        onclosetag: () => this.#close(),
        oncomment: () => this.#endComment(),
      },
      { recognizeSelfClosing: true, lowerCaseTags: false, decodeEntities: false },
    );
  }

  read(start: number): Markup {
    const { text } = this;
    const stops = /[{>]|<!--|(?<=\s)\/[/*]/g;
    this.#fill(start);
    for (let stop; (stops.lastIndex = this.#fed), (stop = stops.exec(text));) {
      const { 0: sign, index } = stop;
      this.#feed(sign === ">" ? index + 1 : index);
      if (this.#block) this.#skipTo(`</${this.#block.tag}`);
      else if (this.#commentStart === undefined) this.#meet(sign, index);
      this.#feed(index + 1);
    }
    this.#feed(text.length);
    if (this.#commentStart !== undefined) throw new Failure("Parsing error: a comment in its markup is not closed");
    this.#parser.end();
    return this.#found;
  }

  #skipTo(closingTag: string): void {
    const end = this.#masked.indexOf(closingTag, this.#fed);
    this.#fill(end < 0 ? this.text.length : end);
  }

  #meet(sign: string, at: number): void {
    const { text, language } = this;
    const isInTag = this.#inTagFrom !== undefined;
    if (sign === "<!--") {
      if (!isInTag) this.#commentStart = at;
    } else if (sign === ">") {
      const waiting = this.#suspended.at(-1);
      if (!isInTag && waiting && waiting.depth >= this.#depth) this.#expression(at + 1, this.#suspended.pop()?.braces);
    } else if (sign !== "{") {
      if (language !== "vue" && isInTag && !this.#isInQuotes(at)) this.#commentInTag(at);
    } else if (this.#depth >= this.#plainFrom) {
      return;
    } else if (language === "vue") {
      if (!isInTag && text[at + 1] === "{") this.#interpolation(at + 2);
    } else if (language === "svelte" || !isInTag || !this.#isInQuotes(at)) {
      BLOCK_END.lastIndex = at;
      if (!BLOCK_END.test(text)) this.#expression(at + 1);
    }
  }

  #isInQuotes(at: number): boolean {
    return /^[^"']*["']/.test(this.text.slice(this.#inTagFrom, at));
  }

  #commentInTag(at: number): void {
    const [token] = tokensIn(this.text, [at, this.text.length]);
    if (token && isComment(token)) this.#found.comments.push(token.range);
    if (token) this.#fill(token.range[1], " ");
  }

  /** Vue ends one at the first `}}`, wherever that is. */
  #interpolation(start: number): void {
    const end = this.text.indexOf("}}", start);
    if (end < 0) this.#plainFrom = -1;
    else this.#code([start, end]);
    this.#fill(end);
  }

  #code(range: Range): void {
    for (const comment of commentsIn(this.text, range)) this.#found.comments.push(comment);
  }

  #expression(start: number, braces = 1): void {
    const { text } = this;
    let open = braces;
    for (const token of tokensIn(text, [start, text.length], this.language === "astro")) {
      const { type, value, range } = token;
      if (isComment(token)) this.#found.comments.push(range);
      else if (/String|Template/.test(type) && /[\r\n]/.test(value)) this.#found.strings.push(range);
      const isMarkup = type === "JSXPunctuator" && value === "<";
      if (isMarkup && this.#inTagFrom === undefined) {
        this.#suspended.push({ depth: this.#depth, braces: open });
        return this.#fill(range[0]);
      }
      if (type === "Punctuator" && (value === "{" || value === "}")) open += value === "{" ? 1 : -1;
      if (open === 0) return this.#fill(range[1]);
    }
    throw new Failure("Parsing error: an expression in its markup is not closed");
  }

  #attribute(name: string, value: string, quote: string | null | undefined): void {
    const end = this.#parser.endIndex;
    this.#inTagFrom = end;
    const isCode = this.language === "vue" && !this.#block && this.#depth < this.#plainFrom && DIRECTIVE.test(name);
    if (isCode && quote) this.#code([end - 1 - value.length, end - 1]);
  }

  #open(tag: string, attributes: Block["attributes"]): void {
    this.#inTagFrom = undefined;
    if ((this.#depth += 1) > DEEPEST) throw new Failure(TOO_DEEP);
    const depth = this.#depth;
    if ("v-pre" in attributes || "is:raw" in attributes) this.#plainFrom = Math.min(this.#plainFrom, depth);
    const isForeign =
      this.language === "vue" && depth === 1 && (tag !== "template" || (attributes.lang ?? "html") !== "html");
    if (tag === "script" || tag === "style" || isForeign) {
      this.#block ??= { tag, attributes, isNested: depth > 1, start: this.#parser.endIndex + 1, depth };
    }
  }

  #close(): void {
    if (this.#block?.depth === this.#depth) {
      const { start, ...block } = this.#block;
      this.#found.blocks.push({ ...block, content: [start, Math.max(start, this.#parser.startIndex)] });
      this.#block = undefined;
    }
    if (this.#plainFrom === this.#depth) this.#plainFrom = Infinity;
    // In `<textarea>`, what opens a comment elsewhere is text.
    this.#commentStart = undefined;
    this.#depth -= 1;
  }

  #endComment(): void {
    const [start, end] = [this.#commentStart, this.#parser.endIndex + 1];
    if (start !== undefined && end - start >= "<!---->".length && this.text.startsWith("-->", end - 3)) {
      this.#found.htmlComments.push([start, end]);
    }
    this.#commentStart = undefined;
  }

  #feed(end: number): void {
    if (end > this.#fed) this.#write(this.#masked.slice(this.#fed, end));
  }

  #fill(end: number, filler = "_"): void {
    if (end > this.#fed) this.#write(filler.repeat(end - this.#fed));
  }

  #write(piece: string): void {
    this.#fed += piece.length;
    this.#parser.write(piece);
  }
}
