import fc from "fast-check";
import { expect, test } from "vitest";
import plugin from "../../src/index.js";
import { pathOf } from "../../src/core/outline/elements.js";
import { ADOPTING, applyFix, emitted, fix, lint, modelOf } from "../support/lint.js";
import { holds, printed, programs, trees } from "./programs.js";

const EVERY_RULE = {
  ...ADOPTING,
  "stagean/consistent-syntax": ["error", { form: "tag" }],
  "stagean/min-stage": "error",
  "stagean/require-stamp": "error",
};

/** The program without its annotation decorators and their import. */
function behaviourOf(code) {
  const { marks } = modelOf(code);
  const decorators = marks.filter(({ form }) => form === "decorator").reverse();
  const bare = decorators.reduce((text, { range: [start, end] }) => `${text.slice(0, start)} ${text.slice(end)}`, code);
  return emitted(bare).replace(/import [^;]*"stagean-annotations"; /, "");
}

/** What people wrote, as opposed to the names and terms that fixes are there to change. */
function wordsOf(code) {
  return new Set(
    code.match(
      /alpha|beta|gamma|delta|epsilon|zeta|\beta|theta|iota|kappa|lambda|\b[mn]u\b|\bxi\b|omicron|kim|match|retries|žluť|😀/gu,
    ),
  );
}

/** Every word and sign in the comments, but for the names of tags that stand apart from any sentence. */
function writingOf(code) {
  const lines = modelOf(code).ast.comments.flatMap(({ value }) => value.split(/[\r\n\u2028]+/));
  const apart = /(?<=^[\s*]*(?:@\w+:?\s+)*|[.!?]\s+(?:@\w+:?\s+)*)@\w+/g;
  return lines.flatMap((line) => line.replace(apart, "").match(/@?[\p{L}\p{N}]+|[?!…]/gu) ?? []);
}

function expectHarmless(before, after) {
  expect(behaviourOf(after), after).toBe(behaviourOf(before));
  expect(wordsOf(after), after).toEqual(wordsOf(before));
}

test("--fix keeps code and words, leaves no debris, and settles", () => {
  holds([programs], (code) => {
    const { output, left } = fix(code, EVERY_RULE);
    expectHarmless(code, output);
    expect(
      left.filter((message) => message.fix),
      output,
    ).toEqual([]);
    const emptyComments = (text) => modelOf(text).ast.comments.filter(({ value }) => /^[\s*]*$/.test(value)).length;
    expect(emptyComments(output), output).toBeLessThanOrEqual(emptyComments(code));
    const importFaults = (text) =>
      lint(text, { "no-unused-vars": "error", "no-undef": "error" }).filter(({ message }) =>
        /^'(?:No|Stub|Draft|Complete)[A-Z][a-z]+'/.test(message),
      );
    if (importFaults(code).length === 0) expect(importFaults(output), output).toEqual([]);
  });
});

test("--fix leaves every word and sign that people wrote, and every tag that is part of a sentence", () => {
  const piece = fc.constantFrom(
    ...["@CompleteCode", "@CompleteApi", "@NoCode", "@NoTests", "@NoTests:"],
    ...["Sends mail.", "if it has", "never write", "here", "???", "…", "!", "42", "\n *", "\n *\n *"],
  );
  holds(
    [fc.array(piece, { minLength: 1, maxLength: 6 })],
    (pieces) => {
      const code = `/** ${pieces.join(" ")} */\nexport function a() {}\n`;
      const { output } = fix(code, ADOPTING);
      expect(writingOf(output), `${code}${output}`).toEqual(writingOf(code));
    },
    400,
  );
});

test("adoption only inserts, and what it inserts is never an unexplained Draft", () => {
  const adoption = Object.fromEntries(Object.entries(ADOPTING).filter(([rule]) => rule.includes("untracked")));
  const unexplained = (code) => lint(code, { "stagean/draft-needs-comment": "error" }).length;
  holds(
    [programs],
    (code) => {
      const { output } = fix(code, adoption);
      const written = [...code.replace(/\s/g, "")];
      const found = [...output].reduce((count, character) => count + Number(character === written[count]), 0);
      expect(found, output).toBe(written.length);
      expect(unexplained(output), output).toBeLessThanOrEqual(unexplained(code));
    },
    80,
  );
});

test("each fix and suggestion alone keeps code and words, and leaves other comments attached as they were", () => {
  const describedIn = (code) => {
    const { source, outline } = modelOf(code);
    const described = source.comments.filter(
      (comment) => comment.kind === "doc" && /gamma|\bxi\b/.test(source.slice(comment.range)),
    );
    return described.map((comment) => outline.ownerOf(comment)).map((owner) => owner && pathOf(owner));
  };
  holds(
    [programs],
    (code) => {
      // A comment spliced into a decorator's text is no comment, until a suggestion makes that text a tag.
      fc.pre(modelOf(code).marks.every(({ form, text }) => form === "tag" || !text?.includes("xi")));
      const edits = lint(code, EVERY_RULE)
        .flatMap((message) => [message, ...(message.suggestions ?? [])])
        .filter(({ desc }) => !desc?.includes("and its text"))
        .flatMap((each) => each.fix ?? []);
      for (const result of new Set(edits.map((edit) => applyFix(code, edit)))) {
        expectHarmless(code, result);
        expect(describedIn(result), result).toEqual(describedIn(code));
      }
    },
    60,
  );
});

test("a suggestion leaves no new error, unless its text says what to write next", () => {
  const errorsIn = (code) =>
    lint(code, plugin.configs.recommended.rules)
      .filter(({ severity }) => severity === 2)
      .map(({ ruleId }) => ruleId);
  const count = (rules, rule) => rules.filter((each) => each === rule).length;
  holds(
    [trees],
    (tree) => {
      const code = printed(withOneMarkEach(tree));
      const before = errorsIn(code);
      const offers = lint(code, plugin.configs.strict.rules).flatMap(({ suggestions }) => suggestions ?? []);
      for (const { desc, fix: edit } of offers.filter((offer) => !offer.desc.includes("then write"))) {
        const result = applyFix(code, edit);
        const after = errorsIn(result);
        const added = after.filter((rule) => count(after, rule) > count(before, rule));
        expect(added, `${desc}\n${code}\n${result}`).toEqual([]);
      }
    },
    100,
  );
});

/** An error that another mark was hiding is not a suggestion's fault, so this leaves one mark of each content. */
function withOneMarkEach(tree, seen = new Set()) {
  const marks = tree.marks.filter(({ name }) => {
    const content = /Api|Code|Test|Doc/.exec(name)[0];
    return !seen.has(content) && seen.add(content);
  });
  return { ...tree, marks, children: tree.children.map((child) => withOneMarkEach(child, seen)) };
}
