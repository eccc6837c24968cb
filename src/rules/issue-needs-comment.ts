import { saysSomething } from "../evidence/prose/todo-terms.js";
import { defineRule, onePerMark } from "./shared/define-rule.js";
import { isIssue } from "../core/vocabulary/names.js";

export default defineRule({
  name: "issue-needs-comment",
  meta: {
    type: "problem",
    docs: { description: "Require an issue tag to have text" },
    schema: [],
    messages: {
      empty: "@{{name}} does not say what the issue is. Write it after the tag, or remove the tag.",
    },
  },
  check({ model, report }) {
    const empty = model.annotations.filter(isIssue).filter(({ text }) => {
      const isKnownOnlyAtRunTime = text === undefined;
      return !isKnownOnlyAtRunTime && !saysSomething(text, model.vocabulary);
    });
    for (const { mark } of onePerMark(empty)) report({ at: mark.range, messageId: "empty", data: { name: mark.name } });
  },
});
