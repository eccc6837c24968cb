import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { read } from "../integration/support/init.js";
import { bin, findings, succeed } from "../integration/support/run.js";
import { readPage, scratch, write } from "../support/project.js";
import { installed, locked } from "./support/install.js";
import { blocksIn, sectionOf } from "./support/manual.js";

const [CONFIG] = blocksIn(sectionOf(readPage("docs/rules/no-unfinished-use.md"), "Set-up"), "js");
const [BLOCK] = /^ {2}\{\n.*^ {2}\},\n/ms.exec(CONFIG);

const USE = 'import { trial } from "lab";\n\ntrial();\n';
const SOURCES = {
  "node_modules/lab/package.json": { name: "lab", types: "index.d.ts" },
  "node_modules/lab/index.d.ts": "/** @experimental */\nexport declare function trial(): void;\n",
  "src/plain.ts": USE,
  "src/view.tsx": USE,
};
const REPORTS = ["src/plain.ts:3 no-unfinished-use", "src/view.tsx:3 no-unfinished-use"];

/** Runs `init`, and pastes the manual's block at the end of the config's list. */
async function pasteAfterInit(project, configName) {
  await succeed(project, [bin(project, "stagean"), "init"]);
  const config = read(project, configName);
  const end = config.lastIndexOf("]");
  write(project, { [configName]: config.slice(0, end) + BLOCK + config.slice(end) });
}

test("the manual's config works pasted into the one that init writes, and as a whole file", async () => {
  const tsconfig = { compilerOptions: { module: "preserve", jsx: "preserve", types: [] } };
  const project = await installed([locked("eslint"), locked("typescript")], { "tsconfig.json": tsconfig });
  write(project, SOURCES);
  await pasteAfterInit(project, "eslint.config.mjs");
  expect(await findings(project)).toEqual(REPORTS);

  write(project, { "eslint.config.mjs": CONFIG });
  expect(await findings(project)).toEqual(REPORTS);
});

test("the manual's config works pasted into Vite's", async () => {
  const folder = scratch();
  const choices = ["--template", "react-ts", "--eslint", "--no-interactive"];
  await succeed(folder, ["npm", "create", "--yes", "vite@latest", "app", "--", ...choices]);
  const project = join(folder, "app");
  await succeed(project, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "-D", inject("tarball")]);
  write(project, SOURCES);
  await pasteAfterInit(project, "eslint.config.js");
  expect(await findings(project)).toEqual(REPORTS);
});
