import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { dedent } from "../support/lint.js";
import { readPage, write } from "../support/project.js";
import { installed, locked, TOOLCHAIN } from "./support/install.js";
import { bin, findings, run, succeed } from "../integration/support/run.js";

const page = readPage("docs/publishing.md");
const blocksOf = (text) => [...text.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```$/gms)];
const recipes = Object.fromEntries(blocksOf(page).map(([, path, code]) => [path, code]));

const MORE_SOURCE = {
  "src/index.ts": `${recipes["src/index.ts"]}export { find } from "./find.js";\nexport { get, put } from "./store.js";\n`,
  "src/find.ts": dedent(`
    /** Finds by id. */
    export function find(key: number): void;
    /** Finds by name. @DraftApi Names may go. */
    export function find(key: string): void;
    export function find(key: unknown): void {}
  `),
  "src/store.ts": "/** @file @NoApi */\n\nconst get = 1;\nconst put = 2;\nexport { get, put };\n",
};
const CONSUMER = {
  "package.json": { name: "app", type: "module" },
  "tsconfig.json": { compilerOptions: { module: "nodenext", types: [] } },
  "eslint.config.js": dedent(`
    import stagean from "eslint-plugin-stagean";
    export default [
      { ...stagean.configs["recommended-type-checked"], files: ["*.ts"],
        languageOptions: { parser: stagean.parser, parserOptions: { projectService: true } } },
    ];
  `),
  "use.ts": dedent(`
    import { pay, refund, resetLedger, find, put } from "till";
    pay(1);
    refund(1);
    resetLedger();
    find(1);
    find("a");
    pay(put);
  `),
};

let project;
beforeAll(async () => {
  const tools = ["@microsoft/api-extractor@7", "typedoc@0.28.20", locked("eslint-plugin-jsdoc")];
  project = await installed([...TOOLCHAIN, ...tools]);
});

function library(name, files = {}) {
  const compilerOptions = { declaration: true, module: "nodenext", rootDir: "src", outDir: "dist", types: [] };
  return write(join(project, name), {
    "package.json": { name: "till", version: "1.0.0", type: "module", types: "dist/index.d.ts" },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ...recipes,
    ...files,
  });
}

/** Installs a built library in a new project, and gives the messages of that project's lint by line. */
async function lintOfUser(built, types) {
  const app = write(`${built}-user`, {
    ...CONSUMER,
    "node_modules/till/package.json": { name: "till", type: "module", types },
  });
  cpSync(join(built, "dist"), join(app, "node_modules/till/dist"), { recursive: true });
  const [{ messages }] = JSON.parse((await run(app, [bin(project, "eslint"), "--format", "json", "use.ts"])).stdout);
  return Object.fromEntries(messages.map(({ line, message }) => [line, message]));
}

test("tags reach a user through tsc, and those on declarations through API Extractor", async () => {
  const folder = library("built", MORE_SOURCE);
  await succeed(folder, [bin(project, "tsc")]);
  const plain = await lintOfUser(folder, "dist/index.d.ts");
  expect(Object.keys(plain)).toEqual(["3", "4", "6", "7"]);
  expect(page).toContain(plain[3]);
  expect(plain[7]).toContain("put is part of dist/store.d.ts, which is @NoApi");

  await succeed(folder, [bin(project, "api-extractor"), "run"]);
  expect(Object.keys(await lintOfUser(folder, "dist/till.d.ts"))).toEqual(["3", "4", "6"]);
});

test("TypeDoc shows the Api tags and hides the team's", async () => {
  const [, tsdoc] = /```json\n(\{\n {2}"\$schema.*?)```/s.exec(readPage("docs/tools.md"));
  const folder = library("typedoc", { "tsdoc.json": tsdoc });
  await succeed(folder, [bin(project, "typedoc"), "--out", "site", "--treatWarningsAsErrors", "--readme", "none"]);
  const pageOf = (name) => readFileSync(join(folder, `site/functions/${name}.html`), "utf8");
  expect(pageOf("refund")).toContain("Draft Api");
  expect(pageOf("pay")).toContain("Charges a card");
  expect(pageOf("pay")).not.toContain("No Tests");
});

test("each export needs a description or a true @NoDocs", async () => {
  const folder = library("jsdoc");
  expect(await findings(project, "jsdoc/src")).toEqual([]);
  write(folder, {
    "src/more.ts": dedent(`
      export function bare() {}
      /** @NoTests */
      export function tagged() {}
      /** Described. @NoDocs */
      export function untrue() {}
    `),
  });
  expect(await findings(project, "jsdoc/src")).toEqual([
    "jsdoc/src/more.ts:1 jsdoc/require-jsdoc",
    "jsdoc/src/more.ts:2 jsdoc/require-description",
    "jsdoc/src/more.ts:4 accurate-docs-stage",
  ]);
});
