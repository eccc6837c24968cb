import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { markReports } from "../support/cases.js";
import { configFor, dedent, lint } from "../support/lint.js";
import { scratch, write } from "../support/project.js";

const root = scratch({
  "package.json": { name: "shop" },
  "tsconfig.json": {
    compilerOptions: { strict: true, jsx: "preserve", module: "preserve", allowJs: true, lib: ["es2022"], types: [] },
  },
  "use.tsx": "",
  "use-js.cjs": "",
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
  "edited.ts": "export function changing() {}",
  "node_modules/bank/package.json": { name: "bank", types: "index.d.ts" },
  "node_modules/bank/index.d.ts":
    "/** @NoApi */\nexport declare class Vault { key: string }\n/** @beta */\nexport declare function wire(): void;",
});

function messagesFor(code, { options, settings, file = "use.tsx" } = {}) {
  const config = configFor({ "stagean/no-unfinished-use": ["error", options ?? {}] }, { settings });
  config.languageOptions.parserOptions = {
    projectService: true,
    tsconfigRootDir: root,
    disallowAutomaticSingleRunInference: true,
  };
  return new Linter({ cwd: root }).verify(code, config, join(root, file));
}

function check(title, source, setup) {
  test(title, () => {
    const code = dedent(source).replace(/[«»]/g, "");
    const messages = messagesFor(code, setup);
    expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    expect(markReports(code, messages)).toBe(dedent(source));
    if (setup?.message) expect(messages[0].message).toContain(setup.message);
  });
}

check(
  "calls and references",
  `import { refund, pay, pool } from "./lib"; «refund»(); pay(); use(«refund», { «refund» }, pool);`,
  {
    message: 'refund is @StubCode ("Waiting for the bank.")',
  },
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
  lib.«pick»(); lib.pick(1, "a");
`,
);
check(
  "a file or namespace speaks through its members",
  `import { a, b } from "./draft"; import { Labs } from "./lib"; use(«a», b, Labs.«a», Labs.b);`,
  {
    message: 'a is part of a file, which is @DraftApi ("Moving.")',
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
check("a dependency's declarations", `import { Vault, wire } from "bank"; new «Vault»().«key»; «wire»();`, {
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
