import { expect, test } from "vitest";
import { defineCommand } from "../../src/cli/command.js";
import { closestTo } from "../../src/cli/typos.js";

test.each([
  ["repot", "report"],
  ["reprot", "report"],
  ["Report", "report"],
  ["rep", "report"],
  ["version", "--version"],
  ["re", undefined],
  ["ver", undefined],
  ["deploy", undefined],
  ["", undefined],
])("the command closest to %j is %s", (word, closest) => {
  expect(closestTo(word, ["report", "init", "verify", "--version"])).toBe(closest);
});

test.each([
  ["--dryRun", "Unknown flag --dryRun. Did you mean --dry-run?"],
  ["--dry", "Unknown flag --dry. Did you mean --dry-run?"],
  ["-dry-run", "Unknown flag -dry-run. Did you mean --dry-run?"],
  ["--fial-on=todo", "Unknown flag --fial-on. Did you mean --fail-on?"],
  ["--hlep", "Unknown flag --hlep. Did you mean --help?"],
  ["--colour", "Unknown flag --colour. See --help."],
  ["--constructor", "Unknown flag --constructor. See --help."],
])("the flag %s", async (flag, message) => {
  const command = defineCommand({ help: "", flags: { "dry-run": "boolean", "fail-on": "string" }, run: async () => 0 });
  await expect(command([flag])).rejects.toThrow(message);
});
