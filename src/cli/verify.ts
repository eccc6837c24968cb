import { UsageError } from "../files/errors.js";
import { count, harmless, printable } from "../files/printable.js";
import { diffOf } from "../stamps/diff.js";
import { verify } from "../stamps/verify.js";
import { print } from "../files/write.js";
import { defineCommand, listIn } from "./command.js";

export default defineCommand({
  help: `Usage: stagean verify [paths] [flags]

Lists the stamps that are stale or badly signed, and the files that lack one.

  --require <qualities>  every file needs these, such as Cleared,Tested
  --signers <file>       count only stamps signed by their reviewer's key in this allowed-signers file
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
    const lines = problems.flatMap(({ where, kind, message, sought }) => [
      printable(`${where}: ${kind}: ${message}`),
      ...(diff && sought ? [...diffOf(sought).map(harmless), ""] : []),
    ]);
    const [checked, valid] = [count(files, "file"), count(stamps, "valid stamp")];
    const summary =
      problems.length > 0
        ? `Failed: ${count(problems.length, "problem")} (checked ${checked}, with ${valid})`
        : `Verified: ${checked}, ${valid}, 0 problems`;
    print(`${[...lines, summary].join("\n")}\n`);
    for (const caution of cautions) process.stderr.write(`stagean: warning: ${printable(caution)}\n`);
    return problems.length > 0 ? 1 : 0;
  },
});
