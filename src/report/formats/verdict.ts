import { count } from "../../files/printable.js";
import type { Report } from "../report.js";
import { rowsOf, type Row } from "./rows.js";

/** What every format says of a gate. */
export interface Verdict {
  readonly hasFailed: boolean;
  readonly sentence: string;
  readonly rows: readonly Row[];
  /** How to pass, and then what the gate did not see. */
  readonly remarks: readonly string[];
}

export function verdictOf({ gate, errors, changes, notices }: Report): Verdict | undefined {
  if (!gate) return undefined;
  const rows = rowsOf(gate.faults);
  // A file that could not be read may hold anything.
  const causes = [
    ...(rows.length > 0 ? [`${count(rows.length, "item")}${changes ? " added or made worse" : " at fault"}`] : []),
    ...(errors.length > 0 ? [`${count(errors.length, "file")} could not be read`] : []),
  ];
  const patterns = gate.allowed.map(({ source }) => `/${source}/`).join(" or ");
  const advice = [
    ...gate.advice,
    rows.length > 0 &&
      (patterns
        ? `An item also passes if its words match ${patterns}.`
        : "To let items with a ticket pass, add --allow <pattern>."),
    errors.length > 0 && "Mend a file that could not be read, or have the project's config ignore it.",
  ].filter((each) => each !== false);
  return {
    hasFailed: causes.length > 0,
    sentence: `--fail-on ${gate.refused.join()} ${causes.length > 0 ? `failed: ${causes.join(", and ")}` : "passed"}`,
    rows,
    remarks: [
      ...advice.map((each, index) => (index === 0 ? `To pass: ${each}` : each)),
      ...notices.map(({ message }) => message),
    ],
  };
}
