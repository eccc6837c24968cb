import { realpathSync } from "node:fs";
import { causeOf, Failure } from "../project/files/errors.js";
import { relativePath } from "../project/files/paths.js";
import { count, printable } from "../project/files/printable.js";
import { decode, readBytes } from "../project/files/read.js";
import { print } from "../project/files/write.js";
import { select } from "../project/selection.js";
import { adviceOn } from "../report/advice.js";
import { isUntracked, type Entry } from "../report/entries.js";
import { rowsOf } from "../report/formats/rows.js";
import { rowsAsText } from "../report/formats/text.js";
import { noticesOf } from "../report/notices.js";
import { decodeSource, read } from "../report/reading.js";
import { adopted } from "./setup/adoption.js";
import { ConfigError } from "../core/vocabulary/settings.js";
import { save } from "./changes.js";
import { defineCommand } from "./command.js";

export default defineCommand({
  help: `Usage: stagean adopt [paths] [flags]

Marks the unfinished work that your project already has. It puts @DraftCode above each declaration
with a TODO or placeholder, and @StubCode above each stub. It changes nothing else.

  --dry-run    show the changes, and write nothing
  --no-config  do not use the project's ESLint config
`,
  flags: { "dry-run": "boolean", "no-config": "boolean" },
  async run({ "dry-run": isDry, "no-config": noConfig }, given) {
    const errors: string[] = [];
    const fail = (path: string, cause: string) => errors.push(`${relativePath(".", path)} was left as it is: ${cause}`);
    // The lint reads tests too.
    const { sources, omissions, scope } = await select(
      { paths: given.length > 0 ? given : ["."], includeTests: true, noConfig },
      true,
      fail,
    );
    const left: Entry[] = [];
    const seen = new Set<string>();
    let files = 0;
    let marks = 0;
    for (const source of sources) {
      try {
        // Two links may lead to one file.
        const realPath = realpathSync(source.path);
        if (seen.has(realPath)) continue;
        seen.add(realPath);
        const bytes = readBytes(source.path);
        const { text: lenient } = decodeSource(source, bytes);
        if (lenient === undefined) continue;
        const before = read(source, lenient).reading;
        if (before.fault !== undefined) throw new Failure(before.fault.replace(/; its .*/, ""));
        if (!before.entries.some(isUntracked)) continue;
        const old = decode(bytes);
        const text = adopted(source, old);
        const { entries } = text === old ? before : read(source, text).reading;
        if (text !== old) save({ path: source.path, text }, old, isDry);
        files += Number(text !== old);
        marks += annotationsAmong(entries) - annotationsAmong(before.entries);
        for (const entry of entries.filter(isUntracked)) left.push(entry);
      } catch (error) {
        if (error instanceof ConfigError) throw error;
        fail(source.path, causeOf(error));
      }
    }

    const rows = rowsOf(left);
    const lines = [
      marks > 0
        ? `${isDry ? "Would mark" : "Marked"} ${count(marks, "declaration")} in ${count(files, "file")}.`
        : "There is nothing to mark.",
      ...(rows.length > 0 ? ["", `${count(rows.length, "item")} left to do by hand:`] : []),
      ...rowsAsText(rows, Infinity),
      ...new Set(
        rows.map(({ entry, text }) =>
          text === "" ? "Say what a TODO without words is about, or delete it." : adviceOn(entry, "declare"),
        ),
      ),
    ];
    print(`${lines.join("\n")}\n`);
    const warnings = [
      ...scope.config.notices,
      ...noticesOf(omissions.filter(({ kind }) => kind === "uncovered")).map(({ message }) => message),
      ...errors,
    ];
    for (const warning of warnings) process.stderr.write(`stagean: ${printable(warning)}\n`);
    return errors.length > 0 ? 1 : 0;
  },
});

function annotationsAmong(entries: readonly Entry[]): number {
  return entries.filter(({ kind }) => kind === "annotation").length;
}
