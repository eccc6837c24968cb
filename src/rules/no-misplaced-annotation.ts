import { moveTag, strayToTag } from "../edits/marks.js";
import { fitsTargets } from "../core/model/annotations.js";
import { strayTagsOf } from "../evidence/tags/plain-comments.js";
import { spotOf, touchingNamesOf, type Spot } from "../evidence/tags/misplaced.js";
import type { Mark } from "../core/model/marks.js";
import { isFile, isImplementation, isSignature, pathOf } from "../core/outline/elements.js";
import { STANDARD_TAGS } from "../core/vocabulary/standard-tags.js";
import { isIssue } from "../core/vocabulary/names.js";
import { defineRule, rationed } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";

const REASONS: Record<Spot, string> = {
  local: "a local variable has a stage only if it holds a function, a class or a call that takes a function",
  parameter: "a parameter has no stage of its own",
  case: "a case has no stage of its own",
  chain: "a call within a chain has no stage of its own",
  statement: "a statement has no stage of its own",
  trailing: "a doc comment goes before its declaration",
  other: "no declaration follows it",
};

/** A standard tag that a project has only mapped stands where other tools want it. */
function isOurs(name: string): boolean {
  return !STANDARD_TAGS.has(name);
}

/** Whether all that a tag says is meant for callers, who see the signatures of a function and not its body. */
function isForCallers({ form, definition: { meanings } }: Mark): boolean {
  const isSeen = meanings.map((each) => !isIssue(each) && (each.content === "Api" || each.content === "Docs"));
  return form === "tag" && isSeen.length > 0 && isSeen.every(Boolean);
}

export default defineRule({
  name: "no-misplaced-annotation",
  meta: {
    type: "problem",
    docs: { description: "Disallow annotations where they have no effect" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unattached: "@{{name}} has no effect here, as {{reason}}. Move it to {{holder}}.",
      touching:
        "@{{name}} touches other text, so it has no effect. Put white space around it, or backticks if you only mention it.",
      move: "Move @{{name}} to {{holder}}{{next}}.",
      implementation:
        "@{{name}} has no effect on the implementation of an overloaded function, which callers never see. Move it to the signatures.",
      wrongTarget: "@{{name}} is not meant for this kind of declaration. The settings allow it on: {{targets}}.",
      plainComment: "@{{name}} is in a plain comment, where no tool sees it. Write it in a /** doc comment */.",
      useDocComment: "Move @{{name}} to a doc comment{{next}}.",
    },
  },
  check({ model, report }) {
    const offer = rationed();
    for (const mark of model.marks.filter(({ name, definition }) => !definition.unavailable && isOurs(name))) {
      const { name, range: at, element, definition } = mark;
      if (!element) {
        const { spot, holder } = spotOf(mark, model);
        report({
          at,
          messageId: "unattached",
          data: {
            name,
            reason: REASONS[spot],
            next: nextStepForTag(name, mark.text, model),
            holder: isFile(holder) ? "a declaration or a @file comment" : pathOf(holder),
          },
          suggest: [
            {
              messageId: "move",
              change: isFile(holder) ? undefined : offer(holder, () => moveTag(mark, [holder], model)),
            },
          ],
        });
      } else if (!fitsTargets(mark, element)) {
        report({ at, messageId: "wrongTarget", data: { name, targets: definition.targets?.join(", ") ?? "" } });
      } else if (isImplementation(element) && isForCallers(mark)) {
        const signatures = element.overloadSet.signatures.filter(isSignature);
        report({
          at,
          messageId: "implementation",
          data: { name, holder: "each signature", next: nextStepForTag(name, mark.text, model) },
          suggest: [{ messageId: "move", change: offer(element, () => moveTag(mark, signatures, model)) }],
        });
      }
    }
    for (const { name, range: at } of touchingNamesOf(model)) {
      if (isOurs(name)) report({ at, messageId: "touching", data: { name } });
    }
    for (const stray of strayTagsOf(model).filter(({ tag }) => isOurs(tag.name))) {
      const { range: at, name } = stray.tag;
      report({
        at,
        messageId: "plainComment",
        data: { name, next: stray.comments.length > 1 ? "" : nextStepForTag(name, stray.tag.text, model) },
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
