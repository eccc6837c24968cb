import type { DecoratorMark } from "../core/model/marks.js";
import type { Model } from "../core/model/model.js";
import { lastStartingBy } from "../core/outline/source.js";
import { importOfDecorator, isOurImport, editsToDropImportUse, spellDecorator } from "./decorator-imports.js";
import { isSafeToCut, insertion, removal, type Change, type Editable } from "./edit.js";

/** Removes a decorator, and its import if nothing else uses that. It is safe only for one from our own modules. */
export function removeDecorator(mark: DecoratorMark, file: Editable): Change | undefined {
  const { source } = file.model;
  // A comment would be lost, as in `@CompleteCode(/* Ask Kim. */)`.
  if (source.commentsIn(mark.range).length > 0) return undefined;
  if (keepsMembersApart(mark, file.model)) return undefined;

  const imported = importOfDecorator(mark, file);
  const importEdits = imported ? editsToDropImportUse(imported, mark, file) : [];
  if (!importEdits) return undefined;
  // `isSafeToCut` is false where a line break inside the decorator may be what ends a statement.
  const isSafe = isOurImport(imported) && isSafeToCut(mark.range, source);
  return { edits: [removal(mark.range, source), ...importEdits], isSafe };
}

export function renameDecorator(mark: DecoratorMark, name: string, file: Editable): Change | undefined {
  const spelling = spellDecorator(name, "instead of", mark, file);
  if (!spelling) return undefined;
  const renaming = { range: mark.callee.range, text: spelling.callee };
  return { edits: [renaming, ...spelling.edits], isSafe: spelling.isSafe };
}

/** Moves a decorator's text to a new one called `name`: `@Old("text")` becomes `@Old() @New("text")`. */
export function splitDecorator(mark: DecoratorMark, name: string, file: Editable): Change | undefined {
  const { source } = file.model;
  const [start] = mark.range;
  // A second decorator cannot start inside brackets, as in `@(CompleteCode("…"))`.
  if (source.text.startsWith("@(", start)) return undefined;
  const spelling = spellDecorator(name, "beside", mark, file);
  if (!spelling) return undefined;

  const gap = source.standsAlone(mark.range) ? source.eol + source.indentBefore(start) : " ";
  const split = insertion(mark.callee.range[1], `()${gap}@${spelling.callee}`);
  return { edits: [split, ...spelling.edits], isSafe: spelling.isSafe };
}

/** What goes on with the expression before it, where no semicolon ends that. */
const CONTINUES_EXPRESSION = /^(?:\[|\*|in\b|instanceof\b)/;
const MODIFIERS = ["get", "set", "static"];

/** Whether a decorator is all that parts its member from a field above it that has no semicolon. */
function keepsMembersApart({ element, range }: DecoratorMark, { source }: Model): boolean {
  const opensMember = element !== undefined && element.code[0] === range[0];
  if (!opensMember) return false;
  const siblings = element.parent?.children ?? [];
  const justBeforeMember = element.range[0] - 1;
  const previous = siblings[lastStartingBy(siblings, justBeforeMember)];
  // A field is a `PropertyDefinition`, an `AccessorProperty`, or an abstract one of those.
  const followsField = previous !== undefined && previous.node.type.includes("Property");
  if (!followsField) return false;
  const hasSemicolon = source.text.endsWith(";", previous.code[1]);
  if (hasSemicolon) return false;

  // A field `get` and a method `b() {}` would read as a getter.
  if (MODIFIERS.includes(previous.name)) return true;
  // `a = 1` and `[b]() {}` would read as `a = 1[b]()`.
  const member = source.slice([source.nextCode(range[1]), element.code[1]]);
  return CONTINUES_EXPRESSION.test(member);
}
