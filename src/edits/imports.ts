import type { Range } from "../core/comments/lines.js";
import { hasFileTag, isPreamble } from "../core/outline/attachment.js";
import type { Model } from "../core/model/model.js";
import type { Import } from "../core/outline/module.js";
import type { Node } from "../core/outline/source.js";
import { topLevelStatements } from "../core/outline/syntax.js";
import { todosOf } from "../evidence/todos/todos.js";
import { isUnderLineDirective, removal, type Edit } from "./edit.js";

/**
 * Takes one name out of an import, or the whole statement with its last. Gives nothing where a comment is in the way.
 */
export function removeImport({ declaration, specifier }: Import, model: Model): Edit[] | undefined {
  const { source } = model;
  const { specifiers } = declaration;
  if (specifiers.length === 1) {
    return canRemoveStatement(declaration, model) ? [removal(declaration.range, source)] : undefined;
  }

  const index = specifiers.indexOf(specifier);
  const previous = specifiers[index - 1];
  const next = specifiers[index + 1];
  const [start, end] = specifier.range;
  const after = source.nextCode(end);
  const withComma: Range = [start, source.text[after] === "," ? after + 1 : end];
  const above = source.commentBefore(start);
  const isCommented =
    (above && source.startsLine(above.range[0])) ||
    (source.commentAfter(withComma[1]) && !source.endsLine(withComma[1]));

  let edit: Edit;
  if (next || (previous?.type === specifier.type && withComma[1] > end)) {
    edit = removal(withComma, source);
  } else {
    // After a default import, the last name in braces takes the braces along.
    const ownsBraces = specifier.type === "ImportSpecifier" && previous?.type !== specifier.type;
    edit = { range: [previous?.range[1] ?? start, ownsBraces ? source.nextCode(withComma[1]) + 1 : end], text: "" };
  }
  return isCommented || source.commentsIn(edit.range).length > 0 ? undefined : [edit];
}

/** Whether an import can go without a comment near it, or the code after it, coming to mean something else. */
function canRemoveStatement(declaration: Node, model: Model): boolean {
  const { source } = model;
  const [start, end] = declaration.range;
  const following = source.commentAfter(end);
  const isTrailed = following !== undefined && !source.endsLine(end) && source.endsLine(following.range[1]);
  if (source.commentsIn(declaration.range).length > 0 || isTrailed || isUnderLineDirective(start, source)) return false;
  if (/["'`([/+-]/.test(source.text.charAt(source.nextCode(end)))) return false;

  const statements = topLevelStatements(model.ast);
  const next = statements[statements.indexOf(declaration) + 1];
  const todoComments = new Set(todosOf(model).flatMap(({ comments }) => comments));
  for (let above = source.commentBefore(start); above; above = source.commentBefore(above.range[0])) {
    const isSetApart = source.blankLineAfter(above.range[1]) || source.blankLineAfter(end);
    if (source.isDirective(above) && !isSetApart) return false;
    if (next && isPreamble(next)) continue;
    if (
      above.kind === "doc" ? !(hasFileTag(model.docOf(above)) && isSetApart) : todoComments.has(above) && !isSetApart
    ) {
      return false;
    }
  }
  return true;
}
