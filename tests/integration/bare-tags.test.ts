import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { repository } from "./support/repository.js";
import { stagean } from "./support/run.js";

const FAKE = "// In a real app this would book a courier.";
const till = ({ tag = "@DraftCode", own = "", inner = "", line = "" } = {}) =>
  `/** ${tag} */\nexport class Till {\n  // TODO: round to cents\n  ${own}\n\n  ${inner}\n  ship(order) {\n    ${line}\n    order.close();\n  }\n}\n`;

async function verdictOn(before, after, files = {}) {
  const project = write(await repository({ "a.js": till(before), ...files }), {
    "a.js": till({ ...before, ...after }),
  });
  return stagean(project, "report", "--since", "main", "--fail-on", "untracked");
}

describe.concurrent("an old tag without words", () => {
  test.for([
    [{ line: FAKE }, "above the inner declaration that it is in, or write what is missing after the @DraftCode"],
    [{ line: "// TODO: insure the parcel" }, "above the inner declaration"],
    [{ own: FAKE.replace("//", "\n  //") }, "That @DraftCode has no words, so it does not cover new work."],
  ])("does not declare %j", async ([change, advice]) => {
    expect(await verdictOn({}, change)).toMatchObject({ status: 1, stderr: expect.stringContaining(advice) });
  });

  test.for([
    ["a TODO of its own declaration", {}, { own: "// TODO: print receipts" }],
    ["what an inner tag declares", {}, { line: FAKE, inner: "/** @DraftCode */" }],
    ["anything once it is given words", {}, { line: FAKE, tag: "@DraftCode Shipping is faked." }],
    ["anything if it had words", { tag: "@DraftCode Half done." }, { line: FAKE }],
    [
      "anything under another tag with words",
      { tag: "@DraftCode Half done.", inner: "/** @DraftCode */" },
      { line: FAKE },
    ],
    ["an old item that is reworded", { line: FAKE }, { line: FAKE.replace("a courier", "the courier") }],
  ])("passes %s", async ([, before, after]) => {
    expect((await verdictOn(before, after)).status).toBe(0);
  });

  test("takes nothing from the defaults", async () => {
    const files = { ".oxlintrc.json": { settings: { stagean: { defaults: { Code: "Draft" } } } } };
    expect((await verdictOn({}, { line: FAKE }, files)).status).toBe(0);
  });
});
