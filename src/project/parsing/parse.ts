import { getHeapStatistics } from "node:v8";
import type { Linter } from "eslint";
import { Model } from "../../core/model/model.js";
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

/** Refuses a text past the limits. Offsets are ESLint's, which start after a byte-order mark. */
function checked(content: string): string {
  checkSize(content.length, LARGEST_PARSED, "parse");
  checkDensity(content);
  return withoutBom(content);
}

/** A file's model, with as much in it as could be read. `fault` says why that is not all. */
export function parseLeniently(path: string, content: string, setup: ParseSetup): { model: Model; fault?: Failure } {
  const { parsed, fault } = attempt(path, checked(content), setup);
  return { model: new Model({ ...parsed, isReadInFull: setup.isReadInFull }, setup.vocabulary), fault };
}

/** A file's model, for a caller that needs all of it. */
export function parseFile(path: string, content: string, setup: ParseSetup): Model {
  const { model, fault } = parseLeniently(path, content, setup);
  if (fault) throw fault;
  return model;
}

/**
 * Parses JavaScript and TypeScript with oxc. What oxc refuses goes to the parser that the project's config names, or
 * to typescript-eslint's. A component goes to its own kind of parser if the config names one, as the lint's stamps do.
 */
function attempt(path: string, text: string, setup: ParseSetup): Attempt {
  const { languageOptions } = setup;
  if (isScript(path)) return parseScript(path, text, languageOptions?.sourceType, languageOptions && setup);
  return languageOptions?.parser?.meta?.name?.includes(extensionOf(path))
    ? { parsed: parseAsLinted(path, text, setup) }
    : parseComponent(path, text, (name, code) => parseScript(name, code, "module"));
}

/** Of a text that no parser takes, a tokenizer can still find the comments. */
function parseScript(path: string, text: string, sourceType?: Linter.SourceType, linted?: ParseSetup): Attempt {
  try {
    const quick = parseWithOxc(path, text, sourceType);
    if (!(quick instanceof Failure)) return { parsed: quick };
    const parsed = linted ? parseAsLinted(path, text, linted) : parseWithTypeScript(path, text);
    if (parsed) return { parsed };
    throw quick;
  } catch (fault) {
    if (!(fault instanceof Failure)) throw fault;
    return { parsed: onlyComments(path, text, commentsIn(text, [0, text.length], !/\.[cm]?ts$/.test(path))), fault };
  }
}
