import { getHeapStatistics } from "node:v8";
import type { Linter } from "eslint";
import { Model } from "../../core/model/model.js";
import type { Parsed } from "../../core/outline/source.js";
import { Failure } from "../files/errors.js";
import { checkSize, LARGEST_PARSED, withoutBom } from "../files/read.js";
import { parseAsLinted, parseWithTypeScript, type ParseSetup } from "./other-parsers.js";
import { parseWithOxc } from "./oxc.js";
import { count } from "../files/printable.js";
import { onlyComments, parseComponent, type Attempt } from "./components.js";
import { commentsIn } from "./tokens.js";
import { extensionOf, isScript } from "../files/languages.js";

const MOST_TOKENS = 1_000_000;
// Enough for the densest code, which takes about three times what real code does. Running out of heap would end the
// whole run, and only after minutes of collecting.
const HEAP_PER_TOKEN = 4000;
const COMMENT_OR_TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\w+|\S/g;

/** Refuses a text with more tokens than the heap has room for. */
function checkDensity(text: string): void {
  const limit = Math.min(MOST_TOKENS, Math.floor(getHeapStatistics().heap_size_limit / HEAP_PER_TOKEN));
  if (!hasMoreTokensThan(limit, text)) return;
  const advice = limit < MOST_TOKENS ? "; give Node more memory with --max-old-space-size" : "";
  throw new Failure(`too large to parse: more than ${count(limit)} tokens${advice}`);
}

/** Whether a text has more tokens than a limit, by a rough count that stops there. */
function hasMoreTokensThan(limit: number, text: string): boolean {
  // A token has at least one character.
  if (text.length <= limit) return false;
  let tokens = 0;
  COMMENT_OR_TOKEN.lastIndex = 0;
  while (tokens <= limit && COMMENT_OR_TOKEN.test(text)) tokens += 1;
  return tokens > limit;
}

/**
 * A file's text without its byte-order mark, as ESLint's offsets start after that. Throws if it is too large to parse.
 */
function parsableText(content: string): string {
  checkSize(content.length, LARGEST_PARSED, "parse");
  checkDensity(content);
  return withoutBom(content);
}

/** A file's model, with as much in it as could be read. `fault` says why that is not all. */
export function parseLeniently(path: string, content: string, setup: ParseSetup): { model: Model; fault?: Failure } {
  const { parsed, fault } = parseSource(path, parsableText(content), setup);
  return { model: new Model({ ...parsed, isReadInFull: setup.isReadInFull }, setup.vocabulary), fault };
}

/** A file's model, for a caller that needs all of it. */
export function parseFile(path: string, content: string, setup: ParseSetup): Model {
  const { model, fault } = parseLeniently(path, content, setup);
  if (fault) throw fault;
  return model;
}

/** Parses a plain script, or a Vue, Svelte or Astro component, as far as that can be done. */
function parseSource(path: string, text: string, setup: ParseSetup): Attempt {
  const { languageOptions } = setup;
  // Only an ESLint config gives language options.
  const lintSetup = languageOptions ? setup : undefined;
  if (isScript(path)) return parseScript(path, text, languageOptions?.sourceType, lintSetup);
  // A stamp in a component must agree with the lint, so a parser such as vue-eslint-parser comes before our own.
  // Such a parser has the component's extension in its name.
  const hasComponentParser = languageOptions?.parser?.meta?.name?.includes(extensionOf(path));
  if (hasComponentParser) return { parsed: parseAsLinted(path, text, setup) };
  return parseComponent(path, text, (name, code) => parseScript(name, code, "module"));
}

/** Parses JavaScript or TypeScript. Of a text that no parser takes, a tokenizer can still find the comments. */
function parseScript(path: string, text: string, sourceType?: Linter.SourceType, lintSetup?: ParseSetup): Attempt {
  try {
    return { parsed: parseWithAnyParser(path, text, sourceType, lintSetup) };
  } catch (fault) {
    if (!(fault instanceof Failure)) throw fault;
    // Only .ts, .cts and .mts rule out JSX.
    const mayHaveJsx = !/\.[cm]?ts$/.test(path);
    const comments = commentsIn(text, [0, text.length], mayHaveJsx);
    return { parsed: onlyComments(path, text, comments), fault };
  }
}

/** Tries oxc first. What oxc refuses goes to the parser that the project's config names, or to typescript-eslint's. */
function parseWithAnyParser(
  path: string,
  text: string,
  sourceType?: Linter.SourceType,
  lintSetup?: ParseSetup,
): Parsed {
  const byOxc = parseWithOxc(path, text, sourceType);
  if (!(byOxc instanceof Failure)) return byOxc;
  if (lintSetup) return parseAsLinted(path, text, lintSetup);
  const byTypeScript = parseWithTypeScript(path, text);
  if (!byTypeScript) throw byOxc;
  return byTypeScript;
}
