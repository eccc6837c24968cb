import { changeOf } from "../edits/edit.js";
import { renameTag } from "../edits/tags.js";
import { guessFor, LONGEST_WORD } from "../core/vocabulary/guesses.js";
import type { Tag } from "../core/comments/doc-tags.js";
import type { Mark } from "../core/model/marks.js";
import { defineRule, type LintedFile } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";

type MessageId = "nearMiss" | "unavailable" | "unknownAttribute" | "missingAttribute" | "rename";

export default defineRule<MessageId>({
  name: "no-unknown-annotation",
  meta: {
    type: "problem",
    docs: { description: "Disallow misspelt or guessed tags and wrong attributes" },
    hasSuggestions: true,
    schema: [],
    messages: {
      nearMiss: "@{{name}} is not a Stagean tag. Did you mean @{{meant}}?",
      unavailable: '@{{name}} is not a Stagean tag in version 1.0. Put its text on a Draft tag, or set version "1.3".',
      unknownAttribute: "@{{name}} has no attribute {{attribute}}. It takes: {{allowed}}.",
      missingAttribute: "@{{name}} needs a value for {{attribute}}. Write name=value pairs directly after the tag.",
      rename: "Change to @{{meant}}{{next}}.",
    },
  },
  check(file) {
    const { markedDocs, marks } = file.model;
    for (const tag of markedDocs.flatMap(({ tags }) => tags)) checkSpelling(tag, file);
    for (const mark of marks) {
      if (mark.definition.unavailable) {
        file.report({ at: mark.range, messageId: "unavailable", data: { name: mark.name } });
      }
      checkAttributes(mark, file);
    }
  },
});

/** Reports a tag that is close to one of ours, such as `@DraftTest` or `@No Tests`. */
function checkSpelling(tag: Tag, { model, report }: LintedFile<MessageId>): void {
  const after = model.text.slice(tag.nameEnd, tag.nameEnd + LONGEST_WORD);
  const guess = guessFor(tag.name, after, model.vocabulary);
  if (!guess) return;
  // `@No Tests yet` is read as the tag `No` with the text "Tests yet". The `overrun` is the length of " Tests".
  const misspeltTag = { ...tag, nameEnd: tag.nameEnd + guess.overrun };
  const name = model.text.slice(tag.range[0] + "@".length, misspeltTag.nameEnd);
  const lengthOfNameInText = Math.max(0, guess.overrun - " ".length);
  const text = tag.text.slice(lengthOfNameInText);
  const isSafeToAutofix = false;
  report({
    at: tag.range,
    messageId: "nearMiss",
    data: { name, meant: guess.names.join(" or @") },
    suggest: guess.names.map((meant) => ({
      messageId: "rename",
      data: { meant, next: nextStepForTag(meant, text, model) },
      change: changeOf(renameTag(misspeltTag, meant), isSafeToAutofix),
    })),
  });
}

/** Reports an attribute that a custom annotation does not have, or else the required ones that it lacks. */
function checkAttributes(
  { name, range: at, definition, attributes: given }: Mark,
  { report }: LintedFile<MessageId>,
): void {
  const { attributes: known } = definition;
  if (!known || !given) return;
  // A misspelt attribute is also a missing one, and is still one mistake.
  const unknown = [...given.keys()].find((key) => !known.has(key));
  if (unknown !== undefined) {
    const allowed = [...known.keys()].join(", ") || "none";
    report({ at, messageId: "unknownAttribute", data: { name, attribute: unknown, allowed } });
    return;
  }
  // A required attribute has `null` in place of a default.
  const required = [...known.keys()].filter((key) => known.get(key) === null);
  const missing = required.filter((key) => !given.get(key));
  if (missing.length > 0) {
    report({ at, messageId: "missingAttribute", data: { name, attribute: missing.join(" and ") } });
  }
}
