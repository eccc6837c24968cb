import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { cached, memoize } from "../../collections.js";
import { LINE_BREAK } from "../../core/comments/lines.js";
import { effortsIn, type Effort } from "../../evidence/items/efforts.js";
import { Failure } from "../../project/files/errors.js";
import { isSourceFile } from "../../project/files/languages.js";
import { decodeLeniently, readBytes } from "../../project/files/read.js";
import type { OldFile } from "../../project/git/branch.js";
import { isGitIgnored } from "../../project/git/git.js";
import { branchSinceSnapshot, type Snapshot } from "../../project/git/snapshot.js";
import { parseLeniently } from "../../project/parsing/parse.js";
import { lintedSetup } from "../../project/setup.js";
import type { Entry } from "../../report/entries.js";
import type { Row } from "../../report/formats/rows.js";
import type { Changes } from "../../report/history/changes.js";
import type { Pair } from "../../report/history/matching.js";
import type { Reading } from "../../report/reading.js";
import { buildReport } from "../../report/report.js";
import type { Aftermath } from "./fates.js";
import { mentionOf, type Mention } from "./messages.js";

// Finds, on disk and in git, the items that an agent was sent back for.

/** An item that an agent was sent back for. */
export interface SentItem extends Mention {
  readonly kind: Entry["kind"];
  /** The text of the line that it was on. */
  readonly source: string;
}

/** The items that an agent was sent back for, and the files at that time. */
export interface SentBack {
  readonly state: Snapshot;
  readonly items: readonly SentItem[];
}

/** What the agent has done since it was sent back. */
interface Rework {
  /** The files that it has changed, and those of the items. */
  readonly paths: readonly string[];
  /** By path, those of them that the report read. */
  readonly readings: ReadonlyMap<string, Reading>;
  readonly changes: Changes | undefined;
}

/** A file's text, which is empty if it cannot be read. */
const textOf = cached((path: string) => {
  try {
    return decodeLeniently(readBytes(path)).text;
  } catch {
    return "";
  }
});

const linesIn = cached((path: string) => textOf(path).split(LINE_BREAK));

/** What each declaration of a file does today, by its name. */
const effortsAt = cached((path: string) => effortsOf(path, textOf(path)));

/** What each declaration did in an earlier text of a file, by its name. */
const oldEffortsOf = memoize(({ path, bytes }: OldFile) => {
  if (bytes instanceof Failure) return undefined;
  return effortsOf(path, decodeLeniently(bytes).text);
});

/** What each declaration of a text does, by its name. Gives nothing if the text is too large to parse. */
function effortsOf(path: string, text: string): ReturnType<typeof effortsIn> | undefined {
  try {
    return effortsIn(parseLeniently(path, text, lintedSetup()).model);
  } catch {
    return undefined;
  }
}

function sourceLineOf({ file, line }: Entry): string {
  return linesIn(resolve(file))[line - 1]?.trim() ?? "";
}

export function sourceLinesOf(entries: readonly Entry[]): { path: string; text: string }[] {
  return entries.map((entry) => ({ path: resolve(entry.file), text: sourceLineOf(entry) }));
}

/** The rows that an agent is sent back for, as plain data with the line of code that each is on. */
export function sentItemsOf(rows: readonly Row[]): SentItem[] {
  return rows.map((row) => ({ ...mentionOf(row), kind: row.entry.kind, source: sourceLineOf(row.entry) }));
}

/** Each item that an agent was sent back for, with what is known of it today. */
export async function aftermathsOf(
  { state, items }: SentBack,
  top: string,
  noConfig: boolean | undefined,
): Promise<[SentItem, Aftermath][]> {
  const noForeignCommits: string[] = [];
  const since = branchSinceSnapshot(top, state, noForeignCommits);
  const itemPaths = items.map(({ file }) => resolve(file)).filter(existsSync);
  // The items' own files are read even if they have not changed.
  const touched = new Set([...since.touched, ...itemPaths]);
  const { changes, files } = await buildReport({ paths: ["."], branch: { ...since, touched }, noConfig });
  const readings = new Map(files.map((reading) => [resolve(reading.file), reading]));
  const rework = { paths: [...touched].filter(isSourceFile), readings, changes };
  return items.map((item) => [item, aftermathOf(item, rework)]);
}

/**
 * What is known of an item after the agent was sent back for it: its entry and what its declaration does, then and now,
 * and whether it has been hidden from the report.
 */
function aftermathOf(item: SentItem, rework: Rework): Aftermath {
  const path = resolve(item.file);
  const { changes } = rework;
  const pair = pairOf(item, changes?.pairs ?? []);
  const before = pair?.from;
  const effortAfter = effortsAt(path)?.(item.element);
  const isStillDeclared = effortAfter !== undefined;
  // A declaration that has left its file may have gone to any other that the agent has changed.
  const pathsToSearch = isStillDeclared ? [path] : rework.paths;
  return {
    before,
    after: pair?.to,
    isFileUnread: existsSync(path) && !isReadInFull(path, rework),
    isLineHidden: pathsToSearch.some((each) => isLineInUnlistedFile(each, item.source, rework)),
    isSilenced: before !== undefined && changes?.silenced.has(before) === true,
    effortBefore: before && oldEffortOf(item, before, changes),
    effortAfter,
  };
}

/** What an item's declaration did when the agent was sent back. `before` is the item's entry of that time. */
function oldEffortOf({ element }: SentItem, before: Entry, changes: Changes | undefined): Effort | undefined {
  const oldFile = changes?.oldFileOf.get(before);
  if (!oldFile) return undefined;
  const effortByName = oldEffortsOf(oldFile);
  return effortByName?.(element);
}

/**
 * The pair of an item's entry when the agent was sent back (`from`) and its entry today (`to`). In a file that has not
 * changed, a pair has no `from`, so the item is looked for as a `to`.
 */
function pairOf(item: SentItem, pairs: readonly Pair[]): Pair | undefined {
  const isItem = (entry: Entry | undefined) =>
    entry?.file === item.file && entry.line === item.line && entry.kind === item.kind;
  return pairs.find(({ from }) => isItem(from)) ?? pairs.find(({ to }) => isItem(to));
}

/** Whether the report read a file without a parsing error, and git does not ignore it. */
function isReadInFull(path: string, { readings }: Rework): boolean {
  const reading = readings.get(path);
  return reading !== undefined && !reading.parseFault && !isGitIgnored(path);
}

/**
 * Whether a line of code stands in a file where the report would not list it as an item. That is a file which was not
 * read in full, or which is exempt because it fakes on purpose.
 */
function isLineInUnlistedFile(path: string, line: string, rework: Rework): boolean {
  // Every text includes the empty line, so finding it would show nothing.
  if (line === "") return false;
  const isExempt = rework.readings.get(path)?.omissions.some(({ kind }) => kind === "exempt");
  const listsItems = isReadInFull(path, rework) && !isExempt;
  if (listsItems) return false;
  return textOf(path).includes(line);
}
