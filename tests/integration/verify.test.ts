import { chmodSync, existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { modelOf } from "../support/lint.js";
import { scratch, write } from "../support/project.js";
import { commit, git, repository } from "./support/repository.js";
import { CLI, stagean, succeed } from "./support/run.js";

const TILL = "export const fee = 30;\n\nexport class Till {\n\tpay() {\n\t\treturn fee;\n\t}\n}\n";

const read = (...path) => readFileSync(join(...path), "utf8");
const edit = (project, file, from, to) => write(project, { [file]: read(project, file).replace(from, to) });
const stamp = (cwd, ...args) =>
  succeed(cwd, [process.execPath, CLI, "stamp", "--as", "Cleared", "--by", "kim", ...args]);
const fails = (message) => ({ status: 1, output: expect.stringMatching(message) });

test("every record of a file counts, wherever it was made", async () => {
  const root = scratch({
    "package.json": {},
    "till/package.json": {},
    "till/a.js": "1",
    "till/b.js": "1",
    "till/c.js": "1",
  });
  const inner = join(root, "till");
  await stamp(root, "till/a.js", "--detached");
  await stamp(inner, "b.js", "c.js", "--detached");
  for (const [cwd, ...paths] of [
    [root, "till/a.js", "till/b.js"],
    [inner, "a.js", "b.js"],
  ]) {
    expect((await stagean(cwd, "verify", ...paths, "--require", "Cleared")).stdout).toContain(
      "2 valid stamps, 0 problems",
    );
  }
  write(inner, { "a.js": "2", "b.js": "2" });
  rmSync(join(inner, "c.js"));
  for (const cwd of [root, inner]) {
    expect(await stagean(cwd, "verify")).toMatchObject(fails(/a.js: stale.*b.js: stale.*c.js: error/s));
  }
});

test("the config of an ignored folder is not run, unless its own stamps need it", async () => {
  const project = scratch({
    "package.json": {},
    "eslint.config.mjs": 'export default [{ ignores: ["vendor", "packages"] }];',
    "vendor/lib/eslint.config.mjs":
      'import { writeFileSync } from "node:fs"; writeFileSync("ran", ""); throw new Error("Broken.");',
    "vendor/lib/a.js": TILL,
    "packages/eslint.config.mjs": 'export default [{ settings: { stagean: { stamps: ["Audited"] } } }];',
    "packages/b.js": TILL,
  });
  await stamp(project, "vendor/lib/a.js", "--detached");
  await succeed(project, [process.execPath, CLI, "stamp", "packages/b.js", "--as", "Audited", "--by", "kim"]);
  expect((await stagean(project, "verify")).stdout).toContain("2 valid stamps, 0 problems");
  expect(existsSync(join(project, "ran"))).toBe(false);
});

test("a submodule's ignored files lack no stamp", async () => {
  const project = await repository({ "a.js": "" });
  await git(project, "submodule", "add", await repository({ ".gitignore": "dist", "b.js": "" }), "lib");
  const { stdout } = await stagean(write(project, { "lib/dist/c.js": "" }), "verify", "--require", "Cleared");
  expect(stdout.match(/^lib\/\S+(?=:)/gm)).toEqual(["lib/.gitignore", "lib/b.js"]);
});

test.each([
  [["a.js#b", "--by", "kim"], /b does not start its line/],
  [["a.js#a", "--by", "kim@internal.example"], /stripInternal/],
  [["a.js#a", "--by", "kim"], /^$/],
  [["a.js", "--by", "kim@internal.example", "--detached"], /^$/],
])("stamp %j warns of %s", async (args, warning) => {
  const { status, stderr } = await stagean(
    scratch({ "a.js": "const a = { b: 1 };\n" }),
    "stamp",
    "--as",
    "Cleared",
    ...args,
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(warning)]);
});

describe("--diff", () => {
  const diffIn = async (project) => (await stagean(project, "verify", "--diff")).stdout;
  const changedIn = async (project) => (await diffIn(project)).match(/^(?:[-+](?![-+])|No diff).*/gm);

  test("of just the element, from a commit before a rename", async () => {
    const project = await repository({ "a.js": TILL });
    await stamp(project, "a.js#pay");
    const reviewed = await commit(project);
    renameSync(join(project, "a.js"), join(project, "-é b.js"));
    await commit(project);
    await commit(edit(project, "-é b.js", "30;", "35;\n"));
    edit(project, "-é b.js", "return fee;", "return fee * 2; // \u001b[2J");
    expect((await diffIn(project)).split("\n").slice(1, -2)).toEqual([
      expect.stringMatching(new RegExp(`^--- -é b.js\tas reviewed, in (?!${reviewed.slice(0, 10)})\\w+$`)),
      "+++ -é b.js",
      "@@ -5,4 +5,4 @@",
      expect.stringContaining(" \t/** @Cleared"),
      " \tpay() {",
      "-\t\treturn fee;",
      "+\t\treturn fee * 2; // \\u001b[2J",
      " \t}",
      "",
    ]);
  });

  test("of an element that moved to another file", async () => {
    const project = await repository({ "a.js": TILL });
    await stamp(project, "a.js#fee");
    await commit(project);
    const [comment, , ...rest] = read(project, "a.js").split("\n");
    await commit(project, { "a.js": rest.join("\n"), "b.js": `${comment}\nexport const fee = 35;\n` });
    expect(await changedIn(project)).toEqual(["-export const fee = 30;", "+export const fee = 35;"]);
  });

  test("of a file that was committed only before its stamp, and of a detached one with other line ends", async () => {
    const project = await repository({ "a.js": TILL, "b.txt": "one\ntwo\n" });
    await stamp(project, "a.js");
    await stamp(project, "b.txt", "--detached");
    write(edit(project, "a.js", "30;", "35;"), { "b.txt": "one\r\n2\r\n" });
    expect((await changedIn(project)).filter((line) => /fee|^.(?:two|2)$/.test(line))).toEqual([
      "-export const fee = 30;",
      "+export const fee = 35;",
      "-two",
      "+2",
    ]);
  });

  test("says so where there is no such text", async () => {
    const project = write(await repository({ "a.js": "" }), { "a.js": TILL });
    const bare = scratch({ "a.js": TILL });
    for (const each of [project, bare]) {
      await stamp(each, "a.js#fee");
      edit(each, "a.js", "30;", "35;");
    }
    expect([await changedIn(project), await changedIn(bare)]).toEqual([
      ["No diff: git history has no text with this fingerprint."],
      ["No diff: a.js is not in a git repository."],
    ]);
  });
});

test("a stamp that stands on a mere name still verifies, with a caution", async () => {
  const review = { quality: "Cleared", reviewer: "kim", time: "2027-01-05T09:30:00Z" };
  const text = withStamp("function useCart(drop) {\n  return {\n    drop,\n  };\n}\n", 2, review, (each) =>
    modelOf(each),
  );
  expect(await stagean(scratch({ "a.ts": text }), "verify")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("a.ts:3: the stamp on useCart.drop covers only the name drop"),
  });
});

test("stamp refuses a read-only file before it writes any", async () => {
  const project = scratch({ "a.js": "go();\n", "b.js": "go();\n" });
  chmodSync(join(project, "b.js"), 0o444);
  const { status, stderr } = await stagean(project, "stamp", "a.js", "b.js", "--as", "Cleared", "--by", "kim");
  expect([status, stderr]).toEqual([1, "stagean: b.js: it is read-only.\n"]);
  expect(readFileSync(join(project, "a.js"), "utf8")).toBe("go();\n");
});
