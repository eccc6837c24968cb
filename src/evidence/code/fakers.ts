import { resolve } from "node:path";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { importsOf } from "../../core/outline/module.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction, memberPath } from "../../core/outline/syntax.js";
import { isDoublesPath, isFakingPath, isTestingPackage } from "../../core/packages/file-roles.js";
import { isOnlyForTests } from "../../core/packages/importers.js";
import { pathInPackage, pathInWorkspace } from "../../core/packages/package-json.js";

const FAKING_TOOL =
  /^(?:vitest|node:test|bun:test|msw|miragejs|nock|sinon|@(?:jest|playwright|storybook|testing-library)\/)(?:$|(?<=\/)|\/)/;
const MOCK_FILE = /(?:mock|fake|fixture|\btest[._-]?data)[^/]*$/i;

/** Whether faking is a file's job, as it is a test's, a mock server's or an example's. */
export const fakesOnPurpose = memoize((model: Model): boolean => {
  const { ast, text } = model;
  const { file, path, home } = placeOfFile(model);
  // By its name alone, a `mock-api.ts` is as likely the only one that an application has.
  const isMockForTests = () =>
    MOCK_FILE.test(path) && (/\btest(?:s|ing)\b/i.test(text.slice(0, 500)) || isOnlyForTests(file, home));
  return (
    chosenFor(model) ??
    (isFakingPath(path) ||
      isTestingPackage(pathInWorkspace(home)) ||
      [...importsOf(ast).values()].some(({ declaration }) => FAKING_TOOL.test(declaration.source.value)) ||
      ast.body.some(declaresTest) ||
      isMockForTests())
  );
});

/** Whether a file may leave functions unwritten, as a test double does with the methods that no test calls. */
export const stubsOnPurpose = memoize(
  (model: Model): boolean => chosenFor(model) ?? isDoublesPath(placeOfFile(model).path),
);

/** Whether a statement is a test or a suite, such as `describe("cart", () => {})`. */
function declaresTest(statement: Node): boolean {
  const call = statement.type === "ExpressionStatement" ? statement.expression : statement;
  if (call.type !== "CallExpression") return false;
  const [callee = ""] = memberPath(call.callee);
  return /^(?:describe|suite|it|test)$/.test(callee) && isFunction(call.arguments[1]);
}

/** What the user has said of a file, by the setting or by naming it, which goes before any guess. */
function chosenFor({ vocabulary, parsed }: Model): boolean | undefined {
  return vocabulary.fakesOnPurpose ?? (parsed.isReadInFull ? false : undefined);
}

/** A file's whole path, its path in its package, and the folder of that package. */
function placeOfFile({ parsed: { cwd = ".", filename = "" } }: Model) {
  const file = resolve(cwd, filename);
  const path = pathInPackage(file, cwd);
  return { file, path, home: file.slice(0, -path.length - 1) };
}
