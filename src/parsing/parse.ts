import { getHeapStatistics } from "node:v8";
import { Model } from "../model/model.js";
import { Failure } from "../files/errors.js";
import { checkSize, MIB, withoutBom } from "../files/read.js";
import { parseAsLinted, parseWithTypeScript, type ParseSetup } from "./other-parsers.js";
import { parseWithOxc } from "./oxc.js";
import { count } from "../files/printable.js";
import type { Parsed } from "../outline/source.js";
import { componentOf, onlyComments, parseComponent } from "./components.js";
import { commentsIn } from "./tokens.js";
import { extensionOf, isScript } from "./languages.js";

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

/** Refuses a text past the limits. Offsets are ESLint's, which start after a byte-order mark. */
function checked(content: string): string {
  checkSize(content.length, LARGEST_PARSED, "parse");
  checkDensity(content);
  return withoutBom(content);
}

/**
 * Parses JavaScript and TypeScript with oxc. What oxc refuses goes to the parser that the project's config names, or
 * to typescript-eslint's. A component goes to its own kind of parser if the config names one, as the lint's stamps do.
 */
export function parseFile(path: string, content: string, setup: ParseSetup): Model {
  const text = checked(content);
  const { languageOptions, vocabulary } = setup;
  if (!isScript(path)) {
    return languageOptions?.parser?.meta?.name?.includes(extensionOf(path))
      ? parseAsLinted(path, text, setup)
      : new Model(
          parseComponent(path, text, (name, code) => orTypeScript(name, code, parseWithOxc(name, code, "module"))),
          vocabulary,
        );
  }
  const quick = parseWithOxc(path, text, languageOptions?.sourceType);
  if (quick instanceof Failure && languageOptions) return parseAsLinted(path, text, setup);
  return new Model(orTypeScript(path, text, quick), vocabulary);
}

function orTypeScript(path: string, text: string, quick: Parsed | Failure): Parsed {
  const parsed = quick instanceof Failure ? (parseWithTypeScript(path, text) ?? quick) : quick;
  if (parsed instanceof Failure) throw parsed;
  return parsed;
}

/** For a text that no parser takes, the comments that a tokenizer can still find, if it can. */
export function salvage(path: string, content: string, { vocabulary }: ParseSetup): Model | undefined {
  try {
    const text = checked(content);
    if (isScript(path)) {
      return new Model(
        onlyComments(path, text, commentsIn(text, [0, text.length], !/\.[cm]?ts$/.test(path))),
        vocabulary,
      );
    }
    const { scripts, linted, otherComments } = componentOf(path, text);
    const comments = [
      ...scripts.flatMap(({ content }) => commentsIn(text, content)),
      ...linted.comments,
      ...otherComments,
    ];
    return new Model(onlyComments(path, text, comments), vocabulary);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
