import { spawn } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../support/project.js";

// npm passes its own settings down through the environment, and they would point a nested npm at this checkout.
const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:npm_(?:config_local_prefix|package|lifecycle|command)|NODE_(?:ENV|PATH)|VITEST|FORCE_COLOR)/i.test(name),
  ),
);

export function start(cwd, [command, ...args], env = {}) {
  return spawn(command, args, { cwd, env: { ...CLEAN_ENV, NO_COLOR: "1", ...env } });
}

/** Runs a program to its end. `output` is both streams together. */
export function run(cwd, commandLine, env = {}, input = undefined) {
  const child = start(cwd, commandLine, env);
  const streams = { stdout: "", stderr: "" };
  child.stdin.on("error", () => {}).end(input);
  for (const name of Object.keys(streams)) {
    child[name].setEncoding("utf8").on("data", (chunk) => (streams[name] += chunk));
  }
  return new Promise((resolve, reject) => {
    child
      .on("error", reject)
      .on("close", (status) => resolve({ status, ...streams, output: streams.stdout + streams.stderr }));
  });
}

/** Runs a program that has to succeed, and gives what it printed. */
export async function succeed(cwd, commandLine, env = {}) {
  const { status, stdout, output } = await run(cwd, commandLine, env);
  if (status !== 0) throw new Error(`${commandLine.join(" ")} ended with ${status}:\n${output}`);
  return stdout;
}

export const CLI = join(ROOT, "dist/cli/main.js");

/** Runs the checkout's built command. */
export function stagean(cwd, ...args) {
  return run(cwd, [process.execPath, CLI, ...args]);
}

export async function json(cwd, ...args) {
  const { stdout, stderr } = await stagean(cwd, "report", "--format", "json", ...args);
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A tool installed in a project, ready for more arguments. */
export function bin(project, name) {
  return join(project, "node_modules/.bin", name);
}

/** Runs a project's ESLint, and gives each message as `file:line rule`. */
export async function findings(project, ...args) {
  const { stdout, output, status } = await run(project, [bin(project, "eslint"), "--format", "json", ...args]);
  if (status > 1) throw new Error(output);
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) =>
        `${filePath.slice(project.length + 1)}:${line} ${ruleId?.replace("stagean/", "") ?? message}`,
    ),
  );
}

/** The places that a gate refuses. */
export async function faultsIn(project, list, ...args) {
  const { status, stderr } = await stagean(project, "report", "--fail-on", list, ...args);
  const faults = stderr.match(/(?<=^ {2})\S+:\d+/gm) ?? [];
  if (status !== Math.sign(faults.length)) throw new Error(`The gate ended with ${status}:\n${stderr}`);
  return faults;
}
