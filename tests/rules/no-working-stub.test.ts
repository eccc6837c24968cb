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
]) {
  check(`placeholder: ${body}`, `/** @StubCode */ function f(a, b) { ${body} }`);
}
for (const body of [
  "if (a) return 1;",
  "for (const each of a) b(each);",
  "switch (a) {}",
  "return a ? 1 : 2;",
  "const c = read(a); write(c);",
  "login(a); logout(b);",
  "return a.map((each) => { while (each) {} });",
]) {
  check(`work: ${body}`, `/** «@StubCode Speed it up.» */ function f(a, b) { ${body} }`, {
    suggestions: [`/** @DraftCode Speed it up. */ function f(a, b) { ${body} }`],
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
