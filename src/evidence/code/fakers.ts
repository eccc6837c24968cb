import { resolve } from "node:path";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { importsOf } from "../../core/outline/module.js";
import { isFakingPath, isTestingPackage } from "../../core/packages/file-roles.js";
import { pathInPackage, pathInWorkspace } from "../../core/packages/package-json.js";

const FAKING_TOOL =
  /^(?:vitest|node:test|bun:test|msw|miragejs|nock|sinon|@(?:jest|playwright|storybook|testing-library)\/)(?:$|(?<=\/)|\/)/;

/** Whether faking is a file's job, as it is a test's, a mock server's or an example's. */
export const fakesOnPurpose = memoize(({ parsed, ast, text }: Model): boolean => {
  const { cwd = ".", filename = "", isReadInFull } = parsed;
  if (isReadInFull) return false;
  const file = resolve(cwd, filename);
  const path = pathInPackage(file, cwd);
  const home = file.slice(0, -path.length - 1);
  return (
    isFakingPath(path) ||
    isTestingPackage(pathInWorkspace(home)) ||
    // Without a word of tests, a `mock-api.ts` is as likely the only one that an application has.
    (/(?:mock|fake)[^/]*$/i.test(path) && /\btest(?:s|ing)\b/i.test(text.slice(0, 500))) ||
    [...importsOf(ast).values()].some(({ declaration }) => FAKING_TOOL.test(declaration.source.value))
  );
});

export function stubsOnPurpose({ parsed }: Model): boolean {
  return !parsed;
}
