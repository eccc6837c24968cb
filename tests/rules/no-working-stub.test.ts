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
  'const order = orderOf(a); assertOwner(order); throw new Error("Not implemented");',
  'const order = orderOf(a); if (!order) return null; throw new Error("Not implemented");',
  'const { t } = useTranslation(); const go = useNavigate(); return <Card><h1>{t("title")}</h1></Card>;',
  "const user = useUser(); if (!user) return null; return <p />;",
  "useTranslation(); useTitle(a.name); useEffect(() => console.log(a), [a]); return null;",
  'return { save() { check(a); throw new Error("Not implemented"); } };',
  'const { searchParams } = new URL(request.url); const q = searchParams.get("q"); return Response.json([]);',
  "const id = parseInt(a.id); return ok({ id, name: null });",
  "this.from = a.from;",
  "return new Money(0);",
  "return a;",
  "return <>{a.children}</>;",
  "return <Auth.Provider value={null}>{a.children}</Auth.Provider>;",
  "return { parcel: a.id, cents: 0 };",
  "return { ...a, id: `id-${Date.now()}`, at: new Date().toISOString() };",
  "return Array.from({ length: 3 }, () => ({ value: Math.random() > 0.5 ? 1 : 2 }));",
  "return MOCK_ORDERS.find((order) => order.id === a);",
  "return this.fakeUsers[a];",
  "return Status.Pending;",
  "return c.json({ ok: true });",
  "try { const { id } = request.params; response.json({ id, rows: [] }); } catch (error) { report(error); }",
  "const body = await request.json(); return NextResponse.json(body, { status: 201 });",
  "ctx.body = [];",
  "next();",
  'a.preventDefault(); toast.success("Saved");',
  "const file = a.target.files[0]; if (file) console.log(file.name);",
  "type Row = string; return <button onClick={() => {}} />;",
  "/* TODO: implement */ close(a);",
  "/* Simulate the API call */ setBusy(true); setTimeout(() => { setRows([]); setBusy(false); }, 500);",
  "return <p>Coming soon<a onClick={() => history.back()} /></p>;",
]) {
  check(`placeholder: ${body}`, `/** @StubCode */ async function f(a, b, request) { ${body} }`);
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
  'return a.role === "admin";',
  "return a * 0.2;",
  "return !a;",
  "return a.name;",
  "return this.total;",
  "return store.total;",
  "return LABELS[a];",
  "return `/orders/${a}`;",
  "return { x: a.x, y: a.y, z: 0 };",
  "return a.map((row) => row.name);",
  "return this.repo.delete(a);",
  "return useQuery({ queryKey: [a] });",
  "const { data } = useOrders(); return data;",
  "const rows = load(); return [];",
  "return <b>{a.name}</b>;",
  "return <Button {...a} />;",
  'return <ul className="list">{a.children}</ul>;',
  "return <button onClick={() => history.back()} />;",
  "return Response.json(list());",
  "return response.status(statusOf(a)).end();",
  "try { return JSON.parse(a); } catch { return null; }",
  "if (save(a)) console.log(a);",
  "if (!a) return; if (!b) return; if (!c) return; return true;",
  "total += 1;",
  "return Number(a);",
  "return new Money(a);",
  "const names = a.map((row) => row.name); return names;",
  "useEffect(() => { track(a); }, [a]); return null;",
  "setOpen(false);",
]) {
  check(`work: ${body}`, `/** «@StubCode Speed it up.» */ function f(a, b) { ${body} }`, {
    suggestions: [`function f(a, b) { ${body} }`, `/** @DraftCode Speed it up. */ function f(a, b) { ${body} }`],
  });
}
for (const body of [
  "/* TODO: implement */ open(a); close(a);",
  "/* Quotes are not escaped yet. */ return a.join();",
  "/* TODO: implement */ return show(a ? 1 : 2);",
  "/* TODO: implement */ try { open(a); close(a); } catch {}",
  "/* TODO: implement */ for (const each of a) close(each);",
  'const row = find(a); if (row) return row; throw new Error("Not implemented");',
]) {
  check(`work, though it says that some is left: ${body}`, `/** «@StubCode» */ function f(a) { ${body} }`, {
    suggestions: [`/** @DraftCode */ function f(a) { ${body} }`],
  });
}
check("the message names the line that works", "/** «@StubCode» */\nfunction f(a) {\n  log(a);\n  save(a);\n}", {
  message: "line 4 does real work",
});
check(
  "a nested function with a tag of its own",
  "/** @StubCode */ function f() { /** @DraftCode Round. */ const sum = (a, b) => a + b; return null; }",
);
check(
  "a procedure that checks its input",
  `/** @StubCode */ const drop = signedIn.input((id) => { if (id) check(id); }).mutation(() => { throw new Error("TODO"); });`,
);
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
