import { UsageError } from "../project/files/errors.js";
import { count, harmless, printable } from "../project/files/printable.js";
import type { Problem } from "../stamps/check-file.js";
import { diffOf } from "../stamps/diff.js";
import { verify } from "../stamps/verify.js";
import { print } from "../project/files/write.js";
import { defineCommand, listIn } from "./command.js";

export default defineCommand({
  help: `Usage: stagean verify [paths] [flags]

Checks review stamps. It lists those whose text has changed or whose signature is wrong,
and the files that lack a required stamp.

  --require <qualities>  require these stamps on every file, such as Cleared,Tested
  --signers <file>       accept only stamps signed with a key that this file lists for their reviewer
  --packed <file>        check the files inside a tarball from npm, pnpm or Yarn
  --diff                 show what changed since each stale stamp, from git history
  --no-config            do not use the project's ESLint config
`,
  flags: { require: "string", signers: "string", packed: "string", diff: "boolean", "no-config": "boolean" },
  async run({ require, signers, packed, diff, "no-config": noConfig }, paths) {
    if (packed !== undefined && paths.length > 0) {
      throw new UsageError("--packed checks the whole tarball, so it takes no paths.");
    }
    const { files, stamps, problems, cautions } = await verify({
      paths,
      signers,
      packed,
      noConfig,
      required: require === undefined ? [] : listIn("--require", require),
    });
    const lines = problems.flatMap((problem) => linesOn(problem, diff));
    const checked = count(files, "file");
    const valid = count(stamps, "valid stamp");
    const summary =
      problems.length > 0
        ? `Failed: ${count(problems.length, "problem")} (checked ${checked}, with ${valid})`
        : `Verified: ${checked}, ${valid}, 0 problems`;
    print(`${[...lines, summary].join("\n")}\n`);
    for (const caution of cautions) process.stderr.write(`stagean: warning: ${printable(caution)}\n`);
    return problems.length > 0 ? 1 : 0;
  },
});

/** The lines to print for a problem. With `showsDiff`, a stale stamp also gets the diff since its review. */
function linesOn({ where, kind, message, sought }: Problem, showsDiff = false): string[] {
  const line = printable(`${where}: ${kind}: ${message}`);
  // Only a stale stamp has `sought`, which says how to find the text that was reviewed.
  if (!showsDiff || !sought) return [line];
  return [line, ...diffOf(sought).map(harmless), ""];
}
