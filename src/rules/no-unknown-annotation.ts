import { changeOf } from "../edits/edit.js";
import { renameTag } from "../edits/tags.js";
import { guessFor, LONGEST_WORD } from "../core/vocabulary/guesses.js";
import { defineRule } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";

export default defineRule({
  name: "no-unknown-annotation",
  meta: {
    type: "problem",
    docs: { description: "Disallow misspelt or guessed annotations and wrong attributes" },
    hasSuggestions: true,
    schema: [],
    messages: {
      nearMiss: "@{{name}} is not an annotation. Did you mean @{{meant}}?",
      unavailable: 'Stagean 1.0 has no @{{name}}. Put its text on a Draft annotation, or set version "1.3".',
      unknownAttribute: "@{{name}} has no attribute {{attribute}}. It takes: {{allowed}}.",
      missingAttribute:
        "@{{name}} needs a value for {{attribute}}. Write name=value pairs directly after the annotation.",
      rename: "Change to @{{meant}}{{next}}.",
    },
  },
  check({ model, report }) {
    for (const tag of model.markedDocs.flatMap(({ tags }) => tags)) {
      const guess = guessFor(tag.name, model.text.slice(tag.nameEnd, tag.nameEnd + LONGEST_WORD), model.vocabulary);
      if (!guess) continue;
      const written = { ...tag, nameEnd: tag.nameEnd + guess.overrun };
      report({
        at: tag.range,
        messageId: "nearMiss",
        data: { name: model.text.slice(tag.range[0] + 1, written.nameEnd), meant: guess.names.join(" or @") },
        suggest: guess.names.map((meant) => ({
          messageId: "rename",
          data: { meant, next: nextStepForTag(meant, tag.text.slice(Math.max(0, guess.overrun - 1)), model) },
          change: changeOf(renameTag(written, meant), false),
        })),
      });
    }

    for (const { name, range: at, definition, attributes: given } of model.marks) {
      if (definition.unavailable) report({ at, messageId: "unavailable", data: { name } });
      const { attributes } = definition;
      if (!attributes || !given) continue;
      const unknown = [...given.keys()].find((key) => !attributes.has(key));
      const missing = [...attributes]
        .filter(([key, fallback]) => fallback === null && !given.get(key))
        .map(([key]) => key);
      // A misspelt attribute is also a missing one, and is still one mistake.
      if (unknown !== undefined) {
        report({
          at,
          messageId: "unknownAttribute",
          data: { name, attribute: unknown, allowed: [...attributes.keys()].join(", ") || "none" },
        });
      } else if (missing.length > 0) {
        report({ at, messageId: "missingAttribute", data: { name, attribute: missing.join(" and ") } });
      }
    }
  },
});
