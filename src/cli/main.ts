#!/usr/bin/env node
import nodeModule from "node:module";
import { manifest } from "../own-package.js";
import { Failure, faultOf, UsageError } from "../project/files/errors.js";
import { printable } from "../project/files/printable.js";
import { ConfigError } from "../core/vocabulary/settings.js";
import type { Command } from "./command.js";
import { correctionOf } from "./typos.js";

const HELP = `Usage: stagean <command> [flags]

  report   list the unfinished work in a project, or refuse new work of that kind
  init     set up the linter, a pre-commit hook, GitHub Actions or a coding agent, or undo that
  adopt    tag the unfinished work that a project already has
  hook     check a coding agent's work before it stops
  stamp    record that you reviewed a file or a declaration
  verify   check that reviewed code has not changed

  --help     show this text; after a command, show that command's flags
  --version  show the version

Exit codes: 0 success, 1 a check failed or the work could not be done, 2 the command was used wrongly.
`;

const OLDEST_NODE = 20;

const COMMANDS = new Map<string, () => Promise<{ default: Command }>>([
  ["report", () => import("./report.js")],
  ["init", () => import("./init.js")],
  ["adopt", () => import("./adopt.js")],
  ["hook", () => import("./hook.js")],
  ["stamp", () => import("./stamp.js")],
  ["verify", () => import("./verify.js")],
]);

/** Runs the command that the arguments name, and gives the exit code: 0 for success, 1 for failure, 2 for wrong use. */
async function run([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (name === "help") {
    // `help report` means `report --help`.
    const [topic = "help"] = args;
    return run(topic === "help" ? ["--help"] : [topic, "--help"]);
  }
  if (name === "--help" || name === "-h") {
    process.stdout.write(HELP);
    return 0;
  }
  if (name === "--version") {
    process.stdout.write(`${manifest.version}\n`);
    return 0;
  }

  const load = COMMANDS.get(name);
  if (!load) throw unknownCommandError(name);
  if (parseInt(process.versions.node) < OLDEST_NODE) {
    // Not a UsageError, because a coding agent takes exit code 2 from a hook as an order to go on working.
    throw new Failure(`Node ${process.versions.node} is too old. This needs Node ${manifest.engines.node}.`);
  }
  const { default: command } = await load();
  return command(args);
}

function unknownCommandError(name: string): UsageError {
  const kind = name.startsWith("-") ? "flag" : "command";
  const correction = correctionOf(name, [...COMMANDS.keys(), "--help", "--version"]);
  return new UsageError(`Unknown ${kind} ${name}. ${correction}`);
}

/** Prints an error and sets the exit code: 2 if the command was used wrongly, and otherwise 1. */
function fail(error: unknown): void {
  process.stderr.write(`stagean: ${printable(faultOf(error))}\n`);
  const isWrongUse = error instanceof UsageError || error instanceof ConfigError;
  process.exitCode = isWrongUse ? 2 : 1;
}

// Node 22 and later can keep compiled code between runs, which makes ESLint and its config quicker to load.
(nodeModule as { enableCompileCache?: () => unknown }).enableCompileCache?.();

// The hooks start this through `node -e`, whose globals would make a project's ES modules take themselves for CommonJS.
if (process.execArgv.includes("-e")) {
  process.execArgv = [];
  for (const name of ["require", "module", "exports", "__filename", "__dirname"]) {
    Reflect.deleteProperty(globalThis, name);
  }
}

// A reader such as `head` may close the pipe once it has seen enough. The exit code still tells the result.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(error);
});

try {
  const code = await run(process.argv.slice(2));
  process.exitCode ??= code;
} catch (error) {
  fail(error);
}
