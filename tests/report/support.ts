import { setupFrom } from "../../src/project/setup.js";
import { gateOn } from "../../src/report/gate.js";
import { changesOn } from "../../src/report/history/changes.js";
import { addedUp } from "../../src/report/progress.js";
import { read } from "../../src/report/reading.js";

const setup = setupFrom(true);
const sourceOf = (file) => ({ path: file, file, setup });

export function readingOf(text, file = "a.tsx") {
  return read(sourceOf(file), text, true).reading;
}

/** A report of some texts, by the names of their files. */
export function reportOf(texts) {
  const files = Object.entries(texts).map(([file, text]) => readingOf(text, file));
  const entries = files.flatMap((each) => each.entries);
  return { ...addedUp(files), files, entries, dismissed: [], errors: [], notices: [], isStaged: false };
}

/** The report of a branch that changed one file's text. `theirs` is that text on the other side of a merge. */
export async function reportOfChange(before, after, { file = "a.tsx", failOn, theirs, isStaged = false } = {}) {
  const report = reportOf({ [file]: after });
  const differenceFrom = (text) => ({
    oldFiles: [{ path: file, pathToday: file, bytes: Buffer.from(text) }],
    touched: new Set([file]),
  });
  const branch = { ...differenceFrom(before), since: "main", otherSides: theirs ? [differenceFrom(theirs)] : [] };
  const changes = await changesOn(branch, {
    now: new Map([[file, { source: sourceOf(file), text: after, reading: report.files[0] }]]),
    versionAt: async (path) => ({ source: sourceOf(path) }),
  });
  const gate = failOn && gateOn({ refused: failOn, allowed: [] }, [setup.vocabulary], report.files, changes);
  return { ...report, changes, gate, isStaged };
}
