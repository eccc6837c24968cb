import { saysSomething } from "../evidence/prose/todo-terms.js";
import { hasReason } from "../evidence/tags/explanations.js";
import { asOneOf, asPattern } from "../core/vocabulary/settings.js";
import type { DraftNeedsCommentOptions } from "../options.js";
import { defineRule, onePerMark, type Filled } from "./shared/define-rule.js";
import { FINISH_MESSAGES, finishOffers } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

type MessageId = "unexplained" | "unmatched" | keyof typeof FINISH_MESSAGES;

export default defineRule<MessageId, Filled<DraftNeedsCommentOptions, "pattern">>({
  name: "draft-needs-comment",
  meta: {
    type: "suggestion",
    docs: { description: "Require a Draft tag to say what is unfinished" },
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
    // A misspelt option stops the run.
    for (const content of ignore) {
      asOneOf(content, "An entry of draft-needs-comment's option ignore", model.vocabulary.contents);
    }
    const required = pattern === undefined ? undefined : asPattern(pattern, "draft-needs-comment's option pattern");

    const isWords = (reason: string) => saysSomething(reason, model.vocabulary);
    const explains = (reason: string) => isWords(reason) && (!required || required.test(reason));

    const drafts = model.claims.filter(({ stage, content }) => stage === "Draft" && !ignore.includes(content));
    // The TODO that explains a file's Draft may be in a `<script>` block of a component that the linter does not show.
    const inSight = drafts.filter(({ element }) => model.seesAllOf(element));
    const unexplained = inSight.filter((draft) => !hasReason(draft, nearbyComments, explains, model));
    for (const draft of onePerMark(unexplained)) {
      const { name, range } = draft.mark;
      // It has an explanation, but none that matches the pattern.
      if (hasReason(draft, nearbyComments, isWords, model)) {
        report({ at: range, messageId: "unmatched", data: { name, pattern: pattern ?? "" } });
        continue;
      }
      const data = { name, mention: mentionAdvice(draft.mark) };
      report({ at: range, messageId: "unexplained", data, suggest: finishOffers(draft, file) });
    }
  },
});
