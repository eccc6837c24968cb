import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { generatedPartOf, isMinified, testSignOf } from "../../core/packages/file-roles.js";
import { isWithin, relativePath } from "../../project/files/paths.js";
import { count, printable } from "../../project/files/printable.js";
import { LARGEST_PARSED, MIB } from "../../project/files/read.js";
import type { FileState, Snapshot } from "../../project/git/snapshot.js";
import type { Scope } from "../../project/scope.js";
import type { Checkout } from "./checkouts.js";

const MOST_COPIED = 20 * MIB;
/** How many bytes of a file show whether it is minified. */
const ENOUGH_TO_JUDGE = 50_000;

interface Candidate {
  /** From the checkout's top. */
  readonly name: string;
  readonly path: string;
  readonly state: FileState;
}

/** Adds to a snapshot the texts of the files that a report would read, as far as the limit allows. */
export async function withFileTexts(
  snapshot: Snapshot,
  checkout: Checkout,
  noConfig: boolean | undefined,
): Promise<{ snapshot: Snapshot; warning?: string }> {
  const candidates = candidatesIn(snapshot, checkout);
  const scope = await scopeIfTooLarge(candidates, checkout, noConfig);

  const files = { ...snapshot.files };
  const uncopied: string[] = [];
  let room = MOST_COPIED;
  for (const { name, path, state } of candidates) {
    const isLeftOutByConfig = scope !== undefined && !(await scope.choiceAt(path))?.source;
    if (isLeftOutByConfig) continue;
    const bytes = readFileSync(path);
    if (isMinified(path, bytes.toString("utf8", 0, ENOUGH_TO_JUDGE))) continue;
    room -= bytes.length;
    if (room < 0) uncopied.push(name);
    else files[name] = { ...state, text: bytes.toString("base64") };
  }
  return { snapshot: { ...snapshot, files }, warning: warningOf(uncopied) };
}

/**
 * The scope that tells which files the project's config leaves out. Loading the config takes longer than copying a few
 * files too many, so there is no scope if all the candidates fit within the limit.
 */
async function scopeIfTooLarge(
  candidates: readonly Candidate[],
  { folder }: Checkout,
  noConfig: boolean | undefined,
): Promise<Scope | undefined> {
  const totalSize = candidates.reduce((sum, { state }) => sum + state.size, 0);
  if (totalSize <= MOST_COPIED) return undefined;
  const { scopeIn } = await import("./review.js");
  return scopeIn(folder, noConfig);
}

/** The files of a snapshot whose path and size let a report read them, smallest first. */
function candidatesIn({ files }: Snapshot, { folder, top }: Checkout): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [name, state] of Object.entries(files)) {
    const path = resolve(top, name);
    const isDeleted = !state;
    if (isDeleted) continue;
    if (state.size > LARGEST_PARSED || !isWithin(folder, path)) continue;
    const pathInFolder = relativePath(folder, path);
    if (generatedPartOf(pathInFolder) || testSignOf(pathInFolder)) continue;
    candidates.push({ name, path, state });
  }
  return candidates.sort((a, b) => a.state.size - b.state.size);
}

/** The warning for the user about the files of which no copy was kept, if there are any. */
function warningOf(uncopied: readonly string[]): string | undefined {
  const [first] = uncopied;
  if (first === undefined) return undefined;
  return `Stagean keeps at most ${MOST_COPIED / MIB} MiB of uncommitted code, and has no copy of ${count(uncopied.length, "file")}, such as ${printable(first)}. If the agent edits such a file, it is also asked about the older items in it. Commit those files, or have git ignore them.`;
}
