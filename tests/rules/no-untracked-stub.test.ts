import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { ADOPTING, fix } from "../support/lint.js";

const check = casesFor("no-untracked-stub");

for (const step of [
  'throw new Error("Not implemented");',
  'throw new Error("Method not implemented.");',
  "throw new Error(`${name} is not yet implemented`);",
  "throw new NotImplementedError();",
  'throw new Error("TODO");',
  'throw "unimplemented";',
  'throw new TRPCError({ code: "NOT_IMPLEMENTED" });',
  'throw createError({ statusCode: 500, message: "Not implemented yet" });',
  'return Promise.reject(new Error("not implemented"));',
]) {
  check(step, `function a() { «${step}» }`, {
    suggestions: ["/** @StubCode */", "// stagean-ignore: <reason>"].map((line) => `${line}\nfunction a() { ${step} }`),
  });
}
for (const body of [
  'throw new Error("Unreachable");',
  'throw new Error("Todo not found");',
  'throw new StateError({ state: "todo" });',
  'if (b) throw new Error("not implemented");',
  'const row = find(b); if (row) return row; throw new Error("not implemented");',
  'switch (b) { case 1: return 1; } throw new Error("not implemented");',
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
    suggestions: [
      `/** @StubCode */ function a() { throw new Error("TODO"); }`,
      `// stagean-ignore: <reason>\n/** @CompleteCode */ function a() { throw new Error("TODO"); }`,
    ],
  },
);

for (const body of [
  '«logger.warn("Swimming is not implemented yet.");»',
  '«logger.warn({ message: "Not implemented" });» return null;',
  "«/* TODO: implement */» return 0;",
  "«// In a real\n// implementation this would ask the server.»\nreturn true;",
  "«/* Placeholder until the API exists. */» return [];",
  "return 100; «/* Placeholder */»",
  "«/* In production, this would compress. */» return user;",
  "«/* For now, return mock data */» await new Promise((done) => setTimeout(done, 9)); return { id: user.id, at: new Date().toISOString() };",
  "«/* TODO: replace with the real call */» const rows = [{ id: 1 }]; return rows;",
  "«/* TODO: implement */» return <p>Soon</p>;",
]) {
  check(`no work, and says so: ${body}`, `async function a(user) { ${body} }`, { file: "case.tsx" });
}
for (const code of [
  "function a() {}",
  "function a() { return true; }",
  'function a() { /* The placeholder shown in an empty field. */ return "Search"; }',
  'function a() { return "Search"; /* placeholder */ }',
  'function a(b) { if (!known(b)) logger.warn("Not implemented."); run(b); }',
  "function a() { /* TODO: implement caching */ return this.rows; }",
  "function a(b) { /* TODO: implement retries */ return send(b); }",
  "function a(b) { /* TODO: implement nicknames */ return b.name; }",
  "function a(b) { /* TODO: implement checks */ return { x: b.x, y: b.y, z: 0 }; }",
  "function a(b) { return { x: 1, y: 0 /* TODO: implement */ }; }",
  "function a() { /* Intentionally not implemented. */ }",
  "function a(name) { console.warn(`${name} is not implemented`); }",
  "function log(text) { /* TODO: implement levels */ console.log(text); }",
  'function notImplemented() { throw new Error("not implemented"); }',
  "class A { /** Subclasses override this. */ draw() { /* not implemented */ } }",
  "load().catch(() => { /* TODO: implement a fallback */ });",
]) {
  check(`one sign without the other: ${code}`, code);
}

for (const body of [
  'if (!b.trim()) return; «/* In a real app this would post it. */» toast.success("Posted");',
  'if (!b) { toast.error("Name it"); return null; } «/* TODO: implement */» return [];',
  'if (b == null) throw new TypeError("No b"); «throw new Error("Not implemented");»',
  '«toast({ title: "Sharing is not implemented yet" });»',
  "«/* Simulate the scale */» await sleep(9); const low = Math.random(); const high = Math.random(); return { low, high: 9 };",
  '«/* Simulate the gateway */» return Math.random() > 0.1 ? "paid" : "declined";',
]) {
  check(`a guard, a toast or chance is no work: ${body}`, `async function a(b) { ${body} }`);
  test(`and its mark stands: ${body}`, () => {
    expect(fix(`async function a(b) { ${body.replace(/[«»]/g, "")} }`, ADOPTING).left).toEqual([]);
  });
}
for (const code of [
  'function a(b) { if (!b) throw new Error("No b"); /* In a real app it checks more. */ }',
  "function a(b) { if (b > 9) return false; /* In a real app it checks more. */ return true; }",
  "function a(b) { if (!save(b)) return; /* In a real app it mails. */ console.log(b); }",
  "function a() { /* Simulate a dice roll */ return Math.floor(Math.random() * 6); }",
]) {
  check(`a check or a game is: ${code}`, code);
}

const ASKS = 'run() { throw new Error("Not implemented"); }';
for (const code of [
  `abstract class Job { ${ASKS} }`,
  `/** @abstract */ class Job { ${ASKS} }`,
  `class BaseJob { ${ASKS} }`,
  `const JobBase = class { ${ASKS} };`,
  `class Job { ${ASKS} } class Daily extends Job {} class Backup extends Daily { run() { go(); } }`,
  'BaseJob.prototype.run = function () { throw new Error("Not implemented"); };',
]) {
  check(`a base's method: ${code}`, code);
}
for (const code of [`class Basement { ${ASKS} }`, `class Job { ${ASKS} } class Daily extends Job { stop() {} }`]) {
  check(`nothing supplies it: ${code}`, code.replace(/throw.*?;/, "«$&»"));
}

for (const code of [
  'function a() { throw new Error("Not implemented. Use readAll() instead."); }',
  'function a() {\n// The bucket does not support renames.\nthrow new Error("Not implemented");\n}',
  "function a() {\n// ... existing code ...\n}",
  '// stagean-ignore: the port wants it\nfunction a() {\n  throw new Error("Not implemented");\n}',
  'function a() {\n  throw new Error("Not implemented"); // stagean-ignore: the port wants it\n}',
]) {
  check(`a decision is no stub: ${code}`, code);
}
for (const step of [
  'throw new Error("Not implemented yet. Use readAll() instead.");',
  'throw new Error("Método não implementado");',
  'toast({ title: "Printing is coming soon" });',
  'alert("功能开发中");',
]) {
  check(step, `function a() { «${step}» }`);
}
check("a dismissal needs a reason", '// stagean-ignore\nfunction a() { «throw new Error("Not implemented");» }');

for (const before of [
  "const order = orderOf(id);",
  "await assertOwner(id); for (const line of linesOf(id)) check(line);",
  "await each(rows, (row) => { return row.name; });",
]) {
  check(
    `it always ends by saying so: ${before}`,
    `async function refund(id) {\n  ${before}\n  «throw new Error("Not implemented");»\n}`,
  );
}
check("a generator that yields first", 'function* rows() { yield 1; throw new Error("Not implemented"); }');
check("only an order to write it", "function settle(id) {\n  «// Implement the logic that settles an account»\n}");
check("an order and a log", "function settle(id) {\n  «/* implement settling */»\n  console.log(id);\n}");
for (const body of [
  "// Implemented by subclasses that hold a socket.",
  "// Implement in the driver.",
  "// Implement caching if you need it.",
  "// Implement ArrayLike\nreturn 0;",
  "// Implement the retry\nsend();",
]) {
  check(`no order to write it: ${body}`, `function a() {\n${body}\n}`);
}
for (const file of ["Picker.example.tsx", "examples/picker.ts"]) {
  check(`an example has no stubs: ${file}`, 'function a() { throw new Error("Not implemented"); }', { file });
}
