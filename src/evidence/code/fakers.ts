import { resolve } from "node:path";
import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import { importsOf } from "../../core/outline/module.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction, memberPath } from "../../core/outline/syntax.js";
import { isDoublesPath, isExamplePath, isFakingPath, isTestingPackage } from "../../core/packages/file-roles.js";
import { isOnlyForTests } from "../../core/packages/importers.js";
import { pathInPackage, pathInWorkspace } from "../../core/packages/package-json.js";

const FAKING_PACKAGE = /^(?:vitest|node:test|bun:test|msw|miragejs|nock|sinon)(?:$|\/)/;
const FAKING_SCOPE = /^@(?:jest|playwright|storybook|testing-library)\//;
const MOCK_FILE = /(?:mock|fake|fixture|\btest[._-]?data)[^/]*$/i;
/** How many characters at the top of a file can say what it is for. */
const HEADER_LENGTH = 500;

/** Whether faking is a file's job, as it is a test's, a mock server's or an example's. This may read other files. */
export const fakesOnPurpose = memoize((model: Model): boolean => {
  const verdict = verdictFromFile(model);
  if (verdict !== "if only tests import it") return verdict;
  const { file, packageFolder } = pathsOfFile(model);
  return isOnlyForTests(file, packageFolder);
});

/** Whether faking is a file's job, or may be for all that the file itself tells. This reads no other source file. */
export function mayFakeOnPurpose(model: Model): boolean {
  return verdictFromFile(model) !== false;
}

/** Whether faking is a file's job, as far as its settings, its path and its own text tell. */
const verdictFromFile = memoize((model: Model): boolean | "if only tests import it" => {
  const usersChoice = usersChoiceFor(model);
  if (usersChoice !== undefined) return usersChoice;
  const { path, packageFolder } = pathsOfFile(model);
  if (isFakingPath(path) || isTestingPackage(pathInWorkspace(packageFolder))) return true;
  if (importsFakingTool(model) || model.ast.body.some(declaresTest)) return true;
  if (!MOCK_FILE.test(path)) return false;
  // The top of the file speaks of tests, as in "Mock data for tests".
  if (/\btest(?:s|ing)\b/i.test(model.text.slice(0, HEADER_LENGTH))) return true;
  // By its name alone, a `mock-api.ts` is as likely the only API that an application has.
  return "if only tests import it";
});

/** Whether a file may leave functions unwritten, as a test double or an example does with what is beside its point. */
export const stubsOnPurpose = memoize((model: Model): boolean => {
  const { path } = pathsOfFile(model);
  return usersChoiceFor(model) ?? (isDoublesPath(path) || isExamplePath(path));
});

/** Whether a file imports a tool for tests or mocks, such as vitest or msw. */
function importsFakingTool({ ast }: Model): boolean {
  const modules = [...importsOf(ast).values()].map(({ declaration }) => declaration.source.value);
  return modules.some((name) => FAKING_PACKAGE.test(name) || FAKING_SCOPE.test(name));
}

/** Whether a statement is a test or a suite, such as `describe("cart", () => {})`. */
function declaresTest(statement: Node): boolean {
  if (statement.type !== "ExpressionStatement") return false;
  const call = statement.expression;
  if (call.type !== "CallExpression") return false;
  const [callee = ""] = memberPath(call.callee);
  return /^(?:describe|suite|it|test)$/.test(callee) && isFunction(call.arguments[1]);
}

/**
 * Whether the user has said that a file fakes on purpose, or nothing if they have not said. That goes before any guess.
 */
function usersChoiceFor({ vocabulary, parsed }: Model): boolean | undefined {
  if (vocabulary.fakesOnPurpose !== undefined) return vocabulary.fakesOnPurpose;
  // Whoever names the very file, as in `stagean report src/mocks/api.ts`, wants to see its fakes.
  if (parsed.isReadInFull) return false;
  return undefined;
}

/** A file's whole path, its path in its package, and the folder of that package. */
function pathsOfFile({ parsed: { cwd = ".", filename = "" } }: Model) {
  const file = resolve(cwd, filename);
  const path = pathInPackage(file, cwd);
  // The whole path, without the path in the package at its end.
  const packageFolder = file.slice(0, -`/${path}`.length);
  return { file, path, packageFolder };
}
