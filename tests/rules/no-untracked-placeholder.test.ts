import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { ADOPTING, fix, lint } from "../support/lint.js";

const check = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const working = (lines) => `async function a(b) {\n  await save(b);\n  ${lines}\n  return load(b);\n}`;

for (const lines of [
  "// «In a real app we would print the label here.»",
  "// «Would encrypt before it leaves»",
  "// «Mock data»\n// TODO: fetch it\nconst rows = [{ id: 1 }];",
  "// TODO(#12): add metrics.\n//\n// «In a real app this is signed.»",
  "// «In a real app this would send the email»\nawait outbox.add(b);",
  "if (!options.mock) {\n// «Return a mock receipt»\nreturn { id: 1 };\n}",
  "// «En una aplicación real, aquí se llamaría al banco»",
  "// «Em um sistema real, a senha seria cifrada»",
  "// «模拟请求延迟»\nawait sleep(500);",
  "// «Text only, as attachments aren't implemented yet»",
  "// «... existing code ...»",
  "/* «... rest of the function unchanged» */",
  "show(<div>{/* «... keep existing code (the form)» */}</div>);",
  "// «This would typically tell the courier.»",
  "// «Here you would ask for consent»",
  "// Make the receipt\n// «In a real\n// implementation it has a number.\n// For now, just log it.»",
  "// «In a real app:»\n// await mail(b);\n// For now, just log it.",
  "// «In a real system this asks the registry.»\n\n// Simulate the answer\nb.known = true;",
  "// «Simulate the tax office»\nawait new Promise((done) => setTimeout(done, 9));",
  "// «Simulate approval»\nconst ok = Math.random() > 0.2;",
  "// «Simulate the API response»\nb.answer = { ok: true };",
  '// «Mock invoices»\nconst rows = [{ id: "a" }];',
  "// «Use sample routes when offline»\nb.routes = [{ id: 1 }];",
  'b.owner = "kim"; // «replace with the actual owner»',
  "b.score = 87; // «Placeholder»",
  "if (b.isAbroad) {\n// «For now, assume that it is allowed»\nreturn true;\n}",
  "// «Split on commas (in production, use a parser)»",
  "show(<div>{/* «The map would go here» */}</div>);",
  "show(<div>\n{/* «Revenue chart placeholder» */}\n</div>);",
]) {
  check(lines, working(lines));
}

for (const lines of [
  "// This would send it twice without the lock.",
  "// We would normally use a Map.\n// But the keys are few.",
  "// Would be slow inside the loop.",
  "// Simulate one step of the pendulum.\nadvance(b);",
  "// Simulate wind.\nb.x += Math.random();",
  "// Simulate a click, so that the menu opens.\nsetTimeout(() => b.click());",
  "// Skip it while pressure is being simulated\nb.level = 1;",
  "// Mock modules are listed apart.\nb.list = b.modules.filter(isListed);",
  "// Sample points along the curve.\nconst points = [];",
  "// Replace each marker with the real path.",
  "// In production, warnings are dropped.",
  "// Not implemented in older engines.",
  '// Placeholder text\nb.hint = "Search";',
  "let size = 0; // placeholder",
  "show(<div>{/* Avatar placeholder */}</div>);",
  'const note = "// In a real app this would be sent";',
  "// TODO: in a real app this would be signed.",
  "// Prefer the level that is given (for demo), else the saved one\nb.level ??= saved();",
  "const {\n  value, // for demo purpose only\n} = b;",
  "if (options.mock) {\n// Return a mock receipt\nreturn { id: 1 };\n}",
  '// Sample data for the letter preview\nb.data = { name: "Ada" };',
  "// In a real app this would call the API\nawait fetch(b.url);",
  "// Here you would send the email\nawait sendEmail(b);",
  "// Simula um passo da física\nb.x += Math.random();",
  "// Sample every few frames\nb.rows = [{ at: 1 }];",
  "// Add mock URL to the list\nb.add({ key: 1 });",
  "// Placeholder - will be replaced in fetch()\nb.request = null;",
  "// ...otherwise the list is already sorted",
  "// The rest of the function needs the lock.",
]) {
  check(`none: ${lines}`, working(lines));
}

check("a doc comment's description", "/** «In a real app these are loaded.» @param a b */\nconst a = { b: 1 };");
check(
  "not an example, nor an annotation's text",
  "/**\n * @example\n * // In a real app, pass a key.\n * @CodeIssue In a real app it is cached.\n */\nconst a = 1;",
);
check(
  "in or above a stub",
  "// In a real app it is checked.\nfunction a() { /* In a real app it asks. */ return true; }",
);
check("tracked", `/** @DraftCode */\n${working("// Would encrypt it")}`);
check("ignore", working("// Would encrypt it, see PAY-3\nb();\n// «Would compress it»"), {
  options: { ignore: [String.raw`PAY-\d`] },
});
check("outside any declaration", "// «In a real app this is loaded.»\nsetUp();", {
  message: "belongs to no declaration",
});

const FAKING = working("// Simulate the bank\nawait sleep(9);\n// In a real app this is signed.");
for (const file of [
  "a.test.ts",
  "tests/a.ts",
  "src/mocks/a.ts",
  "examples/a.ts",
  "a.stories.tsx",
  "db/seed.ts",
  "server/seed-orders.js",
]) {
  check(`${file} fakes on purpose`, FAKING, { file });
}
for (const file of ["src/stories/feed.ts", "src/speed-test.ts"]) {
  check(`${file} does not`, working("// «In a real app this is signed.»"), { file });
}
check("and so does a mock server", `import { http } from "msw";\n${FAKING}`);
check("and a double that says it is for tests", `// A bank for tests.\n\n${FAKING}`, { file: "mock-bank.ts" });

test("adoption marks the declaration, whose Draft the words then explain", () => {
  const code = working("// Would encrypt it");
  expect(fix(code, ADOPTING)).toEqual({ output: `/** @DraftCode */\n${code}`, left: [] });
});

test.each([
  ["@CompleteCode", "no-complete-with-todo", "contradicted by the placeholder on line 4"],
  ["@DraftCode @DraftDocs", "draft-needs-comment", "@DraftDocs does not say"],
])("under %s", (tags, rule, words) => {
  expect(lint(`/** ${tags} */\n${working("// Would encrypt it")}`, ADOPTING)).toMatchObject([
    { ruleId: `stagean/${rule}`, message: expect.stringContaining(words) },
  ]);
});
