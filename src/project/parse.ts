import { dirname } from "node:path";
import { getHeapStatistics } from "node:v8";
import { Linter, type Rule } from "eslint";
import { modelIn } from "../model/context.js";
import type { Model } from "../model/model.js";
import { defaultParser } from "./default-parser.js";
import { Failure } from "./errors.js";
import type { FileSetup } from "./eslint-config.js";
import { checkSize, MIB } from "./files.js";

const LARGEST_PARSED = 5 * MIB;
const MOST_TOKENS = 1_000_000;
// Enough for the densest code, which takes about three times what real code does. Running out of heap would end the
// whole run, and only after minutes of collecting.
const HEAP_PER_TOKEN = 4000;
const COMMENT_OR_TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\w+|\S/g;

function checkDensity(text: string): void {
  const limit = Math.min(MOST_TOKENS, Math.floor(getHeapStatistics().heap_size_limit / HEAP_PER_TOKEN));
  if (text.length <= limit) return;
  let count = 0;
  COMMENT_OR_TOKEN.lastIndex = 0;
  while (count <= limit && COMMENT_OR_TOKEN.test(text)) count += 1;
  const advice = limit < MOST_TOKENS ? "; give Node more memory with --max-old-space-size" : "";
  if (count > limit) {
    throw new Failure(`too large to parse: more than ${limit.toLocaleString("en-US")} tokens${advice}`);
  }
}

/** Parses through ESLint with the project's parser, as a lint would, but never builds a type program. */
export function parseFile(path: string, text: string, setup: FileSetup): Model {
  checkSize(text.length, LARGEST_PARSED, "parse");
  checkDensity(text);
  const {
    parser = defaultParser(),
    parserOptions,
    ecmaVersion = "latest",
    sourceType = "module",
  } = setup.languageOptions ?? {};
  const untyped = {
    ...parserOptions,
    project: false,
    projectService: false,
    programs: null,
    tsconfigRootDir: dirname(path),
  };

  let parsed: Model | undefined;
  const create = (context: Rule.RuleContext) => {
    parsed = modelIn(context as unknown as Parameters<typeof modelIn>[0]);
    return {};
  };
  const config: Linter.Config = {
    files: ["**/*.*"],
    languageOptions: { parser, parserOptions: untyped, ecmaVersion, sourceType },
    settings: setup.settings ?? {},
    plugins: { stagean: { rules: { capture: { create } } } },
    rules: { "stagean/capture": "error" },
  };

  let fault: Pick<Linter.LintMessage, "message" | "line"> | undefined;
  try {
    [fault] = new Linter({ cwd: dirname(path) }).verify(text, config, { filename: path, allowInlineConfig: false });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    fault = { message: error.message, line: 0 };
  }
  if (parsed) return parsed;
  if (/call stack|stack space/.test(fault?.message ?? "")) throw new Failure("nested too deeply for the parser");
  throw new Failure(`${fault?.message ?? "not JavaScript or TypeScript"}${fault?.line ? ` (line ${fault.line})` : ""}`);
}
