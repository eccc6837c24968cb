import { describe } from "vitest";
import { applied } from "../../src/edits/edit.js";
import { moverOf } from "../../src/edits/todos.js";
import { todosOf } from "../../src/evidence/todos/todos.js";
import { modelOf } from "../support/lint.js";
import { testEdits } from "./support.js";

const PAY = "function pay() { go(); }";

/** Moves the first TODO of a file into a `@DraftCode`. */
function move(code) {
  const model = modelOf(code);
  const edits = moverOf(todosOf(model)[0], model)?.("DraftCode");
  return edits && applied(edits, code);
}
const row = (title, comments, result) => [title, `${comments}\n${PAY}`, result && `${result}\n${PAY}`];
const MOVED = "/** @DraftCode Round. */";

describe("a TODO moves into a tag", () => {
  testEdits(move, [
    row("out of a block with empty lines", "/*\n * TODO: Round.\n */", MOVED),
    row("past a doc comment", "// TODO: Round.\n/** Pays. */", "/**\n * Pays.\n * @DraftCode Round.\n */"),
    row("past a directive", "// TODO: Round.\n// prettier-ignore", `${MOVED}\n// prettier-ignore`),
    row("past another TODO", "// TODO: Round.\n// TODO: Log.", `// TODO: Log.\n${MOVED}`),
    row("from below a sentence", "// Pays.\n// TODO: Round.", `// Pays.\n${MOVED}`),
    row("from below a heading that is set apart", "// Payments\n\n// TODO: Round.", `// Payments\n\n${MOVED}`),
    row("from below a comment on other code", "go(); // Starts\n// TODO: Round.", `go(); // Starts\n${MOVED}`),
    row("as a block below a heading", "// Payments\n/* TODO: Round. */", `// Payments\n${MOVED}`),
    row(
      "as a tag below a heading",
      "/**\n * Payments\n * @todo Round.\n */",
      "/**\n * Payments\n * @DraftCode Round.\n */",
    ),
    row("from above a tag", "/**\n * TODO: Round.\n * @see a\n */", "/**\n * @see a\n * @DraftCode Round.\n */"),
    row("with an indented line", "// TODO: Round.\n//   Then, log.", "/**\n * @DraftCode Round.\n *   Then, log.\n */"),
    row(
      "with a line that only mentions a call",
      "// TODO: Use\n// the round() of Kim",
      "/**\n * @DraftCode Use\n * the round() of Kim\n */",
    ),
    row("with a term that says more", "// HACK: Round.", "/** @DraftCode HACK: Round. */"),
    row("with that term's owner", "// HACK(kim): Round.", "/** @DraftCode HACK(kim): Round. */"),
  ]);
});

describe("a TODO stays", () => {
  testEdits(move, [
    row("after other words", "// Pays. TODO: Round."),
    row("below other words of a plain block", "/* Pays.\n   TODO: Round. */"),
    row("above other words of a plain block", "/* TODO: Round.\n\n   Pays. */"),
    row("above words that may be its own", "/**\n * TODO: Round.\n * Pays.\n */"),
    row("where it shows code", "/**\n * TODO: Use\n * ```\n * round\n * ```\n */"),
    row("where it is code", "// TODO: total = round(total);"),
    row("where a line may be code", "// TODO: Call\n//   money.round(total)"),
    row("where a line may go on with a chain", "// TODO: Call\n//   .then"),
    row("where a line may open a call", "// TODO: Call\n//   money.round(the total"),
    row("after other words of its doc comment", "/** Pays. TODO: Round. */"),
    row("above code in its doc comment", "/**\n * TODO: Round.\n * total = round(total);\n */"),
    row("where a line starts afresh", "// TODO: Round for\n// Kim"),
    row("where the tag would not read back", "// TODO: Use `a\n/*** Pays `b. */"),
    ["at the top of a file", "// TODO: Round.\n\nimport 'a';", undefined],
    ["above a key of its holder", "const a = {\n// TODO: Round.\nb: 1 };", undefined],
    ["where its line break ends a statement", `a = 1 /* TODO: Round\n up. */ ${PAY}`, undefined],
  ]);
});
