import { renameMark } from "../edits/marks.js";
import { doesWork } from "../evidence/bodies.js";
import { defineRule } from "./shared/define-rule.js";

export default defineRule({
  name: "no-working-stub",
  meta: {
    type: "problem",
    docs: { description: "Disallow `StubCode` on code that does real work" },
    hasSuggestions: true,
    schema: [],
    messages: {
      working:
        "@{{name}} is for code that does no work, but line {{line}} does real work. Make it @DraftCode, or remove it if the code is finished.",
      useDraft: "Change to @DraftCode.",
    },
  },
  check(file) {
    const { model } = file;
    const judged = new Set<object>();
    for (const { mark, element, content, stage } of model.claims) {
      // A `NoCode` is respelt first, and overloads have one body between them.
      if (content !== "Code" || stage !== "Stub" || mark.definition.replacement || judged.has(element.signatures)) {
        continue;
      }
      judged.add(element.signatures);
      const covered = element.signatures.flatMap((signature) => model.cascade.governed(signature, "Code"));
      const working = covered.flatMap(({ bodies }) => bodies).find(doesWork);
      if (!working) continue;
      file.report({
        at: mark.range,
        messageId: "working",
        data: { name: mark.name, line: working.loc.start.line },
        suggest: [{ messageId: "useDraft", change: renameMark(mark, "DraftCode", file) }],
      });
    }
  },
});
