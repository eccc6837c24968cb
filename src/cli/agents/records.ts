import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isObject } from "../../collections.js";
import { readJson } from "../../project/files/read.js";
import { writeWhole } from "../../project/files/write.js";
import { gitPath } from "../../project/git/checkout.js";
import type { Snapshot } from "../../project/git/snapshot.js";

/** What the hook remembers between a user's request and the agent's stop. */
export interface TurnRecord {
  readonly start: Snapshot;
  /** Set once the agent has been sent back. */
  readonly sentBack?: {
    readonly times: number;
    /** The files at the first time, and the places of the items that it was sent back for. */
    readonly state: Snapshot;
    readonly places: readonly string[];
    /** What it was told last. */
    readonly message: string;
  };
}

const WEEK = 7 * 24 * 60 * 60 * 1000;

/** Each session has a file under git's folder, where it is never committed. */
export function turnFileOf(top: string, session: string): string {
  const name = Buffer.from(session).toString("hex").slice(-200);
  return join(gitPath(top, "stagean"), `turn-${name}.json`);
}

/** A record that is missing or damaged is none. */
export function readTurn(file: string): TurnRecord | undefined {
  try {
    const json = readJson(file);
    return isObject(json) && isObject(json.start) && isObject(json.start.files)
      ? (json as unknown as TurnRecord)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Saves a record, and removes those of sessions that have been quiet for a week. */
export function writeTurn(file: string, record: TurnRecord): void {
  const folder = dirname(file);
  mkdirSync(folder, { recursive: true });
  writeWhole(file, JSON.stringify(record));
  for (const other of readdirSync(folder).map((name) => join(folder, name))) {
    const time = statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (time < Date.now() - WEEK) rmSync(other, { force: true });
  }
}
