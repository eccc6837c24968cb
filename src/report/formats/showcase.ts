import { basename } from "node:path";
import { groupBy } from "../../collections.js";
import { wordList } from "../../evidence/code/wording.js";
import { count } from "../../project/files/printable.js";
import type { Entry } from "../entries.js";

const LONG_LIST = 20;
/** The folders that hold an application itself. */
const MAIN_FOLDERS = new Set(
  wordList(`src, app, apps, packages, pages, routes, views, screens, components, lib, client, frontend, web, server,
    backend, api, services`),
);

/**
 * If most of a long list of placeholders and stubs is in one side folder, the advice on how to mark that folder as
 * faking on purpose.
 */
export function showcaseAdviceFor(entries: readonly Entry[]): string | undefined {
  const files = entries.filter(({ kind }) => kind === "placeholder" || kind === "stub").map(({ file }) => file);
  if (files.length < LONG_LIST) return undefined;
  const folder = innermostFolderWithMostOf(files);
  if (folder === undefined || MAIN_FOLDERS.has(basename(folder))) return undefined;

  const inFolder = files.filter((file) => file.startsWith(`${folder}/`));
  const escapedForGlob = folder.replace(/[()[\]{}*?!]/g, "\\$&");
  const pattern = JSON.stringify(`${escapedForGlob}/**`);
  return (
    `${count(inFolder.length)} of these are in ${folder}/. If that folder only shows what things look like, add this to your ESLint config: ` +
    `{ files: [${pattern}], settings: { stagean: { fakesOnPurpose: true } } }`
  );
}

function innermostFolderWithMostOf(files: readonly string[]): string | undefined {
  const tallies = groupBy(files.flatMap(foldersOf), (folder) => folder);
  const withMost = [...tallies].filter(([, tally]) => tally.length > files.length / 2).map(([folder]) => folder);
  // Such folders lie inside one another, so the longest is the innermost.
  return withMost.sort((a, b) => b.length - a.length)[0];
}

/** The folders around a file. For `a/b/c.ts`, these are `a` and `a/b`. */
function foldersOf(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}
