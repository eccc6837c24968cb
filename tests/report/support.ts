import { setupFrom } from "../../src/project/setup.js";
import { addedUp } from "../../src/report/progress.js";
import { read } from "../../src/report/reading.js";

export function readingOf(text, file = "a.tsx") {
  return read({ path: file, file, setup: setupFrom(true) }, text).reading;
}

/** A report of some texts, by the names of their files. */
export function reportOf(texts) {
  const files = Object.entries(texts).map(([file, text]) => readingOf(text, file));
  const entries = files.flatMap((each) => each.entries);
  return { ...addedUp(files), files, entries, dismissed: [], errors: [], notices: [], isStaged: false };
}
