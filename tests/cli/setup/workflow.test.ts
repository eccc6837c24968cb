import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { commandToInstall } from "../../../src/cli/setup/package-manager.js";
import { runsLinterIn } from "../../../src/cli/setup/workflow-steps.js";
import { isUneditedWorkflow, workflowFor } from "../../../src/cli/setup/workflow.js";
import { scratch } from "../../support/project.js";

function projectWith(files, path = ".") {
  const top = scratch({ "package.json": {}, ...files });
  return { top, folder: join(top, path), folders: [join(top, path), top] };
}

const yarnLock = (format) => ({ "yarn.lock": `# Generated\n\n__metadata:\n  version: ${format}\n` });
const COREPACK = ["npm install --global corepack", "corepack enable"];

test.each([
  [{ "yarn.lock": "# yarn lockfile v1\n" }, ["npm install --global yarn@1", "yarn install --frozen-lockfile"]],
  [yarnLock(6), ["npm install --global @yarnpkg/cli-dist@3", "yarn install --immutable"]],
  [yarnLock(8), ["npm install --global @yarnpkg/cli-dist@4", "yarn install --immutable"]],
  [{ ...yarnLock(8), "package.json": { packageManager: "yarn@4.9.1" } }, [...COREPACK, "yarn install --immutable"]],
  [
    { "yarn.lock": "", "package.json": { packageManager: "yarn@1.22.22" } },
    [...COREPACK, "yarn install --frozen-lockfile"],
  ],
])("the workflow installs the project's own version of Yarn: %#", (files, commands) => {
  const project = projectWith(files);
  const { steps } = parse(workflowFor(project, project.top, undefined)).jobs.stagean;
  expect(steps.slice(2, -2).map(({ run }) => run)).toEqual(commands);
});

test.each([
  [{}, "npm install --save-dev oxlint"],
  [{ "bun.lock": "" }, "bun add --dev oxlint"],
  [{ "pnpm-lock.yaml": "", "pnpm-workspace.yaml": "" }, "pnpm add --save-dev --workspace-root oxlint"],
  [{ "yarn.lock": "", "package.json": { workspaces: [] } }, "yarn add --dev -W oxlint"],
  [{ ...yarnLock(8), "package.json": { workspaces: [] } }, "yarn add --dev oxlint"],
])("the command to install a linter suits the project: %#", (files, command) => {
  expect(commandToInstall("oxlint", projectWith(files))).toBe(command);
});

describe("a workflow is known as init's own", () => {
  test.each([
    {},
    { "package-lock.json": "", ".nvmrc": "24" },
    { "pnpm-lock.yaml": "", "package.json": { packageManager: "pnpm@10.0.0" } },
    { "bun.lock": "" },
    { "yarn.lock": "" },
    { ...yarnLock(8), ".pnp.cjs": "" },
    { "package.json": { packageManager: "yarn@4.9.1" } },
  ])("as it is written today: %#", (files) => {
    for (const project of [projectWith(files), projectWith(files, "my app")]) {
      for (const linter of [undefined, "eslint", "oxlint"]) {
        const text = workflowFor(project, project.top, linter);
        expect(isUneditedWorkflow(text), text).toBe(true);
        expect(isUneditedWorkflow(`${text}      - run: deploy\n`)).toBe(false);
      }
    }
  });

  test.each(["v4", "v6"])("as it was written before it had a step for the linter, with actions at %s", (version) => {
    const gate = 'yarn run stagean report --since "origin/$GITHUB_BASE_REF" --fail-on untracked';
    const text = `name: Stagean
on: pull_request
permissions:
  contents: read
jobs:
  stagean:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@${version}
        with:
          fetch-depth: 0 # --since needs the history
      - uses: actions/setup-node@${version}
        with:
          node-version: 22
      - run: corepack enable
      - name: Install
        run: yarn install --immutable
      - name: Refuse new unfinished work that is not marked
        run: ${gate} --format github
        working-directory: "web"
      - name: Write the job summary
        if: \${{ !cancelled() }}
        run: ${gate} --format markdown >> "$GITHUB_STEP_SUMMARY"
        working-directory: "web"
`;
    expect(isUneditedWorkflow(text)).toBe(true);
  });
});

describe("another workflow runs ESLint", () => {
  const scripts = { lint: "oxlint", check: "tsc && npm run style", style: "eslint .", loop: "npm run loop" };
  const lints = (step, on = "pull_request") => {
    const top = scratch({ "package.json": { scripts } });
    return runsLinterIn(top, "eslint", stringify({ on, jobs: { a: { steps: [step] } } }), top);
  };

  test.each([
    ["npx eslint .", true],
    ["npm ci\nnode_modules/.bin/eslint", true],
    ["pnpm check", true],
    ["npx turbo run lint", true],
    ["npx nx run-many --target=lint", true],
    ["npx eslint --fix", false],
    ["npm run lint", false],
    ["npm run loop", false],
    ["npm install eslint", false],
    ["npm test # and later eslint", false],
    ["cat eslint.config.js", false],
    ["cd docs && npx eslint", false],
  ])("with %j: %s", (run, expected) => expect(lints({ run })).toBe(expected));

  test.each([
    [["push"], true],
    [{ pull_request: null }, true],
    [{ push: { branches: ["main"] } }, false],
    ["workflow_dispatch", false],
  ])("on %j: %s", (on, expected) => expect(lints({ run: "npx eslint" }, on)).toBe(expected));
});
