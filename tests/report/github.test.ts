import { expect, test } from "vitest";
import { asGithub } from "../../src/report/formats/github.js";
import { reportOfChange } from "./support.js";

const REFUND = "export function refund() {}\n";

test.for([
  ["/** @StubCode */", "title=@StubCode in refund::This is marked as unfinished."],
  ["// TODO", "::This is marked as unfinished."],
  ["/** @StubCode Needs the bank's API. */", "title=@StubCode in refund::Needs the bank's API."],
])("the remark on a new %s has a sentence of its own", async ([comment, ending]) => {
  const output = asGithub(await reportOfChange(REFUND, `${comment}\n${REFUND}`));
  expect(output).toContain(`${ending}\n`);
});

test("a refused tag that leaves nothing to do is not called unfinished", async () => {
  const report = await reportOfChange(REFUND, `/** @NoApi */\n${REFUND}`, { failOn: ["NoApi"] });
  expect(asGithub(report)).toContain("title=@NoApi in refund::@NoApi%0A");
});
