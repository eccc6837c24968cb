// Prints how long the current folder's ESLint config takes to load, ESLint itself included.
import { createRequire } from "node:module";

const start = performance.now();
const { ESLint } = createRequire(import.meta.url)("eslint");
await new ESLint().calculateConfigForFile("a.ts");
console.log(performance.now() - start);
