import type { Paragraph } from "../../core/outline/paragraphs.js";
import { subjectOf, type Subject } from "../../core/outline/subjects.js";
import type { Phrase } from "../languages/language.js";
import { PHRASE_TRIGGERS, phrasesFor } from "../languages/phrases.js";
import { defineDetector } from "./shared/detector.js";
import { remarksIn } from "./shared/remarks.js";

const BLOCK_TYPES = new Set(["BlockStatement", "ClassBody", "Program", "JSXElement", "JSXFragment"]);
const RESULT_TYPES = new Set(["ReturnStatement", "ThrowStatement", "ExportDefaultDeclaration"]);

export default defineDetector<{ phrase: Phrase; paragraph: Paragraph }>({
  evidence: "elision",
  finding: "This comment stands for code that was left out",
  foundIn: "comment",
  triggers: PHRASE_TRIGGERS,
  visit: {
    Paragraph(paragraph, { model, report }) {
      const remarks = remarksIn(paragraph, phrasesFor("elisions"), model);
      // Prefer a phrase that counts by itself to one that also needs the code to be missing.
      const remark = remarks.find(({ phrase }) => !phrase.needs) ?? remarks[0];
      if (remark) report({ ...remark, paragraph });
    },
  },
  exceptions: [
    {
      name: "a remark on code that is all there",
      applies: ({ phrase, paragraph }, { model }) =>
        phrase.needs !== undefined && !lacksCode(subjectOf(paragraph, model)),
      example: "class Till {\n  // Other methods unchanged\n  pay() {}\n}",
    },
  ],
});

/**
 * Whether code seems to be missing at some comments: they are the last thing in their block, and do not follow a
 * `return`, a `throw` or a default export.
 */
function lacksCode({ nodes, previous, ancestors: [parent] }: Subject): boolean {
  const endsBlock = parent !== undefined && BLOCK_TYPES.has(parent.type) && nodes.length === 0;
  const followsResult = previous !== undefined && RESULT_TYPES.has(previous.type);
  return endsBlock && !followsResult;
}
