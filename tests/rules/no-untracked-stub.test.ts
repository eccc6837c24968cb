import { casesFor } from "../support/cases.js";

const check = casesFor("no-untracked-stub");

for (const step of [
  'throw new Error("Not implemented");',
  'throw new Error("Method not implemented.");',
  "throw new Error(`${name} is not yet implemented`);",
  "throw new NotImplementedError();",
  'throw new Error("TODO");',
  'throw "unimplemented";',
  'return Promise.reject(new Error("not implemented"));',
]) {
  check(step, `function a() { «${step}» }`, { suggestions: [`/** @StubCode */\nfunction a() { ${step} }`] });
}
for (const body of [
  'throw new Error("Unreachable");',
  'throw new Error("Todo not found");',
  'if (b) throw new Error("not implemented");',
  'save(); throw new Error("not implemented");',
]) {
  check(`not a stub: ${body}`, `function a() { ${body} }`);
}
check(
  "a method left to subclasses",
  `
  class Base {
    a() { throw new Error("Not implemented: subclasses must override a()"); }
    /** Override this to pay. */
    b() { throw new Error("Not implemented"); }
    /** @abstract */
    c() { throw new Error("Not implemented"); }
    /** @override */
    d() { «throw new Error("Not implemented");» }
  }
`,
);
check("already tracked", `/** @DraftCode Round. */ class A { b() { throw new Error("not implemented"); } }`);
check(
  "autofix",
  `
  class A {
    /** Pays. */
    pay() { «throw new Error("not implemented");» }
    // eslint-disable-next-line max-len
    @logged refund = () => «Promise.reject(new Error("not implemented"))»;
  }
`,
  {
    options: { autofix: true },
    output: `
  class A {
    /**
     * Pays.
     * @StubCode
     */
    pay() { throw new Error("not implemented"); }
    /** @StubCode */
    // eslint-disable-next-line max-len
    @logged refund = () => Promise.reject(new Error("not implemented"));
  }
`,
  },
);
check(
  "an explicit Complete is never overruled by a fix",
  `/** @CompleteCode */ function a() { «throw new Error("TODO");» }`,
  {
    options: { autofix: true },
    suggestions: [`/** @StubCode */ function a() { throw new Error("TODO"); }`],
  },
);
