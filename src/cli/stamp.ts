import { UsageError } from "../project/files/errors.js";
import { gitEmail } from "../project/git/git.js";
import { printable } from "../project/files/printable.js";
import { localTime, REVIEWER } from "../core/stamps/fields.js";
import { stampDetached, stampPacked } from "../stamps/stamp-detached.js";
import { stampInline } from "../stamps/stamp.js";
import type { StampResult } from "../stamps/targets.js";
import { print } from "../project/files/write.js";
import { ProjectConfig } from "../project/config.js";
import { defineCommand, listIn } from "./command.js";

export default defineCommand({
  help: `Usage: stagean stamp <file>[#Element.member]... --as <quality> [flags]
       stagean stamp --packed <tarball> [paths in it] --as <quality> [flags]

Records that you reviewed a file or a declaration. If its text changes later, the stamp becomes stale.

  --as <qualities>  what you checked: Cleared, Documented, Tested or a quality of your own;
                    separate several with commas
  --by <name>       the reviewer (default: git's user.email)
  --detached        stamp a whole file with a record in .stagean/, and leave the file as it is
  --key <file>      sign a detached stamp with this SSH key
  --packed <file>   stamp the files inside this tarball; without paths, all of them
  --no-config       do not use the project's ESLint config
`,
  flags: { as: "string", by: "string", detached: "boolean", key: "string", packed: "string", "no-config": "boolean" },
  async run({ as, by, detached, key, packed, "no-config": noConfig }, targets) {
    if (targets.length === 0 && packed === undefined) {
      throw new UsageError("Name at least one file to stamp. See --help.");
    }
    if (as === undefined) throw new UsageError("Say what you checked with --as, such as --as Cleared.");
    if (key !== undefined && !detached && packed === undefined) {
      throw new UsageError("--key needs --detached or --packed, as only detached stamps are signed.");
    }
    const reviewer = reviewerFrom(by);
    const time = localTime(new Date());
    const qualities = listIn("--as", as);
    const reviews = qualities.map((quality) => ({ quality, reviewer, time }));
    const config = new ProjectConfig({ noConfig });
    const signed = key === undefined ? "" : ", signed";

    let result: StampResult;
    let summary = `${qualities.join(", ")} by ${reviewer}`;
    if (packed !== undefined) {
      result = await stampPacked(packed, targets, reviews, key, config);
      summary += ` (packed${signed})`;
    } else if (detached) {
      result = await stampDetached(targets, reviews, key, config);
      summary += ` (detached${signed})`;
    } else {
      result = await stampInline(targets, reviews, config);
    }
    for (const target of result.stamped) print(`${printable(target)}: ${summary}\n`);
    for (const warning of result.warnings) process.stderr.write(`stagean: warning: ${printable(warning)}\n`);
    return 0;
  },
});

/** The reviewer that `--by` names, or else git's user. */
function reviewerFrom(by: string | undefined): string {
  const reviewer = by ?? gitEmail();
  if (reviewer === undefined) throw new UsageError("git has no user.email, so name the reviewer with --by.");
  if (REVIEWER.test(reviewer)) return reviewer;
  throw new UsageError(
    `"${reviewer}" cannot be a reviewer. Give --by an e-mail address or one word: letters, digits and . _ + @ ' [ ] -, at most 128.`,
  );
}
