import { describe, expect, test } from "vitest";
import { asJson } from "../../src/report/formats/json.js";
import { asGithub } from "../../src/report/formats/github.js";
import { asMarkdown } from "../../src/report/formats/markdown.js";
import { asText } from "../../src/report/formats/text.js";
import { reportOf } from "./support.js";

/** The JSON of the one item in a text. */
function itemIn(text) {
  const { annotations, todos, stubs, placeholders } = JSON.parse(asJson(reportOf({ "a.tsx": text })));
  const items = [...stubs, ...placeholders, ...annotations];
  if (items.length === 0) items.push(...todos);
  expect(items).toHaveLength(1);
  return items[0];
}

const method = (body) => `class Till {\n  open() {\n    ${body}\n  }\n}`;
const MOCK_ORDERS = "const mockOrders = [{ id: 1, total: 30 }, { id: 2, total: 40 }];\nshow(mockOrders);";

describe("doubtful", () => {
  test.for([
    MOCK_ORDERS,
    "const Card = () => <p>+12% from last month</p>;",
    method('throw new Error("Method not implemented.");'),
    method("return new Response(null, { status: 501 });"),
    'const driver = { open: () => { throw new Error("Not implemented"); } };',
  ])("is true of %s", (text) => {
    expect(itemIn(text).doubtful).toBe(true);
  });

  test.for([
    method('throw new Error("Not implemented yet");'),
    method('// TODO: ask the bank\n    throw new Error("Not implemented");'),
    method('// This will be written later.\n    throw new Error("Not implemented");'),
    method('throw new Error("TBD");'),
    'function open() { throw new Error("Not implemented"); }',
    "const Card = () => <div><h1>Orders</h1><button>Export</button></div>;",
  ])("is absent from %s", (text) => {
    expect(itemIn(text)).not.toHaveProperty("doubtful");
  });
});

describe("risk", () => {
  test.for([
    ["access", "function load() { go(); /* TODO: check permissions */ }"],
    ["access", "function requireAuth() { go(); /* TODO: finish */ }"],
    ["access", "function checkAccess() { go(); /* TODO: finish */ }"],
    ["money", "function send() { go(); /* In a real app this would take the payment. */ }"],
    ["money", 'function routes(app) { app.post("/refunds", () => { go(); /* TODO: finish */ }); }'],
    ["money", "/** @DraftCode Refunds are not booked. */ function book() { go(); }"],
    ["secret", 'const JWT_SECRET = "change-me";'],
    [undefined, "function lex() { go(); /* TODO: read the next token, and its role */ }"],
    [undefined, "function byAuthor() { go(); /* TODO: shorten the payload */ }"],
    [undefined, "const Login = () => <div><h1>Shop</h1><button>Log in</button></div>;"],
    [undefined, "function pay() {\n  go();\n  // ... existing code ...\n}"],
    [undefined, "/** @NoDocs */ function pay() { go(); }"],
  ])("is %s for %s", ([risk, text]) => {
    expect(itemIn(text).risk).toBe(risk);
  });
});

describe("the order of a report", () => {
  const todo = (name, words = "tidy up") => `function ${name}() { go(); /* TODO: ${words} */ }\n`;
  const chores = (length) => Array.from({ length }, (_, index) => todo(`chore${index}`)).join("");
  const textOf = (files) => asText(reportOf(files), { colour: false, width: Infinity });
  const firstIn = (files) => /Look at these first\n(.*?)\n\n/s.exec(textOf(files))?.[1].split("\n");
  const namesIn = (lines) => lines.map((line) => line.split(/ {2,}/)[3]);
  const APP = { "a.js": MOCK_ORDERS, "b.js": chores(14), "c.js": todo("book", "take the payment") };

  test("is risks, the rest, and the doubtful, each item once", () => {
    const [headline, first, others, doubtful] = textOf(APP).split("\n\n");
    expect(headline).toBe("Stagean: 3 files, 17 lines, 15 open items (15 TODOs), and 1 doubtful");
    expect(first).toBe("Look at these first\n  c.js:1  TODO  book  [money] take the payment");
    expect(others).toMatch(/^Other open items(?:\n {2}b\.js.*){14}$/);
    expect(doubtful).toMatch(/^Doubtful: .*\n {2}a\.js:1 +made-up data +mockOrders[^\n]*$/);
  });

  test("is the same in Markdown and on GitHub", () => {
    expect(asMarkdown(reportOf(APP))).toMatch(/### Look at.*c\.js.*### Other open.*b\.js.*### Doubtful.*a\.js/s);
    expect(asGithub(reportOf(APP))).toMatch(/^::warning file=c\.js.*\[money\]/);
  });

  test("has no first section with 15 items", () => {
    expect(firstIn({ ...APP, "b.js": chores(13) })).toBeUndefined();
  });

  test("starts with five items at most: the central code first, and every risk", () => {
    const around = ["a", "b", "c", "d", "e"].map((name) => todo(name, "check the password")).join("");
    const twice = "function login() {\n  go(); // TODO: look it up\n  go(); // TODO: lock out\n}\n";
    const files = { "a.js": chores(15) + around + todo("ship", "send a refund"), "b.js": twice, "c.js": twice };
    expect(namesIn(firstIn(files)).sort()).toEqual(["a", "b", "c", "login", "ship"]);
    expect(namesIn(firstIn(files))[0]).toBe("login");
  });

  test("does not draw a note under a Draft that is in another section", () => {
    const text = textOf({
      "a.js": `/** @DraftCode Half done. */\nfunction list() {\n${MOCK_ORDERS}\n// TODO: sort\n}`,
    });
    expect(text).toMatch(/@DraftCode.*\n.*└ TODO.*\n\nDoubtful.*\n[^└]*made-up data/);
  });
});
