import { branchSinceSnapshot } from "../../project/git/snapshot.js";
import type { Origins } from "../../project/git/origins.js";
import { isUntracked } from "../../report/entries.js";
import { changedRowsOf, rowsOf, type Row } from "../../report/formats/rows.js";
import { adviceFor } from "../../report/formats/verdict.js";
import type { Policy } from "../../report/gate.js";
import { buildReport, type Report } from "../../report/report.js";
import { fatesOf, sentItemsOf, sourceLinesOf, type SentItem } from "./fates.js";
import { cutShort, mentionOf, type Fate, type Findings, type Outcome } from "./messages.js";
import type { Watched } from "./records.js";

export interface HookOptions {
  readonly policy: Policy;
  readonly noConfig?: boolean;
}

export interface Review extends Findings {
  readonly faults: readonly SentItem[];
}

const MOST_SOURCES = 5;
const MOST_ERRORS = 8;

/** What an agent has done in one checkout since its user asked. */
export async function reviewOf(
  { folder, top, start, sentBack }: Watched,
  origins: Origins,
  isHere: boolean,
  options: HookOptions,
): Promise<Review> {
  process.chdir(folder);
  const sides = origins.foreignBases();
  const reportNow = () => buildReport({ paths: ["."], branch: branchSinceSnapshot(top, start, sides), ...options });
  let report = await reportNow();
  // A squash, a cherry-pick or a stash leaves no trace of where its lines came from, but an older commit has them.
  for (let found = 0; found < MOST_SOURCES; found += 1) {
    const { added = [], dismissed = [] } = report.changes ?? {};
    const lines = sourceLinesOf([...(report.gate?.faults ?? []), ...added, ...dismissed]);
    const source = origins.foreignSourcesOf(lines, start.head).find((commit) => !sides.includes(commit));
    if (source === undefined) break;
    sides.push(source);
    report = await reportNow();
  }

  const faults = rowsOf(report.gate?.faults ?? []);
  const fates = sentBack ? await fatesOf(sentBack, top, report.gate?.faults ?? [], options.noConfig) : [];
  return {
    prefix: isHere ? "" : `${folder}/`,
    faults: sentItemsOf(faults),
    advice: adviceFor(faults, report),
    outcomes: [...fates, ...outcomesIn(report)],
    remarks: [
      ...report.errors
        .slice(0, MOST_ERRORS)
        .map(({ file, message }) => `Not checked in full: ${cutShort(`${file}: ${message}`)}`),
      ...report.notices.flatMap(({ kind, message, isOfWorktree }) =>
        kind === "exempt" || isOfWorktree ? message : [],
      ),
    ],
  };
}

function outcomesIn({ changes, gate }: Report): Outcome[] {
  const { Added = [], Silenced = [], Dismissed = [] } = changes ? changedRowsOf(changes) : {};
  const isLeft = ({ entry }: Row) => isUntracked(entry) || gate?.advice.has(entry);
  const left = new Set([...(gate?.faults ?? []), ...Added.filter(isLeft).map(({ entry }) => entry)]);
  const all = (fate: Fate, rows: readonly Row[]) => rows.map((row) => ({ fate, item: mentionOf(row) }));
  return [
    ...all("left", rowsOf([...left].filter((entry) => !changes?.silenced.has(entry)))),
    ...all(
      "marked",
      Added.filter((row) => !isLeft(row)),
    ),
    ...all("silenced", Silenced),
    ...all("dismissed", Dismissed),
  ];
}
