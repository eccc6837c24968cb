// What a path says of its file's job. Paths here are relative, with forward slashes.

const TEST_NAME = /(?:^|\/)__(?:tests|mocks)__\/|\.(?:test|spec)(?:-d)?\.\w+$/;
const TEST_FOLDER = /(?:^|\/)tests?\//;
/** The folders of a route are its address, so one called `test` is no test. */
const ROUTE =
  /(?<=^|\/)(?:(?:app|routes|pages)\/.*\/(?:route|page|layout|\+\w+(?:\.server)?)\.\w+|(?:pages|server)\/api\/.*)$/;

/** Where frameworks and bundlers write. `build` and `out` are as often the project's own. */
const BUILD_FOLDER =
  /^(?:.*?\/)??(?:dist|_next|_nuxt|_astro|storybook-static|\.(?:next|nuxt|output|svelte-kit|astro|angular|docusaurus|expo|vercel|netlify|wrangler|turbo|vite|parcel-cache|open-next|vitepress\/cache))\//;

const SAMPLE_PATHS = [
  /(?:^|\/)_*(?:e2e|cypress|playwright|testing|test[-_]?(?:utils|helpers)|fixtures?|mocks|fakes|sandbox(?:es)?|mock-?server|\.storybook|examples?|demos?|tutorials?|playgrounds?|bench(?:marks?)?|seed(?:er)?s?)_*\//i,
  /(?:^|[/._-])(?:seed(?:er)?|benchmarks?|examples?|mock-?server)\.\w+$/i,
  /(?:^|\/)seed-[\w-]+\.[cm]?[jt]s$/,
  /\.(?:e2e(?:-spec)?|cy|stories|story|bench|fixtures?|mocks?|d)\.\w+$/,
  /(?:^|\/)(?:test|test[-_]?(?:utils|helpers|setup)|\w*test-?suite|setup-?tests|(?:jest|vitest)[.-][\w.]+)\.[cm]?[jt]sx?$/i,
  // Among the sources, a `speed-test.js` or a `test-results.js` is a feature.
  /^(?:(?!(?:.*\/)?(?:src|app|pages|lib|components|routes|api|utils|data|js)\/).*\/|(?:.*\/)?(?:scripts|tools|bin)\/)?(?:(?:test|demo)[-_][\w-]+|[\w-]+[-_]test)\.[cm]?[jt]s$/i,
];

const DEVELOPERS_PAGE =
  /(?:^|\/)(?:(?:developer|dev-?tools|debug)\/[^/]*|(?:sandbox|playground)\.(?:[jt]sx|vue|svelte|astro))$/i;

/** What makes a path a test's, if anything does. */
export function testSignOf(path: string): "name" | "folder" | undefined {
  if (TEST_NAME.test(path)) return "name";
  return TEST_FOLDER.test(path.replace(ROUTE, "")) ? "folder" : undefined;
}

/** The build folder that a path is in, or the path itself if its name says that it is minified. */
export function generatedPartOf(path: string): string | undefined {
  return BUILD_FOLDER.exec(path)?.[0] ?? (/[._-]min\.[cm]?js$|\.min\.[^/]+$/.test(path) ? path : undefined);
}

/** Whether a path is that of a test, an example, a seed or the like. A folder's ends in `/`. */
export function isSamplePath(path: string): boolean {
  return testSignOf(path) !== undefined || SAMPLE_PATHS.some((pattern) => pattern.test(path));
}

/** Whether a path from its package's folder says that fakes are expected there. */
export function isFakingPath(path: string): boolean {
  return isSamplePath(path) || DEVELOPERS_PAGE.test(path);
}

/** Whether a path is that of test doubles. */
export function isDoublesPath(path: string): boolean {
  return /(?:^|\/)_*(?:mocks|fakes)_*\/|\.(?:mock|fake)s?\.\w+$/i.test(path);
}

/** Whether the path to a workspace's package says that it holds helpers for tests. */
export function isTestingPackage(path: string): boolean {
  return /(?:^|\/)_*(?:testing|test[-_]?(?:utils|helpers)|fixtures|mocks)_*(?:\/|$)|(?:-mocks?|-tests|-(?:smoke|e2e|integration)-test|-test-?(?:utils|helpers))$/i.test(
    path,
  );
}

/** Whether most of a JavaScript file is in long lines of code with no space in it. A long string or list is not. */
export function isMinified(path: string, text: string): boolean {
  if (!path.endsWith("js")) return false;
  const long = text
    .split("\n")
    .filter((line) => line.length > 500)
    .join("\n");
  return 2 * long.length > text.length && 150 * (long.match(/[;}][\w(]|\)\{\S|=>\S/g)?.length ?? 0) > long.length;
}
