import { describe, expect, test } from "vitest";
import { setupFrom } from "../../src/project/setup.js";
import { showcaseAdviceFor } from "../../src/report/formats/showcase.js";
import { read } from "../../src/report/reading.js";
import { casesFor } from "../support/cases.js";
import { scratch } from "../support/project.js";

const placeholder = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const stub = casesFor("no-untracked-stub");
const page = (jsx) => `export const Page = () => <main><h1>Orders</h1>${jsx}</main>;`;
const readingOf = (path, text) => read({ path, file: path, setup: setupFrom(true) }, text).reading;

describe("controls", () => {
  for (const jsx of [
    '<button onClick={() => toast.promise(saveProfile(id), { success: "Saved successfully" })}>Save</button>',
    '<button onClick={() => toast.promise(saving, { success: "Saved successfully" })}>Save</button>',
    "<button onClick={() => console.log(rebuildIndex(id))}>Rebuild</button>",
    '<button «onClick={() => toast.success(t("Saved successfully"))}»>Save a copy</button>',
    "<div ref={handle}><button>Drag</button></div>",
    '<div data-bs-toggle="collapse"><button>More</button></div>',
    '<div hx-get="/more"><button>More</button></div>',
    '<Tabs><TabsContent value="all">«<button>Export</button>»</TabsContent></Tabs>',
    "<section ref={seen}><div><p>«<button>Export</button>»</p></div></section>",
    '«<Button href="#">Pricing</Button>»',
    '«<a href="javascript:void(0)">Terms</a>»',
    '«<a href="#" onClick={(event) => event.preventDefault()}>Careers</a>»',
    '<a href="#" onClick={(event) => (event.preventDefault(), openHelp())}>Help</a>',
    '«<a href="#" className="active:underline">Careers</a>»',
    '«<a href="#" className={isOpen ? "active" : ""}>Careers</a>»',
    '<form onSubmit={send}>«<a href="#">Forgot it?</a>»</form>',
    '<button type="button" />',
    '<Select key="step" />',
    "<Checkbox required />",
    '«<input type="email" required />»',
    '«<button className="dot" />»',
    '«<Select placeholder="Country" />»',
    "«<Switch />»",
  ]) {
    placeholder(jsx, page(jsx));
  }
  placeholder(
    "a guard wires nothing",
    "const A = () => <ProtectedRoute><h1>A</h1>«<Button>New</Button>»</ProtectedRoute>;",
  );

  test.each([
    ['<button><img src="a.png" alt="Share" /></button>', ': "Share"'],
    ['<button>{isOn ? <Bell className="h-4" /> : <BellOff />}</button>', ': "Bell"'],
    ["<button><FontAwesomeIcon icon={faBell} /></button>", ': "faBell"'],
    ['<button><Ionicons name="share" /></button>', ': "share"'],
    ["<button><Icon /></button>", ""],
    ['<button><T id="save" /></button>', ""],
    ["<button><svg><path /></svg></button>", ""],
    ["<button>{row.name}</button>", ""],
  ])("%s is named by what people see, or not at all", (jsx, name) => {
    expect(readingOf("a.tsx", page(jsx)).entries[0].text).toBe(`A button that does nothing${name}`);
  });

  test.each([
    ["a.vue", 'title="Close"', ': "Close"'],
    ["a.vue", ':title="row.name"', ""],
    ["a.svelte", "title={row.name}", ""],
  ])("in %s, %s names a button only if it is written out", (file, attribute, name) => {
    const markup = `<template><main><h1>Orders</h1><button ${attribute}></button></main></template>`;
    expect(readingOf(file, markup).entries[0].text).toBe(`A button that does nothing${name}`);
  });
});

describe("timers and words", () => {
  for (const code of [
    'function tell(text) { setSaveSuccess(text); setTimeout(() => setSaveSuccess(""), 3000); }',
    'async function pay() { charge(card); await sleep(900); toast("Payment successful"); }',
    "// A forged ticket would be accepted here, so check the issuer.\nconst isOurs = issuer === ISSUER;",
    page("<p>Turn on features in development at your own risk.</p>"),
    page("<p>Try the features currently under development.</p>"),
    page("{/* Cover or placeholder */}<div>{cover}</div>"),
    page('<p>{provider.isNew && "(Coming soon)"}</p>'),
    page("{/* Sales chart placeholder */}<SalesChart />"),
    "// Placeholder for the integration form while it loads.\nexport const FormSkeleton = () => <i />;",
    '// Mock a root block for the parser\nconst root = { type: "root", text: "" };',
    "const row = {\n  metric: 0, // Placeholder - not used for tables\n};",
    "function FilePreview() {\n  // «In a real app this would fetch the file»\n  show();\n}",
    page('{/* «Sales chart placeholder» */}<div className="h-40" />'),
    page("{/* «Sales chart placeholder» */}<Card><i /></Card>"),
    'function StatsPlaceholder() {\n  const mockStats = [{ name: "Views", value: "0" }];\n  return show(mockStats);\n}',
  ]) {
    placeholder(code, code);
  }
  stub("work in the arguments of a log", "function a() {\n  // TODO: implement\n  console.log(save(id));\n}");
});

describe("test doubles", () => {
  const store = (name) => `class ${name} {\n  purge() { throw new Error("Method not implemented."); }\n}`;
  const PEOPLE = 'export const mockPeople = [{ name: "Kim", age: 30 }];';
  stub("by the name of their class", store("FakeInvoiceStore"));
  stub("by their folder", store("MemoryStore"), { file: "src/fakes/store.ts" });
  placeholder("a suite, whatever its file is called", `${PEOPLE}\ndescribe("people", () => {});`);
  placeholder("a pattern's test is no suite", `${PEOPLE.replace("mockPeople", "«mockPeople»")}\ntest(pattern, text);`);
  placeholder("helpers of browser tests", PEOPLE, { file: "playwright/utils/people.ts" });

  test.each([
    ["only tests use", { "src/a.test.ts": 'import "./mocks";' }, 0],
    ["the application uses too", { "src/a.test.ts": 'import "./mocks";', "app/page.tsx": 'import "@/mocks.js";' }, 1],
    ["no test uses", {}, 1],
  ])("data that %s", (_, files, count) => {
    const project = scratch({ "package.json": {}, ...files });
    expect(readingOf(`${project}/src/mocks.ts`, PEOPLE).entries).toHaveLength(count);
  });

  test.each([
    ["only tests use", "src/a.test.ts", 0],
    ["the application uses", "src/matches.ts", 1],
  ])("fixtures that %s", (_, user, count) => {
    const project = scratch({ "package.json": {}, [user]: 'import "./fixtures";' });
    expect(readingOf(`${project}/src/fixtures.ts`, PEOPLE).entries).toHaveLength(count);
  });

  test.each([
    ["packages/shop-smoke-test", "server.ts", 0],
    ["packages/speed-test", "server.ts", 1],
    ["packages/shop", "cart.test.data.ts", 0],
    ["packages/shop", "latest-data.ts", 1],
  ])("data in %s, in %s", (folder, file, count) => {
    const project = scratch({
      "package.json": {},
      [`${folder}/package.json`]: {},
      [`${folder}/src/a.test.ts`]: 'import "./cart.test.data";\nimport "./latest-data";',
    });
    expect(readingOf(`${project}/${folder}/src/${file}`, PEOPLE).entries).toHaveLength(count);
  });

  test("are named among the files that were passed over", () => {
    expect(readingOf("src/mocks/store.ts", store("MemoryStore")).omissions).toMatchObject([{ kind: "exempt" }]);
  });
});

describe("fakesOnPurpose", () => {
  const [on, off] = [true, false].map((fakesOnPurpose) => ({ settings: { fakesOnPurpose } }));
  placeholder("true exempts placeholders", page("<Button>Upgrade</Button>"), on);
  stub("true exempts stubs", 'function a() { throw new Error("Not implemented"); }', on);
  placeholder("a sandbox is guessed", page("<Button>Upgrade</Button>"), { file: "src/sandbox/Plan.tsx" });
  placeholder("so is a page of that name", page("<Button>Upgrade</Button>"), { file: "src/pages/sandbox.tsx" });
  placeholder("a module of that name is not", "const «mockJobs» = [{ id: 1, cpu: 2 }];\nrun(mockJobs);", {
    file: "src/sandbox.ts",
  });
  placeholder("false overrides the guess", page("«<Button>Upgrade</Button>»"), {
    ...off,
    file: "src/demo/Showcase.tsx",
  });

  test("is offered for the one folder that gives most of a long list", () => {
    const listIn = (folder, length) =>
      Array.from({ length }, (_, index) => ({ kind: "placeholder", file: `${folder}/${index % 3}/a.tsx` }));
    expect(showcaseAdviceFor([...listIn("docs/(ui)", 18), ...listIn("src", 3)])).toContain(
      String.raw`{ files: ["docs/\\(ui\\)/**"], settings: { stagean: { fakesOnPurpose: true } } }`,
    );
    expect([listIn("docs/ui", 19), listIn("src/pages", 30)].map(showcaseAdviceFor)).toEqual([undefined, undefined]);
  });
});

describe("a handler that only shows a message", () => {
  const button = (label, handler) => `const tool = <Button ${handler}>${label}</Button>;`;
  [
    button("Export Report", '«onClick={() => toast("Exporting as PDF")}»'),
    button("Schedule", "«onClick={() => alert(`Scheduling a visit for ${name}`)}»"),
    button("Backup", '«onClick={() => toast.info("Backup started")}»'),
    button("Help", 'onClick={() => alert("Exporting takes a minute")}'),
    button("Export", 'onClick={() => toast.error("Exporting is not allowed")}'),
    button("Delete", 'onClick={() => setAlert("Deleting cannot be undone")}'),
    button("Confirm", 'onClick={() => sendMessage("Order confirmed")}'),
  ].forEach((code) => placeholder(code, code));
});

describe("what hides no dead control", () => {
  [
    "const Tools = () => <div>«<Button>Export</Button>»</div>;",
    "const Page = () => <GlassCard><h1>Orders</h1>«<Button>Export</Button>»</GlassCard>;",
    'const Page = () => <p>Orders «<Button data-testid="export">Export</Button>»</p>;',
    "const Page = () => <ThemeContext.Provider value={theme}><h1>Orders</h1>«<button>Export</button>»</ThemeContext.Provider>;",
    "const Page = () => <ButtonContext.Provider value={props}><h1>Orders</h1><Button>Export</Button></ButtonContext.Provider>;",
    "const Page = () => <HoverCard><Button>Kim</Button><p>Joined in May</p></HoverCard>;",
    'const Page = () => <p>Read «<Link href="#" prefetch={false}>our terms</Link>»</p>;',
  ].forEach((code) => placeholder(code, code));
});

describe("what hides no fake", () => {
  [
    "const «mockUpdates» = [{ id: 1, total: 30 }];\nshow(mockUpdates);",
    "function pay() {\n  // «In a real app this would charge the card»\n  // await bank.charge(card);\n  close();\n}",
  ].forEach((code) => placeholder(code, code));
});
