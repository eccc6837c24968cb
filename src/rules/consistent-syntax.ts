import { changeOf } from "../edits/edit.js";
import { completeFileComment } from "../edits/file-comment.js";
import { copyTag, decoratorToTag } from "../edits/marks.js";
import { respellTag } from "../edits/tags.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import { isLostInDeclarations } from "../usage/bundles.js";
import { concernsUsers } from "../usage/declared.js";
import { isDecoratable, isSignature, type Element } from "../core/outline/elements.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { STANDARD_TAGS } from "../core/vocabulary/standard-tags.js";
import type { ConsistentSyntaxOptions } from "../options.js";
import { defineRule, rationed, type Filled } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

type MessageId =
  | "spelling"
  | "fileComment"
  | "exportList"
  | "firstSignature"
  | "copy"
  | "wantTag"
  | "wantDecorator"
  | "useTag"
  | "rewrite";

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
      exportList:
        "Users of this package would not be told of @{{name}}, as an entry point that exports only through a list looks like a bundle. Write `export` before the declarations, or tag each of them.",
      firstSignature:
        "@{{name}} applies only to the first signature, though editors show it on every call. Copy it to the others, or give them doc comments of their own.",
      copy: "Copy @{{name}} to the other signatures{{next}}.",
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
      const forUsers = isOurs ? definition.meanings.filter(concernsUsers) : [];
      const others = forUsers.some(({ content }) => content === "Api") ? bareSignaturesAfter(element) : [];
      if (fileEdits.length > 0) {
        report({
          at,
          messageId: "fileComment",
          data,
          fix: { change: changeOf(fileEdits, !mayBeMention(mark)), offerId: "rewrite" },
        });
      } else if (forUsers.length > 0 && element.kind === "file" && isLostInDeclarations(mark, model)) {
        report({ at, messageId: "exportList", data });
      } else if (others.length > 0) {
        const change = offer(element, () => copyTag(mark, others, model));
        const next = nextStepForTag(name, mark.text, model);
        report({ at, messageId: "firstSignature", data, suggest: [{ messageId: "copy", data: { next }, change }] });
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

/** The other signatures of a function, where the first is the only one with a doc comment. */
function bareSignaturesAfter(element: Element): Element[] {
  const [first, ...others] = element.overloadSet.signatures.filter(isSignature);
  return first === element && others.every(({ docs }) => docs.length === 0) ? others : [];
}
