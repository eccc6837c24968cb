import { subjectOf, type Subject } from "../../core/outline/subjects.js";
import { PHRASE_TRIGGERS, phrasesFor } from "../languages/phrases.js";
import { defineDetector } from "./shared/detector.js";
import { remarksIn } from "./shared/remarks.js";

export default defineDetector({
  evidence: "elision",
  finding: "This comment stands for code that was left out",
  foundIn: "comment",
  triggers: PHRASE_TRIGGERS,
  visit: {
    Paragraph(paragraph, { model, report }) {
      const remark = remarksIn(paragraph, phrasesFor("elisions"), model).find(
        ({ phrase }) => !phrase.needs || lacksCode(subjectOf(paragraph, model)),
      );
      if (remark) report({ range: remark.range, text: remark.text, comment: remark.comment });
    },
  },
});

/** Whether comments end a block that has not come to its result. */
function lacksCode({ nodes, previous, ancestors: [block] }: Subject): boolean {
  const isBlock = /^(?:BlockStatement|ClassBody|Program|JSXElement|JSXFragment)$/.test(block?.type ?? "");
  return isBlock && nodes.length === 0 && !/^(?:Return|Throw)Statement$|^ExportDefault/.test(previous?.type ?? "");
}
