import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { fn } from "./support/agent.js";
import { commit, git, repository } from "./support/repository.js";
import { stagean } from "./support/run.js";

// The first two read only the changed files of a --since gate, and the others list the rest as well.
const BRIEF_FORMATS = ["text", "github"];
const FULL_FORMATS = ["json", "markdown", "html"];

const TODO = fn("pay", "// TODO: round");
const SINCE = ["--since", "main"];
const configOf = (...blocks) => `export default ${JSON.stringify(blocks)};`;

async function statusOf(project, format, flags) {
  return (await stagean(project, "report", "--fail-on", "untracked", "--format", format, ...flags)).status;
}

async function innerRepository(project, folder) {
  write(project, { [`${folder}/inner.js`]: "go();" });
  return repository({}, join(project, folder));
}

/** States of a project: the files that `main` has, what is done after that, and the exit code of a --since gate. */
const STATES = {
  "a new TODO": { change: (project) => write(project, { "new.js": TODO }), status: 1 },
  "a new file that cannot be parsed": { change: (project) => write(project, { "bad.js": "// TODO: a\n(" }), status: 1 },
  "an old file that cannot be parsed": { files: { "old.js": "/** @DraftCode */ (" }, status: 0 },
  "a new link to a folder": {
    change: (project) => symlinkSync(scratch({ "a.js": TODO }), join(project, "chart.js")),
    status: 0,
  },
  "a config that covers nothing": { files: { "eslint.config.mjs": configOf({ ignores: ["**/*"] }) }, status: 2 },
  "invalid settings for unchanged files": {
    files: { "eslint.config.mjs": configOf({ files: ["lib/**"], settings: { stagean: 1 } }), "lib/a.js": "" },
    status: 0,
  },
  "a broken config for unchanged files": { files: { "pkg/eslint.config.mjs": "(", "pkg/a.js": "" }, status: 0 },
  "a checkout of its own": {
    change: async (project) => write(await innerRepository(project, "apart"), { "new.js": TODO }),
    status: 0,
  },
  "a checkout that is committed without a .gitmodules": {
    async change(project) {
      const inner = await innerRepository(project, "linked");
      await git(project, "add", "linked");
      await commit(inner, { "new.js": TODO });
    },
    status: 1,
  },
};

async function projectIn(names) {
  const states = names.map((name) => STATES[name]);
  const project = await repository(Object.assign({ "a.js": "go();" }, ...states.map(({ files }) => files)));
  for (const { change } of states) await change?.(project);
  return write(project, { "a.js": "go(1);" });
}

describe.concurrent("no format changes an exit code", () => {
  test.for(Object.keys(STATES))("%s", async (name) => {
    const project = await projectIn([name]);
    const { status } = STATES[name];
    expect([await statusOf(project, "text", SINCE), await statusOf(project, "json", SINCE)]).toEqual([status, status]);
  });

  const { PROPERTY_RUNS = 8, PROPERTY_SEED = 2027 } = process.env;
  const cases = fc.record({
    states: fc.subarray(Object.keys(STATES), { minLength: 1, maxLength: 3 }),
    flags: fc.constantFrom(SINCE, [...SINCE, "--no-config"], [...SINCE, ".", "a.js"], ["--staged"], []),
    brief: fc.constantFrom(...BRIEF_FORMATS),
    full: fc.constantFrom(...FULL_FORMATS),
  });
  const samples = fc.sample(cases, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });

  test.for(samples)("$brief and $full, with $flags and $states", async ({ states, flags, brief, full }) => {
    const project = await projectIn(states);
    if (flags.includes("--staged")) await git(project, "add", "-A");
    expect(await statusOf(project, brief, flags)).toBe(await statusOf(project, full, flags));
  });
});
