import { realpathSync } from "node:fs";
import { ConfigError } from "../core/vocabulary/settings.js";
import { causeOf, Failure } from "../project/files/errors.js";
import { relativePath } from "../project/files/paths.js";
import { count, printable } from "../project/files/printable.js";
import { decode, readBytes } from "../project/files/read.js";
import { print } from "../project/files/write.js";
import type { SourceFile } from "../project/scope.js";
import { select } from "../project/selection.js";
import { adviceOn } from "../report/advice.js";
import { isUntracked, type Entry } from "../report/entries.js";
import { rowsOf } from "../report/formats/rows.js";
import { rowsAsText } from "../report/formats/text.js";
import { noticesOf } from "../report/notices.js";
import { decodeSource, read } from "../report/reading.js";
import { save } from "./changes.js";
import { defineCommand } from "./command.js";
import { adopted } from "./setup/adoption.js";

/** What `adopt` did to one file. */
interface FileResult {
  readonly tagsAdded: number;
  /** The items that are still untracked. */
  readonly left: readonly Entry[];
}

const UNTOUCHED: FileResult = { tagsAdded: 0, left: [] };

export default defineCommand({
  help: `Usage: stagean adopt [paths] [flags]

Tags the unfinished work that your project already has. It puts @DraftCode above each declaration
with a TODO or placeholder, and @StubCode above each stub. It changes nothing else.

  --dry-run    show the changes, and write nothing
  --no-config  do not use the project's ESLint config
`,
  flags: { "dry-run": "boolean", "no-config": "boolean" },
  async run({ "dry-run": isDry = false, "no-config": noConfig }, givenPaths) {
    const errors: string[] = [];
    const fail = (path: string, cause: string) => errors.push(`${relativePath(".", path)} was left as it is: ${cause}`);
    const paths = givenPaths.length > 0 ? givenPaths : ["."];
    // `adopt` selects files as strictly as a gate does, so that a broken config is an error. Tests are included,
    // because ESLint checks them too.
    const isGate = true;
    const { sources, omissions, scope } = await select({ paths, includeTests: true, noConfig }, isGate, fail);

    const results = tagFiles(sources, isDry, fail);
    const left = results.flatMap((result) => result.left);
    const hasErrors = errors.length > 0;
    const lines = [summaryOf(results, isDry, hasErrors), ...linesForWorkLeft(left)];
    print(`${lines.join("\n")}\n`);

    // The files that the ESLint config does not cover.
    const uncovered = omissions.filter(({ kind }) => kind === "uncovered");
    const warnings = [...scope.config.notices, ...noticesOf(uncovered).map(({ message }) => message), ...errors];
    for (const warning of warnings) process.stderr.write(`stagean: ${printable(warning)}\n`);
    return hasErrors ? 1 : 0;
  },
});

/** Tags each file once, even if two links lead to it. A file that fails does not stop the others. */
function tagFiles(
  sources: readonly SourceFile[],
  isDry: boolean,
  fail: (path: string, cause: string) => void,
): FileResult[] {
  const results: FileResult[] = [];
  const seen = new Set<string>();
  for (const source of sources) {
    try {
      const realPath = realpathSync(source.path);
      if (seen.has(realPath)) continue;
      seen.add(realPath);
      results.push(tagFile(source, isDry));
    } catch (error) {
      // A mistake in the ESLint config is not this file's, and ends the run.
      if (error instanceof ConfigError) throw error;
      fail(source.path, causeOf(error));
    }
  }
  return results;
}

/** Tags the untracked items of one file and saves it, or in a dry run shows the changes. */
function tagFile(source: SourceFile, isDry: boolean): FileResult {
  const bytes = readBytes(source.path);
  // This decoding accepts a file that is not UTF-8, and gives no text for a minified one.
  const { text: lenientText } = decodeSource(source, bytes);
  const isMinified = lenientText === undefined;
  if (isMinified) return UNTOUCHED;

  const before = read(source, lenientText).reading;
  if (before.parseFault) throw new Failure(before.parseFault.cause);
  const untracked = before.entries.filter(isUntracked);
  if (untracked.length === 0) return UNTOUCHED;

  // This throws for a file that is not UTF-8, which writing would damage.
  const old = decode(bytes);
  const text = adopted(source, old);
  if (text === old) return { tagsAdded: 0, left: untracked };

  const after = read(source, text).reading;
  save({ path: source.path, text }, old, isDry);
  return { tagsAdded: countTags(after.entries) - countTags(before.entries), left: after.entries.filter(isUntracked) };
}

function countTags(entries: readonly Entry[]): number {
  return entries.filter(({ kind }) => kind === "annotation").length;
}

function summaryOf(results: readonly FileResult[], isDry: boolean, hasErrors: boolean): string {
  const changed = results.filter(({ tagsAdded }) => tagsAdded > 0);
  if (changed.length === 0) return hasErrors ? "No file was changed." : "There is nothing to tag.";

  const tags = changed.reduce((sum, { tagsAdded }) => sum + tagsAdded, 0);
  const verb = isDry ? "Would tag" : "Tagged";
  return `${verb} ${count(tags, "declaration")} in ${count(changed.length, "file")}.`;
}

/** The list of items that a person has to deal with, followed by advice for each kind. */
function linesForWorkLeft(left: readonly Entry[]): string[] {
  const rows = rowsOf(left);
  if (rows.length === 0) return [];
  const advice = new Set<string>();
  for (const { entry, text } of rows) {
    advice.add(text === "" ? "Say what a TODO without words is about, or delete it." : adviceOn(entry, "declare"));
  }
  const width = Infinity;
  return ["", `${count(rows.length, "item")} left to do by hand:`, ...rowsAsText(rows, width), ...advice];
}
