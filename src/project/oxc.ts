import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";
import { once } from "../collections.js";
import { LineIndex } from "../outline/line-index.js";
import type { Parsed } from "../outline/source.js";
import { causeOf, Failure, parsingFailure, TOO_DEEP } from "./errors.js";

const load = createRequire(import.meta.url);
const oxc = once(() => {
  try {
    return load("oxc-parser") as typeof Oxc;
  } catch (error) {
    // Its binary is an optional dependency, which some platforms and installs lack.
    return new Failure(`oxc-parser cannot be loaded: ${causeOf(error)}`);
  }
});

/** Gives the tree in typescript-eslint's shape, or oxc's reason for refusing. */
export function parseWithOxc(
  path: string,
  text: string,
  sourceType: Oxc.ParserOptions["sourceType"],
  mayBeDeep: boolean,
): Parsed | Failure {
  const parser = oxc();
  if (parser instanceof Failure) return parser;
  const options: Oxc.ParserOptions = {
    range: true,
    preserveParens: false,
    astType: "ts",
    sourceType: sourceType ?? (path.endsWith(".cjs") ? "commonjs" : "unambiguous"),
    ...(path.endsWith("js") && { lang: "jsx" }),
  };
  if (mayBeDeep && !survives(path, text, options)) throw new Failure(TOO_DEEP);
  const result = parser.parseSync(path, text, options);
  const fault = result.errors.find(({ severity }) => (severity as string) === "Error");
  if (fault) return parsingFailure(fault.message, new LineIndex(text).lineOf(fault.labels[0]?.start ?? 0));
  const comments = result.comments.map(({ start, end }) => ({ range: [start, end] }));
  return { text, ast: { ...result.program, comments } as unknown as Parsed["ast"], visitorKeys: parser.visitorKeys };
}

// A thread with half of the usual stack, so that what passes there passes here with room to spare.
const TRIAL = `
  const workerData = [...process.argv.slice(1), require("node:fs").readFileSync(0, "utf8")];
  const parse = 'const [oxc, path, options, text] = require("node:worker_threads").workerData;' +
    "require(oxc).parseSync(path, text, JSON.parse(options));";
  new (require("node:worker_threads").Worker)(parse, { eval: true, workerData, resourceLimits: { stackSizeMb: 4 } });`;

/** oxc recurses without a limit, and overflowing its stack kills the process. So a doubtful text is tried in another. */
function survives(path: string, text: string, options: Oxc.ParserOptions): boolean {
  const args = ["--input-type=commonjs", "-e", TRIAL, load.resolve("oxc-parser"), path, JSON.stringify(options)];
  return spawnSync(process.execPath, args, { input: text, stdio: ["pipe", "ignore", "ignore"] }).status === 0;
}
