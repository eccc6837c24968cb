import { saysSomething } from "../evidence/prose/todo-terms.js";
import type { Annotation } from "../core/model/annotations.js";
import { commentsExplaining, itemsExplaining } from "../evidence/tags/explanations.js";
import { asOneOf, asPattern } from "../core/vocabulary/settings.js";
import type { DraftNeedsCommentOptions } from "../options.js";
import { defineRule, onePerMark, type Filled } from "./shared/define-rule.js";
import { FINISH_MESSAGES, finishOffers } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

/** Words that may explain a draft. `undefined` is a decorator's argument that is only known at run time. */
type Reason = string | undefined;

type MessageId = "unexplained" | "unmatched" | keyof typeof FINISH_MESSAGES;

export default defineRule<MessageId, Filled<DraftNeedsCommentOptions, "pattern">>({
  name: "draft-needs-comment",
  meta: {
    type: "suggestion",
    docs: { description: "Require a Draft annotation to say what is unfinished" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          ignore: {
            type: "array",
            items: { type: "string" },
            uniqueItems: true,
            description: "The contents, such as Api, for which a Draft needs no explanation.",
          },
          nearbyComments: {
            type: "string",
            enum: ["todo", "any", "none"],
            description: "Which comments of the declaration count as an explanation.",
          },
          pattern: {
            type: "string",
            description: "A regular expression that the explanation must match, such as a ticket id.",
          },
        },
      },
    ],
    defaultOptions: [{ ignore: [], nearbyComments: "todo" }],
    messages: {
      ...FINISH_MESSAGES,
      unexplained:
        "@{{name}} does not say what is unfinished. Write that after it, or remove it if the work is done.{{mention}}",
      unmatched: "The explanation of @{{name}} must match /{{pattern}}/. Add that to its text.",
    },
  },
  check(file, [{ ignore, nearbyComments, pattern }]) {
    const { model, report } = file;
    for (const content of ignore) {
      asOneOf(content, "An entry of draft-needs-comment's option ignore", model.vocabulary.contents);
    }
    const required = pattern === undefined ? undefined : asPattern(pattern, "draft-needs-comment's option pattern");
    const isWords = (reason: Reason) => reason === undefined || saysSomething(reason, model.vocabulary);
    const explains = (reason: Reason) => reason === undefined || (isWords(reason) && (required?.test(reason) ?? true));
    const reasonsBeside = (draft: Annotation): Reason[] => [
      ...model.cascade.issues(draft.element, draft.content).map(({ text }) => text),
      ...(nearbyComments === "none" ? [] : itemsExplaining(draft, model).map(({ text }) => text)),
      ...(nearbyComments === "any" ? commentsExplaining(draft, model) : []),
    ];

    const drafts = model.claims.filter(
      ({ stage, content, element }) => stage === "Draft" && !ignore.includes(content) && model.seesAllOf(element),
    );
    for (const draft of onePerMark(
      drafts.filter((each) => !explains(each.text) && !reasonsBeside(each).some(explains)),
    )) {
      const messageId = isWords(draft.text) || reasonsBeside(draft).some(isWords) ? "unmatched" : "unexplained";
      report({
        at: draft.mark.range,
        messageId,
        data: { name: draft.mark.name, pattern: pattern ?? "", mention: mentionAdvice(draft.mark) },
        suggest: messageId === "unexplained" ? finishOffers(draft, file) : [],
      });
    }
  },
});
