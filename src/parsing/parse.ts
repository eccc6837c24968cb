import { getHeapStatistics } from "node:v8";
import { Model } from "../model/model.js";
import { Failure } from "../files/errors.js";
import { checkSize, MIB, withoutBom } from "../files/read.js";
import { parseAsLinted, parseWithTypeScript, type ParseSetup } from "./other-parsers.js";
import { parseWithOxc } from "./oxc.js";
import { count } from "../files/printable.js";
import { isScript } from "./languages.js";

const LARGEST_PARSED = 5 * MIB;
const MOST_TOKENS = 1_000_000;
// Enough for the densest code, which takes about three times what real code does. Running out of heap would end the
// whole run, and only after minutes of collecting.
const HEAP_PER_TOKEN = 4000;
const COMMENT_OR_TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\w+|\S/g;

function checkDensity(text: string): void {
  const limit = Math.min(MOST_TOKENS, Math.floor(getHeapStatistics().heap_size_limit / HEAP_PER_TOKEN));
  if (text.length <= limit) return;
  let tokens = 0;
  COMMENT_OR_TOKEN.lastIndex = 0;
  while (tokens <= limit && COMMENT_OR_TOKEN.test(text)) tokens += 1;
  const advice = limit < MOST_TOKENS ? "; give Node more memory with --max-old-space-size" : "";
  if (tokens > limit) {
    throw new Failure(`too large to parse: more than ${count(limit)} tokens${advice}`);
  }
}

/**
 * Parses plain JavaScript and TypeScript with oxc. Anything else, and whatever oxc refuses, goes to the parser that
 * the project's config names, or to typescript-eslint's.
 */
export function parseFile(path: string, content: string, setup: ParseSetup): Model {
  checkSize(content.length, LARGEST_PARSED, "parse");
  checkDensity(content);
  // Offsets are ESLint's, which start after a byte-order mark.
  const text = withoutBom(content);
  const { languageOptions, vocabulary } = setup;
  const quick = isScript(path) ? parseWithOxc(path, text, languageOptions?.sourceType) : undefined;
  if (quick && !(quick instanceof Failure)) return new Model(quick, vocabulary);
  if (languageOptions) return parseAsLinted(path, text, setup);
  const parsed = parseWithTypeScript(path, text);
  if (!parsed) throw quick ?? new Failure("no ESLint config names a parser for it");
  return new Model(parsed, vocabulary);
}
