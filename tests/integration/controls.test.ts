import { describe, expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { repository } from "./support/repository.js";
import { json, stagean } from "./support/run.js";

const dead = (label) => `<button>${label}</button>`;
const page = (controls, tag = "") =>
  `${tag}\nexport function Orders() {\n  return <div>\n<h1>Orders</h1>\n${controls.join("\n")}\n</div>;\n}\n`;
const OLD = ["Export", "Archive", "Print"].map(dead);

async function verdictOn(controls, tag = "") {
  const project = write(await repository({ "a.jsx": page(OLD, tag) }), { "a.jsx": page(controls, tag) });
  return stagean(project, "report", "--since", "main", "--fail-on", "untracked");
}

test("the JSON has the line of each dead control", async () => {
  const { placeholders } = await json(scratch({ "a.jsx": page(OLD) }));
  expect(placeholders).toMatchObject([{ line: 5, lines: [5, 6, 7], element: "Orders", evidence: "control" }]);
});

describe.concurrent("a gate", () => {
  test.for([
    ["one more", [...OLD, dead("Share")]],
    [
      "one more in place of one that now works",
      [...OLD.slice(1), "<button onClick={go}>Export</button>", dead("Share")],
    ],
    ["an empty handler", [...OLD.slice(1), "<button onClick={() => {}}>Export</button>"]],
    ["a handler that logs", [...OLD.slice(1), "<button onClick={() => console.log(1)}>Export</button>"]],
    ["one more under an old tag without words", [...OLD, dead("Share")], "/** @DraftCode */"],
  ])("refuses %s", async ([, controls, tag]) => {
    expect(await verdictOn(controls, tag)).toMatchObject({ status: 1, stderr: expect.stringContaining("a.jsx:") });
  });

  test.for([
    ["one fewer", OLD.slice(1)],
    ["another order", OLD.toReversed()],
    ["another label", [...OLD.slice(1), dead("Download")]],
    ["one more under a tag with words", [...OLD, dead("Share")], "/** @DraftCode Nothing is wired up. */"],
  ])("passes %s", async ([, controls, tag]) => {
    expect((await verdictOn(controls, tag)).status).toBe(0);
  });

  test("says how to dismiss a control among markup", async () => {
    expect((await verdictOn([...OLD, dead("Share")])).stderr).toContain("{/* stagean-ignore:");
  });
});
