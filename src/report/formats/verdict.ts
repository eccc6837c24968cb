import { count } from "../../project/files/printable.js";
import { moreHelp } from "../../own-package.js";
import { howToDismiss } from "../advice.js";
import type { Gate } from "../gate.js";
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

/** Whether a report's gate passed, in words, with the items at fault and how to pass. There is none without a gate. */
export function verdictOf(report: Report): Verdict | undefined {
  const { gate, notices } = report;
  if (!gate) return undefined;
  const gateName = `--fail-on ${gate.refused.join()}`;
  const rows = faultRowsOf(report);
  const causes = causesOfRefusal(rows, report);
  if (causes.length === 0) {
    return { hasFailed: false, sentence: `${gateName} passed`, rows, remarks: notices.map(({ message }) => message) };
  }

  const [firstStep, ...otherSteps] = howToPass(rows, gate, report);
  const background = noticesBehindRefusal(gate, report).map(({ message }) => message);
  return {
    hasFailed: true,
    sentence: `${gateName} failed: ${causes.join(", and ")}`,
    rows,
    remarks: [`To pass: ${firstStep}`, ...otherSteps, ...background, moreHelp()],
  };
}

function causesOfRefusal(rows: readonly Row[], { errors, changes }: Report): string[] {
  const causes: string[] = [];
  if (rows.length > 0) causes.push(`${count(rows.length, "item")} ${changes ? "added or made worse" : "at fault"}`);
  // A file that could not be read may hold anything.
  if (errors.length > 0) causes.push(`${count(errors.length, "file")} could not be read`);
  return causes;
}

/** The sentences that say how to get past a gate that refused some rows, or could not read some files. */
function howToPass(rows: readonly Row[], { allowed }: Gate, report: Report): string[] {
  const steps = adviceFor(rows, report);
  if (report.errors.length > 0) {
    steps.push("Correct each file that could not be read, or have the project's config ignore it.");
  }
  if (rows.length === 0) return steps;

  // A silenced item has been deleted, so there is nothing to dismiss.
  const stillThere = rows.filter(({ isSilenced }) => !isSilenced).map(({ entry }) => entry);
  const dismissal = howToDismiss(stillThere);
  if (dismissal !== undefined) steps.push(dismissal);
  if (allowed.length > 0) {
    const patterns = allowed.map(({ source }) => `/${source}/`).join(" or ");
    steps.push(`An item also passes if its words match ${patterns}.`);
  } else if (!report.isStaged) {
    // At a commit this advice is left out, as the flags are set in the hook and not by whoever commits.
    steps.push("To let items with a ticket pass, add --allow <pattern>.");
  }
  return steps;
}

/** The notices that may explain a refusal. One about files that were left out cannot. */
function noticesBehindRefusal({ faults }: Gate, { notices, errors, changes }: Report): Notice[] {
  const filesAtFault = new Set([...faults, ...errors].map(({ file }) => file));
  return notices.filter(({ kind, files = [], message }) => {
    // These say that some files were read without the config, in a guessed encoding, or with a `stagean-ignore`
    // comment that has no effect. That matters only if one of those files is at fault.
    const isAboutSomeFiles = kind === "unconfigured" || kind === "encoding" || kind === "idle";
    if (isAboutSomeFiles) return files.some((file) => filesAtFault.has(file));
    // A comparison's own notices say which old texts could not be read, so that their items count as added.
    if (changes) return changes.notices.includes(message);
    return kind === "config";
  });
}

/** The rows of the entries that a gate refuses. One is silenced if it was deleted while its code stayed the same. */
export function faultRowsOf({ gate, changes }: Report): Row[] {
  return rowsOf(gate?.faults ?? []).map((row) => ({ ...row, isSilenced: changes?.silenced.has(row.entry) }));
}

/** A gate's advice on some rows, with each piece once. */
export function adviceFor(rows: readonly Row[], { gate }: Report): string[] {
  return [...new Set(rows.flatMap(({ entry }) => gate?.advice.get(entry) ?? []))];
}
