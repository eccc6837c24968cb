import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isObject } from "../../collections.js";
import { isFolder } from "../../project/files/paths.js";
import { readJson } from "../../project/files/read.js";
import { writeWhole } from "../../project/files/write.js";
import { ownFolderOf } from "../../project/git/checkout.js";
import type { Past } from "../../project/git/origins.js";
import type { Snapshot } from "../../project/git/snapshot.js";
import type { Checkout } from "./checkouts.js";
import type { SentItem } from "./fates.js";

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
  readonly past: Past;
  readonly start: Snapshot;
  /** The items that the agent was sent back for, and the files at that time. */
  readonly sentBack?: { readonly state: Snapshot; readonly items: readonly SentItem[] };
}

const WEEK = 7 * 24 * 60 * 60 * 1000;

/** Each session has one file for all the worktrees of its repository. */
export function turnFileOf(top: string, session: string): string {
  return join(ownFolderOf(top), `turn-${Buffer.from(session).toString("hex").slice(-200)}.json`);
}

/** A record that is missing or damaged is none. */
export function readTurn(file: string): TurnRecord | undefined {
  try {
    const json = readJson(file);
    return isObject(json) && Array.isArray(json.checkouts) ? (json as unknown as TurnRecord) : undefined;
  } catch {
    return undefined;
  }
}

/** The checkouts that other sessions have been at work in since some time. */
export function topsOfOthers(file: string, since: number): string[] {
  const folder = dirname(file);
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => name.startsWith("turn-")) : [];
  return names.flatMap((name) => {
    const path = join(folder, name);
    const record = path === file ? undefined : readTurn(path);
    return record && (record.isOpen || timeOf(path) >= since) ? record.checkouts.map(({ top }) => top) : [];
  });
}

const timeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;

/** Saves a record, and removes those of sessions that have been quiet for a week. */
export function writeTurn(file: string, record: TurnRecord): void {
  const folder = dirname(file);
  mkdirSync(folder, { recursive: true });
  writeWhole(file, JSON.stringify(record));
  for (const other of readdirSync(folder).map((name) => join(folder, name))) {
    if (timeOf(other) < Date.now() - WEEK) rmSync(other, { force: true });
  }
}
