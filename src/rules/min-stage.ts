import { isFile, pathOf } from "../core/outline/elements.js";
import { isIssue, nameOf, type Meaning } from "../core/vocabulary/names.js";
import { asOneOf } from "../core/vocabulary/settings.js";
import { isBelow, STAGES } from "../core/vocabulary/stages.js";
import type { Model } from "../core/model/model.js";
import { itemsOfKind, stands, type StubItem } from "../evidence/items/items.js";
import type { MinStageOptions } from "../options.js";
import { defineRule, onePerMark, quoted, type Filled } from "./shared/define-rule.js";

export default defineRule<"below" | "stub" | "issue" | "packageBelow", Filled<MinStageOptions>>({
  name: "min-stage",
  meta: {
    type: "problem",
    docs: { description: "Require every tag to have reached a given stage" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          stages: {
            type: "object",
            additionalProperties: { type: "string", enum: [...STAGES] },
            description: "The lowest stage allowed, by content.",
          },
          forbidIssues: {
            type: "array",
            items: { type: "string" },
            uniqueItems: true,
            description: "Contents whose issue tags are refused too.",
          },
        },
      },
    ],
    defaultOptions: [{ stages: { Code: "Draft", Api: "Draft" }, forbidIssues: [] }],
    messages: {
      below:
        "{{element}} is @{{name}}{{text}}, but its {{content}} must reach {{required}}. Finish it, or take that code out.",
      stub: "{{element}} is a stub, though it counts as a draft. Its Code must reach {{required}}. Finish it, or take that code out.",
      issue: "{{element}} has an open @{{name}}{{text}}. Resolve it.",
      packageBelow:
        "This file takes {{names}} from settings.stagean.defaults, which is below the required stage. Raise the default, or give the file its own.",
    },
  },
  // The options are checked on every file, as a misspelt content would otherwise open the gate in silence.
  applies: () => true,
  check({ model, report }, [{ stages, forbidIssues }]) {
    const { contents } = model.vocabulary;
    for (const content of Object.keys(stages)) asOneOf(content, "A key of min-stage's option stages", contents);
    for (const content of forbidIssues) asOneOf(content, "An entry of min-stage's option forbidIssues", contents);

    const fails = (meaning: Meaning) => {
      const { content, stage } = meaning;
      if (isIssue(meaning)) return forbidIssues.includes(content);
      // `NoApi` exposes nothing, so there is nothing to be unready.
      const isNoApi = content === "Api" && stage === "No";
      if (!stage || isNoApi) return false;
      return isBelow(stage, stages[content] ?? "No");
    };

    const failingDefaults = inheritedDefaultsOf(model).filter(fails);
    if (failingDefaults.length > 0) {
      // A default is written nowhere in the file, so the report goes at its start.
      report({ at: [0, 0], messageId: "packageBelow", data: { names: failingDefaults.map(nameOf).join(" and ") } });
    }

    for (const annotation of onePerMark(model.annotations.filter(fails))) {
      const { mark, element, content, text } = annotation;
      const data = {
        element: isFile(element) ? "This file" : pathOf(element),
        name: mark.name,
        text: quoted(text),
        content,
        required: stages[content] ?? "",
      };
      report({ at: mark.range, messageId: isIssue(annotation) ? "issue" : "below", data });
    }

    // Calling a stub a draft must not get it into a release. Only a minimum of Draft needs this check, as a higher one
    // already fails the Draft, and a lower one allows stubs.
    if (stages.Code !== "Draft") return;
    for (const { element, range } of stubsCalledDrafts(model)) {
      report({ at: range, messageId: "stub", data: { element: pathOf(element), required: "Draft" } });
    }
  },
});

/** The package's stages, apart from those that a file overrides with a tag of its own. */
function inheritedDefaultsOf(model: Model): Meaning[] {
  // The file's own tags are in a `<script>` block that the linter does not show, and they may override any default.
  if (model.parsed.unseen?.hasFileMarks) return [];
  const defaults = [...model.vocabulary.defaults].map(([content, stage]) => ({ content, stage }));
  if (!model.mayHaveMarks) return defaults;
  return defaults.filter(({ content }) => !model.cascade.own(model.outline.file, content));
}

/** The stubs that are not dismissed, and whose nearest Code tag or default says Draft. */
function stubsCalledDrafts(model: Model): StubItem[] {
  if (!model.mayHaveMarks && !model.vocabulary.defaults.has("Code")) return [];
  return itemsOfKind("stub", model).filter((stub) => stands(stub) && stub.codeStage === "Draft");
}
