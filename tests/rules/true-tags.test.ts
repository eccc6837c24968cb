import { describe, expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { ADOPTING, lint } from "../support/lint.js";

const [redundant, noCode, conflicting, syntax, complete, draft, todo, stub, working] = [
  "no-redundant-complete",
  "no-nocode",
  "no-conflicting-stages",
  "consistent-syntax",
  "no-complete-with-todo",
  "draft-needs-comment",
  "no-untracked-todo",
  "no-untracked-stub",
  "no-working-stub",
].map((rule) => casesFor(rule, { file: "case.tsx" }));

describe("a tag inside a sentence is changed only by a suggestion", () => {
  const message = "backticks";
  redundant("at its end", "/** Returns true if the node has «@CompleteCode» */ function a() {}", {
    message,
    suggestions: ["/** Returns true if the node has */ function a() {}"],
  });
  redundant("on its next line", "/**\n * Tells a draft from\n * «@CompleteCode»\n */ function a() {}", { message });
  redundant("in a list", "/** Looks for @NoTests, «@CompleteCode» */ function a() {}", { message });
  noCode("in its middle", "/** Never write «@NoCode here» */ function a() {}", {
    message,
    suggestions: ["/** Never write @StubCode here */ function a() {}"],
  });
  noCode("as its subject", "/** «@NoCode is not a stage.» */ function a() {}", { message });
  noCode("as an example", "/** Finds old tags, e.g. «@NoCode» */ function a() {}", { message });
  conflicting("as a repeat", "/**\n * @NoTests\n * @returns whether it has «@NoTests»\n */ function a() {}", {
    message,
  });
  syntax("before a dash", "/** Reads «@NoTests - and only that.» */ function a() {}", { message });
  redundant("signs are text", "/** «@CompleteCode ???» */ function a() {}", { suggestions: ["function a() {}"] });
  redundant(
    "so are a decorator's",
    'import { CompleteCode } from "stagean-annotations";\n«@CompleteCode("?")» class A {}',
  );
  noCode("but not one after a sentence", "/** Sends mail. «@NoCode» */ function a() {}", {
    output: "/** Sends mail. @StubCode */ function a() {}",
  });
  redundant("nor one below a description", "/**\n * Sends mail\n * «@CompleteCode»\n */\nfunction a() {}", {
    output: "/**\n * Sends mail\n */\nfunction a() {}",
  });
});

describe("the items that a tag stands for", () => {
  draft(
    "a handler's TODO",
    "/** @DraftCode */ function Page() { const onSave = () => { /* TODO: check */ save(); }; }",
  );
  draft("a method's stub", '/** @DraftCode */ class A { pay() { throw new Error("Not implemented"); } }');
  draft("a method's missing tests", "/** @DraftTests */ class A { pay() { /* TODO: add tests */ post(); } }");
  draft("not a method's other TODOs", "/** «@DraftTests» */ class A { pay() { /* TODO: round */ post(); } }");
  for (const words of ["TODO(kim)", "TODO [kim]:", "TODO @kim", "@kim", "FIXME(Kim Lee)"]) {
    draft(`an owner is no explanation: ${words}`, `/** «@DraftCode ${words}» */ function a() {}`);
  }
  for (const words of ["TODO(PAY-12)", "TODO(kim): round", "TODO(add retries)", "(experimental)"]) {
    draft(`this is one: ${words}`, `/** @DraftCode ${words} */ function a() {}`);
  }

  for (const [content, about, other] of [
    [
      "Tests",
      ["add tests", "(kim): write unit tests for refunds", "needs tests", "test this"],
      ["test whether it exists", "add a test button", "tests pass null here"],
    ],
    ["Docs", ["document the errors", "add JSDoc", "add tests and docs"], ["document upload", "add docs link"]],
  ]) {
    const code = (tag, words) => `/** ${tag} */ function a() { /* ${words} */ b(); }`;
    for (const words of about) {
      todo(`No${content} declares: ${words}`, code(`@No${content}`, `TODO ${words}`));
      complete(`Complete${content} is contradicted: ${words}`, code(`«@Complete${content}»`, `TODO ${words}`));
      complete(`CompleteCode is not, once declared: ${words}`, code(`@CompleteCode @No${content}`, `TODO ${words}`));
    }
    for (const words of other) {
      todo(`No${content} does not declare: ${words}`, code(`@No${content}`, `«TODO ${words}»`));
      complete(`Complete${content} stands: ${words}`, code(`@Complete${content}`, `TODO ${words}`));
    }
  }

  const unwritten = (tag) => `/** ${tag} */ function a() { throw new Error("Not implemented"); }`;
  complete("a stub is not Complete", unwritten("«@CompleteCode»"), { suggestions: [unwritten("@StubCode")] });
  redundant("and that tag is not merely redundant", unwritten("@CompleteCode"));
  complete("a description below a tag", "/**\n * @CompleteCode\n *\n * Add an item to the cart.\n */ function a() {}");
  complete("a TODO there", "/**\n * «@CompleteCode\n *\n * TODO: check the stock.»\n */ function a() {}");

  test("removing a Draft that is called unexplained leads to no other report", () => {
    const code = (tag) => `${tag} class A { /** @DraftCode */ pay() { /* TODO: round */ post(); } }`;
    expect(lint(code("/** @DraftCode */"), ADOPTING)).toMatchObject([{ messageId: "unexplained" }]);
    expect(lint(code(""), ADOPTING)).toEqual([]);
  });
});

describe("a function that asks elsewhere works", () => {
  for (const body of [
    "const response = await fetch(`/orders/${id}`); return response.json();",
    "return await db.user.findUnique({ where: { id } });",
    "return this.prisma.user.findMany();",
    "await db.user.delete({ id });",
    "return await users.find(id);",
  ]) {
    working(body, `/** «@StubCode» */ async function a(id) { ${body} }`);
  }
  for (const body of [
    "await sleep(500); return [];",
    "return await mockUser();",
    "const b = await req.json(); return {};",
  ]) {
    working(body, `/** @StubCode */ async function a(req) { ${body} }`);
  }
});

describe("stubs", () => {
  for (const body of [
    '«return Response.json({ error: "Later" }, { status: 501 });»',
    '«res.status(501).json({ error: "Not implemented" });»',
    "«res.sendStatus(501);»",
    "«return reply.code(501).send();»",
    '«return c.text("Later", 501);»',
    "«res.statusCode = 501;» res.end();",
    "«throw new HTTPException(501);»",
    "«return res.status(HttpStatus.NOT_IMPLEMENTED).end();»",
    "«notImplemented();»",
    '«return this.throwNotImplemented("a");»',
    '«toastError("not implemented");»',
  ]) {
    stub(body, `function a(req, res) { ${body} }`);
  }
  for (const code of [
    'function a(req) { if (!METHODS.has(req.method)) return new Response("", { status: 501 }); return route(req); }',
    "function a(req, res) { audit(req); res.sendStatus(501); }",
    'app.all("*", (req, res) => res.sendStatus(501));',
    'function a(res) { res.status(501).send("Uploads are not supported"); }',
    "function a() { setTimeout(go, 501); }",
    "function a(error) { return isNotImplemented(error); }",
  ]) {
    stub(code, code);
  }
  const method = (doc, name) =>
    `class A {\n  /** ${doc} */\n  ${name}() {\n    throw new Error("Not implemented");\n  }\n}`;
  for (const doc of ["Issues a virtual card.", "Gives the derived key.", "Overrides the price.", "Pours concrete."]) {
    stub(doc, method(doc, "«issue»"));
  }
  for (const doc of ["@virtual", "Derived classes supply this.", "Must be overridden.", "An abstract method."]) {
    stub(doc, method(doc, "issue"));
  }
  test("a directive on the words still silences the report", () => {
    const code =
      'function a() {\n  // eslint-disable-next-line stagean/no-untracked-stub\n  throw new Error("TODO");\n}';
    expect(lint(code, ADOPTING)).toEqual([]);
  });
});

describe("TODOs as people type them", () => {
  for (const comment of [
    "«Todo - retry»",
    "«ToDo handle errors»",
    "«Todo handle the errors»",
    "«FixMe rounding»",
    "Pack it, «TODO: use a container»",
  ]) {
    todo(comment, `function a() {\n  // ${comment}\n  b();\n}`);
  }
  for (const comment of [
    "Todo items are sorted by date",
    "Todo update form",
    "Todo - a single item",
    "{ DONE: 1, TODO: 2 }",
  ]) {
    todo(comment, `function a() {\n  // ${comment}\n  b();\n}`);
  }
  todo("a commented-out doc comment", "// «TODO: bring back»\n// /** pays the bill */\nfunction a() {}");
});
