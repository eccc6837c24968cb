import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { configFor, lint } from "../support/lint.js";
import { scratch } from "../support/project.js";

const { strict, recommended } = plugin.configs;
const TSX = { file: "case.tsx" };

describe.each([
  'if (kind === "pdf") throw new Error("Not implemented");',
  'if (kind === "pdf") throw new Error("PDF is not supported yet");',
  'if (kind === "pdf") throw new NotImplementedError(kind);',
  'switch (kind) { case "pdf": return notImplemented(); }',
  'if (kind === "pdf") return reply.sendStatus(501);',
  "if (!known(kind)) logger.warn(`${kind} is not implemented`);",
  'if (kind === "pdf") return <ComingSoon />;',
  "/* Quotes are not escaped yet. */ count(rows);",
])("a weak sign: %s", (sign) => {
  const code = `function exportAs(kind, rows) { ${sign} if (rows) save(rows); return toCsv(rows); }`;

  test("demands no tag", () => expect(lint(code, strict.rules, TSX)).toEqual([]));
  test("explains a Draft", () => expect(lint(`/** @DraftCode */ ${code}`, strict.rules, TSX)).toEqual([]));
  test("neither contradicts a Complete nor lets it go", () => {
    expect(lint(`/** @CompleteCode */ ${code}`, strict.rules, TSX)).toEqual([]);
  });
  test("leaves a stub that works only the step to Draft", () => {
    const [{ suggestions }] = lint(`/** @StubCode */ ${code}`, recommended.rules, TSX);
    expect(suggestions.map(({ desc }) => desc)).toEqual(["Change to @DraftCode."]);
  });
});

const draft = casesFor("draft-needs-comment", TSX);

for (const body of [
  'if (!kind) throw new Error("No kind");',
  'if (kind === "pdf") throw new Error("Not implemented, by design");',
  'setStatus("todo");',
  "show(<p>No orders yet</p>);",
  "sendAs(soonest); /* As soon as it is ready. */",
  '/** @DraftCode Soon. */ function inner() { if (kind) throw new Error("Not implemented"); }',
  "// stagean-ignore: it is a game\n// In a real app this would book a courier.\nclose();",
]) {
  draft(`no sign: ${body}`, `/** «@DraftCode» */ function a(kind) {\n${body}\n}`);
}
draft(
  "a sign in the code says nothing of the tests",
  '/** «@DraftTests» */ function a(b) { if (b) throw new Error("Not implemented"); }',
);
draft("a sign under nearbyComments: none", "/** Not paged yet. «@DraftCode» */ function a() {}", {
  options: { nearbyComments: "none" },
  suggestions: [],
});
draft("a sign has to match the pattern too", "/** Not paged yet. «@DraftCode» */ function a() {}", {
  options: { pattern: "PAY-\\d+" },
  message: "must match",
});

for (const description of [
  "Quotes are not escaped yet.",
  "Joins the cells. Paging is missing.",
  "Only commas for now.",
  "Still needs a timeout.",
  "Joins the cells. @remarks It doesn't handle unicode.",
]) {
  draft(`a description that names what is left: ${description}`, `/** ${description} @DraftCode */ const a = 1;`);
}
for (const description of [
  "Joins the cells of a row.",
  "Join the cells of a row.",
  "The width that a cell should have.",
  "Throws if the file is missing.",
  "Does not support tabs by design.",
]) {
  draft(`a description that does not: ${description}`, `/** ${description} «@DraftCode» */ const a = 1;`);
}

describe("a file that may fake on purpose", () => {
  const FAKE = "export function pay() {\n  // In a real app this would charge the card.\n  close(till);\n}\n";
  const STUB = "export function pay() {\n  // For now, return mock data\n  return { id: 1 };\n}\n";
  const importers = { "src/app.ts": 'import "./mock-api";', "src/app.test.ts": 'import "./mock-api";' };

  describe.each([undefined, ...Object.keys(importers)])("imported by %s", (importer) => {
    test.each([FAKE, STUB].flatMap((code) => [`/** @CompleteCode */\n${code}`, `/** @DraftCode */\n${code}`]))(
      "keeps its tag: %s",
      (code) => {
        const others = importer ? { [importer]: importers[importer] } : {};
        const cwd = scratch({ "package.json": { name: "shop" }, "src/mock-api.ts": code, ...others });
        const path = join(cwd, "src/mock-api.ts");
        expect(new Linter({ cwd }).verify(readFileSync(path, "utf8"), configFor(recommended.rules), path)).toEqual([]);
      },
    );
  });

  test("a test's fake keeps a tag too, and a TODO there still contradicts one", () => {
    const file = "pay.test.ts";
    expect(lint(`/** @DraftCode */\n${FAKE}`, strict.rules, { file })).toEqual([]);
    expect(lint(`/** @CompleteCode */\n${FAKE}`, strict.rules, { file })).toEqual([]);
    const messages = lint("/** @CompleteCode */ function a() { /* TODO: round */ }", strict.rules, { file });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["stagean/no-complete-with-todo"]);
  });

  test("the setting settles it", () => {
    const setup = { file: "mock-api.ts", settings: { fakesOnPurpose: false } };
    const messages = lint(`/** @CompleteCode */\n${FAKE}`, recommended.rules, setup);
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(["stagean/no-complete-with-todo"]);
  });
});
