import { casesFor } from "../support/cases.js";

const check = casesFor("no-working-stub", { file: "case.tsx" });

for (const body of [
  "",
  'throw new Error("Not implemented");',
  'logger.warn("Not ready."); console.log(a); this.log.debug(a); return [];',
  "response.sendStatus(501);",
  "return <p>Soon</p>;",
  "void a; void b; const c = []; return c;",
  'throw new Error(a ? "x" : "y");',
  'return Promise.reject(new Error(a ? "x" : "y"));',
  "return new Promise((resolve) => resolve([]));",
  'return response.status(501).type("text").send("Soon");',
  "return a.map((id) => ({ id, ok: true }));",
  "return <ul className={a ? styles.a : styles.b}>{[1, 2].map((n) => <li key={n} />)}</ul>;",
  'return <Page title={t("soon")}>{a.name}</Page>;',
  "sleep(100); const c = []; return c;",
]) {
  check(`placeholder: ${body}`, `/** @StubCode */ function f(a, b) { ${body} }`);
}
for (const body of [
  "if (a) return 1;",
  "return a.filter((row) => row.paid).reduce((sum, row) => sum + row.cents, 0);",
  "return <ul>{a.map((row) => <li>{row.name}</li>)}</ul>;",
  "return <p>{a.length ? <b /> : null}</p>;",
  "return <p>{a.isNew && <b />}</p>;",
  "return <Card title={a.name} onClick={b}>{a.text}</Card>;",
  "return fetch(a).then((response) => response.json());",
  "return a.price * b.count;",
  'return a.trim().toLowerCase().replace(" ", "-");',
  "for (const each of a) b(each);",
  "switch (a) {}",
  "return a ? 1 : 2;",
  "const c = read(a); write(c);",
  "login(a); logout(b);",
  "return a.map((each) => { while (each) {} });",
]) {
  check(`work: ${body}`, `/** «@StubCode Speed it up.» */ function f(a, b) { ${body} }`, {
    suggestions: [`function f(a, b) { ${body} }`, `/** @DraftCode Speed it up. */ function f(a, b) { ${body} }`],
  });
}
check(
  "arrows and handlers",
  `/** @StubCode */ const a = async () => null; /** @StubCode */ app.get("/", (_, response) => { response.sendStatus(501); });`,
);
check(
  "a container",
  `
  /** @StubCode */
  class A extends Base {
    constructor() { super(); this.ready = false; }
    /** @DraftCode Round. */
    pay() { if (a) b(); }
  }
  «@StubCode»
  class B {
    pay() { if (a) b(); }
  }
`,
);
check(
  "overloads are reported once",
  `/** «@StubCode» */ function a(x: 1): void; /** @StubCode */ function a(x: 2): void; function a(x) { if (x) b(); }`,
);
