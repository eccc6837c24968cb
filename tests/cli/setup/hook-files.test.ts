import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { commandInJson, SHELL_SCRIPT } from "../../../src/cli/setup/hook-files.js";
import { withJsonValue, withoutJsonValue } from "../../../src/cli/setup/json.js";
import { lefthookFormatOf } from "../../../src/cli/setup/lefthook.js";
import { parseJsonc } from "../../../src/project/oxlint-config.js";
import { holds } from "../../properties/programs.js";

const GATE = `node -e "go('a: b')" stagean`;
const OURS = { commands: { stagean: { run: GATE } } };
const without = (command) => command.replace(/node -e .* stagean(?: \|\| exit 1\r?\n| && )?/, "");

test.each([
  ["a.yml", "# nothing yet\n", OURS],
  ["a.yml", "pre-push:\n    jobs: [ a ]\n", OURS],
  ["a.yml", "pre-commit:\n  parallel: true # fast\n\n# next\npre-push: {}\n", { parallel: true, ...OURS }],
  ["a.yml", "pre-commit:\n  jobs:\n  - run: own # ours\n", { jobs: [{ run: "own" }, { name: "stagean", run: GATE }] }],
  [
    "a.yml",
    "pre-commit:\n  commands:\n    own:\n      run: |\n        a\n\nb: 1\n",
    { commands: { own: { run: "a\n" }, ...OURS.commands } },
  ],
  ["a.jsonc", '{\n\t// ours\n\t"colors": false\n}\n', OURS],
  [
    "a.json",
    '{ "pre-commit": { "jobs": [{ "run": "a" }] } }',
    { jobs: [{ run: "a" }, { name: "stagean", run: GATE }] },
  ],
])("lefthook's %s gains the gate and loses it again: %j", (path, text, hook) => {
  const { add, map } = lefthookFormatOf(path);
  for (const old of [text, text.replaceAll("\n", "\r\n")]) {
    const added = add(old, GATE);
    expect((path.endsWith("yml") ? parse : parseJsonc)(added)["pre-commit"]).toEqual(hook);
    expect(map(added, without)).toBe(old);
  }
});

test.each([
  [lefthookFormatOf("a.toml"), '[pre-commit.commands.own]\nrun = "a"\n'],
  [SHELL_SCRIPT, "#!/bin/bash\r\nown\r\n"],
  [commandInJson("hooks"), '{\n  "hooks": { "pre-commit": "own" }\n}'],
  [commandInJson(), '{\n  "pre-push": "own"\n}'],
])("so does another format: %#", ({ add, map }, old) => {
  expect(add(old, GATE)).toContain("go('a: b')");
  expect(map(add(old, GATE), without)).toBe(old);
});

test.each([
  ["a.yml", "pre-commit: { commands: {} }"],
  ["a.yml", "pre-commit:\n  commands:\n    stagean:\n      run: own"],
  ["a.toml", "[pre-commit]\ncommands = {}"],
])("%s in an unusual shape is not edited: %j", (path, text) => {
  expect(lefthookFormatOf(path).add(text, GATE)).toBeUndefined();
});

test("taking a value out of JSON undoes putting it in", () => {
  const objects = fc.dictionary(fc.constantFrom("a", "b", "c"), fc.jsonValue({ maxDepth: 2 }), {
    noNullPrototype: true,
  });
  holds([objects, fc.constantFrom("", "\t", "    ")], (json, indent) => {
    const old = JSON.stringify(json, undefined, indent);
    const added = withJsonValue(old, ["hooks", "Stop", -1], { args: ["a"] });
    expect(JSON.parse(added)).toEqual({ ...JSON.parse(old), hooks: { Stop: [{ args: ["a"] }] } });
    expect(withoutJsonValue(added, ["hooks", "Stop", 0])).toBe(old);
  });
});
