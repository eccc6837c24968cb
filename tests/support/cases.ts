import { expect, test } from "vitest";
import { applyFix, dedent, fix, lint } from "./lint.js";

const SPELLINGS = [
  (text) => text,
  (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  (text) => text.replaceAll("\n", "\r"),
];

export function markReports(code, messages) {
  const starts = [0, ...[...code.matchAll(/\r\n|[\r\n]/g)].map((match) => match.index + match[0].length)];
  if (code.startsWith("\uFEFF")) starts[0] = 1;
  const marks = messages.flatMap((each) => [
    [starts[each.endLine - 1] + each.endColumn - 1, "»"],
    [starts[each.line - 1] + each.column - 1, "«"],
  ]);
  return marks
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [at, mark]) => text.slice(0, at) + mark + text.slice(at), code);
}

/**
 * Makes a function that tests one rule. In its code, «…» marks exactly what is reported. `output` is the code after
 * `--fix`, which by default must change nothing; `suggestions` are the results of the first report's suggestions;
 * `message` is part of the first report's message. Each case runs with all three kinds of line end.
 */
export function casesFor(rule, common = {}) {
  return (title, source, given = {}) => {
    const { options, output, suggestions, message, ...setup } = { ...common, ...given };
    test(title, () => {
      const rules = { [`stagean/${rule}`]: options ? ["error", options] : "error" };
      const marked = dedent(source);
      for (const spell of marked.includes("\n") ? SPELLINGS : SPELLINGS.slice(0, 1)) {
        const code = spell(marked.replace(/[«»]/g, ""));
        const messages = lint(code, rules, setup);
        expect(markReports(code, messages)).toBe(spell(marked));
        expect(fix(code, rules, setup).output).toBe(output === undefined ? code : spell(dedent(output)));
        if (message) expect(messages[0].message).toContain(message);
        const offered = messages.map((each) => (each.suggestions ?? []).map((offer) => applyFix(code, offer.fix)));
        if (suggestions) expect(offered[0]).toEqual(suggestions.map((each) => spell(dedent(each))));
        for (const result of offered.flat()) lint(result, {}, setup);
      }
    });
  };
}
