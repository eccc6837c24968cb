import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { git, repository } from "./support/repository.js";
import { faultsIn, json, stagean } from "./support/run.js";

const TODO = "export function a() {\n  go(); // TODO: round\n}\n";
const filesIn = ({ todos }) => todos.map(({ file }) => file);

test.for([{}, { "eslint.config.mjs": "export default [];" }])(
  "a worktree or repository inside the project is read only where it is named: %j",
  async (config) => {
    const project = await repository({ "a.js": TODO, ...config });
    await git(project, "worktree", "add", ".claude/worktrees/x");
    await repository({ "b.js": TODO }, join(write(project, { "other/b.js": "" }), "other"));
    const report = await json(project);
    expect([filesIn(report), report.notices.length]).toEqual([["a.js"], 2]);
    expect(await faultsIn(project, "untracked", "--since", "HEAD")).toEqual([]);
    await stagean(project, "adopt");
    expect(readFileSync(join(project, ".claude/worktrees/x/a.js"), "utf8")).toBe(TODO);
    expect(filesIn(await json(project, "other"))).toEqual(["other/b.js"]);
  },
);

test("a folder of repositories that is not one itself is read whole", async () => {
  const folder = scratch({ "a/a.js": TODO });
  await repository({}, join(folder, "a"));
  expect(filesIn(await json(folder))).toEqual(["a/a.js"]);
});

test("the files that an .eslintignore lists are counted, unless git ignores them too", async () => {
  const files = Object.fromEntries(
    ["a.js", "b.js", "old/c.js", "old/deep/d.js", "out/e.js"].map((file) => [file, TODO]),
  );
  const report = await json(scratch({ ...files, ".eslintignore": "old\nb.js\nout", ".gitignore": "out" }));
  expect([filesIn(report), report.notices]).toEqual([
    ["a.js"],
    [{ kind: "ignored", count: 3, message: expect.stringContaining("lists: b.js, old/.") }],
  ]);
});
