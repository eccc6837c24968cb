import { exportedElements, rangeToUnderline } from "../core/outline/exports.js";
import { isOnPartlySeenFile, isValid } from "../core/stamps/fingerprint.js";
import { stampsOf } from "../core/stamps/inline.js";
import { groupBy } from "../collections.js";
import type { Element } from "../core/outline/elements.js";
import { asOneOf } from "../core/vocabulary/settings.js";
import type { RequireStampOptions } from "../options.js";
import { defineRule, type Filled } from "./shared/define-rule.js";

export default defineRule<"missing", Filled<RequireStampOptions>>({
  name: "require-stamp",
  meta: {
    type: "problem",
    docs: { description: "Require review stamps on everything that a file exports" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          stamps: {
            type: "array",
            items: { type: "string" },
            minItems: 1,
            uniqueItems: true,
            description: "The qualities that each export needs.",
          },
        },
      },
    ],
    defaultOptions: [{ stamps: ["Cleared"] }],
    messages: { missing: "{{element}} has no valid {{missing}} stamp. Review it and run `stagean stamp`." },
  },
  applies: () => true,
  check({ model, report }, [{ stamps: required }]) {
    // A misspelt option stops the run.
    for (const quality of required) {
      asOneOf(quality, "An entry of require-stamp's option stamps", [...model.vocabulary.stamps]);
    }
    // A stamp on a whole component may stand in a `<script>` block that the linter does not show.
    if (!model.seesAllOf(model.outline.file)) return;
    // A stamp that cannot be checked here counts as valid.
    const valid = groupBy(
      stampsOf(model).filter((stamp) => isOnPartlySeenFile(stamp, model) || isValid(stamp, model)),
      ({ element }) => element.overloadSet,
    );
    const hasStamp = (element: Element, quality: string) =>
      valid.get(element.overloadSet)?.some((stamp) => stamp.quality === quality);

    for (const element of exportedElements(model.ast, model.outline)) {
      const missing = required.filter(
        (quality) => !hasStamp(element, quality) && !hasStamp(model.outline.file, quality),
      );
      if (missing.length > 0) {
        report({
          at: rangeToUnderline(element),
          messageId: "missing",
          data: { element: element.name, missing: missing.join(" or ") },
        });
      }
    }
  },
});
