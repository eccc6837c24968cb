import { join } from "node:path";
import { expect, test } from "vitest";
import { linkedProject } from "../support/corpus.js";
import { dedent } from "../support/lint.js";
import { ROOT, scratch } from "../support/project.js";
import { bin, json, stagean, succeed } from "./support/run.js";

test("--coverage reads what vitest writes, here or in another checkout", async () => {
  const source = dedent(`
    /** @NoTests */
    export function tested(a: number) {
      const b = a * 2;
      return b;
    }
    /** @CompleteTests */
    export const neverRun = (a: number) => a + 1;
    /** @NoTests */
    export class Till {
      open() { return 1; }
      /** @DraftTests Only one branch. */
      pay(a: boolean) {
        if (a) return 1;
        return 2;
      }
    }
    /** @CompleteTests */
    export interface NoCodeAtAll {}
    export function unannotated() { return 1; }
  `);
  const spec =
    'import { test } from "vitest"; import { tested, Till } from "./a"; test("a", () => { tested(1); new Till().pay(true); });';
  const project = linkedProject([
    ["src/a.ts", source],
    ["src/a.test.ts", spec],
  ]);
  await succeed(project, [bin(ROOT, "vitest"), "run", "--coverage", "--coverage.reporter=json"]);
  const coverageFile = join(project, "coverage/coverage-final.json");

  for (const checkout of [project, scratch({ "src/a.ts": source })]) {
    const { coverage } = await json(checkout, "src", "--coverage", coverageFile);
    expect(
      coverage.elements.map(
        ({ element, stage, covered, statements }) => `${element} ${stage} ${covered}/${statements}`,
      ),
    ).toEqual(["tested No 2/2", "(file) Complete 0/1", "neverRun Complete 0/1", "Till No 0/1", "Till.pay Draft 2/3"]);
    expect(coverage.contradictions.map(({ element }) => element)).toEqual(["tested", "neverRun"]);
  }
  for (const format of ["text", "markdown", "html"]) {
    const { status, stdout } = await stagean(project, "report", "src", "--coverage", coverageFile, "--format", format);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/contradict/i)]);
    expect(stdout).toContain("66% covered (2/3)");
  }
});
