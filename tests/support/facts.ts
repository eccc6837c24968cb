import { pathOf } from "../../src/core/outline/elements.js";
import { parseFile } from "../../src/project/parsing/parse.js";
import { setupFrom } from "../../src/project/setup.js";
import { entriesOf } from "../../src/report/file-entries.js";
import { progressOf } from "../../src/report/progress.js";
import { read } from "../../src/report/reading.js";
import { fingerprintOf } from "../../src/core/stamps/fingerprint.js";

// Naming a parser that refuses everything shows that oxc did not hand the file on.
const refusing = {
  parse: () => {
    throw new Error("oxc refused this.");
  },
};
const SETUP = { ...setupFrom(true), languageOptions: { parser: refusing, sourceType: "module" } };

function reportOf({ entries, totals, stated }) {
  return JSON.stringify({ entries, totals, stated }, undefined, 1);
}

function elementsOf(model) {
  return model.outline.elements
    .map((element) => `${pathOf(element)} ${element.range} ${fingerprintOf(element, model)}`)
    .join("\n");
}

/** All that the commands make of a file, from the model that a lint has. */
export function lintedFacts(model) {
  return {
    report: reportOf({ entries: entriesOf("a", model, SETUP, true), ...progressOf(model) }),
    elements: elementsOf(model),
  };
}

/** The same as the commands get it, through oxc. */
export function commandFacts(path, text) {
  return {
    report: reportOf(read({ path, file: "a", setup: SETUP }, text, true).reading),
    elements: elementsOf(parseFile(path, text, SETUP)),
  };
}
