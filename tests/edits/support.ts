import { expect, test } from "vitest";
import { modelIn } from "../../src/core/model/context.js";
import { within } from "../../src/core/outline/elements.js";
import { applied } from "../../src/edits/edit.js";
import { applyFix, lint } from "../support/lint.js";

/** A file as the edits take it, with its model and ESLint's scopes. */
export function editable(code, setup = {}) {
  let file;
  const capture = { create: (context) => ((file = { model: modelIn(context), sourceCode: context.sourceCode }), {}) };
  lint(code, { "test/capture": "error" }, { ...setup, plugins: { test: { rules: { capture } } } });
  return file;
}

export function elementNamed(name, model) {
  return [...within(model.outline.file)].find((element) => element.name === name);
}

/** The code after a change, if there is one. */
export function after(change, code) {
  return change && applied(change.edits, code);
}

/** The code after each fix and suggestion of one rule, in the order of its reports. */
export function resultsOf(rule, code, { options, ...setup } = {}) {
  const messages = lint(code, { [`stagean/${rule}`]: options ? ["error", options] : "error" }, setup);
  const offers = messages.flatMap((message) => [message, ...(message.suggestions ?? [])]);
  return offers.flatMap(({ fix }) => (fix ? applyFix(code, fix) : []));
}

/**
 * Tests an edit on rows of a title, some code, and what `edit` makes of that code, which is left out where no edit may be
 * made. Each row runs with LF and with CRLF.
 */
export function testEdits(edit, rows) {
  test.each(rows.map(([title, code, result]) => [title, code, result]))("%s", (_, code, result) => {
    expect(edit(code)).toBe(result);
    if (!code.includes("\n")) return;
    const withCrlf = (text) => text?.replaceAll("\n", "\r\n");
    expect(edit(withCrlf(code))).toBe(withCrlf(result));
  });
}

/** Tests where an edit puts its text. In a row's code `«…»` is what it adds, and without that it must make no edit. */
export function testInsertions(edit, rows) {
  const split = ([title, marked]) => [
    title,
    marked.replace(/«[^»]*»/g, ""),
    marked.includes("«") ? marked.replace(/[«»]/g, "") : undefined,
  ];
  testEdits(edit, rows.map(split));
}

/** Tests what an edit takes out. In a row's code `«…»` is what goes, and without that it must make no edit. */
export function testRemovals(edit, rows) {
  const split = ([title, marked]) => [
    title,
    marked.replace(/[«»]/g, ""),
    marked.includes("«") ? marked.replace(/«[^»]*»/g, "") : undefined,
  ];
  testEdits(edit, rows.map(split));
}
