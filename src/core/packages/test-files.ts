import { existsSync, readdirSync, type Dirent } from "node:fs";
import { basename, join, parse } from "node:path";
import { foldersInPackage } from "./package-json.js";

const TEST_FOLDERS = ["test", "tests", "__tests__", "spec"];
/** Folders in a test folder that sort its tests by kind. */
const KINDS_OF_TEST = ["unit", "integration"];

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;
/** The end of `cart.test`, `cart_spec` or `cart.test.browser`. */
const TEST_SUFFIX = /[._-](?:test|spec)(?:\..*)?$/;

/** A name without case or separators, so that `use-cart` is the same as `useCart`. */
export function looseName(name: string): string {
  return name.replace(/[._-]/g, "").toLowerCase();
}

/** The loose names of what a test file may be named after: `cart.empty.test.ts` gives `cart` and `cartempty`. */
export function namesOfTestFile(path: string): string[] {
  const parts = basename(path).replace(SCRIPT_EXTENSION, "").replace(TEST_SUFFIX, "").split(".");
  return parts.map((_, index) => looseName(parts.slice(0, index + 1).join("")));
}

/**
 * The test files that are named after a file: those beside it, and those in a test folder of a folder above it in its
 * package. Only the few folders that could hold one are listed, so the cost does not grow with the package.
 */
export function testFilesOf(file: string): string[] {
  const { name, dir } = parse(file);
  const folders = foldersInPackage(dir);
  // Button/index.tsx is tested by Button.test.tsx, inside its folder or beside it.
  const isIndex = name === "index";
  const ownNames = isIndex ? [name, looseName(basename(dir))] : [looseName(name)];
  // `folders` starts with the file's own, and then its parent.
  const nearFolders = folders.slice(0, isIndex ? 2 : 1);

  const beside = nearFolders.flatMap((folder) => scriptsNamedAfter(ownNames, folder));
  const testsBeside = beside.filter((path) => TEST_SUFFIX.test(basename(path)));
  const testsApart = testFoldersFor(folders).flatMap((folder) => scriptsNamedAfter(ownNames, folder));
  return [...new Set([...testsBeside, ...testsApart])].filter((path) => path !== file);
}

/** The paths of the JavaScript and TypeScript files in a folder that are named after one of some loose names. */
function scriptsNamedAfter(names: readonly string[], folder: string): string[] {
  // Comparing first letters is quick, and leaves only a few entries of a large folder.
  const initials = names.map(initialOf);
  const entries = entriesOf(folder).map(({ name }) => name);
  const similar = entries.filter((entry) => initials.includes(initialOf(entry)));
  return similar
    .filter((entry) => SCRIPT_EXTENSION.test(entry) && namesOfTestFile(entry).some((name) => names.includes(name)))
    .map((entry) => join(folder, entry));
}

/** The first letter of a name, in lower case. That of `_app.tsx` is "a". */
function initialOf(name: string): string {
  return name.charAt(name.startsWith("_") ? 1 : 0).toLowerCase();
}

/**
 * The folders that may hold a file's tests, given the file's folder and those above it. For src/shop/, they may be
 * tests/, tests/shop/ or tests/unit/src/shop/.
 */
function testFoldersFor(folders: readonly string[]): string[] {
  const found = folders.flatMap((folder) => pathsThatExist(folder, TEST_FOLDERS));
  const subfolders = [...KINDS_OF_TEST, ...folders.map((folder) => basename(folder))];
  // The loop goes on into the folders that it adds.
  for (const folder of found) found.push(...foldersNamed(folder, subfolders));
  return found;
}

function pathsThatExist(folder: string, names: readonly string[]): string[] {
  return names.map((name) => join(folder, name)).filter((path) => existsSync(path));
}

/** The paths of the folders in a folder that have one of some names. A link is not followed, as it may lead in a circle. */
function foldersNamed(folder: string, names: readonly string[]): string[] {
  return entriesOf(folder)
    .filter((entry) => entry.isDirectory() && names.includes(entry.name))
    .map(({ name }) => join(folder, name));
}

/** What a folder holds, or nothing if it cannot be read. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
