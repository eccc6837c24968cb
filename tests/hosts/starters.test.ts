import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { read } from "../integration/support/init.js";
import { commit, git } from "../integration/support/repository.js";
import { readPage, scratch, write } from "../support/project.js";
import { blocksIn, sectionOf, tarballFile, typed } from "./support/manual.js";

const README = readPage("README.md");
const FOUNDING_RULES = ["draft-needs-comment", "no-complete-with-todo", "no-nocode", "no-redundant-complete"];

/** Runs a command that has to succeed, and gives what the terminal shows. */
async function shown(project, line) {
  const { status, stdout } = await typed(project, line);
  expect(status, `${line}\n${stdout}`).toBe(0);
  return stdout;
}

/** Our rules that a linter's output names, as `stagean/rule` or `stagean(rule)`. */
const rulesIn = (output) => output.match(/(?<=\bstagean[/(])[\w-]+/g)?.sort() ?? [];

/** Runs the commands of the project's workflow in a fresh clone, as a pull request against `main` would. */
async function runWorkflow(project) {
  const clone = scratch();
  await git(clone, "clone", project, ".");
  const { steps } = parse(read(clone, ".github/workflows/stagean.yml")).jobs.stagean;
  const env = { CI: "true", GITHUB_BASE_REF: "main", GITHUB_STEP_SUMMARY: join(scratch(), "summary.md") };
  const failures = [];
  for (const { name, run } of steps.filter((step) => step.run)) {
    const { status, stdout } = await typed(clone, run, env);
    if (status !== 0) failures.push({ name, rules: rulesIn(stdout) });
  }
  return failures;
}

test.for(["vanilla-ts", "react-ts"])("Vite's %s starter gets the README's four errors, in CI too", async (template) => {
  const folder = scratch();
  await shown(folder, `npm create --yes vite@latest app -- --template ${template} --no-interactive`);
  const project = join(folder, "app");
  await git(project, "init", "-b", "main");
  write(project, tarballFile());

  const setUp = blocksIn(README, "sh").find((block) => block.includes("npx stagean init\n"));
  const output = await shown(project, `set -e\n${setUp}`);
  for (const [, installLinter] of output.matchAll(/is not installed in this project\. Run: (.*)/g)) {
    await shown(project, installLinter);
  }
  const [, lint] = /To run the rules: (.*)\n$/.exec(output);
  await shown(project, lint);

  const addWorkflow = blocksIn(README, "sh").find((block) => block.includes("init github"));
  expect(await shown(project, addWorkflow)).not.toContain("missing in CI");
  await shown(project, "npm run build");
  await commit(project);

  await git(project, "checkout", "-b", "work");
  const [untrueTags] = blocksIn(sectionOf(README, "Keep the tags true"), "ts");
  await commit(project, { "src/invoice.ts": untrueTags });
  const { status, stdout } = await typed(project, lint);
  expect([status, rulesIn(stdout)], stdout).toEqual([1, FOUNDING_RULES]);
  expect(await runWorkflow(project)).toContainEqual({ name: "Check that the tags are true", rules: FOUNDING_RULES });

  rmSync(join(project, "src/invoice.ts"));
  await commit(write(project, { "src/tax.ts": "/** @DraftCode One rate for all. */\nexport const RATE = 0.2;\n" }));
  expect(await runWorkflow(project)).toEqual([]);
});
