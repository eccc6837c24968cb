// What a path says of its file's job. Paths here are relative, with forward slashes.

/** A pattern for the paths that have a folder with one of some names. `mocks` also stands for `__mocks__`. */
function folderCalled(...names: string[]): RegExp {
  return new RegExp(`(?:^|/)_*(?:${names.join("|")})_*/`, "i");
}

function matchesOneOf(patterns: readonly RegExp[], path: string): boolean {
  return patterns.some((pattern) => pattern.test(path));
}

function fileNameIn(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

const TEST_NAMES = [/(?:^|\/)__(?:tests|mocks)__\//, /\.(?:test|spec)(?:-d)?\.\w+$/];
const TEST_FOLDER = /(?:^|\/)tests?\//;
/** Such as `app/shop/page.tsx` or `routes/shop/+page.server.ts`. */
const PAGE_ROUTE = String.raw`(?:app|routes|pages)/.*/(?:route|page|layout|\+\w+(?:\.server)?)\.\w+`;
const API_ROUTE = "(?:pages|server)/api/.*";
const ROUTE = new RegExp(`(?<=^|/)(?:${PAGE_ROUTE}|${API_ROUTE})$`);

/**
 * What shows that a path is a test's: a name such as `cart.test.ts` or `__tests__/`, or only a `test/` or `tests/`
 * folder.
 */
export function testSignOf(path: string): "name" | "folder" | undefined {
  if (matchesOneOf(TEST_NAMES, path)) return "name";
  // The folders of a web route are its URL, so `app/test/page.tsx` is no test. Only those above the route count.
  const aboveRoute = path.replace(ROUTE, "");
  return TEST_FOLDER.test(aboveRoute) ? "folder" : undefined;
}

/** Where frameworks and bundlers write. `build` and `out` are as often the project's own. */
const BUILD_FOLDERS = ["dist", "_next", "_nuxt", "_astro", "storybook-static"];
const HIDDEN_BUILD_FOLDERS = [
  ...["next", "nuxt", "output", "svelte-kit", "astro", "angular", "docusaurus", "expo", "vercel", "netlify"],
  ...["wrangler", "turbo", "vite", "parcel-cache", "open-next", "vitepress/cache"],
];
const BUILD_FOLDER = new RegExp(
  String.raw`(?<=^|/)(?:${BUILD_FOLDERS.join("|")}|\.(?:${HIDDEN_BUILD_FOLDERS.join("|")}))/`,
);
const MINIFIED_NAME = /[._-]min\.[cm]?js$|\.min\.[^/]+$/;

/** The outermost build folder that a path is in, or the path itself if its name says that it is minified. */
export function generatedPartOf(path: string): string | undefined {
  const folder = BUILD_FOLDER.exec(path);
  if (folder) return path.slice(0, folder.index + folder[0].length);
  return MINIFIED_NAME.test(path) ? path : undefined;
}

const TEST_HELPERS = "test[-_]?(?:utils|helpers)";

const EXAMPLE_PATHS = [folderCalled("examples?"), /(?:^|[/._-])examples?\.\w+$/i];

const SAMPLE_PATHS = [
  folderCalled("e2e", "cypress", "playwright", "testing", TEST_HELPERS),
  folderCalled("fixtures?", "mocks", "fakes", "mock-?server", "seed(?:er)?s?"),
  folderCalled(String.raw`\.storybook`, "demos?", "tutorials?", "playgrounds?", "sandbox(?:es)?", "bench(?:marks?)?"),
  // sort-benchmark.js
  /(?:^|[/._-])(?:seed(?:er)?|benchmarks?|mock-?server)\.\w+$/i,
  // seed-shops.js, seed_shops.js or seedShops.js, but not a wallet's seedPhrase.js
  /(?:^|\/)[sS]eed(?:ers?|s|ing)?(?![-_.]?(?:[pP]hrase|[rR]andom))[-_.A-Z][\w.-]*\.[cm]?[jt]s$/,
  // shopSeeder.js or shopsSeed.js
  /(?<!use|[rR]andom)Seed(?:er|s)?\.[cm]?[jt]s$/,
  // Button.stories.tsx
  /\.(?:e2e(?:-spec)?|cy|stories|story|bench|fixtures?|mocks?|d)\.\w+$/,
  // test-utils.tsx
  /(?:^|\/)(?:test|test[-_]?(?:utils|helpers|setup)|\w*test-?suite|setup-?tests)\.[cm]?[jt]sx?$/i,
  // jest.setup.js
  /(?:^|\/)(?:jest|vitest)[.-][\w.]+\.[cm]?[jt]sx?$/i,
];

/** Such as `test-login.js`, `demo_upload.ts` or `login-test.js`. */
const TRIAL_NAME = /^(?:(?:test|demo)[-_][\w-]+|[\w-]+[-_]test)\.[cm]?[jt]s$/i;
const SOURCE_FOLDER = /(?:^|\/)(?:src|app|pages|lib|components|routes|api|utils|data|js)\//i;
const DIRECTLY_IN_SCRIPTS = /(?:^|\/)(?:scripts|tools|bin)\/[^/]*$/i;

/**
 * Whether a path is that of a script which tries something out, such as `test-login.js`. In a source folder such as
 * `src/`, a name like `speed-test.js` is a feature, unless it is directly in `scripts/` or the like.
 */
function isTrialScript(path: string): boolean {
  if (!TRIAL_NAME.test(fileNameIn(path))) return false;
  return DIRECTLY_IN_SCRIPTS.test(path) || !SOURCE_FOLDER.test(path);
}

/** Whether a path is in a folder of examples, or has a name such as `Picker.example.tsx`. */
export function isExamplePath(path: string): boolean {
  return matchesOneOf(EXAMPLE_PATHS, path);
}

/** Whether a path is that of a test, an example, a seed or the like. The path of a folder has to end in `/`. */
export function isSamplePath(path: string): boolean {
  if (testSignOf(path) !== undefined) return true;
  return isExamplePath(path) || isTrialScript(path) || matchesOneOf(SAMPLE_PATHS, path);
}

/** The pages of an application that only its developers see. */
const DEVELOPERS_PAGES = [
  /(?:^|\/)(?:developer|dev-?tools|debug)\/[^/]*$/i,
  /(?:^|\/)(?:sandbox|playground)\.(?:[jt]sx|vue|svelte|astro)$/i,
];

/** Whether fakes are expected at a path, as in a test, an example or a debug page. The path starts at its package. */
export function isFakingPath(path: string): boolean {
  return isSamplePath(path) || matchesOneOf(DEVELOPERS_PAGES, path);
}

const DOUBLES_PATHS = [folderCalled("mocks", "fakes"), /\.(?:mock|fake)s?\.\w+$/i];

/** Whether a path is that of test doubles. */
export function isDoublesPath(path: string): boolean {
  return matchesOneOf(DOUBLES_PATHS, path);
}

const TESTING_FOLDER = folderCalled("testing", TEST_HELPERS, "fixtures", "mocks");
/** The end of `api-mocks` or `web-e2e-test`. */
const TESTING_SUFFIX = /-(?:mocks?|tests|(?:smoke|e2e|integration)-test|test-?(?:utils|helpers))$/i;

/** Whether the path to a workspace's package says that it holds helpers for tests. */
export function isTestingPackage(path: string): boolean {
  return TESTING_FOLDER.test(`${path}/`) || TESTING_SUFFIX.test(path);
}

const LONG_LINE = 500;
/** Where a formatter would have put a space or a line break, as in `a;b`, `){b` or `=>b`. */
const MISSING_SPACE = /[;}][\w(]|\)\{\S|=>\S/g;
/** Minified code lacks a space at least once in so many characters. */
const CHARACTERS_PER_MISSING_SPACE = 150;

/**
 * Whether most of a JavaScript file is in long lines that lack the spaces of formatted code, as in `a;b`. A long string
 * or list does not count.
 */
export function isMinified(path: string, text: string): boolean {
  if (!path.endsWith("js")) return false;
  const longLines = text.split("\n").filter((line) => line.length > LONG_LINE);
  const longText = longLines.join("\n");
  if (longText.length <= text.length / 2) return false;
  const missingSpaces = longText.match(MISSING_SPACE)?.length ?? 0;
  return missingSpaces > longText.length / CHARACTERS_PER_MISSING_SPACE;
}
