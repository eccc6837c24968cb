import { createRequire } from "node:module";
import type JsTokens from "js-tokens";
import { once } from "../../collections.js";
import type { Range } from "../../core/comments/lines.js";

const jsTokens = once(() => createRequire(import.meta.url)("js-tokens") as typeof JsTokens);

export interface Token {
  readonly type: string;
  readonly value: string;
  readonly range: Range;
}

/** The tokens in a span of text that need not be a whole or valid program. */
export function* tokensIn(text: string, [start, end]: Range, hasJsx = false): Generator<Token> {
  let at = start;
  // The tokenizer's overloads take only a literal `true` or `false`, hence the cast.
  for (const { type, value } of jsTokens()(text.slice(start, end), { jsx: hasJsx as true })) {
    yield { type, value, range: [at, at + value.length] };
    at += value.length;
  }
}

/** Whether a token is a whole comment. The tokenizer also gives one that is never closed. */
export function isComment({ type, value }: Token): boolean {
  if (type === "SingleLineComment") return true;
  return type === "MultiLineComment" && value.length >= "/**/".length && value.endsWith("*/");
}

/** The ranges of the comments in a span of text that need not be a valid program. */
export function commentsIn(text: string, range: Range, hasJsx = false): Range[] {
  const comments: Range[] = [];
  for (const token of tokensIn(text, range, hasJsx)) if (isComment(token)) comments.push(token.range);
  return comments;
}
