import { strayToTag } from "../edits/marks.js";
import { fitsTargets } from "../model/annotations.js";
import { strayTagsOf } from "../evidence/plain-comments.js";
import { defineRule, rationed } from "./shared/define-rule.js";

export default defineRule({
  name: "no-misplaced-annotation",
  meta: {
    type: "problem",
    docs: { description: "Disallow annotations where they have no effect" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unattached:
        "@{{name}} is attached to nothing that has a stage. Move it directly before a declaration, or to a @file comment.",
      wrongTarget: "@{{name}} is not meant for this kind of element. Its targets are: {{targets}}.",
      plainComment: "@{{name}} is in a plain comment, where no tool sees it. Write it in a /** doc comment */.",
      useDocComment: "Move @{{name}} to a doc comment.",
    },
  },
  check({ model, report }) {
    for (const mark of model.marks.filter(({ definition }) => !definition.unavailable)) {
      const { name, range: at, element, definition } = mark;
      if (!element) {
        report({ at, messageId: "unattached", data: { name } });
      } else if (!fitsTargets(mark, element)) {
        report({ at, messageId: "wrongTarget", data: { name, targets: definition.targets?.join(", ") ?? "" } });
      }
    }
    const offer = rationed();
    for (const stray of strayTagsOf(model)) {
      const { range: at, name } = stray.tag;
      report({
        at,
        messageId: "plainComment",
        data: { name },
        suggest: [
          {
            messageId: "useDocComment",
            change: offer(model.outline.neighbourOf(stray.comments[0]), () => strayToTag(stray, model)),
          },
        ],
      });
    }
  },
});
