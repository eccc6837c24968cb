import { existsSync, lstatSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { read } from "./support/init.js";
import { commit, git, linked } from "./support/repository.js";
import { stagean } from "./support/run.js";

const WORKFLOW = ".github/workflows/stagean.yml";
const HOOK = ".git/hooks/pre-commit";

describe.concurrent("init --remove", () => {
  test.for([
    ["github", WORKFLOW, (text) => text.replace("on: pull_request", "on: [pull_request, push]")],
    ["github", WORKFLOW, (text) => text.replace("ubuntu-latest", "self-hosted")],
    ["github", WORKFLOW, (text) => `${text}      - run: npm ci\n`],
    ["pre-commit", HOOK, (text) => text.replace(/node -e.*\n/, 'if test -z "$SKIP"; then\n$&fi\n')],
    ["pre-commit", HOOK, (text) => text.replace("untracked", "untracked,Stub")],
    ["cursor", ".cursor/hooks.json", (text) => text.replaceAll('"command"', '"timeout": 9, "command"')],
  ])("leaves what a person has edited, and says so: %#", async ([target, file, edit]) => {
    const project = await linked({});
    await stagean(project, "init", target);
    const edited = edit(read(project, file));
    const { status, stdout } = await stagean(write(project, { [file]: edited }), "init", "--remove");
    expect([status, read(project, file)]).toEqual([1, edited]);
    expect(stdout).toContain(`${file} uses Stagean in a way that init did not write`);
  });

  test("keeps committed files that held nothing, and links", async () => {
    const project = await linked({
      ".claude/settings.json": "{}\n",
      ".husky/pre-commit": "#!/bin/sh\n",
      ".oxlintrc.json": "{}\n",
    });
    write(project, { ".gemini/shared.json": "{}\n" });
    symlinkSync("shared.json", join(project, ".gemini/settings.json"));
    await stagean(project, "init", "claude", "pre-commit", "oxlint", "gemini", "codex");
    await commit(project);
    expect((await stagean(project, "init", "--remove")).status).toBe(0);
    expect(await git(project, "diff", "--name-status", "main", "--", ".claude", ".husky", ".oxlintrc.json")).toBe("");
    expect(lstatSync(join(project, ".gemini/settings.json")).isSymbolicLink()).toBe(true);
    expect([read(project, ".gemini/shared.json"), existsSync(join(project, ".codex"))]).toEqual(["{}\n", false]);
  });

  const EMPTY_LISTS = {
    ".claude/settings.json": '{\n  "hooks": {\n    "Stop": []\n  }\n}\n',
    ".codex/hooks.json": "{}\n",
    ".gemini/settings.json": '{\n  "hooks": {}\n}\n',
    ".cursor/hooks.json": '{\n  "hooks": {\n    "stop": [{ "command": "own" }]\n  }\n}\n',
    ".oxlintrc.json": '{\n  "jsPlugins": [],\n  "rules": {}\n}\n',
    "package.json": '{\n  "simple-git-hooks": {}\n}\n',
  };

  test.for(["never committed", "set up in another clone"])("keeps the user's empty lists: %s", async (history) => {
    const project = write(await linked({}), EMPTY_LISTS);
    if (history !== "never committed") await commit(project);
    await stagean(project, "init", "claude", "codex", "gemini", "cursor", "oxlint", "pre-commit");
    for (const file of Object.keys(EMPTY_LISTS)) expect(read(project, file)).toContain("stagean");
    if (history !== "never committed") {
      await commit(project);
      rmSync(join(project, ".git/stagean"), { recursive: true });
    }
    expect((await stagean(project, "init", "--remove")).status).toBe(0);
    for (const [file, text] of Object.entries(EMPTY_LISTS)) expect(read(project, file)).toBe(text);
  });

  test("names what still needs the package", async () => {
    const project = await linked({
      "web/package.json": {},
      "a.js": "// eslint-disable-next-line no-var, stagean/no-nocode\nvar a;",
      "b.js": "// stagean-ignore: only a comment",
    });
    await stagean(join(project, "web"), "init", "pre-commit", "claude");
    const { status, stdout } = await stagean(project, "init", "--remove");
    expect([status, stdout.match(/(?<=^ {2}).*/gm)]).toEqual([1, [HOOK, "a.js", "web/.claude/settings.json"]]);
    expect(stdout).not.toContain("now uninstall");
  });

  test("knows the workflow of an earlier release, which init brings up to date", async () => {
    const project = await linked({ "pnpm-lock.yaml": "" });
    await stagean(project, "init", "github");
    const current = read(project, WORKFLOW);
    const older = { [WORKFLOW]: current.replaceAll("@v6", "@v4") };
    await stagean(write(project, older), "init", "github");
    expect([read(project, WORKFLOW), current.match(/@v6/g).length]).toEqual([current, 3]);
    await stagean(write(project, older), "init", "--remove");
    expect(existsSync(join(project, WORKFLOW))).toBe(false);
  });
});
