import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ADOPTING, fix } from "../support/lint.js";
import { scratch } from "../support/project.js";
import { stagean } from "./support/run.js";

const CODE = `// TODO: split this file

export class Till {
  /** Pays. */
  pay() {
    throw new Error("The bank is not implemented");
  }

  ship(order) {
    order.close(); // TODO: book
    const label = () => {
      order.print(); // Would encrypt it
    };
    return label;
  }
}
`;
const read = (project, file) => readFileSync(join(project, file), "utf8");

test("it marks what the three fixes mark, and lists the rest", async () => {
  const files = { "a.ts": CODE, "b.test.ts": `\uFEFF${CODE.replaceAll("\n", "\r\n")}` };
  const project = scratch(files);
  expect((await stagean(project, "report")).stdout).toContain("stagean adopt");
  expect((await stagean(project, "adopt", "--dry-run")).stdout).toMatch(
    /^\+ +\* @StubCode$[^]*Would tag 5 declarations in 2 files/m,
  );
  expect(read(project, "a.ts")).toBe(CODE);

  expect(await stagean(project, "adopt")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/2 items left[^]*a\.ts:1 .*split this file/),
  });
  for (const [file, text] of Object.entries(files)) {
    expect(read(project, file)).toBe(fix(text, ADOPTING, { file }).output);
  }
  expect((await stagean(project, "adopt")).stdout).toContain("nothing to tag");
  expect((await stagean(project, "report")).stdout).toMatch(/@StubCode +Till\.pay +The bank is not implemented/);
});

test("it applies no other fix, follows ignore, and leaves markup to a person", async () => {
  const script = "/** @NoCode */ function a() {}\nfunction b() { go(); /* TODO: PAY-1 */ }\n";
  const vue = (tag) =>
    `<script>\n${tag}function c() { go(); /* TODO: round */ }\n</script>\n<template>Coming soon</template>`;
  const rules = { "stagean/no-untracked-todo": ["error", { ignore: ["PAY-"] }] };
  const project = scratch({ ".oxlintrc.json": { rules }, "a.js": script, "b.vue": vue("") });
  expect((await stagean(project, "adopt")).stdout).toMatch(/b\.vue:5 .*Coming soon\n.*first in a <script>/);
  expect([read(project, "a.js"), read(project, "b.vue")]).toEqual([script, vue("/** @DraftCode */\n")]);
});

test("a file that it could damage is named and left alone", async () => {
  const files = {
    "a.js": Buffer.from("function a() { go(); /* TODO: café */ }", "latin1"),
    "b.js": Buffer.from("// TODO: b\nclass {"),
  };
  const project = scratch(files);
  expect(await stagean(project, "adopt")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a\.js .*UTF-8[^]*b\.js .*Parsing error/),
  });
  for (const [file, bytes] of Object.entries(files)) expect(readFileSync(join(project, file))).toEqual(bytes);
});

test("a read-only file is named and left alone, also by a dry run", async () => {
  const project = scratch({ "a.ts": CODE });
  chmodSync(join(project, "a.ts"), 0o444);
  for (const flags of [[], ["--dry-run"]]) {
    expect(await stagean(project, "adopt", ...flags)).toMatchObject({
      status: 1,
      stdout: "No file was changed.\n",
      stderr: "stagean: a.ts was left as it is: it is read-only\n",
    });
  }
  expect(read(project, "a.ts")).toBe(CODE);
});

test("the report does not name it where there is nothing to mark", async () => {
  expect((await stagean(scratch({ "a.js": "// TODO: a\n\ngo();" }), "report")).stdout).not.toContain("adopt");
});
