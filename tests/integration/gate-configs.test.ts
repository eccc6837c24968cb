import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { FAKE, fn } from "./support/agent.js";
import { git, linked } from "./support/repository.js";
import { stagean } from "./support/run.js";

async function gateOn(project, changes) {
  await git(write(project, changes), "add", "-A");
  const { status, stderr } = await stagean(project, "report", "--staged", "--fail-on", "untracked");
  return { status, hasLoaded: stderr.includes("Loading") };
}

describe.concurrent("a gate on the staged files", () => {
  const FILES = {
    "eslint.config.mjs": `import stagean from "eslint-plugin-stagean";
      console.error("Loading");
      export default [{ ignores: ["out"] }, stagean.configs.recommended];`,
    "out/old.js": fn("old", FAKE),
  };

  test("loads the config once a source file has changed", async () => {
    const project = await linked(FILES);
    expect(await gateOn(project, { "README.md": "Shop" })).toEqual({ status: 0, hasLoaded: false });
    expect(await gateOn(project, { "a.js": "go();" })).toEqual({ status: 0, hasLoaded: true });
  });

  test("follows the settings of a shared config that does not name this plugin", async () => {
    const project = await linked({ "eslint.config.mjs": 'export { default } from "eslint-config-shared";' });
    write(project, {
      "node_modules/eslint-config-shared/package.json": {},
      "node_modules/eslint-config-shared/index.js":
        'module.exports = [{ settings: { stagean: { todoTerms: ["LATER"] } } }];',
    });
    expect((await gateOn(project, { "a.js": fn("a", "// LATER: tax") })).status).toBe(1);
  });

  test("passes an item in an ignored file, and refuses one that comes from there", async () => {
    const project = await linked(FILES);
    expect((await gateOn(project, { "out/new.js": fn("more", "// TODO: more") })).status).toBe(0);
    await git(project, "mv", "out/old.js", "old.js");
    expect((await gateOn(project, {})).status).toBe(1);
  });

  test("reads what only an .eslintignore lists, as the config does", async () => {
    const project = await linked({ ...FILES, ".eslintignore": "b.js" });
    expect((await gateOn(project, { "b.js": fn("b", FAKE) })).status).toBe(1);
  });

  test("reads a file that only the config's parser refuses", async () => {
    const text = "/** @DraftCode Round. */\nfunction b() {}\nreturn b;";
    expect((await gateOn(await linked(FILES), { "b.js": text })).status).toBe(0);
  });

  test("never runs the config of a folder that is ignored", async () => {
    const project = await linked({ ...FILES, "out/eslint.config.mjs": 'throw new Error("Foreign");' });
    expect((await gateOn(project, { "out/new.js": "go();" })).status).toBe(0);
    expect((await gateOn(project, { "b.js": fn("b", FAKE) })).status).toBe(1);
  });
});
