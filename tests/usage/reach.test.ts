// How far a tag reaches: into members, through aliases and generic functions, and from Node's own types.
import { describe, expect, test } from "vitest";
import { dedent } from "../support/lint.js";
import { scratch } from "../support/project.js";
import { useCasesIn } from "./use-cases.js";

const installed = (name, types) => ({
  [`node_modules/${name}/package.json`]: { name, types: "index.d.ts" },
  [`node_modules/${name}/index.d.ts`]: dedent(types),
});

const root = scratch({
  "package.json": { name: "shop" },
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      jsx: "preserve",
      module: "preserve",
      allowJs: true,
      lib: ["es2022"],
      types: ["node"],
    },
  },
  "use.tsx": "",
  "use-js.js": "",
  "cart.js":
    "export class Cart {\n  constructor() {\n    /** @DraftApi */\n    this.total = 0;\n    this.count = 0;\n  }\n}",
  "own.ts": dedent(`
    /** @StubCode */
    export class Till { open() {} }
    export const till = new Till();
    export class Safe { /** @DraftApi */ constructor(readonly code: number) {} }
    export declare const safe: Safe;
    /** @DraftApi */
    function draft() {}
    export const same = draft, api = { draft, nested: { other: draft } };
    export const unstable_own = 1;
    export { unstable_cache as cache } from "next";
  `),
  ...installed(
    "wire",
    `
    /** @experimental */
    declare class Client {
      send(options?: Options): Client;
      close(): Promise<Client>;
      /** @public */
      id: string;
      /** @alpha */
      trace(): Client;
    }
    export declare function connect(): Client;
    /** @DraftApi */
    export interface Options { jitter?: boolean; retry?: { times: number }; /** @CompleteApi */ timeout?: number }
    /** @DraftApi */
    interface Paused { type: "paused"; since: number }
    export declare const event: { type: "open" } | Paused;
    export declare function run(options: Options): void;
    export declare function Panel(props: Options): null;
    export interface Config { /** @DraftApi */ labs?: boolean; name?: string; build?: { /** @DraftApi */ turbo?: 1 } }
    export declare function define<T extends Config>(config: T): T;
    export declare function defineLazily<const T extends Config>(make: () => T): T;
    export declare function keep<T>(value: T): T;
    export declare function Form<T extends Config>(props: T): null;
    export declare namespace Bank { /** @DraftApi */ class Gateway { refund(): void } const gateway: Gateway }
    /** @DraftApi */
    export declare function wire(): void;
    export {};
    `,
  ),
  ...installed(
    "boxes",
    `
    declare class Box {
      /** @DraftApi */
      static of(value: number): Box;
      /** @DraftApi */
      static limit: number;
    }
    declare function find(id: number): void;
    /** @DraftApi */
    declare function find(name: string): void;
    /** @NoApi */
    declare function hidden(): void;
    export declare const of: typeof Box.of, again: typeof of, seek: typeof find, most: typeof Box.limit;
    export declare const shown: typeof hidden;
    export declare const kit: { make: typeof Box.of; far: typeof import("wire").wire };
    /** @CompleteApi */
    export declare const stable: typeof Box.of;
    export declare const loop: typeof pool, pool: typeof loop;
    export {};
    `,
  ),
  ...installed("@bank/cards", "/** @DraftApi */\nexport declare function wire(): void;"),
  ...installed(
    "next",
    `
    declare function speak(): void;
    declare function unstable_grown(): void;
    export declare function unstable_cache(): void;
    export declare class Experimental_Agent {}
    export declare function ask(options: { experimental_trace?: boolean }): { experimental_output: string };
    export declare function Link(props: { unstable_hover?: boolean }): null;
    /** @unstable */
    export declare const flag: 1;
    /** @developerPreview 19.0 */
    export declare const preview: 1;
    export { speak as experimental_speak, unstable_grown as grown };
    `,
  ),
  ...installed(
    "@types/node",
    `
    /** @experimental */
    declare module "async_hooks" {
      function createHook(): void;
      interface AsyncLocalStorageOptions { name?: string }
      class AsyncLocalStorage {
        constructor(options?: AsyncLocalStorageOptions);
        getStore(): unknown;
        /** @experimental */
        enterWith(store: unknown): void;
      }
      class AsyncResource { static bind(): void }
    }
    /** @experimental */
    declare module "diagnostics_channel" {
      function channel(): { publish(): void };
      /** @experimental */
      class TracingChannel { traceSync(): void }
      const tracing: TracingChannel;
    }
    declare module "buffer" {
      /** @experimental */
      interface BlobOptions { type?: string }
      class Blob { constructor(options: BlobOptions) }
    }
    /** @experimental */
    declare module "node:sqlite" {
      class DatabaseSync { exec(): void }
    }
    `,
  ),
});

const { check, messagesFor } = useCasesIn(root);
const TAGS = { settings: { releaseTags: true } };
const ALL = { settings: { releaseTags: "all" } };

describe("members", () => {
  check("of a type that is not exported", `import { connect } from "wire"; connect().«send»();`, {
    ...TAGS,
    message: "Client.send is part of Client, which is @experimental, in the package wire.",
  });
  check(
    "that are filled in",
    `import { run, Panel } from "wire"; run({ «jitter»: true }); <Panel «jitter» />; const other = { jitter: 1 };`,
  );
  check("with a stage of their own", `import { connect, run } from "wire"; connect().id; run({ timeout: 1 });`, TAGS);
  check(
    "that a JavaScript constructor assigns",
    `import { Cart } from "./cart"; new Cart().«total» + new Cart().count;`,
    { message: "Cart.total is @DraftApi" },
  );
  check("that a draft constructor declares", `import { safe } from "./own"; safe.code;`);
  check(
    "of a union count once it is narrowed to the draft",
    `import { event } from "wire"; const { type } = event; event["type"]; if (event.type === "paused") event.«since»;`,
  );
  check("of a class with a Code tag", `import { till } from "./own"; till.open();`);
  check(
    "are reported once in a chain",
    `
    import { connect, run, Panel, type Options } from "wire";
    const client = connect();
    (await client.«send»({ jitter: true })?.close())!.send();
    use(client.«send»(), client.«close»());
    client.«send»().«trace»().close();
    const { «send», close } = client;
    run({ timeout: 1, «jitter»: true, retry: { times: 2 } });
    <Panel «jitter» retry={undefined} />;
    const all: «Options»[] = [{ jitter: true }, { jitter: false }];
    client.«close»().then(() => client.«send»());
    `,
    TAGS,
  );
});

describe("aliases", () => {
  check(
    "in declaration files",
    `import { of, again, kit } from "boxes"; «of»(1); [1].map(«again»); kit.«make»(1); const { «far» } = kit;`,
    { message: "Box.of is @DraftApi" },
  );
  check("in source", `import { same, api } from "./own"; «same»(); api.«draft»(); api.nested.«other»();`);
  check("of an overloaded function", `import { seek } from "boxes"; seek(1); «seek»("a");`);
  check(
    "that are stable, offer something hidden, or copy a value",
    `import * as b from "boxes"; b.stable(1); b.shown(); b.most;`,
  );
  check("that lead in a circle", `import { loop } from "boxes"; loop();`, { file: "use-js.js" });
  check("in the linted file", `import { wire } from "wire"; const own = { wire: «wire» }; own.wire();`);
});

describe("generic functions", () => {
  check(
    "take the options of their constraint",
    `
    import { define, defineLazily, keep, Form } from "wire";
    define({ «labs»: true, name: "a" });
    define({ build: { «turbo»: 1 } });
    defineLazily(() => ({ «labs»: true }));
    <Form «labs» name="a" />;
    keep({ labs: true });
    `,
  );
});

describe("JSDoc types", () => {
  check(
    "are uses in JavaScript",
    `
    /** @import { Options as Given } from "wire" */
    /** @type {import("wire").«Options»} */
    let options;
    /** @param {«Given»[]} all @returns {import("wire").Config} */
    function first(all) {}
    /** @DraftCode Pick one. @param {Given} given */
    function draft(given) {}
    `,
    { file: "use-js.js" },
  );
  check("are not in TypeScript", `/** @type {import("wire").Options} */ export let options;`);
});

describe("Node's types", () => {
  check(
    "are corrected where Node's docs call an API stable",
    `
    import { AsyncLocalStorage, AsyncResource, createHook } from "async_hooks";
    import { channel, tracing } from "diagnostics_channel";
    import { Blob } from "buffer";
    import { DatabaseSync } from "node:sqlite";
    new AsyncLocalStorage({ name: "a" }).getStore(); AsyncResource.bind(); channel().publish(); new Blob({ type: "a" });
    new AsyncLocalStorage().«enterWith»(1); «createHook»(); tracing.«traceSync»(); new «DatabaseSync»().exec();
    `,
    TAGS,
  );
});

describe("allow", () => {
  const USES = `
    import { wire, Bank } from "wire";
    import { wire as card } from "@bank/cards";
    wire();
    card();
    Bank.gateway.refund();
  `;
  const reportedWith = (allow) => messagesFor(dedent(USES), { options: { allow } }).map(({ line }) => line);

  test.each([
    ["Gateway", [3, 4]],
    ["Gateway.refund", [3, 4]],
    ["Bank", [3, 4]],
    ["Gate", [3, 4, 5]],
    ["wire", []],
    [{ name: "wire" }, [5]],
    [{ package: "wire" }, [4]],
    [{ package: "wire", name: "wire" }, [4, 5]],
    [{ package: "@bank/*" }, [3, 5]],
    [{ package: "@ban/*" }, [3, 4, 5]],
    [{ package: "@bank/*", name: "Gateway" }, [3, 4, 5]],
  ])("%j leaves the lines %j", (entry, lines) => {
    expect(reportedWith([entry])).toEqual(lines);
  });

  test("the entry in a message accepts that use, and no other", () => {
    const entries = messagesFor(dedent(USES)).map(({ message }) => /add (\{.*\}) to/.exec(message)[1]);
    expect(entries[2]).toBe('{ package: "wire", name: "Bank.Gateway" }');
    const left = entries.map((entry) => reportedWith([new Function(`return ${entry}`)()]));
    expect(left.map(String)).toEqual(["4,5", "3,5", "3,4"]);
  });

  test.each([{}, { packge: "wire" }])("%j is refused", (entry) => {
    expect(() => reportedWith([entry])).toThrow("no-unfinished-use");
  });
});

describe('releaseTags: "all"', () => {
  const USES = `
    import { unstable_cache as remember, experimental_speak, Experimental_Agent, ask, Link, flag, preview } from "next";
    import * as next from "next";
    import { cache } from "./own";
    «remember»(); «experimental_speak»(); new «Experimental_Agent»(); next.«unstable_cache»(); «cache»();
    ask({ «experimental_trace»: true }).«experimental_output»;
    <Link «unstable_hover» />;
    use(«flag», «preview»);
  `;
  check("counts more tags, and names", USES, {
    ...ALL,
    message:
      'unstable_cache may still change, as its name says. Use something else, tag the code that uses it @DraftCode, or add { package: "next", name: "unstable_cache" }',
  });
  check("goes further than true", USES.replace(/[«»]/g, ""), TAGS);
  check("still counts what true does", `import { connect } from "wire"; connect().«send»();`, ALL);
  check(
    "leaves a package's own names, and those that are not exported",
    `
    import { grown } from "next";
    import { unstable_own } from "./own";
    export const experimental_ppr = { unstable_a: unstable_own };
    grown(experimental_ppr.unstable_a);
    `,
    ALL,
  );
  check(
    "can be allowed",
    `import { unstable_cache, experimental_speak } from "next"; unstable_cache(); «experimental_speak»();`,
    {
      ...ALL,
      options: { allow: [{ package: "next", name: "unstable_cache" }] },
    },
  );
});
