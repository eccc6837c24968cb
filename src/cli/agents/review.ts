import { ProjectConfig } from "../../project/config.js";
import { Scope } from "../../project/scope.js";
import { branchSinceSnapshot } from "../../project/git/snapshot.js";
import type { Origins } from "../../project/git/origins.js";
import { isUntracked } from "../../report/entries.js";
import { changedRowsOf, rowsOf, type Row } from "../../report/formats/rows.js";
import { adviceFor } from "../../report/formats/verdict.js";
import type { Policy } from "../../report/gate.js";
import { buildReport, type Report } from "../../report/report.js";
import { outcomeOf } from "./fates.js";
import { cutShort, mentionOf, type Fate, type Findings, type Outcome } from "./messages.js";
import type { Watched } from "./records.js";
import { aftermathsOf, sentItemsOf, sourceLinesOf, type SentItem } from "./sent-items.js";

// The hook loads this module only when it has code to read. All that it loads late is exported from here, as each
// further dynamic import splits the bundle into more files, which slows the start of every command.

export { messagesFor } from "./messages.js";

export interface HookOptions {
  readonly policy: Policy;
  readonly noConfig?: boolean;
}

export interface CheckoutReview extends Findings {
  readonly faults: readonly SentItem[];
}

const MOST_SOURCE_COMMITS = 5;
const MOST_ERRORS = 8;

/**
 * What an agent has done in one checkout since its user asked. `isHere` says that the agent is in that checkout now, so
 * that its files need no folder before their names.
 */
export async function reviewOf(
  checkout: Watched,
  origins: Origins,
  isHere: boolean,
  options: HookOptions,
): Promise<CheckoutReview> {
  const { folder, top, sentBack } = checkout;
  process.chdir(folder);
  const report = await reportOnOwnWork(checkout, origins, options);
  const faults = report.gate?.faults ?? [];
  const faultRows = rowsOf(faults);
  // If the agent was sent back before, this is what has since become of those items.
  const aftermaths = sentBack ? await aftermathsOf(sentBack, top, options.noConfig) : [];
  const outcomesOfSent = aftermaths.map(([item, aftermath]) => outcomeOf(item, aftermath, faults));
  return {
    prefix: isHere ? "" : `${folder}/`,
    faults: sentItemsOf(faultRows),
    advice: adviceFor(faultRows, report),
    outcomes: [...outcomesOfSent, ...outcomesIn(report)],
    remarks: remarksOn(report),
  };
}

/** Enters a folder, and gives the scope of a report that runs there. */
export function scopeIn(folder: string, noConfig: boolean | undefined): Scope {
  process.chdir(folder);
  return new Scope([{ path: folder, root: folder }], new ProjectConfig({ noConfig, isLenient: true }));
}

/** The report on what an agent has changed since its user's request, less what came from other people's commits. */
async function reportOnOwnWork({ top, start }: Watched, origins: Origins, options: HookOptions): Promise<Report> {
  const reportWithout = (commits: readonly string[]) =>
    buildReport({ paths: ["."], branch: branchSinceSnapshot(top, start, commits), ...options });
  const foreignCommits = origins.foreignBases();
  let report = await reportWithout(foreignCommits);
  // A squash, a cherry-pick or a stash leaves no trace of where its lines came from, but an older commit has them.
  // Each commit that is found to have the new items' lines is left out too, and the report is built again.
  for (let found = 0; found < MOST_SOURCE_COMMITS; found += 1) {
    const commitsWithLines = origins.foreignSourcesOf(linesOfNewItems(report), start.head);
    const furtherCommit = commitsWithLines.find((commit) => !foreignCommits.includes(commit));
    if (furtherCommit === undefined) break;
    foreignCommits.push(furtherCommit);
    report = await reportWithout(foreignCommits);
  }
  return report;
}

/** The lines of code of the items that a report refuses, or lists as added or dismissed. */
function linesOfNewItems({ gate, changes }: Report): { path: string; text: string }[] {
  const { added = [], dismissed = [] } = changes ?? {};
  const faults = gate?.faults ?? [];
  return sourceLinesOf([...faults, ...added, ...dismissed]);
}

/** The fate of each item that a report has added, silenced or dismissed, for the user's summary. */
function outcomesIn({ changes, gate }: Report): Outcome[] {
  const { Added = [], Silenced = [], Dismissed = [] } = changes ? changedRowsOf(changes) : {};
  const faults = new Set(gate?.faults);
  // An added item is "left" unfinished if it has no tag or the gate refuses it. Any other is "marked" as unfinished.
  const isLeft = ({ entry }: Row) => isUntracked(entry) || faults.has(entry);
  const marked = Added.filter((row) => !isLeft(row));
  const addedAndLeft = Added.filter(isLeft).map(({ entry }) => entry);
  // The gate's other faults are left too, except for a silenced one, which is listed only as silenced.
  const leftEntries = [...new Set([...faults, ...addedAndLeft])];
  const left = rowsOf(leftEntries.filter((entry) => !changes?.silenced.has(entry)));
  return [
    ...withFate("left", left),
    ...withFate("marked", marked),
    ...withFate("silenced", Silenced),
    ...withFate("dismissed", Dismissed),
  ];
}

function withFate(fate: Fate, rows: readonly Row[]): Outcome[] {
  return rows.map((row) => ({ fate, item: mentionOf(row) }));
}

/** Sentences for the user on what the check could not read, left out, or read without its config. */
function remarksOn({ errors, notices }: Report): string[] {
  const unread = errors.slice(0, MOST_ERRORS).map(({ file, message }) => cutShort(`${file}: ${message}`));
  // Two notices matter here: that a file is exempt because it fakes on purpose, and how a worktree without installed
  // packages was read.
  const relevant = notices.filter(({ kind, isOfWorktree }) => kind === "exempt" || isOfWorktree);
  return [...unread.map((each) => `Not checked in full: ${each}`), ...relevant.map(({ message }) => message)];
}
