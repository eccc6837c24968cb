import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isObject } from "../../collections.js";
import { isFolder } from "../../project/files/paths.js";
import { readJson } from "../../project/files/read.js";
import { writeWhole } from "../../project/files/write.js";
import { ownFolderOf } from "../../project/git/checkout.js";
import type { KnownCommits } from "../../project/git/origins.js";
import type { Snapshot } from "../../project/git/snapshot.js";
import type { Checkout } from "./checkouts.js";
import type { SentBack } from "./sent-items.js";

/** What the hook remembers between a user's request and the agent's stop. */
export interface TurnRecord {
  readonly startedAt: number;
  /** Until a stop has reviewed the turn, a further request does not start a new one. */
  readonly isOpen: boolean;
  readonly checkouts: readonly Watched[];
  /** How often the agent has been sent back since its user last spoke. */
  readonly times: number;
  /** What it was told last, and a key to the stop that this answered. */
  readonly last?: { readonly key: string; readonly message: string };
}

/** A checkout that the agent was seen in. */
export interface Watched extends Checkout {
  /** The commits that its repository had when the turn began. */
  readonly past: KnownCommits;
  /** How it was when the turn began. */
  readonly start: Snapshot;
  readonly sentBack?: SentBack;
}

const WEEK = 7 * 24 * 60 * 60 * 1000;

/** The path of a session's record. There is one for all the worktrees of a repository. */
export function turnFileOf(top: string, session: string): string {
  // A session's id can hold any character, and a file's name has at most 255.
  const safeId = Buffer.from(session).toString("hex").slice(-200);
  return join(ownFolderOf(top), `turn-${safeId}.json`);
}

/** The record in a file, unless that is missing or damaged. */
export function readTurn(file: string): TurnRecord | undefined {
  try {
    const json = readJson(file);
    return isObject(json) && Array.isArray(json.checkouts) ? (json as unknown as TurnRecord) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The tops of the checkouts that other sessions have been at work in since some time. `file` is this session's record.
 */
export function topsOfOthers(file: string, since: number): string[] {
  const others = turnFilesIn(dirname(file)).filter((path) => path !== file);
  return others.flatMap((path) => {
    const record = readTurn(path);
    if (!record) return [];
    const hasBeenAtWork = record.isOpen || modifiedAt(path) >= since;
    return hasBeenAtWork ? record.checkouts.map(({ top }) => top) : [];
  });
}

/** The paths of the sessions' records in a folder. `init` keeps its copies of files in the same folder. */
function turnFilesIn(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const names = readdirSync(folder).filter((name) => name.startsWith("turn-"));
  return names.map((name) => join(folder, name));
}

/** When a file was last written. Another session may have just removed it, and it then counts as new. */
function modifiedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
}

/** Saves a record, and removes those of sessions that have been quiet for a week. */
export function writeTurn(file: string, record: TurnRecord): void {
  const folder = dirname(file);
  mkdirSync(folder, { recursive: true });
  writeWhole(file, JSON.stringify(record));
  for (const other of turnFilesIn(folder)) {
    if (modifiedAt(other) < Date.now() - WEEK) rmSync(other, { force: true });
  }
}
