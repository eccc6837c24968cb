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

export interface ComponentMarkup {
  readonly blocks: Block[];
  readonly htmlComments: Range[];
  /** The comments in its expressions. */
  readonly comments: Range[];
  /** The strings in its expressions that span lines. */
  readonly multilineStrings: Range[];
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
  readonly areBracesText: boolean;
}

const DEEPEST_ELEMENT = 1500;
// An expression inside another is read by recursion, which must not overflow the stack.
const DEEPEST_EXPRESSION = 750;
/** The tag of the element that stands for a block such as `{#if}`, or for an expression with a condition. */
const CONDITIONAL_TAG = "{}";
const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const VUE_DIRECTIVE = /^(?:v-|[:@#.])/;
const SHOWN_ATTRIBUTE = /^(?:title|subtitle|label|description|message|text)$/;
const EQUALITY_OPERATOR = /^[=!]==?$/;

const OPENING_TAG = /<([a-zA-Z][^\s/>]*|(?=>))/y;
const CLOSING_TAG = /<\/\s*([^\s<>]*)[^<>]*>/y;
/** The start of Svelte's `{#if`, `{:else if` or `{@html`, or else of `{/if}`. */
const BLOCK_SIGN = /\{\s*(?:[#:@]\w+(?:\s+if\b)?|\/\w+(?=\s*\}))/y;
const TEMPLATE_LITERAL = /`(?:[^`\\]|\\[^])*`/y;
const SHORTHAND_ATTRIBUTE = /^\{\s*(\w+)\s*\}$/;
const ATTRIBUTE_NAME = /[^\s/>][^\s=/>]*/y;
const EQUALS = /\s*=\s*/y;
const SPACE = /\s*/y;
const QUOTE_OR_BRACE_AFTER = new Map([
  ['"', /["{]/g],
  ["'", /['{]/g],
]);

/** Finds the parts of a component's markup, from an offset on. */
export function readMarkup(text: string, start: number, language: string): ComponentMarkup {
  return new MarkupReader(text, start, language).read();
}

/** A `read` method that gives a boolean tells whether its kind of thing was there. If so, it has moved past it. */
class MarkupReader {
  readonly #found: ComponentMarkup = {
    blocks: [],
    htmlComments: [],
    comments: [],
    multilineStrings: [],
    texts: [],
    elements: [],
  };
  readonly #open: OpenElement[] = [];
  /** The kinds of thing, such as "a comment", that were found to have no end. No such end is sought again. */
  readonly #neverClosed = new Set<string>();
  #at: number;
  /** How many expressions are open, one inside another. */
  #expressionDepth = 0;

  constructor(
    readonly text: string,
    start: number,
    readonly language: string,
  ) {
    this.#at = start;
  }

  read(): ComponentMarkup {
    while (this.#at < this.text.length) this.#readNext();
    return this.#found;
  }

  /** Reads one comment, tag, expression or run of text. */
  #readNext(): void {
    const start = this.#at;
    if (this.#mayBeAtTag()) {
      if (this.#readHtmlComment() || this.#readClosingTag() || this.#readOpeningTag()) return;
    }
    if (this.text[start] === "{" && !this.#areBracesText() && this.#readBraces()) return;
    // All else is text, up to the next `<` or `{`.
    this.#at = start + 1;
    this.#skipTo(/[<{]/g);
    this.#found.texts.push([start, this.#at]);
  }

  /** Whether a tag may start here. In an element that holds only text, such as `<textarea>`, only its own end can. */
  #mayBeAtTag(): boolean {
    const around = this.#open.at(-1);
    const opening = around && this.#holdsOnlyText(around.tag) ? `</${around.tag}` : "<";
    return this.text.startsWith(opening, this.#at);
  }

  /** Whether this component's language reads the content of an element as text, even where it looks like tags. */
  #holdsOnlyText(tag: string): boolean {
    if (tag === "textarea") return this.language !== "astro";
    if (tag === "title") return this.language === "vue" && !this.#open.some((each) => each.tag === "svg");
    return false;
  }

  /** Whether a `{` here is only text, as it is under Vue's `v-pre`. */
  #areBracesText(): boolean {
    return this.#open.at(-1)?.areBracesText ?? false;
  }

  /** The next match of a sticky or global pattern, without moving past it. */
  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  /** Moves past the next match of a sticky or global pattern, if there is one. */
  #take(pattern: RegExp): RegExpExecArray | null {
    const match = this.#peek(pattern);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  /** Moves to the start of the next match, or else to the end of the text. */
  #skipTo(pattern: RegExp): void {
    this.#at = this.#take(pattern)?.index ?? this.text.length;
  }

  /** Remembers that something, such as "a comment", has no end. The first such thing is the fault of the markup. */
  #noteUnclosed(what: string, start: number): void {
    this.#neverClosed.add(what);
    if (this.#found.fault) return;
    const line = new LineIndex(this.text).lineOf(start);
    this.#found.fault = parsingFailure(`${what} in its markup is not closed`, line);
  }

  /** Moves past an HTML comment and records it. Tells whether one starts here. */
  #readHtmlComment(): boolean {
    const start = this.#at;
    if (!this.text.startsWith("<!--", start)) return false;
    // If an earlier comment has no end, this one has none either.
    if (this.#neverClosed.has("a comment")) return false;
    const bodyStart = start + "<!--".length;
    // In `<!-->`, the start and the end share their dashes. As in HTML, that is a whole comment, except in Svelte.
    const earliestEnd = this.language === "svelte" ? bodyStart : start + "<!".length;
    const end = this.text.indexOf("-->", earliestEnd);
    if (end < 0) {
      this.#noteUnclosed("a comment", start);
      return false;
    }
    this.#at = end + "-->".length;
    const hasBody = end >= bodyStart;
    if (hasBody) this.#found.htmlComments.push([start, this.#at]);
    return true;
  }

  /** Moves past a closing tag and ends its element. Tells whether one starts here. */
  #readClosingTag(): boolean {
    const tag = this.#take(CLOSING_TAG)?.[1];
    if (tag === undefined) return false;
    this.#close(tag);
    return true;
  }

  /** Ends the innermost open element with a tag, and all that is still open inside it. */
  #close(tag: string): void {
    const index = this.#open.findLastIndex((each) => each.tag === tag);
    const closed = this.#open[index];
    if (!closed) return;
    for (const { range } of this.#open.splice(index)) range[1] = this.#at;

    // The scripts and styles after the closed element's start are nested in it. They are marked only now, because an
    // element that is never closed, as a `<p>` may be, does not show what it holds.
    const { blocks } = this.#found;
    const lastBefore = blocks.findLastIndex(({ content }) => content[0] < closed.range[0]);
    for (const block of blocks.slice(lastBefore + 1)) block.isNested = true;
  }

  /** Records an element that reaches from `start` to here. */
  #addElement(tag: string, start: number, attributes: MarkupElement["attributes"]): MarkupElement {
    const element: MarkupElement = { tag, range: [start, this.#at], attributes };
    this.#found.elements.push(element);
    return element;
  }

  /** Makes an element the parent of what follows, up to the end of the text unless it is closed. */
  #enter(element: MarkupElement, areBracesText = false): void {
    element.range[1] = this.text.length;
    // The copy shares the element's `range`, whose end `#close` sets.
    this.#open.push({ ...element, areBracesText: areBracesText || this.#areBracesText() });
    if (this.#open.length > DEEPEST_ELEMENT) throw new Failure(TOO_DEEP);
  }

  /**
   * Moves past an opening tag and records its element. For a script, a style or another block that holds no markup, it
   * moves past the content too. Tells whether a tag starts here.
   */
  #readOpeningTag(): boolean {
    const { text, language } = this;
    const start = this.#at;
    // Only Astro has the fragment `<>`.
    if (language !== "astro" && text[start + 1] === ">") return false;
    const tag = this.#take(OPENING_TAG)?.[1];
    if (tag === undefined) return false;

    // In Vue, every top-level element is a block.
    const isVueBlock = language === "vue" && this.#open.length === 0;
    const isSvelteBlock = language === "svelte" && isScriptOrStyle(tag);
    const valueRanges = this.#readAttributes(isVueBlock || isSvelteBlock);
    if (this.#at >= text.length) {
      this.#noteUnclosed("a tag", start);
      return true;
    }
    const isSelfClosing = this.#take(/\/?>/y)?.[0] === "/>";
    const element = this.#addElement(tag, start, valueRanges);
    // `<br>` has no content. A block of Vue has content whatever its name.
    const isVoid = VOID_TAG.test(tag) && !isVueBlock;
    if (isSelfClosing || isVoid) return true;

    const attributes = Object.fromEntries([...valueRanges].map(([name, range]) => [name, text.slice(...range)]));
    if (this.#holdsMarkup(tag, attributes, isVueBlock)) this.#enter(element, this.#turnsBracesOff(tag, attributes));
    else this.#readBlock(tag, attributes, start);
    return true;
  }

  /** Whether the content of an element is markup, and not a script, a style or raw text. */
  #holdsMarkup(tag: string, attributes: Block["attributes"], isVueBlock: boolean): boolean {
    if (isScriptOrStyle(tag)) return false;
    // Of Vue's top-level blocks, `<i18n>` and `<template lang="pug">` hold none.
    if (isVueBlock) return tag === "template" && (attributes.lang || "html") === "html";
    const isRaw = this.language === "astro" && "is:raw" in attributes;
    return !isRaw;
  }

  /** Whether braces inside an element are only text, and open no expression. */
  #turnsBracesOff(tag: string, attributes: Block["attributes"]): boolean {
    if (this.language === "vue") return "v-pre" in attributes;
    return this.language === "astro" && tag === "math";
  }

  /** Reads the content and the closing tag of a block whose opening tag is at `start`. */
  #readBlock(tag: string, attributes: Block["attributes"], start: number): void {
    const from = this.#at;
    // A dot stands in for any character of the name that a regular expression might misread.
    const closingTag = new RegExp(String.raw`</${tag.replace(/\W/g, ".")}[\s>]`, "gi");
    this.#skipTo(closingTag);
    if (this.#at === this.text.length) this.#noteUnclosed(`a <${tag}>`, start);
    this.#found.blocks.push({ tag, attributes, content: [from, this.#at] });
    this.#take(CLOSING_TAG);
  }

  /**
   * Reads the attributes up to the `>` or `/>` that ends a tag, and gives where each one's value is. Those of a block,
   * such as `<script>`, are never code.
   */
  #readAttributes(isBlock: boolean): Map<string, Range> {
    const { text, language } = this;
    const values = new Map<string, Range>();
    this.#take(SPACE);
    while (this.#at < text.length && !this.#isAtEndOfTag()) {
      const attribute = this.#readAttribute(isBlock);
      if (attribute) values.set(attribute.name, attribute.value);
      this.#take(SPACE);
    }

    const isVueElement = language === "vue" && !isBlock;
    // `v-pre` turns directives off, on its own element and on those inside it.
    const hasDirectives = isVueElement && !values.has("v-pre") && !this.#areBracesText();
    for (const [name, range] of values) {
      // A directive's value is code. That of an attribute such as `title` is text on the page, unless it has a `{`.
      if (hasDirectives && VUE_DIRECTIVE.test(name)) this.#recordCode([...tokensIn(text, range)]);
      else if (SHOWN_ATTRIBUTE.test(name) && !text.slice(...range).includes("{")) this.#found.texts.push(range);
    }
    return values;
  }

  #isAtEndOfTag(): boolean {
    return this.text[this.#at] === ">" || this.text.startsWith("/>", this.#at);
  }

  /** Moves past one attribute and gives it. For a comment between attributes, or a stray `/`, it only moves past. */
  #readAttribute(isBlock: boolean): { name: string; value: Range } | undefined {
    const { text } = this;
    const start = this.#at;
    if (this.language !== "vue") {
      if (this.#readCommentInTag()) return undefined;
      if (text[start] === "{" && this.#readExpression(start + 1)) {
        // `{onclick}` is short for `onclick={onclick}`, and anything else is a spread.
        const name = SHORTHAND_ATTRIBUTE.exec(text.slice(start, this.#at))?.[1] ?? "...";
        return { name, value: [start, this.#at] };
      }
    }
    const name = this.#take(ATTRIBUTE_NAME)?.[0];
    if (name === undefined) {
      this.#at += 1;
      return undefined;
    }
    const hasValue = this.#take(EQUALS) !== null;
    return { name, value: hasValue ? this.#readValue(isBlock) : [start, start] };
  }

  /** Moves past a JavaScript comment between attributes and records it. Tells whether one starts here. */
  #readCommentInTag(): boolean {
    const { text } = this;
    if (!text.startsWith("//", this.#at) && !text.startsWith("/*", this.#at)) return false;
    const [token] = tokensIn(text, [this.#at, text.length]);
    if (token) this.#recordCode([token]);
    this.#at = token?.range[1] ?? text.length;
    return true;
  }

  /** Reads an attribute's value, and gives its range without the quotes. */
  #readValue(isBlock: boolean): Range {
    const { text, language } = this;
    const start = this.#at;
    // In Astro, an expression is the whole of a value: a={b} or a=`b`.
    if (language === "astro") {
      if (text[start] === "{" && this.#readExpression(start + 1)) return [start, this.#at];
      if (this.#take(TEMPLATE_LITERAL)) return [start, this.#at];
    }
    // After an opening quote, this pattern finds the closing quote or a `{`.
    const quoteOrBrace = QUOTE_OR_BRACE_AFTER.get(text.charAt(start));
    if (!quoteOrBrace) {
      // A value without quotes ends at a space, or with its tag.
      this.#skipValueTo(language === "vue" ? /[\s>]/g : /[\s>{]|\/>/g, isBlock);
      return [start, this.#at];
    }
    const afterOpeningQuote = start + 1;
    this.#at = afterOpeningQuote;
    this.#skipValueTo(quoteOrBrace, isBlock);
    const closingQuote = this.#at;
    this.#at = closingQuote + 1;
    return [afterOpeningQuote, closingQuote];
  }

  /**
   * Moves to the end of an attribute's value, which is the first match of `endOrBrace` that is no `{`. Only in Svelte
   * does a `{` open an expression, as in `class="a {b}"`.
   */
  #skipValueTo(endOrBrace: RegExp, isBlock: boolean): void {
    const hasExpressions = this.language === "svelte" && !isBlock;
    this.#skipTo(endOrBrace);
    while (this.text[this.#at] === "{") {
      const isExpression = hasExpressions && this.#readExpression(this.#at + 1);
      if (!isExpression) this.#at += 1;
      this.#skipTo(endOrBrace);
    }
  }

  /** Moves past the expression that a `{` in the text opens. Tells whether it opens one. */
  #readBraces(): boolean {
    if (this.language === "astro") return this.#readExpression(this.#at + 1);
    if (this.language === "svelte") return this.#readSvelteBraces();
    return this.#readVueBraces();
  }

  /**
   * Moves past Svelte's `{value}`, or a tag such as `{#if a}` or `{/if}`, which opens or ends a conditional element.
   * Tells whether its `}` was found.
   */
  #readSvelteBraces(): boolean {
    const start = this.#at;
    const sign = this.#peek(BLOCK_SIGN)?.[0] ?? "{";
    const opensBlock = sign.includes("#");
    const endsBlock = sign.includes("/");
    if (endsBlock) this.#close(CONDITIONAL_TAG);
    // The expression starts after a sign such as `{#if`. Otherwise `{#if /a/}` would read as a division, and `{/if}` as
    // a regular expression.
    const isRead = this.#readExpression(start + sign.length);
    if (opensBlock) {
      const attributes = new Map<string, Range>([["if", [start, this.#at]]]);
      this.#enter(this.#addElement(CONDITIONAL_TAG, start, attributes));
    }
    return isRead;
  }

  /** Moves past Vue's `{{ value }}` and records its code. Tells whether one starts here. */
  #readVueBraces(): boolean {
    const { text } = this;
    const start = this.#at;
    const isInTemplate = this.#open.length > 0;
    if (!isInTemplate || !text.startsWith("{{", start)) return false;
    // If an earlier expression has no end, this one has none either.
    if (this.#neverClosed.has("an expression")) return false;
    const codeStart = start + "{{".length;
    // Vue ends an expression at the first `}}`, wherever that is.
    const codeEnd = text.indexOf("}}", codeStart);
    if (codeEnd < 0) {
      this.#noteUnclosed("an expression", start);
      return false;
    }
    this.#recordCode([...tokensIn(text, [codeStart, codeEnd])]);
    this.#at = codeEnd + "}}".length;
    return true;
  }

  /**
   * Moves past an expression that starts at an offset, and past the `}` that ends it. Tells whether it has that end.
   */
  #readExpression(start: number): boolean {
    // Once one expression has no end, later ones are given up on, as each could cost a search to the end of the text.
    if (this.#neverClosed.has("an expression")) return false;
    const before = this.#at;
    this.#expressionDepth += 1;
    if (this.#expressionDepth > DEEPEST_EXPRESSION) throw new Failure(TOO_DEEP);
    const tokens = this.#readToClosingBrace(start);
    this.#expressionDepth -= 1;
    if (!tokens) {
      this.#at = before;
      this.#noteUnclosed("an expression", before);
      return false;
    }
    this.#recordCode(tokens, [start, this.#at]);
    return true;
  }

  /** The tokens from an offset to the `}` that closes the expression there, or nothing if none does. */
  #readToClosingBrace(start: number): Token[] | undefined {
    const tokensFrom = (offset: number) => tokensIn(this.text, [offset, this.text.length], this.language === "astro");
    const tokens: Token[] = [];
    let openBraces = 1;
    let rest = tokensFrom(start);
    for (let next = rest.next(); !next.done; next = rest.next()) {
      const { type, value, range } = next.value;
      // Astro has elements inside expressions: `{items.map((item) => <li>{item}</li>)}`. The tokenizer starts afresh
      // behind one.
      if (type === "JSXPunctuator" && value === "<") {
        this.#readElementAt(range[0]);
        rest = tokensFrom(this.#at);
        continue;
      }
      tokens.push(next.value);
      this.#at = range[1];
      if (type === "Punctuator" && value === "{") openBraces += 1;
      if (type === "Punctuator" && value === "}") openBraces -= 1;
      if (openBraces === 0) return tokens;
    }
    return undefined;
  }

  /** Reads the element at an offset, with all that is inside it. */
  #readElementAt(start: number): void {
    const depth = this.#open.length;
    this.#at = start;
    do this.#readNext();
    while (this.#open.length > depth && this.#at < this.text.length);
  }

  /** Records the condition, the comments and the strings of an expression. */
  #recordCode(tokens: readonly Token[], range: Range = spanOfTokens(tokens)): void {
    this.#recordCondition(tokens, range);
    // White space is dropped, so that the operator beside a string is the token next to it.
    const visible = tokens.filter(({ value }) => /\S/.test(value));
    for (const [index, token] of visible.entries()) {
      if (isComment(token)) this.#found.comments.push(token.range);
      const isString = /String|Template/.test(token.type);
      if (isString) this.#recordString(token, [visible[index - 1], visible[index + 1]]);
    }
  }

  /** Records an expression such as `a ? b : c` or `a && b` as a conditional element, whose condition is `a`. */
  #recordCondition(tokens: readonly Token[], [start, end]: Range): void {
    const operator = tokens.find(({ value }) => value === "?" || value === "&&");
    if (!operator) return;
    const attributes = new Map<string, Range>([["if", [start, operator.range[0]]]]);
    this.#found.elements.push({ tag: CONDITIONAL_TAG, range: [start, end], attributes });
  }

  /** Records a string of an expression if it spans lines, and its text if the page may show that. */
  #recordString({ value, range }: Token, neighbours: readonly (Token | undefined)[]): void {
    const spansLines = /[\r\n]/.test(value);
    if (spansLines) this.#found.multilineStrings.push(range);
    // A string that is only compared, as in `status === "soon"`, is not shown on the page.
    const isCompared = neighbours.some((each) => EQUALITY_OPERATOR.test(each?.value ?? ""));
    const isEmpty = value.length <= '""'.length;
    if (isCompared || isEmpty) return;
    const insideQuotes: Range = [range[0] + 1, range[1] - 1];
    this.#found.texts.push(insideQuotes);
  }
}

function isScriptOrStyle(tag: string): boolean {
  return tag === "script" || tag === "style";
}

function spanOfTokens(tokens: readonly Token[]): Range {
  return [tokens[0]?.range[0] ?? 0, tokens.at(-1)?.range[1] ?? 0];
}
