import { basename, dirname, resolve } from "node:path";
import { testSignOf } from "../evidence/fakers.js";
import { foldersFrom } from "../packages/package-json.js";
import { UsageError } from "../files/errors.js";
import type { ProjectConfig } from "../project/config.js";
import { type FileSetup } from "../project/setup.js";
import { isSourceFile } from "../parsing/languages.js";
import { filesUnder, NEVER_ENTERED } from "../files/folders.js";
import { byCodeUnit, existingPath, isWithin, relativePath } from "../files/paths.js";

export interface SourceFile {
  readonly path: string;
  /** The path to show. */
  readonly file: string;
  readonly setup: FileSetup;
}

export interface Scope {
  readonly paths: readonly string[];
  readonly includeTests?: boolean;
}

/** The test files that a report leaves out. */
export interface LeftOut {
  readonly count: number;
  /** The folders of those that only their folder makes tests, where a route called `test` would be. */
  readonly folders: readonly string[];
}

export async function sourcesIn(
  { paths, includeTests }: Scope,
  config: ProjectConfig,
  onUnreadable: (path: string, cause: string) => void,
): Promise<{ sources: SourceFile[]; leftOut: LeftOut }> {
  const sources = new Map<string, SourceFile>();
  const tests = new Set<string>();
  for (const [given, start] of paths.map((path) => [path, existingPath(path)] as const)) {
    let found = 0;
    for (const path of await filesUnder(start, {
      onUnreadable,
      enters: (folder) => config.enters(folder),
    })) {
      const setup = isSourceFile(path) ? await config.setupFor(path) : undefined;
      if (!setup?.isLinted) continue;
      found += 1;
      if (!includeTests && isTest(start, path)) tests.add(path);
      else sources.set(path, { path, file: relativePath(".", path), setup });
    }
    if (found === 0) {
      throw new UsageError(`${given}: no JavaScript or TypeScript file there that the project's config covers.`);
    }
  }
  const leftOut = [...tests].filter((path) => !sources.has(path)).map((path) => relativePath(".", path));
  return {
    sources: [...sources.values()].sort((a, b) => byCodeUnit(a.file, b.file)),
    leftOut: { count: leftOut.length, folders: testFoldersOf(leftOut) },
  };
}

/** The file that a path would be in a report, if it would be in it. The path need not exist. */
export async function sourceAt(
  path: string,
  { paths, includeTests }: Scope,
  config: ProjectConfig,
): Promise<SourceFile | undefined> {
  for (const start of paths.map((given) => resolve(given))) {
    if (!isWithin(start, path) || (!includeTests && isTest(start, path)) || !(await walkReaches(start, path, config))) {
      continue;
    }
    const setup = await config.setupFor(path);
    if (setup.isLinted) return { path, file: relativePath(".", path), setup };
  }
  return undefined;
}

async function walkReaches(start: string, path: string, config: ProjectConfig): Promise<boolean> {
  const folders = [...foldersFrom(dirname(path))].filter((folder) => folder !== start && isWithin(start, folder));
  for (const folder of folders.reverse()) {
    if (NEVER_ENTERED.has(basename(folder)) || !(await config.enters(folder))) return false;
  }
  return true;
}

/** Only the part below the given path is looked at, so naming a test file or folder includes it. */
function isTest(start: string, path: string): boolean {
  return testSignOf(relativePath(start, path)) !== undefined;
}

/** Those that may be routes come first, since a long list is cut. */
function testFoldersOf(files: readonly string[]): string[] {
  const folders = files.flatMap((file) =>
    testSignOf(file) === "name" ? [] : (/^(?:.*?\/)??tests?\//.exec(file)?.[0] ?? []),
  );
  const mayBeRoute = (folder: string) => Number(/(?:^|\/)(?:app|pages|routes|api)\//.test(folder));
  return [...new Set(folders)].sort((a, b) => mayBeRoute(b) - mayBeRoute(a) || byCodeUnit(a, b));
}
