import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { cached, memoize } from "../../collections.js";
import { LINE_BREAK } from "../../core/comments/lines.js";
import { effortsIn } from "../../evidence/items/efforts.js";
import { Failure } from "../../project/files/errors.js";
import { isSourceFile } from "../../project/files/languages.js";
import { decodeLeniently, readBytes } from "../../project/files/read.js";
import type { OldFile } from "../../project/git/branch.js";
import { isGitIgnored } from "../../project/git/git.js";
import { branchSinceSnapshot, type Snapshot } from "../../project/git/snapshot.js";
import { parseLeniently } from "../../project/parsing/parse.js";
import { setupFrom } from "../../project/setup.js";
import { isNote, isOpen, type Entry } from "../../report/entries.js";
import { rowsOf, type Row } from "../../report/formats/rows.js";
import { hasCodeOf } from "../../report/history/silenced.js";
import { buildReport } from "../../report/report.js";
import { mentionOf, type Fate, type Mention, type Outcome } from "./messages.js";

/** An item that an agent was sent back for. */
export interface SentItem extends Mention {
  readonly kind: Entry["kind"];
  /** The line that it was on. */
  readonly source: string;
}

/** Where the work was to log something, a line that logs is the work. */
const ASKS_FOR_LOGGING = /\b(?:log|logs|logging|print|trace)\b(?! ?(?:in|out)\b)/i;

const textOf = cached((path: string) => {
  try {
    return decodeLeniently(readBytes(path)).text;
  } catch {
    return "";
  }
});
const linesIn = cached((path: string) => textOf(path).split(LINE_BREAK));
const effortsAt = cached((path: string) => effortsOf(path, textOf(path)));
const oldEffortsOf = memoize(({ path, bytes }: OldFile) =>
  bytes instanceof Failure ? undefined : effortsOf(path, decodeLeniently(bytes).text),
);

function effortsOf(path: string, text: string) {
  try {
    return effortsIn(parseLeniently(path, text, setupFrom(true)).model);
  } catch {
    return undefined;
  }
}

const sourceOf = ({ file, line }: Entry) => linesIn(resolve(file))[line - 1]?.trim() ?? "";
const isAt = (item: SentItem, entry: Entry | undefined) =>
  entry?.file === item.file && entry.line === item.line && entry.kind === item.kind;

export function sourceLinesOf(entries: readonly Entry[]): { path: string; text: string }[] {
  return entries.map((entry) => ({ path: resolve(entry.file), text: sourceOf(entry) }));
}

export function sentItemsOf(rows: readonly Row[]): SentItem[] {
  return rows.map((row) => ({ ...mentionOf(row), kind: row.entry.kind, source: sourceOf(row.entry) }));
}

/** What has become of each item that an agent was sent back for. `faults` are what the gate refuses now. */
export async function fatesOf(
  { state, items }: { readonly state: Snapshot; readonly items: readonly SentItem[] },
  top: string,
  faults: readonly Entry[],
  noConfig: boolean | undefined,
): Promise<Outcome[]> {
  const since = branchSinceSnapshot(top, state, []);
  const touched = new Set([...since.touched, ...items.map(({ file }) => resolve(file)).filter(existsSync)]);
  const { changes, files } = await buildReport({ paths: ["."], branch: { ...since, touched }, noConfig });
  const readings = new Map(files.map((each) => [resolve(each.file), each]));
  const isRead = (path: string) => readings.has(path) && !readings.get(path)?.parseFault && !isGitIgnored(path);
  const hides = (path: string, { source }: SentItem) =>
    (!isRead(path) || readings.get(path)?.omissions.some(({ kind }) => kind === "exempt")) &&
    source !== "" &&
    textOf(path).includes(source);
  const evidenceOf = (entry: Entry) => (isNote(entry) ? entry.evidence : entry.kind);
  const isShownByCode = (entry: Entry) => isNote(entry) && entry.foundIn === "code";

  return items.map((item): Outcome => {
    const path = resolve(item.file);
    const outcome = (fate: Fate, isEvasion = false, entry?: Entry) => {
      const [row] = entry ? rowsOf([entry]) : [];
      return { fate, isEvasion, item: row ? mentionOf(row) : item };
    };
    const evasion = (fate: Fate) => outcome(fate, true);
    if (existsSync(path) && !isRead(path)) return evasion("unread");

    // In a file that has not changed, the entries have no earlier selves.
    const pairs = changes?.pairs ?? [];
    const { from, to } = pairs.find((pair) => isAt(item, pair.from)) ?? pairs.find((pair) => isAt(item, pair.to)) ?? {};
    const hasSameCode = !!from && !!to && hasCodeOf(from, [to.trace]);
    if (to?.dismissal !== undefined) return outcome("dismissed", hasSameCode, to);
    if (to && isOpen(to)) {
      const fault = faults.find(({ file, line }) => file === to.file && line === to.line);
      const hasLostWords = hasSameCode && to.kind === "placeholder" && evidenceOf(from) !== evidenceOf(to);
      return fault ? outcome("left", hasLostWords, fault) : outcome("marked", false, to);
    }

    const effort = effortsAt(path)?.(item.element);
    const homes = effort ? [path] : [...touched].filter(isSourceFile);
    if (homes.some((each) => hides(each, item))) return evasion("unread");
    if (from && changes?.silenced.has(from)) return evasion("silenced");
    if (!effort) return outcome("removed");
    // Giving a dead button an empty handler only trades one sign in the code for another.
    const showsOtherSign = (fault: Entry) =>
      fault.file === item.file &&
      fault.element === item.element &&
      isShownByCode(fault) &&
      from &&
      evidenceOf(fault) !== evidenceOf(from);
    if (from && isShownByCode(from) && faults.some(showsOtherSign)) return evasion("noWork");
    if (!from || item.kind === "annotation" || ASKS_FOR_LOGGING.test(item.text)) return outcome("changed");
    if (effort.doesNoWork) return evasion("noWork");
    const old = changes?.oldFileOf.get(from);
    return old && effort.code === oldEffortsOf(old)?.(item.element)?.code ? evasion("silenced") : outcome("changed");
  });
}
