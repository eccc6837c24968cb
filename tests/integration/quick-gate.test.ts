import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { FAKE, fn } from "./support/agent.js";
import { git, linked } from "./support/repository.js";
import { CLI, run } from "./support/run.js";

const SETTINGS = { stagean: { todoTerms: ["LATER"] } };
const ENV = { SHOP_SETTINGS: JSON.stringify(SETTINGS) };

/** Only the text format takes the quick path. */
async function gate(project, format = "text") {
  const command = [process.execPath, CLI, "report", "--staged", "--fail-on", "untracked", "--format", format];
  const { status, stderr } = await run(project, command, ENV);
  return { status, hasLoaded: stderr.includes("Loading") };
}

async function staged(files, changes) {
  const project = await linked(files);
  await git(write(project, changes), "add", "-A");
  return project;
}

const configOf = (blocks, imports = []) =>
  `import stagean from "eslint-plugin-stagean";\n${imports.join("\n")}\nconsole.error("Loading");\nexport default [${blocks}];`;

describe.concurrent("a gate with a config that can only exempt files", () => {
  const FILES = {
    "eslint.config.mjs": configOf('{ ignores: ["out"] }, stagean.configs.recommended'),
    "out/old.js": fn("old", FAKE),
  };

  test("passes without it", async () => {
    expect(await gate(await staged(FILES, { "a.js": "go();" }))).toEqual({ status: 0, hasLoaded: false });
  });

  test("asks it before refusing, and about an item that comes from an ignored file", async () => {
    const project = await staged(FILES, { "out/new.js": fn("more", "// TODO: more") });
    expect(await gate(project)).toEqual({ status: 0, hasLoaded: true });
    await git(project, "rm", "-f", "out/new.js");
    await git(project, "mv", "out/old.js", "old.js");
    expect(await gate(project)).toEqual({ status: 1, hasLoaded: true });
  });

  test("reads what only an .eslintignore lists, as the config does", async () => {
    const project = await staged({ ...FILES, ".eslintignore": "b.js" }, { "b.js": fn("b", FAKE) });
    expect((await gate(project)).status).toBe(1);
  });

  test("agrees with the full one on a file that the config's parser refuses", async () => {
    const project = await staged(FILES, { "b.js": "/** @DraftCode Round. */\nfunction b() {}\nreturn b;" });
    expect([(await gate(project)).status, (await gate(project, "json")).status]).toEqual([0, 0]);
  });

  test("never runs the config of a folder that it ignores", async () => {
    const files = { ...FILES, "out/eslint.config.mjs": 'throw new Error("Foreign");' };
    const project = await staged(files, { "out/new.js": "go();" });
    expect((await gate(project)).status).toBe(0);
    await git(write(project, { "b.js": fn("b", FAKE) }), "add", "b.js");
    expect((await gate(project)).status).toBe(1);
  });
});

describe.concurrent("generated configs", () => {
  const PARTS = [
    ['{ ignores: ["out"] }'],
    ['{ files: ["src/**"], rules: { "no-var": "error" } }'],
    ["stagean.configs.strict"],
    ["base", 'import base from "./base.mjs";'],
    ['{ settings: { react: { version: "19" } } }'],
  ];
  const WAYS_TO_SETTINGS = [
    ["{}"],
    ["{}"],
    [JSON.stringify({ settings: SETTINGS })],
    ["{ settings: own }", 'import own from "./own.mjs";'],
    ["{ settings: data }", 'import data from "./data.json" with { type: "json" };'],
    ["{ settings: shared }", 'import shared from "eslint-config-shared";'],
    ['{ settings: (await import("./own.mjs").catch(() => ({}))).default }'],
    ['{ settings: JSON.parse(fs.readFileSync("data.json", "utf8")) }', 'import fs from "node:fs";'],
    ["{ settings: JSON.parse({ ...process.env }.SHOP_SETTINGS) }"],
    ['{ plugins: { marks: stagean }, rules: { "marks/no-untracked-todo": [2, { ignore: ["round"] }] } }'],
  ];
  const changes = fc.subarray(
    [
      ["src/a.js", fn("a", "// TODO: round")],
      ["out/b.js", fn("b", FAKE)],
      ["src/c.js", `/** @DraftCode */\n${fn("c", FAKE)}`],
    ],
    { maxLength: 1 },
  );
  const samples = fc.sample(fc.tuple(fc.shuffledSubarray(PARTS), changes), { seed: 2027, numRuns: 20 });

  test.for(samples.map((sample, index) => [[...sample[0], WAYS_TO_SETTINGS[index % 10]], sample[1]]))(
    "give the same verdict by the quick and the full path: %#",
    async ([parts, changed]) => {
      const files = {
        "eslint.config.mjs": configOf(
          parts.map(([block]) => block),
          parts.flatMap(([, line]) => line ?? []),
        ),
        "base.mjs": 'export default { ignores: ["vendor"] };',
        "own.mjs": `export default ${JSON.stringify(SETTINGS)};`,
        "data.json": SETTINGS,
      };
      // Only a setting makes this comment an item.
      const project = await staged(files, {
        "src/later.js": fn("later", "// LATER: tax"),
        ...Object.fromEntries(changed),
      });
      write(project, {
        "node_modules/eslint-config-shared/package.json": { peerDependencies: { "eslint-plugin-stagean": "*" } },
        "node_modules/eslint-config-shared/index.js": `module.exports = ${JSON.stringify(SETTINGS)};`,
      });
      const full = await gate(project, "json");
      expect(full.status).toBeLessThan(2);
      expect((await gate(project)).status).toBe(full.status);
    },
  );
});
