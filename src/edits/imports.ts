import { FIRST_COMMENT_PRAGMA } from "../core/comments/directives.js";
import type { Range } from "../core/comments/lines.js";
import { hasFileTag, isPreamble } from "../core/outline/attachment.js";
import type { Model } from "../core/model/model.js";
import type { Import } from "../core/outline/module.js";
import type { Node, Source } from "../core/outline/source.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { directivesAround, isAboutNextCode, toolCommentsOf } from "../core/outline/tool-comments.js";
import { deletion, removal, type Edit } from "./edit.js";
import { holdsTodo } from "./todos.js";

/**
 * Takes one name out of an import, or the whole statement if it has no other name. Gives nothing where a comment, or
 * the code after the statement, is in the way.
 */
export function removeImport(imported: Import, model: Model): Edit[] | undefined {
  const { source } = model;
  const { declaration, specifier } = imported;
  if (declaration.specifiers.length === 1) {
    if (!canRemoveStatement(declaration, model)) return undefined;
    return [removal(declaration.range, source)];
  }

  // A comment about the name would be left behind.
  if (hasOwnComment(specifier, source)) return undefined;
  const edit = specifierRemoval(imported, source);
  const deletesComment = source.commentsIn(edit.range).length > 0;
  if (deletesComment) return undefined;
  return [edit];
}

/** Whether a comment stands on the line above an imported name, or after the name on its line. */
function hasOwnComment(specifier: Node, source: Source): boolean {
  const [start, end] = rangeWithComma(specifier, source);
  const above = source.commentBefore(start);
  if (above && source.startsLine(above.range[0])) return true;
  // A comment comes next, and the line goes on after the name, so that comment is on the same line.
  return source.commentAfter(end) !== undefined && !source.endsLine(end);
}

/** The span of an imported name, with the comma after it if there is one. */
function rangeWithComma({ range }: Node, source: Source): Range {
  const next = source.nextCode(range[1]);
  return source.text[next] === "," ? [range[0], next + 1] : range;
}

/** Takes out one of the names of an import. In the examples, `x` is that name. */
function specifierRemoval({ declaration: { specifiers }, specifier }: Import, source: Source): Edit {
  const withComma = rangeWithComma(specifier, source);
  const previous = specifiers[specifiers.indexOf(specifier) - 1];
  // import { x, a }
  if (!previous || specifier !== specifiers.at(-1)) return removal(withComma, source);

  // import a, { x }
  if (specifier.type === "ImportSpecifier" && previous.type !== "ImportSpecifier") {
    const closingBrace = source.nextCode(withComma[1]);
    return deletion([previous.range[1], closingBrace + 1]);
  }
  // import { a, x, }
  const hasTrailingComma = withComma[1] > specifier.range[1];
  if (hasTrailingComma) return removal(withComma, source);
  // import { a, x }
  return deletion([previous.range[1], specifier.range[1]]);
}

/** Code that starts with one of these could join the statement above it, or become a directive such as "use strict". */
const UNSAFE_START = /["'`([/+-]/;

/** Whether an import can go without a comment near it, or the code after it, coming to mean something else. */
function canRemoveStatement(declaration: Node, model: Model): boolean {
  const { source } = model;
  const [start, end] = declaration.range;
  // A comment inside the import would be lost, and one at the end of its line would be left behind.
  if (source.commentsIn(declaration.range).length > 0) return false;
  if (hasTrailingComment(declaration, source)) return false;
  // A directive above the import would come to be about the next statement.
  if (directivesAround(start, model)) return false;
  if (isOnlyCodeAbovePragma(declaration, model)) return false;
  const nextCharacter = source.text.charAt(source.nextCode(end));
  if (UNSAFE_START.test(nextCharacter)) return false;
  return !wouldPassCommentOn(declaration, model);
}

/** Whether an import is all the code above a comment that tools heed only at the top, such as `// @ts-nocheck`. */
function isOnlyCodeAbovePragma(declaration: Node, model: Model): boolean {
  const { source } = model;
  if (topLevelStatements(model.ast)[0] !== declaration) return false;
  const [, end] = declaration.range;
  const below = source.commentsIn([end, source.nextCode(end)]);
  return below.some((comment) => {
    const isForTool = toolCommentsOf(model).has(comment) || FIRST_COMMENT_PRAGMA.test(source.slice(comment.range));
    // A directive for the code after it, such as `@ts-expect-error`, works the same at the top as anywhere else.
    return isForTool && !isAboutNextCode(comment, model);
  });
}

function hasTrailingComment({ range: [, end] }: Node, source: Source): boolean {
  const following = source.commentAfter(end);
  return following !== undefined && !source.endsLine(end) && source.endsLine(following.range[1]);
}

/** Whether a comment above an import would come to be about the next statement, if the import were gone. */
function wouldPassCommentOn(declaration: Node, model: Model): boolean {
  const { source } = model;
  const [start, end] = declaration.range;
  const statements = topLevelStatements(model.ast);
  const next = statements[statements.indexOf(declaration) + 1];
  // If the next statement is an import too, or a directive such as "use strict", no comment can come to be about it.
  if (next && isPreamble(next)) return false;

  const hasBlankLineBelowImport = source.blankLineAfter(end);
  for (let above = source.commentBefore(start); above; above = source.commentBefore(above.range[0])) {
    const isDoc = above.kind === "doc";
    const isFileComment = isDoc && hasFileTag(model.docOf(above));
    // An ordinary doc comment attaches to the next statement even across a blank line.
    if (isDoc && !isFileComment) return true;
    // A file comment or a TODO does so only if no blank line is left between them.
    const staysApart = hasBlankLineBelowImport || source.blankLineAfter(above.range[1]);
    if (!staysApart && (isFileComment || holdsTodo(above, model))) return true;
  }
  return false;
}
