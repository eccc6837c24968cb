import { describe, expect, test } from "vitest";
import { asJson } from "../../src/report/formats/json.js";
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
