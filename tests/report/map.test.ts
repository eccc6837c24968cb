import { expect, test } from "vitest";
import { asHtml } from "../../src/report/formats/html/page.js";
import { reportOf } from "./support.js";

const STUB = 'class Till { refund() { throw new Error("Not implemented"); } }';

test.for([
  [STUB, "tile untracked"],
  [`/** @DraftCode Refunds are missing. */ ${STUB}`, "tile"],
  ["function pay() { /* TODO: round */ send(); }", "tile untracked"],
  ["/** @DraftCode Rough. */ function pay() { /* TODO: round */ send(); }", "tile"],
])("the map and the list agree on what is untracked: %s", ([text, classes]) => {
  expect(asHtml(reportOf({ "a.ts": text }), { title: "Shop" })).toContain(`<button class="${classes}" `);
});
