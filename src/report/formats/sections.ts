import { groupBy } from "../../collections.js";
import { isNote, shownNameOf, type Entry } from "../entries.js";
import { riskOf, weightOfRisk } from "../risk.js";
import type { Row } from "./rows.js";

/** The open items in order of importance. Each is in one section. */
export interface Sections {
  readonly first: readonly Row[];
  readonly others: readonly Row[];
  readonly doubtful: readonly Row[];
}

export const TITLES = {
  first: "Look at these first",
  others: "Other open items",
  doubtful: "Doubtful: signs that are often meant in finished code",
};

/** A report of up to this many items can be read whole, and has no first section. */
const MOST_IN_SHORT_REPORT = 15;
const MOST_IN_FIRST_SECTION = 5;

/** Splits the open items into the riskiest, the others and the doubtful. A short report has no section of risks. */
export function sectionsOf(open: readonly Row[]): Sections {
  const first = open.length > MOST_IN_SHORT_REPORT ? riskiestOf(open) : [];
  const rest = open.filter((row) => !first.includes(row));
  return {
    // A note that goes first leaves its Draft behind, and so is no longer drawn under it.
    first: first.map((row) => ({ ...row, isUnderTag: false, risk: riskOf(row.entry) })),
    others: unnestNotesWithoutTag(rest.filter(({ entry }) => !entry.isDoubtful)),
    doubtful: unnestNotesWithoutTag(rest.filter(({ entry }) => entry.isDoubtful)),
  };
}

/**
 * The few rows to look at first, one at most for a declaration. Each risk (access, money or a secret) gets a place
 * before any gets a second.
 */
function riskiestOf(open: readonly Row[]): Row[] {
  const risky = open.filter(({ entry }) => riskOf(entry) !== undefined);
  const weights = new Map(risky.map((row) => [row, weightOfRisk(row.entry)]));
  const byWeight = (a: Row, b: Row) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0);

  const onePerDeclaration = firstOfEach(risky.sort(byWeight), (entry) => `${entry.file} ${shownNameOf(entry)}`);
  // Code that was copied to another file, or built from another, would fill the list with one item.
  const candidates = firstOfEach(onePerDeclaration, (entry) => `${shownNameOf(entry)} ${entry.text}`);
  const topOfEachRisk = firstOfEach(candidates, riskOf);
  // The set keeps the first place of each row, so the top row of each risk comes before all the other candidates.
  const chosen = new Set([...topOfEachRisk, ...candidates]);
  return [...chosen].slice(0, MOST_IN_FIRST_SECTION).sort(byWeight);
}

function firstOfEach(rows: readonly Row[], keyOf: (entry: Entry) => unknown): Row[] {
  const groups = groupBy(rows, ({ entry }) => keyOf(entry));
  return [...groups.values()].flatMap((group) => group.slice(0, 1));
}

/** Clears `isUnderTag` on each note whose Draft is not among the rows, so that it is not drawn under another row. */
function unnestNotesWithoutTag(rows: readonly Row[]): Row[] {
  const lineOfTag = ({ file, line }: Entry) => `${file}:${line}`;
  const tags = new Set(rows.filter(({ entry }) => entry.kind === "annotation").map(({ entry }) => lineOfTag(entry)));
  return rows.map((row) => {
    const draft = isNote(row.entry) ? row.entry.under : undefined;
    const lacksItsTag = row.isUnderTag && draft !== undefined && !tags.has(lineOfTag(draft));
    return lacksItsTag ? { ...row, isUnderTag: false } : row;
  });
}
