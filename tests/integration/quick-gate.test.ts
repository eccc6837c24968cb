import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { FAKE, fn } from "./support/agent.js";
import { git, linked } from "./support/repository.js";
import { CLI, run } from "./support/run.js";

const SETTINGS = { stagean: { todoTerms: ["LATER"] } };
const CONFIG = `
  import { existsSync, readFileSync } from "node:fs";
  import own from "./own.mjs";
  import shared from "shared";
  import json from "./data.json" with { type: "json" };
  console.error("Loading");
  const read = existsSync("extra.json") ? JSON.parse(readFileSync("extra.json", "utf8")) : {};
  const fromVariable = JSON.parse(process.env.SHOP_SETTINGS ?? "{}");
  export default [{ ignores: ["out"], name: "a" }, { settings: { ...own, ...shared, ...json, ...read, ...fromVariable } }];`;

/** A project whose gate has passed once, with a comment staged that only a setting would make an item. */
async function warmed(files = {}) {
  const project = await linked({
    "eslint.config.mjs": CONFIG,
    "own.mjs": "export default {};",
    "data.json": {},
    "package-lock.json": {},
    "out/old.js": fn("old", FAKE),
    ...files,
  });
  write(project, {
    "node_modules/shared/index.js": 'module.exports = require("./inner.js");',
    "node_modules/shared/inner.js": "module.exports = {};",
    "a.js": fn("a", "// LATER: round"),
  });
  await git(project, "add", "a.js");
  const gate = async (env) => {
    const { status, stderr } = await run(
      project,
      [process.execPath, CLI, "report", "--staged", "--fail-on", "untracked"],
      env,
    );
    return { status, hasLoaded: stderr.includes("Loading") };
  };
  expect(await gate()).toMatchObject({ hasLoaded: true });
  return { project, gate };
}

describe.concurrent("a gate that knows the config", () => {
  test.for([
    ["the config", { "eslint.config.mjs": CONFIG.replace("...own", `...${JSON.stringify(SETTINGS)}`) }],
    ["a module", { "own.mjs": `export default ${JSON.stringify(SETTINGS)};` }],
    ["a package", { "node_modules/shared/inner.js": `module.exports = ${JSON.stringify(SETTINGS)};` }],
    ["imported JSON", { "data.json": SETTINGS }],
    ["a file that was missing", { "extra.json": SETTINGS }],
    ["a variable", {}, { SHOP_SETTINGS: JSON.stringify(SETTINGS) }],
  ])("passes without it, until %s changes", async ([, files, env]) => {
    const { project, gate } = await warmed();
    expect(await gate()).toEqual({ status: 0, hasLoaded: false });
    write(project, files);
    expect([await gate(env), await gate(env)]).toEqual(Array(2).fill({ status: 1, hasLoaded: true }));
  });

  test("loads it again after the lock file has changed", async () => {
    const { project, gate } = await warmed();
    write(project, { "package-lock.json": { name: "a" } });
    expect([(await gate()).hasLoaded, (await gate()).hasLoaded]).toEqual([true, false]);
  });

  test("asks it before refusing, and about an item that comes from an ignored file", async () => {
    const { project, gate } = await warmed();
    await git(write(project, { "out/new.js": fn("more", "// TODO: more") }), "add", "out");
    expect(await gate()).toEqual({ status: 0, hasLoaded: true });
    await git(project, "rm", "-f", "out/new.js");
    await git(project, "mv", "out/old.js", "old.js");
    expect(await gate()).toEqual({ status: 1, hasLoaded: true });
  });

  test("reads what only an .eslintignore lists, as the config does", async () => {
    const { project, gate } = await warmed({ ".eslintignore": "b.js" });
    await git(write(project, { "b.js": fn("b", FAKE) }), "add", "b.js");
    expect((await gate()).status).toBe(1);
  });

  test("agrees with the full one on a file that the config's parser refuses", async () => {
    const { project, gate } = await warmed();
    await git(write(project, { "b.js": "/** @DraftCode Round. */\nfunction b() {}\nreturn b;" }), "add", "b.js");
    expect(await gate()).toEqual({ status: 0, hasLoaded: false });
    rmSync(join(project, ".git/stagean"), { recursive: true });
    expect(await gate()).toEqual({ status: 0, hasLoaded: true });
  });

  test("always loads one that runs a program", async () => {
    const { gate } = await warmed({
      "own.mjs": 'import { execSync } from "node:child_process"; execSync("git --version"); export default {};',
    });
    expect(await gate()).toEqual({ status: 0, hasLoaded: true });
  });

  test("does without a memory that cannot be written", async () => {
    const { project, gate } = await warmed();
    expect(existsSync(join(project, ".git/stagean"))).toBe(true);
    rmSync(join(project, ".git/stagean"), { recursive: true });
    write(project, { ".git/stagean": "" });
    expect(await gate()).toEqual({ status: 0, hasLoaded: true });
  });
});
