import { memoize } from "../collections.js";
import type { Model } from "../model/model.js";
import { importsOf } from "../outline/module.js";

const TEST_NAME = /(?:^|\/)__(?:tests|mocks)__\/|\.(?:test|spec)(?:-d)?\.\w+$/;
const TEST_FOLDER = /(?:^|\/)tests?\//;
const FAKING_FOLDER =
  /(?:^|\/)_*(?:e2e|cypress|testing|test[-_]?(?:utils|helpers)|fixtures?|mocks|mock-?server|stories|\.storybook|examples?|demos?|tutorials?|playgrounds?|bench(?:marks?)?|seed(?:er)?s?)_*\//i;
const FAKING_NAMES = [
  /(?:^|[/._-])(?:seed(?:er)?|benchmarks?|examples?|mock-?server)\.\w+$/i,
  /\.(?:e2e(?:-spec)?|cy|stories|story|bench|fixtures?|mocks?|d)\.\w+$/,
  /(?:^|\/)(?:test(?:[-_][\w-]+)?|[\w-]+[-_]test|\w*test-?suite|setup-?tests|(?:jest|vitest)[.-][\w.]+)\.[cm]?[jt]s$/i,
];
const FAKING_TOOL =
  /^(?:vitest|node:test|bun:test|msw|miragejs|nock|sinon|@(?:jest|playwright|storybook|testing-library)\/)(?:$|(?<=\/)|\/)/;

/** What makes a relative path a test's, if anything does. Only the folder may also be a route's. */
export function testSignOf(path: string): "name" | "folder" | undefined {
  return TEST_NAME.test(path) ? "name" : TEST_FOLDER.test(path) ? "folder" : undefined;
}

/** Whether faking is a file's job, as it is a test's, a mock server's or an example's. */
export const fakesOnPurpose = memoize(({ path, ast, text }: Model): boolean => {
  return (
    testSignOf(path) !== undefined ||
    FAKING_FOLDER.test(path) ||
    FAKING_NAMES.some((name) => name.test(path)) ||
    // Without a word of tests, a `mock-api.ts` is as likely the only one that an application has.
    (/(?:mock|fake)[^/]*$/i.test(path) && /\btest(?:s|ing)\b/i.test(text.slice(0, 500))) ||
    [...importsOf(ast).values()].some(({ declaration }) => FAKING_TOOL.test(declaration.source.value))
  );
});
