import { changeOf, type Edit } from "../edits/edit.js";
import { completeFileComment } from "../edits/file-comment.js";
import { copyTag, decoratorToTag } from "../edits/marks.js";
import { respellTag } from "../edits/tags.js";
import { mayBeMention } from "../evidence/tags/mentions.js";
import { lossOf, type Loss } from "../usage/losses.js";
import { isDecoratable, isFile, type Element } from "../core/outline/elements.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { isOurs } from "../core/vocabulary/standard-tags.js";
import type { Model } from "../core/model/model.js";
import type { Mark, TagMark } from "../core/model/marks.js";
import { isReleaseTag } from "../core/model/annotations.js";
import type { ConsistentSyntaxOptions } from "../options.js";
import { defineRule, rationed, type Filled, type Finding, type LintedFile } from "./shared/define-rule.js";
import { nextStepForTag } from "./shared/finishing.js";
import { mentionAdvice } from "./shared/mentions.js";

type MessageId =
  "spelling" | "fileComment" | Loss["place"] | "copy" | "wantTag" | "wantDecorator" | "useTag" | "rewrite";

export default defineRule<MessageId, Filled<ConsistentSyntaxOptions>>({
  name: "consistent-syntax",
  meta: {
    type: "suggestion",
    docs: { description: "Enforce the way of writing tags that every tool understands" },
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
      exportAll:
        "Users of this package would not be told of @{{name}}, as `export *` declares no name of its own. Tag the declarations that it exports.",
      bundledExport:
        "Users of this package would not be told of @{{name}}, as {{bundler}} drops the comments of exports. Tag the declarations themselves.",
      bundledFile:
        "Users of this package would not be told of @{{name}}, as {{bundler}} drops or moves the comments of files. Tag each declaration.",
      implementation:
        "Users of this package would not be told of @{{name}}, as they never see the implementation of an overloaded function. Move it to the signatures.",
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
    // `offer` makes only the first few suggestions for any one element, as each is costly.
    const offer = rationed();
    for (const mark of file.model.marks) {
      const { element } = mark;
      if (!element) continue;
      if (mark.form === "tag") {
        const finding = findingForTag(mark, element, { file, form, offer });
        if (finding) file.report(finding);
      } else if (form === "tag") {
        // The mark is a decorator, and the option `form` asks for doc tags.
        const change = offer(element, () => decoratorToTag(mark, file));
        const data = { name: mark.name };
        file.report({ at: mark.range, messageId: "wantTag", data, suggest: [{ messageId: "useTag", change }] });
      }
    }
    for (const finding of lostReleaseTagsIn(file.model)) file.report(finding);
  },
});

interface Check {
  readonly file: LintedFile<MessageId>;
  readonly form: ConsistentSyntaxOptions["form"];
  readonly offer: ReturnType<typeof rationed>;
}

/** The gravest thing that is wrong with how a tag is written, if anything is. */
function findingForTag(mark: TagMark, element: Element, check: Check): Finding<MessageId> | undefined {
  const { model } = check.file;
  // Of a standard tag such as `@todo`, only the spelling is judged.
  if (!isOurs(mark.name)) return spellingFinding(mark, model);

  const finding = fileCommentFinding(mark, element, model) ?? lossFinding(mark, element, check);
  if (finding) return finding;
  if (check.form === "decorator" && isDecoratable(element)) {
    return { at: mark.range, messageId: "wantDecorator", data: { name: mark.name } };
  }
  return spellingFinding(mark, model);
}

/** Finds a file comment without its `@file` tag or its blank line. It is reported at its first annotation. */
function fileCommentFinding(mark: TagMark, element: Element, model: Model): Finding<MessageId> | undefined {
  if (!isFile(element)) return undefined;
  // In a file without code, there is no declaration that the comment could be mistaken to be about.
  if (topLevelStatements(model.ast).length === 0) return undefined;
  const first = mark.doc.tags.find(({ name }) => model.vocabulary.definitions.has(name) && isOurs(name));
  if (mark.tag !== first) return undefined;
  const edits = completeFileComment(mark.doc, model);
  return edits.length > 0 ? rewriteFinding(mark, "fileComment", edits) : undefined;
}

/** Finds a tag that is meant for the users of a declaration, and would not reach them all. */
function lossFinding(mark: TagMark, element: Element, { file, offer }: Check): Finding<MessageId> | undefined {
  const { model } = file;
  const loss = lossOf(mark, element, model);
  if (!loss) return undefined;
  const finding = findingForLoss(mark, loss);
  if (loss.place !== "firstSignature") return finding;
  // A tag that is only on the first overload can be copied to the others.
  const change = offer(element, () => copyTag(mark, loss.others, model));
  const next = nextStepForTag(mark.name, mark.text, model);
  return { ...finding, suggest: [{ messageId: "copy", data: { next }, change }] };
}

/**
 * Finds each tag such as `@beta` that would not reach users. It belongs to other tools, so no change is offered.
 * `@internal` is left alone, as a build reads it to leave a declaration out.
 */
function lostReleaseTagsIn(model: Model): Finding<MessageId>[] {
  const drafts = model.annotations.filter((each) => isReleaseTag(each) && each.stage === "Draft");
  return drafts.flatMap(({ mark, element }) => {
    const loss = lossOf(mark, element, model);
    return loss ? findingForLoss(mark, loss) : [];
  });
}

/** The finding for a tag that would not reach a package's users. Each place where one is lost has its own message. */
function findingForLoss({ name, range }: Mark, loss: Loss): Finding<MessageId> {
  const bundler = "bundler" in loss ? loss.bundler : "";
  return { at: range, messageId: loss.place, data: { name, bundler } };
}

/** Finds a tag that is not written in the form `@Name text`. */
function spellingFinding(mark: TagMark, model: Model): Finding<MessageId> | undefined {
  if (mark.tag.spelling === "canonical") return undefined;
  return rewriteFinding(mark, "spelling", respellTag(mark.doc, mark.tag, model));
}

/** A finding with a fix, which is only suggested where the tag may be a mere mention of its name. */
function rewriteFinding(mark: TagMark, messageId: MessageId, edits: Edit | Edit[] | undefined): Finding<MessageId> {
  const isSafe = !mayBeMention(mark);
  const change = changeOf(edits, isSafe);
  const data = { name: mark.name, mention: mentionAdvice(mark) };
  return { at: mark.range, messageId, data, fix: { change, offerId: "rewrite" } };
}
