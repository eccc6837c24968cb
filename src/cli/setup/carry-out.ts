import { existsSync, lstatSync, realpathSync } from "node:fs";
import { manualPath } from "../../own-package.js";
import { isWithin, realPath, relativePath } from "../../project/files/paths.js";
import { harmless } from "../../project/files/printable.js";
import { print } from "../../project/files/write.js";
import { commonFolderOf } from "../../project/git/checkout.js";
import { save } from "../changes.js";
import { formatted } from "./formatting.js";
import { trackOriginal } from "./originals.js";
import { commandToRun } from "./package-manager.js";
import type { Plan, PlannedWrite } from "./plan.js";
import { readIfThere, type Project } from "./project.js";

/** Prints one line of what `init` has to say. */
export function sayLine(line: string): void {
  print(`${harmless(line)}\n`);
}

/** The writes of a plan that would change a file. */
export function changesIn({ writes = [] }: Plan): PlannedWrite[] {
  return writes.filter(({ path, text }) => text !== readIfThere(path));
}

/** Makes a plan's changes, or shows them in a dry run, and prints its notes. Each line starts with the target's name. */
export function carryOut(plan: Plan, targetName: string, project: Project, isDry: boolean): void {
  for (const change of changesIn(plan)) makeChange(change, targetName, project, isDry);
  const { byHand = [], notes = [] } = plan;
  for (const line of [...byHand, ...notes]) {
    const isCode = line.startsWith(" ");
    sayLine(isCode ? line : `${targetName}: ${line}`);
  }
}

/** Writes or deletes one file, and says so. A new text is first laid out by the project's formatter. */
function makeChange(change: PlannedWrite, targetName: string, project: Project, isDry: boolean): void {
  const { path } = change;
  const old = readIfThere(path);
  checkInside(path, project);
  const isDeletion = change.text === undefined;
  const laidOut = isDeletion ? undefined : formatted(path, old, change.text, project);
  const text = laidOut?.text;
  const verb = verbFor(old, text);
  const name = relativePath(".", path);

  if (isDry) {
    sayLine(`${targetName}: would ${verb.present} ${name}`);
    save({ ...change, text }, old, isDry);
  } else {
    save({ ...change, text }, old);
    sayLine(`${targetName}: ${verb.past} ${name}`);
    trackOriginal(path, old, text, project);
  }
  if (laidOut?.commandToRetry) {
    sayLine(`${targetName}: To give it your project's layout, run: ${commandToRun(laidOut.commandToRetry, project)}`);
  }
}

/** The verb for a change from one text of a file to another, where `undefined` means that there is no file. */
function verbFor(old: string | undefined, text: string | undefined): { present: string; past: string } {
  if (text === undefined) return { present: "delete", past: "deleted" };
  if (old === undefined) return { present: "write", past: "wrote" };
  return { present: "change", past: "changed" };
}

/** Throws if a link or `core.hooksPath` leads out of the project, to a file that other projects may share. */
function checkInside(path: string, { top, folder }: Project): void {
  const exists = existsSync(path);
  const isBrokenLink = !exists && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  if (isBrokenLink) throw new Error(`${relativePath(".", path)} is a broken link.`);

  // `realpathSync` also follows a file that is itself a link, but needs it to exist. `realPath` follows only folders.
  const real = exists ? realpathSync(path) : realPath(path);
  // In a checkout, git's own folder is allowed too, which for a worktree lies elsewhere.
  const allowedFolders = top === undefined ? [folder] : [top, commonFolderOf(top)];
  if (allowedFolders.some((allowed) => isWithin(realPath(allowed), real))) return;
  throw new Error(
    `${real} is outside the project, and was left as it is. To set it up by hand, see ${manualPath("ci.md")} and agents.md beside it.`,
  );
}
