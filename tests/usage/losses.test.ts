import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { markReports } from "../support/cases.js";
import { configFor, dedent } from "../support/lint.js";
import { scratch } from "../support/project.js";

const TSUP = { "package.json": { name: "till", devDependencies: { tsup: "8" } } };
const TSC = { "package.json": { name: "till", scripts: { build: "tsc" } } };

/** Checks that consistent-syntax reports what «…» marks in a project with these files, and returns the messages. */
function expectReports(source, files, { settings, file = "src/pay.ts" } = {}) {
  const root = scratch(files);
  const code = dedent(source).replace(/[«»]/g, "");
  const config = configFor({ "stagean/consistent-syntax": "error" }, { settings });
  const messages = new Linter({ cwd: root }).verify(code, config, join(root, file));
  expect(markReports(code, messages)).toBe(dedent(source));
  return messages;
}

const EXPORTS = `
  /** «@DraftApi» */
  export { a } from "./a.js";
  export { b, /** «@NoApi» */ c } from "./a.js";
  /** «@DraftApi» */
  export * as all from "./a.js";
  /** @NoTests @CompleteApi */
  export { d } from "./a.js";
  /** @DraftApi */
  export function pay() {}
  /** «@DraftApi» */
  export default pay;
`;
const unreported = (source) => source.replace(/[«»]/g, "");

test("a bundler drops the tags of exports", () => {
  const [{ message }] = expectReports(EXPORTS, TSUP);
  expect(message).toContain("as tsup drops the comments of exports");
});

test("tsc keeps them", () => {
  expectReports(unreported(EXPORTS), TSC);
});

test("a tag on export * is lost in any build", () => {
  expectReports(`/** «@DraftApi» */\nexport * from "./a.js";`, TSC);
});

test("a bundler drops the tags of a file, but not those of the package", () => {
  expectReports(`/** @file «@DraftApi» */\n\nexport const a = 1;`, TSUP);
  expectReports(`/** @packageDocumentation @DraftApi */\n\nexport const a = 1;`, TSUP);
});

const ROOT = { "package.json": { name: "all", devDependencies: { "rollup-plugin-dts": "6", tsup: "8" } } };
test.each([
  ["a script", true, { "till/package.json": { name: "till", scripts: { build: "tsc && api-extractor run" } } }],
  ["a config file", true, { "till/package.json": { name: "till" }, "till/tsdown.config.ts": "" }],
  ["rollup in a workspace", true, { ...ROOT, "till/package.json": { name: "till", scripts: { build: "rollup -c" } } }],
  ["the root's dependencies alone", false, { ...ROOT, "till/package.json": TSC["package.json"] }],
  [
    "a bundler that leaves the types to tsc",
    false,
    { "till/package.json": { name: "till", scripts: { build: "tsup && tsc --emitDeclarationOnly" } } },
  ],
])("whether %s shows that declarations are bundled: %s", (_, isBundled, files) => {
  const source = `/** «@DraftApi» */\nexport { a } from "./a.js";`;
  expectReports(isBundled ? source : unreported(source), files, { file: "till/src/index.ts" });
});

test("a lost release tag is reported with no fix, if release tags count", () => {
  const source = `
    /** «@beta» */
    export { a } from "./a.js";
    /** «@experimental» */
    export * from "./b.js";
    /** @internal */
    export { c } from "./a.js";
    /** «@alpha» */
    export function find(id: 1): void;
    export function find(id: 2): void;
    export function find(id) {}
    export function drop(id: 1): void;
    /** «@beta» */
    export function drop(id) {}
    /** @beta */
    export function keep(id: 1): void;
    /** @beta */
    export function keep(id) {}
  `;
  const messages = expectReports(source, TSUP, { settings: { releaseTags: true } });
  expect(messages.filter(({ fix, suggestions }) => fix || suggestions)).toEqual([]);
  expectReports(unreported(source), TSUP);
});
