import { expect, test } from "vitest";
import { parseDoc } from "../../../src/core/comments/doc-tags.js";
import { commentAt } from "../../../src/core/comments/lines.js";
import { vocabularyFrom } from "../../../src/core/vocabulary/settings.js";

function read(comment) {
  const { tags } = parseDoc(comment, commentAt(comment, [0, comment.length]), vocabularyFrom());
  return tags.map(({ name, text }) => `${name}=${text}`);
}

test.each([
  ["/**@NoTests*/", ["NoTests="]],
  ["/*** @NoTests ***/", ["NoTests="]],
  ["/**\n *@NoTests\n */", ["NoTests="]],
  ["/**\n\t@NoTests\n\t@NoDocs\n*/", ["NoTests=", "NoDocs="]],
  ["/** @NoTests @NoDocs Later. */", ["NoTests=", "NoDocs=Later."]],
  ["/** @DraftCode: Slow. */", ["DraftCode=Slow."]],
  ["/** @DraftCode - Slow. */", ["DraftCode=Slow."]],
  ["/** @DraftCode — Slow. */", ["DraftCode=Slow."]],
  ["/** @DraftCode\u00a0Slow. */", ["DraftCode=Slow."]],
  ["/** @DraftCode -1 is wrong. */", ["DraftCode=-1 is wrong."]],
  ["/** @DraftCode() */", ["DraftCode="]],
  ['/** @DraftCode("Say \\"hi\\" to @NoDocs.") @NoTests */', ['DraftCode=Say "hi" to @NoDocs.', "NoTests="]],
  ["/** @DraftCode('Slow.') Very. */", ["DraftCode=Slow. Very."]],
  ["/** @DraftCode(“Slow.”) */", ["DraftCode=Slow."]],
  ['/** @DraftCode("Unclosed @NoTests */', ['DraftCode=("Unclosed', "NoTests="]],
  ["/** @DraftCode(kim) Slow. */", ["DraftCode=(kim) Slow."]],
  ["/** @DraftCode Very **slow** */", ["DraftCode=Very **slow**"]],
  ["/** @DraftCode Ask @kim about @scope/pkg. @see x */", ["DraftCode=Ask @kim about @scope/pkg.", "see=x"]],
  [
    "/**\n * @DraftCode Move to\n * @scope/pkg soon.\n * @custom x\n */",
    ["DraftCode=Move to\n@scope/pkg soon.", "custom=x"],
  ],
  ["/**\n * @CodeIssue Batch:\n *   - by 100\n *\n * Really.\n *\n */", ["CodeIssue=Batch:\n  - by 100\n\nReally."]],
  ["/**\n * @CodeIssue One\n *            two\n */", ["CodeIssue=One\ntwo"]],
  ["/**\r * @CodeIssue One\r * two\r */", ["CodeIssue=One\ntwo"]],
  [
    "/**\n * @CodeIssue See:\n * ```\n * @NoDocs\n * ```\n * @NoTests\n */",
    ["CodeIssue=See:\n```\n@NoDocs\n```", "NoTests="],
  ],
  ["/**\n * @example ```ts\n * @NoDocs\n * ```\n */", ["example=```ts\n@NoDocs\n```"]],
  ["/**\n * ~~~\n * @NoDocs\n * ~~~\n */", []],
  ["/**\n * ````\n * ```\n * @NoDocs\n * ````\n */", []],
  ["/**\n * ```\n * @NoDocs\n */", ["NoDocs="]],
  ["/** `a @NoDocs` ``b ` @NoDocs`` {@link a @NoDocs} \\@NoDocs kim@NoDocs */", []],
  ["/** `wraps\n * over @NoDocs` lines */", []],
  ["/** A stray ` tick.\n * @NoDocs Use `x`. */", ["NoDocs=Use `x`."]],
  ["/** See @NoDocs/x, @NoDocs.md, @NoDocs-x and @NoDocsé. */", []],
])("%j", (comment, expected) => {
  expect(read(comment)).toEqual(expected);
});
