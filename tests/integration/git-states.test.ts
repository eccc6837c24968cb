import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { commit, git, repository } from "./support/repository.js";
import { CLI, faultsIn, json, run, stagean } from "./support/run.js";

const todo = (words) => `// TODO: ${words}\n`;
const STUB = 'function pay() { throw new Error("Not implemented"); }\n';
const staged = (project, ...args) => faultsIn(project, "untracked", "--staged", ...args);
const sinceMain = (project, ...args) => faultsIn(project, "untracked", "--since", "main", ...args);

test.concurrent("--staged judges the index alone, from before the first commit", async () => {
  const project = scratch({ "a.js": todo("round"), "a.test.js": todo("test"), "README.md": "" });
  await git(project, "init", "-b", "main");
  expect(await staged(project)).toEqual([]);
  await git(project, "add", "-A");
  write(project, { "a.js": "", "scratch.js": todo("try") });
  expect(await staged(project)).toEqual(["a.js:1"]);
  expect(await staged(project, "a.test.js", "README.md", "scratch.js")).toEqual([]);

  await commit(project);
  await git(project, "checkout", "-b", "work");
  await commit(project, { "b.js": todo("cache") });
  await git(write(project, { "c.js": `\n${todo("log")}` }), "add", "c.js");
  write(project, { "c.js": "", "a.js": todo("unstaged") });
  expect([await staged(project), await staged(project, "--since", "main")]).toEqual([["c.js:2"], ["b.js:1", "c.js:2"]]);
  expect((await stagean(project, "report", "--staged")).stdout).not.toContain("Nothing is annotated");
  expect(await json(project, "--staged", "--blame")).toMatchObject({
    files: [{ file: "c.js" }],
    todos: [{ author: null }],
  });
});

test.concurrent("in a hook it follows the index that git names", async () => {
  const project = await repository({ "a.js": "", "b.js": "" });
  const hook = `#!/bin/sh\n"${process.execPath}" "${CLI}" report --staged --fail-on untracked\n`;
  chmodSync(
    join(
      write(project, { ".git/hooks/pre-commit": hook, "a.js": todo("round"), "b.js": "b();" }),
      ".git/hooks/pre-commit",
    ),
    0o755,
  );
  const committing = (...args) => git(project, "commit", "--author", "Kim <kim@example.org>", "-m", "Test", ...args);
  await expect(committing("-a")).rejects.toThrow("a.js:1");
  await git(project, "add", "a.js");
  expect(await committing("b.js")).toContain("1 file changed");
});

/** `main` and `work` have each added a TODO, and disagree about both.js. */
async function diverged() {
  const project = await repository({ "both.js": "a();\n" });
  await git(project, "checkout", "main");
  await commit(project, { "theirs.js": todo("theirs"), "both.js": "b();\n" });
  await git(project, "checkout", "work");
  await commit(project, { "ours.js": todo("ours"), "both.js": "c();\n" });
  return project;
}

test.concurrent.for([
  [["merge", "main"], ["both.js:1"]],
  [
    ["rebase", "main"],
    ["both.js:1", "ours.js:1"],
  ],
  [
    ["cherry-pick", "main"],
    ["both.js:1", "theirs.js:1"],
  ],
])("during git %j, only what the next commit adds is at fault", async ([args, expected]) => {
  const project = await diverged();
  await expect(git(project, ...args)).rejects.toThrow("CONFLICT");
  expect(await stagean(project, "report", "--staged")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("both.js has conflicts"),
  });
  write(project, { "both.js": todo("resolved") });
  expect(await sinceMain(project)).toEqual([...new Set([...expected, "ours.js:1"])].sort());
  expect(await faultsIn(project, "untracked", "--since", "HEAD")).toEqual(expected);
  await git(project, "add", "-A");
  expect(await staged(project)).toEqual(expected);
});

test.concurrent("a sparse checkout is read from git, or refused", async () => {
  const project = await repository({ "in/a.js": "", "out/b.js": todo("round"), "out/c.js": todo("cache") });
  await commit(project, { "out/b.js": todo("round") + STUB });
  await git(project, "sparse-checkout", "set", "in");
  expect(await sinceMain(project)).toEqual(["out/b.js:2"]);
  expect(await json(project, "--since", "main", "--blame")).toMatchObject({
    changes: { finished: [] },
    notices: [{ kind: "sparse", count: 1 }],
  });
  expect(await stagean(project, "report", "--fail-on", "Stub")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("2 source files are outside this sparse checkout"),
  });
  expect(await faultsIn(project, "Stub", "in")).toEqual([]);
});

test.concurrent("old and staged texts go through git's filters and line ends", async () => {
  const project = await repository({ ".gitattributes": "*.js filter=hide eol=crlf\n" });
  await git(project, "config", "filter.hide.clean", "base64");
  await git(project, "config", "filter.hide.smudge", "tr -d '\\r' | base64 -d");
  await commit(project, { "a.js": `${todo("round")}// to cents\r\n` });
  write(project, { "a.js": `${todo("round")}// to cents\r\n${STUB}` });
  expect(await faultsIn(project, "untracked", "--since", "HEAD")).toEqual(["a.js:3"]);
  await git(project, "add", "-A");
  expect(await staged(project)).toEqual(["a.js:3"]);
});

test.concurrent("a partial clone fetches once", async () => {
  const files = (text) => Object.fromEntries([..."abcde"].map((name) => [`${name}.js`, `${name}();\n${text}`]));
  const origin = await repository(files(todo("round")));
  await commit(origin, files(""));
  await git(origin, "config", "uploadpack.allowFilter", "true");
  const [project, trace] = [scratch(), join(scratch(), "trace")];
  await git(project, "clone", "--filter=blob:none", `file://${origin}`, ".");
  const { stdout } = await run(project, [process.execPath, CLI, "report", "--since", "origin/main"], {
    GIT_TRACE: trace,
  });
  expect(stdout).toContain("5 silenced");
  expect(readFileSync(trace, "utf8").match(/built-in: git fetch/g)).toHaveLength(1);
});

test.concurrent("git's advice on a checkout of another owner is passed on", async () => {
  const env = {
    GIT_TEST_ASSUME_DIFFERENT_OWNER: "1",
    GIT_CONFIG_GLOBAL: "/dev/null",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CONFIG_COUNT: "0",
  };
  const { status, stderr } = await run(
    await repository({ "a.js": "" }),
    [process.execPath, CLI, "report", "--staged"],
    env,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("git config --global --add safe.directory")]);
});

test.concurrent("a path through a symbolic link is the checkout's own", async () => {
  const project = write(await repository({ "src/a.js": "" }), { "src/a.js": STUB });
  const link = join(scratch(), "link");
  symlinkSync(project, link);
  symlinkSync("src", join(project, "alias"));
  for (const path of [link, join(link, "src/a.js"), "alias"]) {
    expect(await sinceMain(link, path)).toEqual(["src/a.js:1"]);
  }
});

test.concurrent("--blame looks through white space and the commits that the project lists", async () => {
  const project = await repository({ "a.js": todo("round") + todo("cache") });
  await commit(project, { "a.js": `  ${todo("round")}${todo("cache")}` }, "Ana <ana@example.org>");
  const listed = await commit(project, { "a.js": `  ${todo("round")}${todo("Cache.")}` }, "Bo <bo@example.org>");
  const authors = async (ignored) => {
    const { todos, notices } = await json(write(project, { ".git-blame-ignore-revs": ignored }), "--blame");
    return [...todos.map(({ author }) => author), notices.length];
  };
  expect([await authors(`# Layout.\n${listed}\n`), await authors("wrong\n")]).toEqual([
    ["Kim", "Kim", 0],
    ["Kim", "Bo", 1],
  ]);

  await git(
    write(project, { ".git-blame-ignore-revs": "", skipped: "wrong\n" }),
    "config",
    "blame.ignoreRevsFile",
    "skipped",
  );
  const { notices } = await json(project, "--blame");
  expect(JSON.stringify(notices)).toContain("blame.ignoreRevsFile");
});
