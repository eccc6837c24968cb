import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { scratch, write } from "../support/project.js";
import { FAKE_SHIPPING as FAKE, init, read } from "./support/init.js";
import { commit, git, linked, PLAIN_CONFIG, repository } from "./support/repository.js";
import { CLI, findings, run, stagean } from "./support/run.js";

const GATE = expect.stringMatching(/ stagean report --staged --fail-on untracked$/);

describe.concurrent("eslint", () => {
  test("is the default, writes a config where there is none, and names what else fits", async () => {
    const project = await linked(
      { "a.tsx": "/** @DraftCode */ export const A = (b: 1) => <p />;", "out/b.js": "?", "CLAUDE.md": "" },
      "/out",
    );
    expect((await init(project)).stdout).toMatch(
      /wrote eslint.config.mjs\n.*npx stagean init pre-commit claude\nTo run the rules: npx eslint\n$/,
    );
    expect(await findings(project)).toEqual(["a.tsx:1 draft-needs-comment"]);
  });

  test("keeps a new config from linting Yarn's own scripts", async () => {
    const project = await linked({ ".yarn/releases/yarn.cjs": "/* eslint-disable */\n" });
    await stagean(project, "init");
    expect(await findings(project)).toEqual([]);
    await stagean(project, "init", "--remove");
    expect(await git(project, "status", "--porcelain")).toBe("");
  });

  test("reaches each package's config", async () => {
    const project = await linked({
      "a/eslint.config.cjs": "module.exports = [];",
      "examples/eslint.config.mjs": "export default [];",
    });
    expect((await init(project, "eslint")).stdout).toBe(
      "eslint: changed a/eslint.config.cjs\nTo run the rules, in each package's folder: npx eslint\n",
    );
  });

  test("spreads an imported list, and adds nothing to a package that spreads the root's", async () => {
    const project = await linked({
      "base.mjs": "export const base = [];",
      "eslint.config.mjs": 'import { base } from "./base.mjs";\nexport default base;\n',
      "a/eslint.config.mjs": 'import root from "../eslint.config.mjs";\nexport default [...root];\n',
      "a/b.js": "/** @DraftCode */ export function b() {}",
    });
    expect((await init(project, "eslint")).stdout).toBe(
      "eslint: changed eslint.config.mjs\nTo run the rules: npx eslint\n",
    );
    expect(await findings(project)).toEqual(["a/b.js:1 draft-needs-comment"]);
  });

  test("puts the import where the project's own rules want it", async () => {
    const imports = 'import fs from "node:fs";\nimport url from "node:url";\n';
    const project = await linked({
      "eslint.config.mjs": `${imports}export default [{ rules: { "sort-imports": 2 } }];`,
    });
    await init(project);
    expect([await findings(project), read(project, "eslint.config.mjs")]).toEqual([
      [],
      expect.stringContaining("stagean.configs"),
    ]);
  });

  test("fails where the config lints none of the source", async () => {
    const { status, stdout } = await init(await linked({ "eslint.config.mjs": "export default [];", "src/a.ts": "" }));
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("lints none of the project's source files, such as src/a.ts"),
    ]);
  });

  test("does not blame the plugin for a config that was broken", async () => {
    const { status, stdout } = await init(
      await linked({ "eslint.config.mjs": 'import a from "a";\nexport default [a];' }),
    );
    expect([status, stdout]).toEqual([1, expect.stringContaining("does not load as it is (Cannot find package 'a')")]);
  });

  test.for([
    ["eslint.config.mjs", "export default await Promise.all([]);", "not one of the usual"],
    ["eslint.config.mjs", "export default [{ plugins: { stagean: {} } }];", "would not load"],
    [".eslintrc.json", "{}", "would switch off"],
  ])("leaves %s alone if need be: %#", async ([file, text, why]) => {
    const project = await linked({ [file]: text });
    const { status, stdout } = await init(project);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(new RegExp(`${why}.*stagean.configs.recommended`, "s")),
    ]);
    expect(await git(project, "status", "--porcelain")).toBe("");
  });
});

describe.concurrent("oxlint", () => {
  const TYPESCRIPT_7 = { "node_modules/typescript/package.json": { version: "7.0.2" } };

  test("is named where it stands in for ESLint", async () => {
    const project = await linked({ "package.json": { devDependencies: { oxlint: "1" } } });
    expect((await init(project, "eslint")).stdout).toBe("oxlint: wrote .oxlintrc.json\nTo run the rules: npx oxlint\n");
    expect((await stagean(project, "init", "eslint", "oxlint")).stdout).toBe(
      "oxlint: already set up\nTo run the rules: npx oxlint\n",
    );
    expect(JSON.parse(read(project, ".oxlintrc.json"))).not.toHaveProperty("categories");
  });

  test("is set up beside TypeScript 7, with only our rules, and can be taken out again", async () => {
    const project = write(await linked({ "a.ts": "", "pnpm-lock.yaml": "" }), TYPESCRIPT_7);
    const { status, stdout } = await init(project);
    expect(status).toBe(0);
    expect(stdout).toMatch(/TypeScript 7.*Run: pnpm add --save-dev oxlint\nTo run the rules: pnpm exec oxlint\n$/s);
    expect(JSON.parse(read(project, ".oxlintrc.json")).categories).toEqual({ correctness: "off" });
    await stagean(project, "init", "--remove");
    expect(await git(project, "status", "--porcelain")).toBe("");
  });

  test("is not needed beside TypeScript 7 where all the code is JavaScript", async () => {
    const project = write(await linked({ "a.js": "" }), TYPESCRIPT_7);
    expect((await stagean(project, "init")).stdout).toContain("eslint: wrote eslint.config.mjs");
  });

  test("is offered where an ESLint config cannot read the TypeScript files", async () => {
    const project = write(await linked({ "a.ts": "", "eslint.config.mjs": "export default [];" }), TYPESCRIPT_7);
    expect((await stagean(project, "init")).stdout).toMatch(/TypeScript 7.*run: npx stagean init oxlint/);
  });
});

describe.concurrent("pre-commit", () => {
  test("keeps a hook that ends early, and the failure of either", async () => {
    const project = write(await linked({}), { ".git/hooks/pre-commit": "#!/bin/bash\nexec test ! -e stop\n" });
    expect((await init(project, "pre-commit")).stdout).toContain("not executable");
    chmodSync(join(project, ".git/hooks/pre-commit"), 0o755);
    expect((await init(project, "pre-commit")).stdout).toContain("It does not run the rules");
    await commit(project, { "a.js": "go();" });
    await expect(commit(project, { "a.js": FAKE })).rejects.toThrow("a.js:2");
    await expect(commit(project, { "a.js": "", stop: "" })).rejects.toThrow("ended with 1");
  });

  test("an older gate is brought up to date, and then runs in a new worktree", async () => {
    const project = await linked({ "eslint.config.mjs": PLAIN_CONFIG });
    write(project, {
      ".git/hooks/pre-commit": "#!/bin/sh\nnode_modules/.bin/stagean report --staged --fail-on todo || exit 1\n",
    });
    chmodSync(join(project, ".git/hooks/pre-commit"), 0o755);
    await init(project, "pre-commit");
    const worktree = join(scratch(), "w");
    await git(project, "worktree", "add", worktree);
    await commit(worktree, { "a.js": FAKE });
    await expect(commit(worktree, { "b.js": "go(); // TODO: round" })).rejects.toThrow("b.js:1");
  });

  test("runs in a project's own folder", async () => {
    const project = await linked({ "my app/package.json": {} });
    await init(join(project, "my app"), "pre-commit");
    await commit(project, { "other.js": FAKE });
    await expect(commit(project, { "my app/a.js": FAKE })).rejects.toThrow("a.js:2");
  });

  test.for([
    ["# nothing yet", { commands: { stagean: { run: GATE } } }],
    ["pre-commit:\n  jobs:\n    - run: own # ours\n", { jobs: [{ run: "own" }, { name: "stagean", run: GATE }] }],
  ])("follows the shape of lefthook's config: %#", async ([text, hook]) => {
    const project = await linked({ "lefthook.yml": text });
    await init(project, "pre-commit");
    expect(parse(read(project, "lefthook.yml"))).toEqual({ "pre-commit": hook });
    expect(read(project, "lefthook.yml")).toContain(/#.*/.exec(text)[0]);
  });
});

describe.concurrent("--remove", () => {
  const ALL = ["eslint", "pre-commit", "github", "claude", "codex", "cursor", "gemini"];
  const state = (project) => [readdirSync(project).sort(), readdirSync(join(project, ".git/hooks"))];

  test.for([
    {},
    {
      "eslint.config.mjs": "export default [\n\t{ rules: {} }, // ours\n];\n",
      ".husky/pre-commit": "echo own\n",
      ".claude/settings.json": '{\n    "hooks": {\n        "Stop": [{ "hooks": [{ "command": "own" }] }]\n    }\n}',
      ".github/workflows/ci.yml": "name: Ours",
    },
    { "package.json": '{\n  "simple-git-hooks": { "pre-commit": "a; b" }\n}\n' },
    { ".config/lefthook.toml": "colors = false\n" },
  ])("gives back the files as they were: %#", async (files) => {
    const project = await linked({ "a.ts": "", "a.js": "", ...files });
    const before = state(project);
    expect((await stagean(project, "init", ...ALL)).status).toBe(0);
    const added = await git(project, "status", "--porcelain");
    expect((await stagean(project, "init", "--remove", "--dry-run")).stdout).toContain(
      "would delete .codex/hooks.json",
    );
    expect(await git(project, "status", "--porcelain")).toBe(added);
    expect((await stagean(project, "init", "--remove")).status).toBe(0);
    expect([state(project), await git(project, "status", "--porcelain")]).toEqual([before, ""]);
  });

  test("knows what an earlier release wrote", async () => {
    const command = '"$CLAUDE_PROJECT_DIR"/node_modules/.bin/stagean hook';
    const project = await linked({});
    const before = state(project);
    write(project, {
      ".git/hooks/pre-commit": "#!/bin/sh\nnode_modules/.bin/stagean report --staged --fail-on untracked || exit 1\n",
      ".claude/settings.json": { hooks: { Stop: [{ hooks: [{ type: "command", command }] }] } },
      ".cursor/hooks.json": { version: 1, hooks: { stop: [{ command: "node_modules/.bin/stagean hook" }] } },
      "eslint.config.mjs": `import stagean from "eslint-plugin-stagean";\n\nexport default [\n  { ignores: ["**/dist"] },
  { files: ["**/*.{js,jsx}"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },\n  stagean.configs.strict,\n];\n`,
    });
    await stagean(project, "init", "--remove");
    expect(state(project)).toEqual(before);
  });

  test("takes only the targets that are named, and leaves what a person wrote", async () => {
    const own = {
      ".husky/pre-commit": "npx stagean report --staged --fail-on todo\n",
      ".github/workflows/stagean.yml":
        "jobs:\n  stagean:\n    steps:\n      - run: stagean report --fail-on todo\n      - run: deploy\n",
    };
    const project = await linked(own);
    await stagean(project, "init", "claude");
    const { status, stdout } = await stagean(project, "init", "--remove", "pre-commit", "github");
    expect([status, stdout.match(/yourself/g).length]).toEqual([1, 2]);
    expect(await git(project, "status", "--porcelain")).toBe("?? .claude/");
  });
});

test("nothing is written outside the project", async () => {
  const [project, outside] = [await linked({}), scratch()];
  await git(project, "config", "core.hooksPath", outside);
  symlinkSync(outside, join(project, ".claude"));
  const { status, stdout } = await stagean(project, "init", "pre-commit", "claude");
  expect([status, stdout.match(/outside the project/g).length, readdirSync(outside)]).toEqual([1, 2, []]);
});

test("an agent's own settings are kept, and broken ones are left alone", async () => {
  const own = {
    permissions: { allow: ["Bash(ls)"] },
    hooks: { Stop: [{ hooks: [{ type: "command", command: "own" }] }] },
  };
  const project = await linked({ ".claude/settings.json": own, ".cursor/hooks.json": "{" });
  await init(project, "claude");
  const { permissions, hooks } = JSON.parse(read(project, ".claude/settings.json"));
  expect([permissions, hooks.Stop[0], hooks.Stop.length, hooks.UserPromptSubmit.length]).toEqual([
    own.permissions,
    own.hooks.Stop[0],
    2,
    1,
  ]);
  expect([(await init(project, "cursor")).status, read(project, ".cursor/hooks.json")]).toEqual([1, "{"]);
});

describe.concurrent("github", () => {
  const stepsIn = (project) => parse(read(project, ".github/workflows/stagean.yml")).jobs.stagean.steps;

  test.for([
    [{ "package-lock.json": "{}", "bun.lockb": "" }, "npm ci"],
    [{ "pnpm-lock.yaml": "" }, "pnpm install --frozen-lockfile"],
    [{ "yarn.lock": "", ".yarnrc.yml": "" }, "yarn install --immutable"],
    [{ "package-lock.json": "{}", "bun.lock": "eslint-plugin-stagean" }, "bun install --frozen-lockfile"],
  ])("installs with the project's manager: %#", async ([files, install]) => {
    const project = await linked(files);
    await init(project, "github");
    expect(stepsIn(project).find(({ name }) => name === "Install").run).toBe(install);
    expect(read(project, ".github/workflows/stagean.yml")).not.toMatch(/npx|dlx|bunx/);
  });

  test("runs the linter that has the rules, and follows when that changes", async () => {
    const project = await linked({ "a.js": "/** @CompleteTests */\nexport function a() {}\n" });
    expect((await stagean(project, "init", "github")).stdout).toMatch(/not the rules.*npx stagean init eslint github/);
    expect((await stagean(project, "init")).stdout).toContain("up to date, run: npx stagean init github");
    expect((await init(project, "github")).stdout).toContain("runs the gate, and ESLint for the rules");
    expect(await run(project, ["sh", "-c", stepsIn(project).at(-1).run])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("no-redundant-complete"),
    });
    expect((await stagean(project, "init", "--remove", "eslint")).stdout).toContain("bring the workflow up to date");
  });

  test("runs the linter that the same command sets up, also in a dry run", async () => {
    const { stdout } = await stagean(await linked({}), "init", "github", "oxlint", "--dry-run");
    expect(stdout).toContain("run: node_modules/.bin/oxlint --max-warnings 0");
  });

  test("finds the rules in a shared config, and leaves the linting to a workflow that does it", async () => {
    const project = await linked({
      "package.json": { scripts: { lint: "eslint ." } },
      "shared.mjs": PLAIN_CONFIG,
      "eslint.config.mjs": 'export { default } from "./shared.mjs";',
      ".github/workflows/ci.yml": "on: pull_request\njobs:\n  a:\n    steps:\n      - run: npm run lint\n",
    });
    expect((await stagean(project, "init", "github")).stdout).toContain("ci.yml already runs ESLint");
    expect(stepsIn(project).at(-1).name).toBe("Write the job summary");
  });

  test("follows .nvmrc, and warns of a package that CI will not have", async () => {
    const devDependencies = { "eslint-plugin-stagean": "file:../stagean.tgz" };
    const project = await linked({ ".nvmrc": "24", "package.json": { devDependencies } });
    expect((await init(project, "github")).stdout).toContain("will be missing in CI");
    expect(stepsIn(project)[1].with).toEqual({ "node-version-file": ".nvmrc" });
  });

  test("its steps annotate the lines and write the summary", async () => {
    const project = await linked({});
    await git(project, "update-ref", "refs/remotes/origin/main", "HEAD");
    await init(write(project, { "a.js": FAKE }), "github");
    const env = { GITHUB_BASE_REF: "main", GITHUB_STEP_SUMMARY: join(scratch(), "summary") };
    const [gate] = await Promise.all(
      stepsIn(project)
        .slice(-2)
        .map((step) => run(project, ["sh", "-c", step.run], env)),
    );
    expect([gate.status, gate.stdout]).toEqual([1, expect.stringMatching(/^::error file=a\.js,line=2,/)]);
    expect(readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toContain("book a courier");
  });

  test("another workflow of that name stays", async () => {
    const project = await linked({ ".github/workflows/stagean.yml": "name: Ours" });
    expect([(await init(project, "github")).status, read(project, ".github/workflows/stagean.yml")]).toEqual([
      1,
      "name: Ours",
    ]);
  });

  test("commands are escaped, within the limit, and have paths from the top", async () => {
    const project = await repository({
      "app/a,b.js": "// TODO: 100% ##[error]x\n//   ::warning::y",
      "app/c.js": "go(); // TODO: round\n".repeat(12),
      "app/d.js": "/** @NoDocs */ function d() {}",
    });
    const { stdout, stderr } = await stagean(join(project, "app"), "report", "-f", "github", "--fail-on", "todo");
    const lines = stdout.trimEnd().split("\n");
    expect(lines[0]).toMatch(/^::error file=app\/a%2Cb\.js,line=1,title=TODO in \(file\)::100%25 .*y%0ADo what/);
    expect(lines.slice(9)).toEqual([
      expect.stringMatching(/^::error::…and 4 more/),
      expect.stringMatching(/^::warning file=app\/d/),
    ]);
    expect(stderr).not.toMatch(/##\[|^\s*::/m);
  });
});

test("a wrong target writes nothing", async () => {
  const project = await linked({});
  expect((await stagean(project, "init", "eslint", "gitlab")).status).toBe(2);
  expect((await stagean(project, "init", "precommit")).stderr).toContain("Did you mean pre-commit?");
  expect(existsSync(join(project, "eslint.config.mjs"))).toBe(false);
});

describe.concurrent("in a monorepo", () => {
  test("each folder gets its own gates, whatever the others are called", async () => {
    const project = await linked({ "apps/web-admin/package.json": {}, "apps/web/package.json": {} });
    for (const folder of ["apps/web-admin", "apps/web", "."]) {
      expect((await init(join(project, folder), "pre-commit", "github")).stdout).not.toContain("already");
    }
    expect(readdirSync(join(project, ".github/workflows"))).toHaveLength(3);
    expect((await stagean(join(project, "apps/web"), "init", "--remove")).status).toBe(0);
    expect(read(project, ".git/hooks/pre-commit").match(/--staged/g)).toHaveLength(2);
  });

  test("a gate, also one of an earlier release, lets a branch without its folder commit", async () => {
    const project = await linked({ "web/package.json": {} });
    const older = "#!/bin/sh\n(cd web && ../node_modules/.bin/stagean report --staged --fail-on todo) || exit 1\n";
    chmodSync(join(write(project, { ".git/hooks/pre-commit": older }), ".git/hooks/pre-commit"), 0o755);
    await init(join(project, "web"), "pre-commit");
    await expect(commit(project, { "web/a.js": "go(); // TODO: round" })).rejects.toThrow("--fail-on todo failed");
    await git(project, "rm", "-rf", "web");
    await commit(project);
  });

  test("a package with an oxlint.config.ts is named", async () => {
    const project = await linked({ "web/oxlint.config.ts": "export default {};" });
    const { status, stdout } = await stagean(project, "init", "oxlint");
    expect([status, stdout]).toEqual([1, expect.stringContaining("web/oxlint.config.ts cannot be edited safely")]);
  });
});

describe.concurrent("what init says", () => {
  test("is nothing of a folder that the config ignores", async () => {
    const config = 'export default [{ ignores: ["legacy"] }];';
    const project = await linked({ "eslint.config.mjs": config, "a.js": "", "legacy/b.ts": "" });
    expect((await init(project, "eslint")).stdout).toBe(
      "eslint: changed eslint.config.mjs\nTo run the rules: npx eslint\n",
    );
  });

  test("is that a file is read-only, which it then leaves alone", async () => {
    const project = await linked({ ".oxlintrc.json": "{}\n" });
    chmodSync(join(project, ".oxlintrc.json"), 0o444);
    const { status, stdout } = await stagean(project, "init");
    expect([status, read(project, ".oxlintrc.json")]).toEqual([1, "{}\n"]);
    expect(stdout).toContain("oxlint: not set up: .oxlintrc.json: it is read-only");
    expect(stdout).not.toContain("To run the rules");
  });

  test("names the path that it cannot write", async () => {
    const project = await linked({ ".github": "" });
    expect((await stagean(project, "init", "github")).stdout).toContain("not set up: .github/workflows/stagean.yml: ");
  });

  test("is that Node is too old, which the workflow does not follow", async () => {
    const project = await linked({ ".nvmrc": "v18\n" });
    await init(project, "github");
    expect(read(project, ".github/workflows/stagean.yml")).toContain("node-version: 22");
    const old = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "18.20.0" })';
    const { status, stderr } = await run(project, [process.execPath, "--import", old, CLI, "report"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Node 18.20.0 is too old")]);
  });
});

test("Ctrl-C leaves no copy of the config behind", async () => {
  const config =
    'process.kill(process.pid, "SIGINT");\nawait new Promise((done) => setTimeout(done, 60_000));\nexport default [];';
  const project = await linked({ "eslint.config.mjs": config });
  expect((await stagean(project, "init")).status).toBe(null);
  expect(await git(project, "status", "--porcelain")).toBe("");
});
