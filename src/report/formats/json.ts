import type { Entry } from "../entries.js";
import { statedIn } from "../progress.js";
import type { Report } from "../report.js";
import { riskOf } from "../risk.js";

/** Version 1 of a public format. It may gain keys, and may never lose or change one. */
export function asJson(report: Report): string {
  const { totals, files, entries, dismissed, errors, notices, coverage, changes } = report;
  const listOf = (kind: Entry["kind"]) => entries.filter((entry) => entry.kind === kind).map(fieldsOf);
  const json = {
    version: 1,
    totals,
    files: files.map(({ file, totals }) => ({ file, totals })),
    annotations: listOf("annotation"),
    errors,
    todos: listOf("todo"),
    stubs: listOf("stub"),
    stated: statedIn(report),
    placeholders: listOf("placeholder"),
    notices: notices.map(({ kind, count, message }) => ({ kind, count, message })),
    dismissed: dismissed.map(withKind),
    coverage,
    changes: changes && {
      since: changes.since,
      totals: changes.before.totals,
      added: changes.added.map(withKind),
      finished: changes.finished.map((entry) => ({
        ...withKind(entry),
        silenced: changes.silenced.has(entry) || undefined,
      })),
      dismissed: changes.dismissed.map(withKind),
      changed: changes.changed.map(({ from, to }) => ({ from: withKind(from), to: withKind(to) })),
    },
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function withKind(entry: Entry): object {
  return { kind: entry.kind, ...fieldsOf(entry) };
}

function fieldsOf(entry: Entry): object {
  const { file, line, element } = entry;
  return {
    file,
    line,
    element,
    ...ownFieldsOf(entry),
    risk: riskOf(entry),
    doubtful: entry.isDoubtful || undefined,
    overdue: entry.overdue,
    reason: entry.dismissal,
    ...entry.blame,
  };
}

function ownFieldsOf(entry: Entry): object {
  if (entry.kind === "stub") return { text: entry.text };
  if (entry.kind !== "annotation") {
    return {
      term: entry.kind === "todo" ? entry.term : undefined,
      text: entry.text,
      tracked: entry.tracked,
      evidence: entry.evidence,
      lines: entry.parts?.map(({ line }) => line),
    };
  }
  const { name, content, stage, text, attributes } = entry;
  return { name, content, stage, text, attributes };
}
