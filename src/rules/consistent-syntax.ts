import { changeOf } from "../edits/edit.js";
import { completeFileComment } from "../edits/file-comment.js";
import { decoratorToTag } from "../edits/marks.js";
import { respellTag } from "../edits/tags.js";
import { mayBeMention } from "../evidence/mentions.js";
import { isDecoratable, isImplementation } from "../core/outline/elements.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { STANDARD_TAGS } from "../core/vocabulary/standard-tags.js";
import type { ConsistentSyntaxOptions } from "../options.js";
import { defineRule, rationed, type Filled } from "./shared/define-rule.js";
import { mentionAdvice } from "./shared/mentions.js";

type MessageId = "spelling" | "fileComment" | "implementation" | "wantTag" | "wantDecorator" | "useTag" | "rewrite";

export default defineRule<MessageId, Filled<ConsistentSyntaxOptions>>({
  name: "consistent-syntax",
  meta: {
    type: "suggestion",
    docs: { description: "Enforce the way of writing annotations that every tool understands" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          form: {
            type: "string",
            enum: ["any", "tag", "decorator"],
            description: "The form to use where both are possible.",
          },
        },
      },
    ],
    defaultOptions: [{ form: "any" }],
    messages: {
      spelling: "Write this as `@{{name}} text`, which every doc tool can read.{{mention}}",
      fileComment:
        "Declaration files would lose or misplace this file comment. Give it a @file tag and a blank line after it.{{mention}}",
      implementation:
        "Callers never see @{{name}} on an overload's implementation. Move it to the signatures that it is about.",
      wantTag: "Write @{{name}} as a doc tag.",
      wantDecorator: "Write @{{name}} as a decorator.",
      useTag: "Change to a doc tag.",
      rewrite: "Rewrite it.",
    },
  },
  check(file, [{ form }]) {
    const { model, report } = file;
    const hasCode = topLevelStatements(model.ast).length > 0;
    const offer = rationed();
    const seen = new Set<object>();

    for (const mark of model.marks) {
      const { name, range: at, element, definition } = mark;
      const data = { name, mention: mentionAdvice(mark) };
      if (!element) continue;
      if (mark.form === "decorator") {
        if (form === "tag") {
          report({
            at,
            messageId: "wantTag",
            data,
            suggest: [{ messageId: "useTag", change: offer(element, () => decoratorToTag(mark, file)) }],
          });
        }
        continue;
      }

      // A standard tag that a project has only mapped stands where other tools want it.
      const isOurs = !STANDARD_TAGS.has(name);
      const fileEdits =
        isOurs && element.kind === "file" && hasCode && !seen.has(mark.doc) ? completeFileComment(mark.doc, model) : [];
      if (isOurs) seen.add(mark.doc);
      if (fileEdits.length > 0) {
        report({
          at,
          messageId: "fileComment",
          data,
          fix: { change: changeOf(fileEdits, !mayBeMention(mark)), offerId: "rewrite" },
        });
      } else if (isOurs && isImplementation(element) && definition.meanings.some(({ content }) => content === "Api")) {
        report({ at, messageId: "implementation", data });
      } else if (form === "decorator" && isDecoratable(element) && isOurs) {
        report({ at, messageId: "wantDecorator", data });
      } else if (mark.tag.spelling !== "canonical") {
        report({
          at,
          messageId: "spelling",
          data,
          fix: { change: changeOf(respellTag(mark.doc, mark.tag, model), !mayBeMention(mark)), offerId: "rewrite" },
        });
      }
    }
  },
});
