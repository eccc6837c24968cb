import { UsageError } from "../project/errors.js";
import { count, printable } from "../project/printable.js";
import { verify } from "../stamps/verify.js";
import { defineCommand, listIn } from "./command.js";

export default defineCommand({
  help: `Usage: stagean verify [paths] [flags]

Lists the stamps that are stale or badly signed, and the files that lack one.

  --require <qualities>  every file needs these, such as Cleared,Tested
  --signers <file>       count only stamps signed by their reviewer's key in this allowed-signers file
  --packed <file>        check the files inside a tarball from npm pack
`,
  flags: { require: "string", signers: "string", packed: "string" },
  async run({ require, signers, packed }, paths) {
    if (packed !== undefined && paths.length > 0) {
      throw new UsageError("--packed checks the whole tarball, so it takes no paths.");
    }
    const { files, stamps, problems } = await verify({
      paths,
      signers,
      packed,
      required: require === undefined ? [] : listIn("--require", require),
    });
    const lines = problems.map(({ where, kind, message }) => printable(`${where}: ${kind}: ${message}`));
    const summary = `${count(files, "file")}, ${count(stamps, "valid stamp")}, ${count(problems.length, "problem")}`;
    process.stdout.write(`${[...lines, `${problems.length > 0 ? "Failed" : "Verified"}: ${summary}`].join("\n")}\n`);
    return problems.length > 0 ? 1 : 0;
  },
});
