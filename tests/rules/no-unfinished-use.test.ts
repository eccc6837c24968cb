import { join } from "node:path";
import { expect, test } from "vitest";
import { dedent, lint } from "../support/lint.js";
import { scratch, write } from "../support/project.js";
import { useCasesIn } from "../usage/use-cases.js";

const HEADER = "/** @file @DraftApi */\n";

const root = scratch({
  "package.json": { name: "shop" },
  "tsconfig.json": {
    compilerOptions: { strict: true, jsx: "preserve", module: "preserve", allowJs: true, lib: ["es2022"], types: [] },
    exclude: ["renames", "node_modules"],
  },
  "use.tsx": "",
  "use.test.tsx": "",
  "released.ts": "/** @beta */\nexport function soon() {}\n/** @internal */\nexport const inner = 1;",
  "node_modules/lab/package.json": { name: "lab", types: "index.d.ts" },
  "node_modules/lab/index.d.ts": dedent(`
    /** @experimental May go in version 3. */
    export declare function trial(): void;
    /** @public @alpha */
    export declare function early(): void;
    /** @beta @internal */
    export declare function hidden(): void;
    /** @beta */
    export declare class Kit {
      /** @public */
      stable(): void;
    }
    /** @internal */
    export declare class Core {
      /** @public */
      stable(): void;
      other(): void;
    }
    /** @public */
    export declare const core: Core, kit: Kit;
  `),
  "use-js.cjs": "",
  "node/tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } },
  "node/draft.mts": "/** @DraftApi */\nexport default function () {}",
  "node/use.mts": "",
  "lib.tsx": `\uFEFF${dedent(`
    import { StubCode as Soon } from "./marks";
    /** @StubCode Waiting for the bank. */
    export function refund() {}
    /** @DraftCode Round. */
    export function pay() {}
    /** @NoApi */
    export const pool = 1;
    /** @DraftApi */
    export interface Order { id: number }
    export const Order = 1;
    /** @DraftApi */
    export class Cart { add() {} }
    export class Till {
      @Soon("Later.") open() {}
      /** @DraftApi */ total = 0;
      get tip() { return 0; }
      /** @StubCode */ set tip(value) {}
    }
    export class Safe { /** @StubCode */ constructor() {} }
    export interface Options { /** @DraftApi */ fast?: boolean; slow?: boolean }
    export function run(options?: Options) {}
    export function find(id: number): void;
    /** @DraftApi */
    export function find(name: string): void;
    export function find(key: unknown) {}
    export declare function listen(handler?: () => void): void;
    /** @DraftApi */
    export declare function listen(handler?: (() => void) | null, onError?: () => void): void;
    /** @DraftApi */
    export declare function pick(skipped: void): void;
    export declare function pick(id: number, name: string): void;
    /** @DraftApi */ export function skip(a: 1, b: undefined): void;
    /** @DraftApi */ export function skip(a: 2, b: void): void;
    export function skip(a: number): void;
    export function skip() {}
    export function drop(id: number): void;
    export function drop(name: string): void;
    /** @StubCode */
    export function drop(key: unknown) {}
    export declare const format: { (sum: number): string; /** @DraftApi */ (sum: bigint): string };
    export enum Mode { Cash, /** @DraftApi */ Coin }
    /** @DraftApi */
    export const Badge = (props: { children?: string }) => null;
    export const Panel = (props: Options) => null;
    /** @DraftApi */
    export const { left, right } = { left: 1, right: 2 };
    /** @StubApi */
    export namespace Labs { export const a = 1; /** @CompleteApi */ export const b = 2; }
    /** @DraftApi */
    export default function () {}
  `).replaceAll("\n", "\r\n")}`,
  "marks.ts": "export declare const StubCode: (text: string) => any;",
  "draft.ts": "/** @file @DraftApi Moving. */\n\nexport const a = 1;\n/** @CompleteApi */\nexport const b = 2;",
  "barrel.ts":
    'export { refund as giveBack } from "./lib";\n/** @DraftApi */\nexport { pay } from "./lib";\n/** @DraftApi */\nexport * as all from "./marks";',
  "old.cjs": "/** @StubCode */\nexports.legacy = function () {};",
  "typed.js": dedent(`
    /**
     * @typedef {object} Row
     * @DraftApi
     */

    /**
     * @overload
     * @param {string} key
     * @returns {void}
     * @DraftApi
     */
    /**
     * @overload
     * @param {number} key
     * @returns {void}
     */
    /** @param {any} key */
    export function look(key) {}
  `),
  "kinds.tsx": dedent(`
    export type Payment = { kind: "card"; ref: string } | { kind: "coin"; /** @DraftApi */ ref: string };
    export type Untagged = { card: 1; ref: string } | { coin: 1; /** @DraftApi */ ref: string };
    export const Pay = (props: Payment) => null;
    /** @StubCode */
    export function money() {}
    export namespace money { export function zero() {} export type Unit = 1; }
    export class Box { get w() { return 1; } /** @StubCode */ set w(value) {} /** @StubCode */ get h() { return 1; } set h(value) {} }
    export const KEY = "keyed", tag = Symbol();
    export enum Names { Open = "open" }
    export class Api {
      /** @StubCode */ open() {}
      close() {}
      /** @StubCode */ [2]() {}
      /** @StubCode */ ["b"]() {}
      /** @StubCode */ [KEY]() {}
      /** @StubCode */ [tag]() {}
      /** @StubCode */ *[Symbol.iterator]() {}
    }
  `),
  "node_modules/plain/package.json": { name: "plain", types: "index.d.cts" },
  "node_modules/plain/index.d.cts": "export declare function helper(): void;",
  ...Object.fromEntries(
    Object.entries({
      listed: `${HEADER}declare const a: 1;\ndeclare const b: 1;\nexport { a, b };`,
      module: `${HEADER}declare const a: 1;\ndeclare const b: 1;\nexport { a, b };`,
      chunk: `${HEADER}declare const one: 1;\ndeclare const two: 1;\nexport { one as a, two as b };`,
      bannered: `// Generated by dts-bundle-generator v9\n\n${HEADER}export declare const a: 1;\nexport declare const b: 1;`,
      regions: `//#region src/a.d.ts\n${HEADER}declare const z: 1;\ndeclare const a: 1;\n//#endregion\ndeclare const b: 1;\nexport { a, b };`,
      afterRegion: `//#region src/a.d.ts\n//#endregion\n${HEADER}declare const a: 1;\ndeclare const b: 1;\nexport { a, b };`,
      single: `${HEADER}export declare const a: 1;\nexport declare const b: 1;\nexport {};`,
      whole: "/** @packageDocumentation @DraftApi */\ndeclare const a: 1;\ndeclare const b: 1;\nexport { a, b };",
    }).map(([name, text]) => [`node_modules/bank/${name}.d.ts`, text]),
  ),
  "edited.ts": "export function changing() {}",
  "node_modules/bank/package.json": { name: "bank", types: "index.d.ts", main: "listed.js" },
  "node_modules/bank/index.d.ts":
    "/** @NoApi */\nexport declare class Vault { key: string }\n/** @beta */\nexport declare function wire(): void;",
});

const { check, messagesFor } = useCasesIn(root);

check(
  "calls and references",
  `import { refund, pay, pool } from "./lib"; «refund»(); pay(); use(«refund», { «refund» }, pool);`,
  {
    message: 'refund is @StubCode ("Waiting for the bank.")',
  },
);
check(
  "types and overloads that are written in JSDoc",
  `import { look, type Row } from "./typed.js"; let row: «Row»; «look»("a"); look(1);`,
);
check(
  "imports and re-exports are not uses",
  `import { refund } from "./lib"; export { refund }; export { Cart } from "./lib"; export default refund;`,
);
check(
  "aliases, namespaces and defaults",
  `
  import anything, { refund as undo } from "./lib";
  import * as lib from "./lib";
  import * as barrel from "./barrel";
  import { giveBack } from "./barrel";
  «anything»(); «undo»(); lib.«refund»(); lib[«"refund"»](); «giveBack»(); barrel.«giveBack»();
  const { «refund» } = await import("./lib");
`,
);
// Each has a program of its own, where nothing else makes the name worth asking about.
const STUB = "/** @StubCode */";
const OLD = `${STUB} function old() {}`;
for (const [title, files] of Object.entries({
  "a list": { "lib.ts": `${OLD} export { old as "renamed" };` },
  "an alias": { "lib.ts": `${OLD} namespace old { export const a = 1; } export import renamed = old;` },
  "a qualified alias": { "lib.ts": `namespace N { ${STUB} export function old() {} } export import renamed = N.old;` },
  "a namespace": {
    "lib.d.ts": `declare namespace N.M { ${STUB} function old(): void; export { old as renamed }; } export = N.M;`,
  },
  "a default member": {
    "lib.ts": 'export { default as renamed } from "./from";',
    "from.ts": `namespace N { ${STUB} export function old() {} } export default N.old;`,
  },
  "a decorated default": {
    "lib.ts": 'import anything from "./from"; export { anything as renamed };',
    "from.ts": `declare const d: any; ${STUB} @d export default class Old {}`,
  },
  "a whole module": { "lib.ts": 'export import renamed = require("./from");', "from.ts": `${OLD} export = old;` },
  "a whole module as the default": {
    "lib.ts": 'export { default as renamed } from "./from";',
    "from.ts": `${OLD} export = old;`,
  },
  "a whole module without a name": {
    "lib.ts": 'export import renamed = require("./from");',
    "from.ts": `${STUB} export = () => {};`,
  },
  "a global": {
    "lib.ts": "export import renamed = Global;",
    "from.d.ts": `${STUB} declare function old(): void; declare namespace old { const a: 1; } export = old; export as namespace Global;`,
  },
  "an assignment": { "lib.js": `${OLD}\nexports.renamed = old;` },
  "an assignment of the whole": {
    "lib.ts": 'export import renamed = require("./from");',
    "from.js": `${OLD}\nmodule.exports = old;`,
  },
  "a pattern": {
    "lib.js": 'const { old: renamed } = require("./from");\nmodule.exports = { renamed };',
    "from.ts": `${STUB} export function old() {}`,
  },
})) {
  const compilerOptions = { module: "preserve", allowJs: true, lib: ["es5"], types: [] };
  write(join(root, "renames", title), { ...files, "use.ts": "", "tsconfig.json": { compilerOptions } });
  check(
    `renamed by ${title}`,
    'import { renamed } from "./lib"; import all = require("./lib"); use(«renamed», all.«renamed»);',
    {
      file: `renames/${title}/use.ts`,
    },
  );
}
check("an annotated re-export", `import { pay, all } from "./barrel"; «pay»(); use(«all»);`);
check(
  "new, members and destructuring",
  `
  import { Cart, Till, Safe, Mode, left } from "./lib";
  new «Cart»().add();
  new «Safe»();
  class Mine extends Safe { constructor() { «super»(); } }
  const till = new Till();
  till?.«open»();
  let { «total», «open»: alias } = till;
  ({ «total» } = till);
  till.«tip» = till.tip + Mode.«Coin» + Mode.Cash + «left»;
`,
);
check("namesakes", `import "./lib"; function refund() {} refund(); ({ open() {}, total: 1 }).open();`);
check(
  "types",
  `
  import { Order, Cart, type Till } from "./lib";
  import type * as lib from "./lib";
  let a: «Order», b: lib.«Order», c: import("./lib").«Order», d: Till[«"total"»], e: typeof Order = Order;
  class A extends «Cart» implements «Order» { id = 1; }
  interface B extends «Order» {}
`,
);
check(
  "options that are filled in",
  `import { run } from "./lib"; run({ «fast»: true, slow: true }); const other = { fast: 1 };`,
);
check(
  "JSX",
  `
  import { Badge, Panel } from "./lib";
  import * as lib from "./lib";
  <«Badge»>a</Badge>;
  <lib.«Badge»>a</lib.Badge>;
  <Panel «fast» slow />;
`,
);
check(
  "overloads",
  `import { find, drop, format } from "./lib"; find(1); «find»("a"); use(find); «drop»(1); format(1); «format»(1n);`,
);
check(
  "overloads that overlap",
  `
  import * as lib from "./lib";
  declare const maybe: (() => void) | null, make: () => () => void, same: <T>(value: T) => T, both: [null, () => void];
  lib.listen(); lib.listen(() => {}); lib.listen(make());
  lib.«listen»(null); lib.«listen»(maybe); lib.«listen»(same(maybe)); lib.«listen»(make(), make()); lib.«listen»(...both);
  const made = make(), passed = same(maybe), { length, 0: first } = both;
  let changed = make() as typeof maybe, slot: typeof maybe;
  lib.listen(made); lib.«listen»(passed); lib.«listen»(first); lib.listen((slot = make())); lib.«listen»((slot = maybe));
  changed = maybe; lib.«listen»(changed); lib.«listen»((changed &&= make()));
  lib.«pick»(); lib.pick(1, "a");
`,
);
check(
  "a call may leave out a parameter of type void, and not one of type undefined",
  `import { skip } from "./lib"; skip(1); «skip»(1, undefined); «skip»(2);`,
);
check(
  "a file or namespace speaks through its members",
  `import { a, b } from "./draft"; import { Labs } from "./lib"; use(«a», b, Labs.«a», Labs.b);`,
  {
    message: 'a is part of draft.ts, which is @DraftApi ("Moving.")',
  },
);
check(
  "in one file only StubCode counts",
  `/** @DraftApi */ function a() {} /** @StubCode */ function b() { b(); } a(); «b»();`,
);
check(
  "unfinished code may use unfinished code",
  `
  import { refund } from "./lib";
  /** @DraftCode Round. */ class A { m() { refund(); } }
  /** @StubApi */ const b = () => refund();
  /** @NoApi @NoTests */ const c = () => «refund»();
`,
);
check("a draft package may too", `import { refund } from "./lib"; refund();`, {
  settings: { defaults: { Code: "Draft" } },
});
check("a dependency's declarations", `import { Vault, wire } from "bank"; new «Vault»().key; «wire»();`, {
  settings: { annotations: { beta: { as: "DraftApi" } } },
  message: "not meant for other packages",
});
check(
  "allow",
  `import { Vault } from "bank"; import { refund, Till, Cart } from "./lib"; new Vault(); refund(); new Till().open(); new «Cart»();`,
  {
    options: { allow: ["bank", "refund", "Till.open"] },
  },
);
check(
  "CommonJS",
  `const { legacy } = require("./old.cjs"); «legacy»(); require("./old.cjs").«legacy»(); module.exports = { legacy };`,
  { file: "use-js.cjs" },
);

check(
  "the default that a CommonJS module is given",
  `(await import("plain")).default.helper(); const { default: a } = await import("plain"); export {};`,
  { file: "node/use.mts" },
);
check(
  "a literal is of one member of a union",
  `
  import { Pay, type Payment, type Untagged } from "./kinds";
  declare const kind: "card";
  const all: Payment[] = [{ kind: "card", ref: "a" }, { kind, ref: "a" }, { kind: "coin", «ref»: "a" }];
  const more: Untagged[] = [{ card: 1, ref: "a" }, { coin: 1, «ref»: "a" }];
  <Pay kind="card" ref="a" />; <Pay kind={"card"} ref="a" />; <Pay kind="coin" «ref»="a" />;
`,
);
check(
  "a namespace merged with a stub",
  `import { money } from "./kinds"; money.zero(); let a: money.Unit; const { zero } = money; «money»(); «money».call(null);`,
);
check(
  "reading and writing an accessor",
  `
  import { Box } from "./kinds";
  const box = new Box();
  let { w, «h» } = box;
  ({ w, «h» } = box);
  [box.«w», box.h] = [1, 2];
  ({ a: box.«w» = 1, b: box.h } = { a: 1, b: 2 });
  for (box.«w» of [1]) box.«h»++;
  box.«w»! += box.w;
  type Read = Box["w"];
`,
);
check(
  "keys that are computed",
  `
  import { Api, KEY, Names, tag } from "./kinds";
  declare const api: Api, typed: "open", either: "open" | "close", anything: string;
  const key = "open";
  api[«key»](); api[«Names.Open»](); api[«\`open\`»](); api[«typed»](); api[either](); api[anything];
  api[«2»](); api.«b»(); api.«keyed»(); api[«KEY»](); api[«tag»](); api[«Symbol.iterator»]();
  const { [«key»]: taken } = api;
  declare function pick(): "open";
  api[«pick()»](); api[String(1)];
  type Picked = Api[«typeof key»];
  for (const each of «api») use(...«api», { ...api });
`,
);
for (const entry of ["#count", "count", "A.#count"]) {
  check(
    `allow: ${entry}`,
    `class A { /** @StubCode */ #count() {} /** @StubCode */ #sum() {} m() { this.#count(); this.«#sum»(); } }`,
    { options: { allow: [entry] } },
  );
}
for (const [file, uses] of Object.entries({
  listed: "«a», b",
  module: "«a», «b»",
  chunk: "«a», b",
  bannered: "«a», b",
  regions: "«a», b",
  afterRegion: "«a», b",
  single: "«a», «b»",
  whole: "«a», «b»",
})) {
  check(`a file comment in ${file}.d.ts`, `import { a, b } from "bank/${file}"; use(${uses});`, {
    message: "in the package bank. Use something else, tag the code that uses it @DraftCode",
  });
}

test("an edit to the declaring file is seen on the next lint", () => {
  const use = 'import { changing } from "./edited"; changing();';
  const counts = ["", "/** @StubCode */", ""].map((mark) => {
    const text = `${mark} export function changing() {}`;
    write(root, { "edited.ts": text });
    messagesFor(text, { file: "edited.ts" });
    return messagesFor(use).length;
  });
  expect(counts).toEqual([0, 1, 0]);
});

test("without type information it says how to get it", () => {
  expect(() => lint("a();", { "stagean/no-unfinished-use": "error" })).toThrow("parserOptions.projectService to true");
});

const RELEASE_TAGS = { settings: { releaseTags: true } };

check("release tags are off by default", `import { trial } from "lab"; trial();`);
check(
  "release tags of another package",
  `import { trial, early, Kit, core } from "lab"; «trial»(); «early»(); new «Kit»(); core.stable();`,
  { ...RELEASE_TAGS, message: 'trial is @experimental ("May go in version 3."), in the package lab.' },
);
check(
  "@internal on a type hides its name, and not the members that a public value offers",
  `import { core, Core } from "lab"; core.other(); new «Core»();`,
  RELEASE_TAGS,
);
check("the most restrictive release tag counts", `import { hidden } from "lab"; «hidden»();`, {
  ...RELEASE_TAGS,
  message: "hidden is @internal, so it is not meant for other packages",
});
check("a public member of a beta class is stable", `import { kit } from "lab"; kit.stable();`, RELEASE_TAGS);
check("a package's own release tags", `import { soon, inner } from "./released"; soon(inner);`, RELEASE_TAGS);
check("a project's own definition of a release tag wins", `import { trial, early } from "lab"; trial(); «early»();`, {
  settings: { releaseTags: true, annotations: { experimental: { as: "NoTests" } } },
});
check(
  "tests may use anything of their own package",
  `import { refund, Cart } from "./lib"; import { Vault } from "bank"; refund(); new Cart(); new «Vault»();`,
  { file: "use.test.tsx" },
);
check(
  "allowOwnApi still reports stubs and other packages",
  `import { refund, Cart, Labs } from "./lib"; import { a } from "bank/single"; «refund»(); new Cart(Labs.a, «a»);`,
  { options: { allowOwnApi: true } },
);
check("a message names the file and each way out", `import { a } from "./draft"; use(«a»);`, {
  message:
    'a is part of draft.ts, which is @DraftApi ("Moving."). Finish it, tag the code that uses it @DraftCode, add { package: "shop", name: "a" } to this rule\'s option allow, or set its option allowOwnApi.',
});
