import { describe, expect, test } from "vitest";
import { pathOf } from "../../src/core/outline/elements.js";
import { fingerprintOf } from "../../src/core/stamps/fingerprint.js";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { ADOPTING, dedent, fix, lint, modelOf } from "../support/lint.js";

const THROW = 'throw new Error("Not implemented");';
const stub = casesFor("no-untracked-stub");
const misplaced = casesFor("no-misplaced-annotation");

stub(
  "procedures",
  `
  export const filters = router({
    create: signedIn.input((raw) => check(raw)).mutation(() => { «${THROW}» }),
    list: signedIn.query(({ ctx }) => ctx.db.filter.findMany()),
    count: signedIn.input(schema).query(() => { «/* TODO: implement */» return 0; }),
  });
  export const watch = signedIn.subscription(() => { «${THROW}» });
  export const make = () => router({ drop: signedIn.mutation(() => { «${THROW}» }) });
  const rows = db.query(sql, () => { /* TODO: implement a fallback */ });
`,
);
stub(
  "chained routes",
  `
  export const app = new Hono()
    .get("/a", async (c) => c.json(await db.filter.findMany()))
    .put("/b", validator((value) => value), (c) => «c.json({}, 501)»)
    .post("/c", () => { «${THROW}» });
  router.get("/d", () => { «/* TODO: implement */» }).delete("/e", (c) => drop(c));
  function make() { return new Hono().patch("/f", () => { «${THROW}» }); }
  const loaded = load().then(() => { /* TODO: implement */ }).catch(() => report());
`,
  { message: 'app.put("/b")' },
);

test("a route takes its own tag, which also declares the TODO in it, and which the release gate refuses", () => {
  const routes = (tag) =>
    dedent(`
    export const app = new Hono()
      .get("/a", (c) => c.json(list()))${tag}
      .post("/b", () => {
        // TODO: check the stock
        ${THROW}
      });
  `);
  const tagged = routes("\n      /** @StubCode */");
  expect(fix(routes(""), ADOPTING)).toEqual({ output: tagged, left: [] });
  expect(lint(tagged, plugin.configs.release.rules).map(({ message }) => message)).toEqual([
    expect.stringContaining('app.post("/b") is @StubCode'),
  ]);
});

test("a tag on a link speaks for that link alone", () => {
  const code = dedent(`
    app
      /** @StubCode */
      .get("/a", (c) => c.json([]))
      .put("/b", (c) => { /* TODO: round */ return save(c); })
      /** @StubCode */
      ?.post("/c", (c) => c.json(list()));
  `);
  expect(lint(code, plugin.configs.strict.rules).map(({ line, ruleId }) => `${line} ${ruleId}`)).toEqual([
    "4 stagean/no-untracked-todo",
    "5 stagean/no-working-stub",
  ]);
});

test("a tag on a whole chain keeps its meaning", () => {
  const single = `/** @StubCode */ app.route("/a").get(() => { ${THROW} });`;
  expect(lint(single, plugin.configs.strict.rules)).toEqual([]);
  const several = `/** @DraftCode */ const app = new Hono().get("/a", (c) => list(c)).post("/b", () => { ${THROW} });`;
  expect(lint(several, plugin.configs.strict.rules)).toEqual([]);
});

misplaced(
  "links",
  `
  import { create } from "./orders";
  const app = new Hono()
    /** @NoTests */
    .get("/a", orders.list)
    /** @NoTests */
    .use(create)
    /** «@NoTests» */
    .basePath("/api") /** «@NoTests» */
    .post("/b", () => {});
`,
);
misplaced(
  "the results of hooks",
  `
  function Page() {
    /** @DraftCode A failure is not shown. */
    const save = useMutation({ mutationFn: (filter) => put(filter) });
    /** @DraftCode It is not paged. */
    const { data } = api.filters.useQuery();
    /** «@DraftCode Round.» */
    const user = userOf(data);
  }
`,
);
const FIELDS = `
  class Cart {
    constructor() {
      § this.total = 0;
    }
    add() { /** «@NoTests» */ this.count = 1; }
  }
  function Till() { § this.pay = () => {}; }
`;
misplaced("fields in JavaScript", FIELDS.replaceAll("§", "/** @NoTests */"), { file: "case.js" });
misplaced("fields in TypeScript", FIELDS.replaceAll("§", "/** «@NoTests» */"));

describe("an element that only a doc comment makes", () => {
  const code = (doc) =>
    `class Cart { constructor() { ${doc} this.keys = { a() {} }; } }
     function Page() { ${doc} const save = useMutation({ put() {} }); }
     const app = new Hono() ${doc} .get("/a", () => { function inner() {} });`;
  const pathsIn = (text) => modelOf(text, { file: "case.js" }).outline.elements.map((each) => pathOf(each));

  test("has a name, and renames nothing in it", () => {
    const before = pathsIn(code(""));
    const after = pathsIn(code("/** Words. */"));
    expect(after.filter((path) => !before.includes(path))).toEqual(["Cart.keys", "Page.save", 'app.get("/a")']);
    expect(after).toEqual(expect.arrayContaining(before));
  });

  test("leaves a comment that trails it in the fingerprint of the next element", () => {
    const fingerprint = (doc, trailing) => {
      const model = modelOf(`function Cart() {\n${doc} this.a = 1; /** ${trailing} */\nfunction inner() {}\n}`, {
        file: "case.js",
      });
      return fingerprintOf(model.outline.elements.at(-1), model);
    };
    expect(fingerprint("/** A. */", "One.")).toBe(fingerprint("", "One."));
    expect(fingerprint("/** A. */", "One.")).not.toBe(fingerprint("/** A. */", "Two."));
  });
});
