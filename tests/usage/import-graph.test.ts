// A member is only looked for in the files that the linted one can see. Each case is one way in which a file is seen.
import { dedent } from "../support/lint.js";
import { scratch, write } from "../support/project.js";
import { useCasesIn } from "./use-cases.js";

const root = scratch({ "package.json": { name: "shop" } });
const { check } = useCasesIn(root);

const CLIENT = "/** @DraftApi */ export interface Client { send(): void }";
const OF_CLIENT = 'import("./client").Client';
const GLOBAL_USE = "client.«send»(); export {};";
const IMPORTED_USE = 'import { client } from "./far"; client.«send»();';

const CASES = {
  "an import of an import": [
    IMPORTED_USE,
    { "far.ts": 'export * from "./near";', "near.d.ts": `export const client: ${OF_CLIENT};` },
  ],
  "a dynamic import": [
    '(await import("./far")).client.«send»(); export {};',
    { "far.d.ts": `export const client: ${OF_CLIENT};` },
  ],
  "a JSDoc type": [IMPORTED_USE, { "far.js": `/** @type {${OF_CLIENT}} */\nexport let client;` }],
  "an ambient module": [
    'import { client } from "wire"; client.«send»();',
    { "wire.d.ts": `declare module "wire" { ${CLIENT} export const client: Client; }` },
  ],
  "a script": [GLOBAL_USE, { "far.d.ts": `declare const client: ${OF_CLIENT};` }],
  "a global block": [GLOBAL_USE, { "far.d.ts": `export {}; declare global { const client: ${OF_CLIENT}; }` }],
  "a global block in an ambient module": [
    GLOBAL_USE,
    { "far.d.ts": `declare module "wire" { ${CLIENT} global { const client: Client; } }` },
  ],
  "a UMD global": [
    "declare const client: typeof Wire.client; client.«send»(); export {};",
    { "far.d.ts": `export const client: ${OF_CLIENT}; export as namespace Wire;` },
  ],
  "an augmentation": [
    IMPORTED_USE,
    { "far.d.ts": "export {};", "more.d.ts": `export {}; declare module "./far" { const client: ${OF_CLIENT}; }` },
  ],
  "an augmentation in an ambient module": [
    'import { client } from "wire"; client.«send»();',
    {
      "wire.d.ts": 'declare module "wire" { export const version: 1; }',
      "more.d.ts": `declare module "more" { ${CLIENT} module "wire" { const client: Client; } }`,
    },
  ],
  "the JSX runtime": [
    "export const line = <line «send»={() => {}} />;",
    {
      "node_modules/view/jsx-runtime.d.ts": dedent(`
        ${CLIENT}
        export namespace JSX { interface IntrinsicElements { line: Client } }
      `),
    },
  ],
};

for (const [title, [use, files]] of Object.entries(CASES)) {
  const compilerOptions = {
    module: "preserve",
    allowJs: true,
    jsx: "react-jsx",
    jsxImportSource: "view",
    lib: ["es2015"],
    types: [],
  };
  write(`${root}/${title}`, { ...files, "client.ts": CLIENT, "use.tsx": "", "tsconfig.json": { compilerOptions } });
  check(`a member that is seen through ${title}`, use, { file: `${title}/use.tsx` });
}
