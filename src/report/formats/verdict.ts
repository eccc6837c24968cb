import { count } from "../../project/files/printable.js";
import { moreHelp } from "../../own-package.js";
import { howToDismiss } from "../advice.js";
import type { Notice } from "../notices.js";
import type { Report } from "../report.js";
import { rowsOf, type Row } from "./rows.js";

/** What every format says of a gate. */
export interface Verdict {
  readonly hasFailed: boolean;
  readonly sentence: string;
  readonly rows: readonly Row[];
  /** How to pass, and what may have led to the refusal. After a pass, what the gate did not see. */
  readonly remarks: readonly string[];
}

export function verdictOf(report: Report): Verdict | undefined {
  const { gate, errors, changes, notices } = report;
  if (!gate) return undefined;
  const rows = faultRowsOf(report);
  // A file that could not be read may hold anything.
  const causes = [
    ...(rows.length > 0 ? [`${count(rows.length, "item")}${changes ? " added or made worse" : " at fault"}`] : []),
    ...(errors.length > 0 ? [`${count(errors.length, "file")} could not be read`] : []),
  ];
  const gateName = `--fail-on ${gate.refused.join()}`;
  if (causes.length === 0) {
    return { hasFailed: false, sentence: `${gateName} passed`, rows, remarks: notices.map(({ message }) => message) };
  }

  const patterns = gate.allowed.map(({ source }) => `/${source}/`).join(" or ");
  const advice = [
    ...adviceFor(rows, report),
    errors.length > 0 && "Correct each file that could not be read, or have the project's config ignore it.",
    howToDismiss(rows.flatMap(({ entry, isSilenced }) => (isSilenced ? [] : entry))),
    rows.length > 0 &&
      (patterns
        ? `An item also passes if its words match ${patterns}.`
        : "To let items with a ticket pass, add --allow <pattern>."),
  ].filter((each) => typeof each === "string");
  const atFault = new Set([...gate.faults, ...errors].map(({ file }) => file));
  // What was left out cannot have caused a refusal.
  const bearsOnIt = ({ kind, files, message }: Notice) => {
    const isAboutReading = kind === "unconfigured" || kind === "encoding" || kind === "idle";
    if (isAboutReading) return files?.some((file) => atFault.has(file));
    return changes ? changes.notices.includes(message) : kind === "config";
  };
  return {
    hasFailed: true,
    sentence: `${gateName} failed: ${causes.join(", and ")}`,
    rows,
    remarks: [
      ...advice.map((each, index) => (index === 0 ? `To pass: ${each}` : each)),
      ...notices.filter(bearsOnIt).map(({ message }) => message),
      moreHelp(),
    ],
  };
}

export function faultRowsOf({ gate, changes }: Report): Row[] {
  return rowsOf(gate?.faults ?? []).map((row) => ({ ...row, isSilenced: changes?.silenced.has(row.entry) }));
}

/** Each piece of advice once. A TODO that is shown with its stub passes with that, and so needs none of its own. */
export function adviceFor(rows: readonly Row[], { gate }: Report): string[] {
  return [...new Set(rows.flatMap(({ entry }) => gate?.advice.get(entry) ?? []))];
}
