import { moveTag, strayToTag } from "../edits/marks.js";
import { fitsTargets } from "../core/model/annotations.js";
import { strayTagsOf, type StrayTag } from "../evidence/tags/plain-comments.js";
import { spotOf, touchingNamesOf, type Spot } from "../evidence/tags/misplaced.js";
import type { Mark } from "../core/model/marks.js";
import { isFile, isImplementation, isSignature, pathOf, type Element } from "../core/outline/elements.js";
import { isOurs } from "../core/vocabulary/standard-tags.js";
import { isIssue } from "../core/vocabulary/names.js";
import type { Model } from "../core/model/model.js";
import { defineRule, rationed, type Finding } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";

const REASONS: Record<Spot, string> = {
  local:
    "a local variable has a stage only if it holds a function, a class, a hook's result or a call that takes a function",
  parameter: "a parameter has no stage of its own",
  case: "a case has no stage of its own",
  chain: "a call within a chain has a stage only if it takes a function",
  statement: "a statement has no stage of its own",
  trailing: "a doc comment goes before its declaration",
  other: "no declaration follows it",
};

type MessageId =
  "unattached" | "touching" | "move" | "implementation" | "wrongTarget" | "plainComment" | "useDocComment";
type Offer = ReturnType<typeof rationed>;

export default defineRule<MessageId>({
  name: "no-misplaced-annotation",
  meta: {
    type: "problem",
    docs: { description: "Disallow tags where they have no effect" },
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
    // `offer` makes only the first few suggestions for any one place, as each is costly.
    const offer = rationed();
    for (const mark of model.marks) {
      // `no-unknown-annotation` reports a tag that the version in use lacks.
      if (mark.definition.unavailable) continue;
      // A standard tag, such as `@todo`, may stand wherever other tools allow it.
      if (!isOurs(mark.name)) continue;
      const finding = misplacementOf(mark, model, offer);
      if (finding) report(finding);
    }
    // Names that are no tags because other text touches them.
    for (const { name, range } of touchingNamesOf(model)) {
      if (isOurs(name)) report({ at: range, messageId: "touching", data: { name } });
    }
    // Tags in comments that are no doc comments.
    for (const stray of strayTagsOf(model)) {
      if (isOurs(stray.tag.name)) report(plainCommentFinding(stray, model, offer));
    }
  },
});

/** What is wrong with the place of a mark, if anything is. */
function misplacementOf(mark: Mark, model: Model, offer: Offer): Finding<MessageId> | undefined {
  const { name, range, element, definition } = mark;
  if (!element) return unattachedFinding(mark, model, offer);
  if (!fitsTargets(mark, element)) {
    const targets = definition.targets?.join(", ") ?? "";
    return { at: range, messageId: "wrongTarget", data: { name, targets } };
  }
  if (isImplementation(element) && isForCallers(mark)) return implementationFinding(mark, element, model, offer);
  return undefined;
}

/** Whether all that a tag says is meant for callers, who see the signatures of a function and not its body. */
function isForCallers({ form, definition: { meanings } }: Mark): boolean {
  if (form !== "tag" || meanings.length === 0) return false;
  return meanings.every((meaning) => !isIssue(meaning) && ["Api", "Docs"].includes(meaning.content));
}

/**
 * The finding for a mark that stands on no element. It suggests a move to the declaration around it, if there is one.
 */
function unattachedFinding(mark: Mark, model: Model, offer: Offer): Finding<MessageId> {
  const { name, range: at, text } = mark;
  const { spot, holder } = spotOf(mark, model);
  const data = { name, reason: REASONS[spot], next: nextStepForTag(name, text, model) };
  if (isFile(holder)) {
    return { at, messageId: "unattached", data: { ...data, holder: "a declaration or a @file comment" } };
  }
  // Only the first few findings for one holder get a suggestion.
  const change = offer(holder, () => moveTag(mark, [holder], model));
  const suggest = [{ messageId: "move", change }] as const;
  return { at, messageId: "unattached", data: { ...data, holder: pathOf(holder) }, suggest };
}

/** The finding for a tag on the implementation of an overloaded function. */
function implementationFinding(mark: Mark, implementation: Element, model: Model, offer: Offer): Finding<MessageId> {
  const { name, range, text } = mark;
  const signatures = implementation.overloadSet.signatures.filter(isSignature);
  // Only the first few findings on one function get a suggestion.
  const change = offer(implementation, () => moveTag(mark, signatures, model));
  return {
    at: range,
    messageId: "implementation",
    data: { name, holder: "each signature", next: nextStepForTag(name, text, model) },
    suggest: [{ messageId: "move", change }],
  };
}

/** The finding for a tag in a comment that is no doc comment. */
function plainCommentFinding(stray: StrayTag, model: Model, offer: Offer): Finding<MessageId> {
  const { name, range, text } = stray.tag;
  const textGoesOnBelow = stray.comments.length > 1;
  // `next` is what the suggestion adds to ask for an explanation, where the tag has none.
  const next = textGoesOnBelow ? "" : nextStepForTag(name, text, model);
  const neighbour = model.outline.neighbourOf(stray.comments[0]);
  // Only the first few findings beside one declaration get a suggestion.
  const change = offer(neighbour, () => strayToTag(stray, model));
  return {
    at: range,
    messageId: "plainComment",
    data: { name, next },
    suggest: [{ messageId: "useDocComment", change }],
  };
}
