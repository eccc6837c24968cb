import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import * as annotations from "../src/annotations/index.js";
import * as exported from "../src/index.js";
import { vocabularyFrom } from "../src/core/vocabulary/settings.js";
import { ROOT } from "./support/project.js";

// Everything here is a promise to users. Add to it, and never take away or rename.

const plugin = exported.default;
const json = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const words = (text) => text.trim().split(/\s+/);

const DECORATORS = words(`
  NoApi StubApi DraftApi CompleteApi ApiIssue StubCode DraftCode CompleteCode CodeIssue
  NoTests StubTests DraftTests CompleteTests TestIssue NoDocs StubDocs DraftDocs CompleteDocs DocIssue`);

test("entry points and exports", () => {
  expect(Object.keys(json("package.json").exports)).toEqual([".", "./annotations", "./tsdoc.json", "./package.json"]);
  expect(Object.keys(json("package.json").bin)).toEqual(["stagean"]);
  expect(Object.keys(exported).sort()).toEqual(["default", "module.exports", "tagNames"]);
  expect(Object.keys(plugin)).toEqual(["meta", "rules", "configs", "tagNames"]);
  expect(Object.keys(annotations).sort()).toEqual(
    [...DECORATORS, "assertFinished", "defineAnnotation", "getAnnotations"].sort(),
  );
});

test("tag names, also in tsdoc.json", () => {
  expect(plugin.tagNames).toEqual([...DECORATORS, "Cleared", "Documented", "Tested"]);
  expect(json("tsdoc.json").tagDefinitions.map(({ tagName }) => tagName.slice(1))).toEqual([
    ...plugin.tagNames,
    "file",
  ]);
});

test("settings", () => {
  expect(() => vocabularyFrom({ other: 1 })).toThrow(
    'keys: "version", "defaults", "contents", "annotations", "releaseTags", "stamps", "todoTerms", "fakesOnPurpose".',
  );
  expect(() => vocabularyFrom({ annotations: { a: { other: 1 } } })).toThrow(
    'keys: "as", "text", "targets", "marksUsed", "attributes".',
  );
});

test("rules, with their options and defaults", () => {
  const optionsOf = ({ meta: { schema, defaultOptions } }) =>
    Object.entries(schema[0]?.properties ?? {}).map(
      ([name, option]) =>
        `${name}: ${option.enum?.join("|") ?? option.type} = ${JSON.stringify(defaultOptions[0][name])}`,
    );
  expect(Object.fromEntries(Object.entries(plugin.rules).map(([name, rule]) => [name, optionsOf(rule)]))).toEqual({
    "accurate-docs-stage": [],
    "accurate-tests-stage": [],
    "consistent-syntax": ['form: any|tag|decorator = "any"'],
    "draft-needs-comment": [
      "ignore: array = []",
      'nearbyComments: todo|any|none = "todo"',
      "pattern: string = undefined",
    ],
    "issue-needs-comment": [],
    "mark-used": [],
    "min-stage": ['stages: object = {"Code":"Draft","Api":"Draft"}', "forbidIssues: array = []"],
    "no-complete-with-todo": ['text: heuristic|terms|any = "heuristic"'],
    "no-conflicting-stages": [],
    "no-misplaced-annotation": [],
    "no-nocode": [],
    "no-overdue": ["date: string = undefined", "dates: boolean = true"],
    "no-redundant-complete": [],
    "no-stale-stamp": [],
    "no-unfinished-use": ["allow: array = []", "allowOwnApi: boolean = false"],
    "no-unknown-annotation": [],
    "no-untracked-placeholder": ["autofix: boolean = false", "ignore: array = []"],
    "no-untracked-stub": ["autofix: boolean = false"],
    "no-untracked-todo": ["autofix: boolean = false", "ignore: array = []"],
    "no-working-stub": [],
    "require-stamp": ['stamps: array = ["Cleared"]'],
  });
});

test("the exported option types have the keys of the schemas", () => {
  const file = ts.createSourceFile("a.ts", readFileSync(join(ROOT, "src/options.ts"), "utf8"), ts.ScriptTarget.Latest);
  const membersOf = (type) => file.statements.find(({ name }) => name?.text === type).members;
  const keysOf = (type) => membersOf(type).map(({ name }) => name.text);
  const withOptions = Object.entries(plugin.rules).filter(([, { meta }]) => meta.schema.length > 0);
  expect(membersOf("RuleOptions").map(({ name, type }) => [name.text, keysOf(type.typeName.text)])).toEqual(
    withOptions.map(([name, { meta }]) => [name, Object.keys(meta.schema[0].properties)]),
  );
  expect(() => vocabularyFrom({ other: 1 })).toThrow(`keys: "${keysOf("Settings").join('", "')}".`);
});

test("configs", () => {
  const errors = (names) => Object.fromEntries(words(names).map((name) => [`stagean/${name}`, "error"]));
  const core = errors(`
    accurate-docs-stage accurate-tests-stage
    draft-needs-comment issue-needs-comment mark-used no-complete-with-todo no-conflicting-stages
    no-misplaced-annotation no-nocode no-redundant-complete no-stale-stamp no-unknown-annotation no-working-stub`);
  const recommended = { ...core, "stagean/no-redundant-complete": "warn" };
  const strict = {
    ...core,
    ...errors("consistent-syntax no-overdue no-untracked-placeholder no-untracked-stub no-untracked-todo"),
  };
  const [typed, release] = [errors("no-unfinished-use"), errors("min-stage")];
  const expected = {
    recommended,
    strict,
    "recommended-type-checked": { ...recommended, ...typed },
    "strict-type-checked": { ...strict, ...typed },
    release,
    all: { ...strict, ...release },
  };
  expect(plugin.configs).toEqual(
    Object.fromEntries(
      Object.entries(expected).map(([name, rules]) => [
        name,
        { name: `stagean/${name}`, plugins: { stagean: plugin }, rules },
      ]),
    ),
  );
});

test.each([
  [
    "report",
    "--format <name>|--output <file>|--since <ref>|--staged|--fail-on <list>|--allow <pattern>|--blame|--coverage <file>|--include-tests|--no-config",
  ],
  ["init", "--strict|--remove|--dry-run"],
  ["adopt", "--dry-run|--no-config"],
  ["hook", "--fail-on <list>|--allow <pattern>|--no-config"],
  ["stamp", "--as <qualities>|--by <name>|--detached|--key <file>|--packed <file>|--no-config"],
  ["verify", "--require <qualities>|--signers <file>|--packed <file>|--diff|--no-config"],
])("the flags of %s", async (name, flags) => {
  const { default: command } = await import(`../src/cli/${name}.ts`);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  await command(["--help"]);
  expect(write.mock.calls[0][0].match(/(?<=^ {2})--[\w-]+(?: <\w+>)?/gm).join("|")).toBe(flags);
  // Flags are read in order, so reaching the last one shows that all the others were accepted.
  await expect(command([...flags.split(/[| ]/), "--other"])).rejects.toThrow("Unknown flag --other");
});
