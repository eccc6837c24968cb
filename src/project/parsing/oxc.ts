import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Oxc from "oxc-parser";
import { mayBeDeep } from "../../core/outline/depth.js";
import { LineIndex } from "../../core/outline/line-index.js";
import type { Parsed } from "../../core/outline/source.js";
import { causeOf, Failure, parsingFailure, TOO_DEEP } from "../files/errors.js";

// Yarn Plug'n'Play cannot `require()` an ES module. The binary is an optional dependency, which some installs lack.
const parser = await import("oxc-parser").catch(
  (error: unknown) => new Failure(`oxc-parser cannot be loaded: ${causeOf(error)}`),
);

const NO_TRIAL = "it may be nested too deeply, and no process could be started to try it in";

/**
 * Gives the tree in typescript-eslint's shape, or oxc's reason for refusing, after which another parser may be tried.
 * For a text that is nested deeply enough to crash oxc it throws, so that no other is.
 */
export function parseWithOxc(
  path: string,
  text: string,
  sourceType: Oxc.ParserOptions["sourceType"],
): Parsed | Failure {
  if (parser instanceof Failure) return parser;
  const options = optionsFor(path, sourceType);
  if (mayBeDeep(text)) {
    const outcome = tryInAnotherProcess(path, text, options);
    if (outcome === "untried") return new Failure(NO_TRIAL);
    if (outcome === "crashed") throw new Failure(TOO_DEEP);
  }
  const result = parseRaw(parser, path, text, options) ?? parser.parseSync(path, text, options);
  const fault = result.errors.find((error) => isSyntaxError(error, path));
  if (fault) return parsingFailure(fault.message, new LineIndex(text).lineOf(fault.labels[0]?.start ?? 0));

  const comments = result.comments.map(({ start, end }) => ({ range: [start, end] }));
  // Without raw transfer, building the tree takes longer than parsing. Often only the comments are asked about.
  const ast = {
    type: "Program",
    range: [0, text.length],
    comments,
    get body() {
      return result.program.body;
    },
  };
  return { filename: path, text, ast: ast as unknown as Parsed["ast"], visitorKeys: parser.visitorKeys };
}

/** The options with which oxc gives a file's tree in typescript-eslint's shape. */
function optionsFor(path: string, sourceType: Oxc.ParserOptions["sourceType"]): Oxc.ParserOptions {
  const options: Oxc.ParserOptions = { range: true, preserveParens: false, astType: "ts" };
  options.sourceType = sourceType ?? (path.endsWith(".cjs") ? "commonjs" : "unambiguous");
  // Many projects have JSX in their `.js` files. The test takes `.mjs` and `.cjs` too.
  if (path.endsWith("js")) options.lang = "jsx";
  return options;
}

/** Whether one of oxc's complaints means that a file does not parse. */
function isSyntaxError({ severity, message }: Oxc.OxcError, path: string): boolean {
  if ((severity as string) !== "Error") return false;
  // Astro's front matter, which is parsed as `x.astro.ts`, is the body of a function and so may return.
  const isReturnInAstro = path.endsWith(".astro.ts") && message.includes("'return'");
  return !isReturnInAstro;
}

let canTransferRaw = true;
let charactersParsed = 0;
// Raw transfer is slow to start, which only a run that parses more than this earns back.
const CHARACTERS_BEFORE_RAW = 2_000_000;

/**
 * Parses by raw transfer, which builds the tree straight from oxc's memory and not from JSON. Gives nothing early in a
 * run, or once that has failed: it reserves gigabytes of address space, which some systems refuse. Old versions of oxc
 * ignore the option.
 */
function parseRaw(
  oxc: typeof Oxc,
  path: string,
  text: string,
  options: Oxc.ParserOptions,
): Oxc.ParseResult | undefined {
  charactersParsed += text.length;
  if (charactersParsed < CHARACTERS_BEFORE_RAW) return undefined;
  try {
    canTransferRaw &&= oxc.rawTransferSupported();
    return canTransferRaw ? oxc.parseSync(path, text, { ...options, rawTransfer: true }) : undefined;
  } catch {
    canTransferRaw = false;
    return undefined;
  }
}

// A thread with half of the usual stack, so that what passes there passes here with room to spare.
const TRIAL_SCRIPT = `
  const workerData = [...process.argv.slice(1), require("node:fs").readFileSync(0, "utf8")];
  const parse = 'const [oxc, path, options, text] = require("node:worker_threads").workerData;' +
    "import(oxc).then(({ parseSync }) => parseSync(path, text, JSON.parse(options)));";
  new (require("node:worker_threads").Worker)(parse, { eval: true, workerData, resourceLimits: { stackSizeMb: 4 } });`;

/** oxc recurses without a limit, and overflowing its stack kills the process. So a doubtful text is tried in another. */
function tryInAnotherProcess(path: string, text: string, options: Oxc.ParserOptions): "parsed" | "crashed" | "untried" {
  const oxc = pathToFileURL(createRequire(import.meta.url).resolve("oxc-parser")).href;
  const args = ["--input-type=commonjs", "-e", TRIAL_SCRIPT, oxc, path, JSON.stringify(options)];
  const { status, signal } = spawnSync(process.execPath, args, { input: text, stdio: ["pipe", "ignore", "ignore"] });
  if (status === 0) return "parsed";
  const hasStarted = status !== null || signal !== null;
  if (!hasStarted) return "untried";
  // Node exits with 1 on an error of the trial's own script, which says nothing of the text.
  if (status === 1) return "untried";
  return "crashed";
}
