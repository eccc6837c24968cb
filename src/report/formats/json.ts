import type { Entry } from "../entries.js";
import type { Changes } from "../history/changes.js";
import { statedIn } from "../progress.js";
import type { Report } from "../report.js";
import { riskOf } from "../risk.js";

/** A report as JSON. This is version 1 of a public format, which may gain keys, and may never lose or change one. */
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
    changes: changes && changesAsJson(changes),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function changesAsJson(changes: Changes): object {
  const { since, before, added, finished, silenced, dismissed, changed, touched, movedFrom } = changes;
  return {
    since,
    // These are the line counts before the branch.
    totals: before.totals,
    added: added.map(withKind),
    finished: finished.map((entry) => ({ ...withKind(entry), silenced: silenced.has(entry) || undefined })),
    dismissed: dismissed.map(withKind),
    changed: changed.map(({ from, to }) => ({ from: withKind(from), to: withKind(to) })),
    touched: touched.map((entry) => ({ ...withKind(entry), movedFrom: movedFrom.get(entry)?.element })),
  };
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
    // `undefined` leaves the key out of the JSON.
    doubtful: entry.isDoubtful || undefined,
    overdue: entry.overdue,
    reason: entry.dismissal,
    ...entry.blame,
  };
}

/** The JSON fields that depend on an entry's kind. */
function ownFieldsOf(entry: Entry): object {
  switch (entry.kind) {
    case "annotation": {
      const { name, content, stage, text, attributes } = entry;
      return { name, content, stage, text, attributes };
    }
    case "stub":
      return { text: entry.text, tracked: entry.tracked };
    case "todo":
      return { term: entry.term, text: entry.text, tracked: entry.tracked };
    case "placeholder": {
      const { text, tracked, evidence, parts } = entry;
      return { text, tracked, evidence, lines: parts?.map(({ line }) => line) };
    }
  }
}
