import { describe, expect, test } from "vitest";
import { setupFrom } from "../../src/project/setup.js";
import { read } from "../../src/report/reading.js";
import { casesFor } from "../support/cases.js";

const check = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const each = (all, wrap = String) => all.forEach((code) => check(code, wrap(code)));
const page = (jsx) => `export const Page = () => <main><h1>Orders</h1>${jsx}</main>;`;
const entriesIn = (text) => read({ path: "a.tsx", file: "a.tsx", setup: setupFrom(true) }, text).reading.entries;

const MEMBERS = `[
  { id: 1, name: "Kim Lee", email: "kim@example.org", joined: "2025-03-02", status: "active" },
  { id: 2, name: "Sam Roe", email: "sam@example.org", joined: "2025-04-18", status: "invited" },
]`;
const BALANCES = '{ currency: "EUR", amount: 12400 }, { currency: "USD", amount: 8150 }]';
const MONTHS = ["Jan", "Feb", "Mar", "Apr"];

describe("a fixed change over time", () => {
  each(
    [
      "<p>«+12% from last month»</p>",
      "<p><Arrow /> «+3 this week»</p>",
      '<Stat «note="8% more than last year"» />',
      '<Stat title="Sales" «change={-4.2}» />',
      '{[{ title: "Sales", «change: "+8%"» }].map(show)}',
      "<p>{change}% from last week</p>",
      "<p>Save 20% with a yearly plan</p>",
      "<p>565K</p>",
      "<Till change={5} />",
    ],
    page,
  );
});

describe("written-out records", () => {
  each([
    `async function load() { try { setRows(await api.balances()); } catch { setRows(«[»${BALANCES}); } }`,
    `const load = () => api.balances().catch(() => «[»${BALANCES});`,
    "const load = () => api.balances().then(setRows, () => setRows([]));",
    `function reset() { setRows([${BALANCES}); }`,
    `const «members»: Member[] = ${MEMBERS};\nshow(members);`,
    `const [«members», setMembers] = useState(${MEMBERS});\nshow(members);`,
    `export const GET = () => Response.json(«[»${MEMBERS.slice(1)});`,
    `const «sales» = [${MONTHS.map((month) => `{ month: "${month}", sum: 40 }`)}];\nchart(sales);`,
    `const «members» = isOpen ? ${MEMBERS} : [];\nshow(members);`,
    `const «members» = answer.members ?? ${MEMBERS};\nshow(members);`,
    `const List = () => <ul>{«[»${MEMBERS.slice(1)}.map(show)}</ul>;`,
    'const «feed» = [{ what: "Paid", when: "2 hours ago" }, { what: "Joined", when: "Yesterday" }];\nshow(feed);',
    'const RANGES = [{ name: "Yesterday", days: 1 }, { name: "Just now", days: 0 }];\nshow(RANGES);',
    'const steps = () => api.steps().catch(() => [{ step: 1, title: "Sign up" }, { step: 2, title: "Pay" }]);',
    `const months = [${MONTHS.map((month) => `{ month: "${month}", sum: 0 }`)}];\nchart(months);`,
    'const PLANS = [{ id: "free", name: "Free", price: 0 }, { id: "team", name: "Team", price: 12 }];\nshow(PLANS);',
    'const LOG = [{ version: "2.0", date: "2025-03-02" }, { version: "1.9", date: "2025-01-11" }];\nshow(LOG);',
  ]);

  test.each([
    [`const members = ${MEMBERS};`, "data", "members is written out in the code: 2 people with dates"],
    [
      `const gifts = [${[1, 2, 3, 4].map((id) => `{ id: ${id}, date: "2025-03-0${id}", amount: 50 }`)}];\nshow(gifts);`,
      "data",
      "gifts is written out in the code: 4 records with dates",
    ],
    [`// Mock data\nconst members = ${MEMBERS};`, "comment", "Mock data"],
    [`const mock_members = ${MEMBERS};`, "name", "mock_members holds made-up data"],
  ])("are one item: %#", (code, evidence, text) => {
    expect(entriesIn(`${code}\nshow(mock_members);`)).toMatchObject([{ evidence, text }]);
  });
});

describe("a store", () => {
  each([
    "const «mockInvoices» = new Map<string, Invoice>();\nexport const save = (one) => mockInvoices.set(one.id, one);",
    "const cache = new Map<string, Rate>();\nexport const save = (one) => cache.set(one.id, one);",
  ]);
});

describe("a field", () => {
  each(
    [
      '«<Input placeholder="Search orders" />» «<Switch defaultChecked />»',
      '<Label htmlFor="city">City</Label>«<Input id="city" />»',
      '<label>«<input type="checkbox" />» Urgent</label>',
      '«<Select><SelectTrigger /><SelectContent><SelectItem value="a">A</SelectItem></SelectContent></Select>»',
      '<Input value={name} onChange={setName} /><input readOnly value={link} /><input name="q" />',
      '<input type="checkbox" className="peer hidden" id="menu" />',
      '<form action="/find"><input /></form>',
      '<form className="row">«<input type="email" />»<button type="submit">Subscribe</button></form>',
      '<form className="row"><input name="q" /><button>Find</button></form>',
    ],
    page,
  );

  test.each([
    ['<Label htmlFor="org">Organisation</Label><p><Input id="org" placeholder="Acme" /></p>', ': "Organisation"'],
    ["<p><label>Pharmacy</label><select><option>Main St</option></select></p>", ': "Pharmacy"'],
    ["<select><option>Main St</option><option>Oak Ave</option></select>", ""],
    ['<input type="password" placeholder="••••" />', ""],
  ])("%s is named by its label, and never by its options or by signs", (jsx, name) => {
    expect(entriesIn(page(jsx))[0].text).toBe(`A field that does nothing${name}`);
  });

  test("is in its component's one entry", () => {
    const [{ text }, other] = entriesIn(page('<Input placeholder="Search" /><Button>Go</Button><a href="#">Help</a>'));
    expect([text, other]).toEqual(['Buttons, fields and links that do nothing: "Search", "Go" and 1 more', undefined]);
  });
});
