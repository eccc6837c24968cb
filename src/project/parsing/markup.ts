import type { Range } from "../../core/comments/lines.js";
import { Failure, parsingFailure, TOO_DEEP } from "../files/errors.js";
import { LineIndex } from "../../core/outline/line-index.js";
import { isComment, tokensIn, type Token } from "./tokens.js";

// No HTML parser knows `{…}`, and the frameworks' compilers are too large to depend on. A test holds this reader to them.

/** An element whose content is not markup: a script, a style, or in Vue any top-level block but an HTML template. */
export interface Block {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: Range;
  isNested?: boolean;
}

export interface Markup {
  readonly blocks: Block[];
  readonly htmlComments: Range[];
  /** The comments in its expressions, and their strings that span lines. */
  readonly comments: Range[];
  readonly strings: Range[];
  /** What the page can show: text, the values of attributes such as `title`, and strings in expressions. */
  readonly texts: Range[];
  /** A block such as `{#if}`, and an expression that has a condition, is an element with the tag `{}`. */
  readonly elements: MarkupElement[];
  /** The first thing that was wrong. The rest is still read, as well as it can be. */
  fault?: Failure;
}

export interface MarkupElement {
  readonly tag: string;
  readonly range: [start: number, end: number];
  /** Where each attribute's value is. A spread has the name `...`, and the condition of a `{}` the name `if`. */
  readonly attributes: ReadonlyMap<string, Range>;
}

interface OpenElement extends MarkupElement {
  /** Whether braces in it are only text. */
  readonly isPlain: boolean;
}

const DEEPEST = 1500;
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const DIRECTIVE = /^(?:v-|[:@#.])/;
const SHOWN_ATTRIBUTE = /^(?:title|subtitle|label|description|message|text)$/;
const COMPARES = /^[=!]==?$/;

const OPENING_TAG = /<([a-zA-Z][^\s/>]*|(?=>))/y;
const CLOSING_TAG = /<\/\s*([^\s<>]*)[^<>]*>/y;
const BLOCK_SIGN = /\{\s*(?:([#:@])\w+(?:\s+if\b)?|(\/)\w+(?=\s*\}))/y;
const ATTRIBUTE_NAME = /[^\s/>][^\s=/>]*/y;
const EQUALS = /\s*=\s*/y;
const SPACE = /\s*/y;
const ENDS_OF_VALUES = new Map([
  ['"', /["{]/g],
  ["'", /['{]/g],
]);

/** Finds the parts of a component's markup, from an offset on. */
export function readMarkup(text: string, start: number, language: string): Markup {
  return new MarkupReader(text, start, language).read();
}

class MarkupReader {
  readonly #found: Markup = { blocks: [], htmlComments: [], comments: [], strings: [], texts: [], elements: [] };
  readonly #open: OpenElement[] = [];
  /** What opens something and is known to have no end. Each is looked for only once. */
  readonly #endless = new Set<string>();
  #at: number;
  #expressions = 0;

  constructor(
    readonly text: string,
    start: number,
    readonly language: string,
  ) {
    this.#at = start;
  }

  read(): Markup {
    while (this.#at < this.text.length) this.#next();
    return this.#found;
  }

  /** Reads one comment, tag, expression or run of text. */
  #next(): void {
    const { text, language } = this;
    const start = this.#at;
    const around = this.#open.at(-1);
    const isVueText = language === "vue" && around?.tag === "title" && !this.#open.some(({ tag }) => tag === "svg");
    const onlyEnd = isVueText || (language !== "astro" && around?.tag === "textarea") ? `</${around?.tag}` : "<";
    if (text.startsWith(onlyEnd, start) && (this.#htmlComment() || this.#closingTag() || this.#openingTag())) return;
    if (text[start] === "{" && !around?.isPlain && this.#braces()) return;
    this.#at = start + 1;
    this.#skipTo(/[<{]/g);
    this.#found.texts.push([start, this.#at]);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #skipTo(pattern: RegExp): void {
    this.#at = this.#take(pattern)?.index ?? this.text.length;
  }

  #fail(what: string, start: number): false {
    const line = () => new LineIndex(this.text).lineOf(start);
    this.#found.fault ??= parsingFailure(`${what} in its markup is not closed`, line());
    this.#endless.add(what);
    return false;
  }

  #htmlComment(): boolean {
    const start = this.#at;
    if (!this.text.startsWith("<!--", start) || this.#endless.has("a comment")) return false;
    const end = this.text.indexOf("-->", start + (this.language === "svelte" ? 4 : 2));
    if (end < 0) return this.#fail("a comment", start);
    this.#at = end + 3;
    if (end >= start + 4) this.#found.htmlComments.push([start, this.#at]);
    return true;
  }

  #closingTag(): boolean {
    const tag = this.#take(CLOSING_TAG)?.[1];
    if (tag !== undefined) this.#close(tag);
    return tag !== undefined;
  }

  /** An element holds a block only if it is closed, as `<p>` and `<li>` can also end without a tag. */
  #close(tag: string): void {
    const index = this.#open.findLastIndex((each) => each.tag === tag);
    const all = index < 0 ? [] : this.#open.splice(index);
    const [closed] = all;
    for (const { range } of all) range[1] = this.#at;
    const { blocks } = this.#found;
    for (let at = blocks.length - 1, block = blocks[at]; closed && block; block = blocks[(at -= 1)]) {
      if (block.content[0] < closed.range[0]) break;
      block.isNested = true;
    }
  }

  #add(tag: string, start: number, attributes: MarkupElement["attributes"]): MarkupElement {
    const element: MarkupElement = { tag, range: [start, this.#at], attributes };
    this.#found.elements.push(element);
    return element;
  }

  #push(element: MarkupElement, isPlain = false): void {
    element.range[1] = this.text.length;
    this.#open.push({ ...element, isPlain: isPlain || (this.#open.at(-1)?.isPlain ?? false) });
    if (this.#open.length > DEEPEST) throw new Failure(TOO_DEEP);
  }

  #openingTag(): boolean {
    const { language } = this;
    const start = this.#at;
    if (language !== "astro" && this.text[start + 1] === ">") return false;
    const tag = this.#take(OPENING_TAG)?.[1];
    if (tag === undefined) return false;
    const isVueBlock = language === "vue" && this.#open.length === 0;
    const values = this.#attributes(isVueBlock || (language === "svelte" && /^(?:script|style)$/.test(tag)));
    if (this.#at >= this.text.length) return !this.#fail("a tag", start);
    const isClosed = this.#take(/\/?>/y)?.[0] === "/>";
    const element = this.#add(tag, start, values);
    const attributes = Object.fromEntries([...values].map(([name, range]) => [name, this.text.slice(...range)]));
    if (isClosed || (VOID.test(tag) && !isVueBlock)) return true;

    const isForeign = isVueBlock && (tag !== "template" || (attributes.lang || "html") !== "html");
    if (tag === "script" || tag === "style" || isForeign || (language === "astro" && "is:raw" in attributes)) {
      const from = this.#at;
      this.#skipTo(new RegExp(String.raw`</${tag.replace(/\W/g, ".")}[\s>]`, "gi"));
      if (this.#at === this.text.length) this.#fail(`a <${tag}>`, start);
      this.#found.blocks.push({ tag, attributes, content: [from, this.#at] });
      this.#take(CLOSING_TAG);
    } else {
      this.#push(element, language === "vue" ? "v-pre" in attributes : language === "astro" && tag === "math");
    }
    return true;
  }

  /** Reads up to the `>` or `/>` that ends a tag. The values of a block's attributes are never code. */
  #attributes(isBlock: boolean): Map<string, Range> {
    const { text, language } = this;
    const values = new Map<string, Range>();
    for (this.#take(SPACE); this.#at < text.length; this.#take(SPACE)) {
      const start = this.#at;
      if (text[start] === ">" || text.startsWith("/>", start)) break;
      if (language !== "vue" && (this.#commentInTag() || (text[start] === "{" && this.#expression(start + 1)))) {
        // `{onclick}` is short for `onclick={onclick}`.
        if (text[start] === "{") {
          values.set(/^\{\s*(\w+)\s*\}$/.exec(text.slice(start, this.#at))?.[1] ?? "...", [start, this.#at]);
        }
        continue;
      }
      const name = this.#take(ATTRIBUTE_NAME)?.[0];
      if (name === undefined) this.#at += 1;
      else values.set(name, this.#take(EQUALS) ? this.#value(isBlock) : [start, start]);
    }
    const hasCode = language === "vue" && !isBlock && !values.has("v-pre") && !this.#open.at(-1)?.isPlain;
    for (const [name, range] of values) {
      if (hasCode && DIRECTIVE.test(name)) this.#record([...tokensIn(text, range)]);
      else if (SHOWN_ATTRIBUTE.test(name) && !text.slice(...range).includes("{")) this.#found.texts.push(range);
    }
    return values;
  }

  #commentInTag(): boolean {
    if (!/^\/[/*]/.test(this.text.slice(this.#at, this.#at + 2))) return false;
    const [token] = tokensIn(this.text, [this.#at, this.text.length]);
    this.#record(token ? [token] : []);
    this.#at = token?.range[1] ?? this.text.length;
    return true;
  }

  /** Svelte has expressions anywhere in a value, Astro only as the whole of one, and Vue none in braces. */
  #value(isBlock: boolean): Range {
    const { text, language } = this;
    const start = this.#at;
    if (language === "astro" && text[start] === "{" && this.#expression(start + 1)) return [start, this.#at];
    if (language === "astro" && this.#take(/`(?:[^`\\]|\\[^])*`/y)) return [start, this.#at];
    const quoted = ENDS_OF_VALUES.get(text.charAt(start));
    const end = quoted ?? (language === "vue" ? /[\s>]/g : /[\s>{]|\/>/g);
    if (quoted) this.#at += 1;
    for (this.#skipTo(end); text[this.#at] === "{"; this.#skipTo(end)) {
      if (language !== "svelte" || isBlock || !this.#expression(this.#at + 1)) this.#at += 1;
    }
    if (!quoted) return [start, this.#at];
    this.#at += 1;
    return [start + 1, this.#at - 1];
  }

  #braces(): boolean {
    const { text, language } = this;
    const start = this.#at;
    if (language === "astro") return this.#expression(start + 1);
    if (language === "svelte") {
      // Without its sign, `{#if /a/}` would read as a division, and `{/if}` as a regular expression.
      const [sign = "{", opener, closer] = this.#take(BLOCK_SIGN) ?? [];
      this.#at = start;
      if (closer) this.#close("{}");
      const isRead = this.#expression(start + sign.length);
      if (opener === "#") this.#push(this.#add("{}", start, new Map([["if", [start, this.#at]]])));
      return isRead;
    }
    if (text[start + 1] !== "{" || this.#open.length === 0 || this.#endless.has("an expression")) return false;
    // Vue ends one at the first `}}`, wherever that is.
    const end = text.indexOf("}}", start + 2);
    if (end < 0) return this.#fail("an expression", start);
    this.#record([...tokensIn(text, [start + 2, end])]);
    this.#at = end + 2;
    return true;
  }

  /** Reads past the `}` that ends an expression, or stays in place if there is none. Astro's can hold markup. */
  #expression(start: number): boolean {
    if (this.#endless.has("an expression")) return false;
    if ((this.#expressions += 1) > DEEPEST / 2) throw new Failure(TOO_DEEP);
    const { text } = this;
    const before = this.#at;
    const tokens: Token[] = [];
    let open = 1;
    for (let from: number | undefined = start; from !== undefined && open > 0;) {
      const rest = tokensIn(text, [from, text.length], this.language === "astro");
      from = undefined;
      for (const token of rest) {
        const { type, value, range } = token;
        if (type === "JSXPunctuator" && value === "<") {
          from = this.#element(range[0]);
          break;
        }
        tokens.push(token);
        if (type === "Punctuator" && (value === "{" || value === "}")) open += value === "{" ? 1 : -1;
        this.#at = range[1];
        if (open === 0) break;
      }
    }
    this.#expressions -= 1;
    if (open === 0) this.#record(tokens, [start, this.#at]);
    else this.#at = before;
    return open === 0 || this.#fail("an expression", before);
  }

  /** Reads the whole element at an offset, and gives its end. */
  #element(start: number): number {
    const depth = this.#open.length;
    this.#at = start;
    do this.#next();
    while (this.#open.length > depth && this.#at < this.text.length);
    return this.#at;
  }

  #record(all: readonly Token[], [start, end] = [all[0]?.range[0] ?? 0, all.at(-1)?.range[1] ?? 0]): void {
    const condition = all.find(({ value }) => value === "?" || value === "&&")?.range[0];
    if (condition) {
      this.#found.elements.push({ tag: "{}", range: [start, end], attributes: new Map([["if", [start, condition]]]) });
    }
    const tokens = all.filter(({ value }) => /\S/.test(value));
    for (const [index, token] of tokens.entries()) {
      const { type, value, range } = token;
      if (isComment(token)) this.#found.comments.push(range);
      if (!/String|Template/.test(type)) continue;
      if (/[\r\n]/.test(value)) this.#found.strings.push(range);
      const isCompared = [tokens[index - 1], tokens[index + 1]].some((each) => COMPARES.test(each?.value ?? ""));
      if (!isCompared && value.length > 2) this.#found.texts.push([range[0] + 1, range[1] - 1]);
    }
  }
}
