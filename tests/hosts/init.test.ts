import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { FAKE_SHIPPING as FAKE, init, read } from "../integration/support/init.js";
import { commit, git, repository } from "../integration/support/repository.js";
import { bin, findings, run, stagean, succeed } from "../integration/support/run.js";
import { scratch, write } from "../support/project.js";
import { installed } from "./support/install.js";

test("in an app with old, locked tools, three commands give a gate and change nothing else", async () => {
  const tools = ["eslint@9.13.0", "typescript-eslint@8.11.0", "typescript@5.6.3"];
  const project = await installed(
    tools,
    {
      ".gitignore": "node_modules",
      "eslint.config.js": `import tseslint from "typescript-eslint";\n\nexport default tseslint.config(\n  ...tseslint.configs.recommended\n);\n`,
      "src/a.ts": `${FAKE}export const b: any = 1;\n`,
    },
    tools[0],
  );
  const manifest = JSON.parse(read(project, "package.json"));
  const ranges = { eslint: "^9.9.0", "typescript-eslint": "^8.0.1", typescript: "^5.5.3" };
  write(project, { "package.json": { ...manifest, dependencies: ranges } });
  await repository({}, project);
  const locked = () =>
    Object.entries(JSON.parse(read(project, "package-lock.json")).packages).map(
      ([path, { version }]) => `${path} ${version}`,
    );
  const [versions, lint] = [locked(), await findings(project)];

  await succeed(project, ["npm", "install", "-D", "--prefer-offline", "--no-audit", "--no-fund", inject("tarball")]);
  expect(locked()).toEqual(expect.arrayContaining(versions));
  await succeed(project, [bin(project, "stagean"), "init", "eslint", "pre-commit", "--strict"]);
  expect(await findings(project)).toEqual(["src/a.ts:2 no-untracked-placeholder", ...lint]);
  await succeed(project, [bin(project, "stagean"), "adopt"]);
  expect(await findings(project)).toEqual(lint.map((line) => line.replace(":5", ":6")));
  await commit(project);
  await expect(commit(project, { "src/b.ts": FAKE })).rejects.toThrow("src/b.ts:2");
});

test.for([
  [".config/lefthook.yaml", "colors: false\n"],
  [".config/lefthook.toml", "colors = false\n"],
  ["lefthook.jsonc", "{\n  // ours\n}\n"],
])("outlasts lefthook install with %s", async ([file, text]) => {
  const project = join(scratch(), "lefthook-app");
  renameSync(await installed(["lefthook@2", "--ignore-scripts"]), project);
  await repository({ ".gitignore": "node_modules", [file]: text }, project);
  expect((await init(project, "pre-commit")).stdout).toContain("lefthook install");
  await succeed(project, [bin(project, "lefthook"), "install"]);
  await expect(commit(project, { "a.js": FAKE })).rejects.toThrow("a.js:2");
});

test.for([
  ["husky@9", { ".husky/pre-commit": "echo own\n" }, ["husky"]],
  [
    "lefthook@1",
    { "lefthook.yml": "# ours\npre-commit:\n  commands:\n    own:\n      run: echo own\n" },
    ["lefthook", "install"],
  ],
  ["simple-git-hooks@2", { ".simple-git-hooks.json": { "pre-commit": "echo own" } }, ["simple-git-hooks"]],
])("joins %s", async ([runner, files, [command, ...args]]) => {
  const project = await repository(
    { ".gitignore": "node_modules", ...files },
    await installed([runner, "--ignore-scripts"]),
  );
  expect((await init(project, "pre-commit")).stdout).toContain("starts to work once you run");
  await succeed(project, [bin(project, command), ...args]);
  expect(read(project, Object.keys(files)[0])).toContain("echo own");
  await commit(project);
  await expect(commit(project, { "a.js": FAKE })).rejects.toThrow("a.js:2");
});

test("a project with oxlint gets the rules there, and keeps its comments", async () => {
  const config = '{\n  // ours\n  "rules": {\n    "no-debugger": "error" // always\n  }\n}\n';
  const files = {
    ".gitignore": "node_modules",
    ".oxlintrc.json": config,
    "a.ts": `/** @DraftCode */\nexport let b: 1;\n${FAKE}`,
  };
  const project = await repository(files, await installed(["oxlint"]));
  const rules = async () => (await run(project, [bin(project, "oxlint")])).output.match(/(?<=stagean\()[\w-]+/g);
  expect((await init(project, "eslint")).stdout).toBe("oxlint: changed .oxlintrc.json\nTo run the rules: npx oxlint\n");
  expect(await rules()).toEqual(["draft-needs-comment"]);
  await init(project, "oxlint", "--strict");
  expect(await rules()).toContain("no-untracked-placeholder");
  await stagean(project, "init", "--remove");
  expect(read(project, ".oxlintrc.json")).toBe(config);
});

test("a project with Biome passes its own check afterwards", async () => {
  const files = {
    ".gitignore": "node_modules",
    "biome.json": '{ "files": { "includes": ["**", "!package*.json"] } }\n',
  };
  const project = await repository(
    { ...files, "a.ts": "/** @DraftCode */\nexport const b: 1 = 1;\n" },
    await installed(["@biomejs/biome@2"]),
  );
  await init(project, "eslint", "claude", "cursor");
  await succeed(project, [bin(project, "biome"), "check"]);
  expect(await findings(project)).toEqual(["a.ts:1 draft-needs-comment"]);
  await stagean(project, "init", "--remove");
  expect(await git(project, "status", "--porcelain")).toBe("");
});
