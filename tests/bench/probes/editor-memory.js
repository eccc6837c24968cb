// Lints ever-changing text in one process, as an editor does, and prints the heap early and late.
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import stagean from "eslint-plugin-stagean";

const linter = new Linter();
function heapAfter(from, to) {
  for (let edit = from; edit < to; edit += 1) {
    const members =
      `/** Pays ${edit}. @CompleteCode @Tag${edit} */ a() { /* TODO: x */ } /** @DraftApi */ b() {}\n`.repeat(5);
    const config = [
      stagean.configs.all,
      { files: ["*.ts"], languageOptions: { parser }, settings: { stagean: { contents: ["Speed"] } } },
    ];
    if (linter.verify(`export class A${edit} { ${members} }`, config, "a.ts").length < 10) {
      throw new Error("The rules did not run.");
    }
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
console.log(JSON.stringify({ early: heapAfter(0, 1000), late: heapAfter(1000, 6000) }));
