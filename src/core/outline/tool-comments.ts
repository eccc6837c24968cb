import { memoize } from "../../collections.js";
import {
  DIRECTIVE_IN_DOC,
  FIRST_COMMENT_PRAGMA,
  PRAGMA,
  scopeOfDirective,
  TYPESCRIPT_DIRECTIVE,
  type DirectiveScope,
} from "../comments/directives.js";
import { hasWords, LINE_BREAK, type Comment, type Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import { CREDIT_TAGS, HEADER_TAGS, STANDARD_TAGS } from "../vocabulary/standard-tags.js";
import { nodesAround } from "./ancestry.js";
import { isFile } from "./elements.js";
import { lastStartingBy, type Source } from "./source.js";
import { topLevelStatements } from "./syntax.js";

/** A comment that holds a directive or a pragma. */
export interface ToolComment {
  readonly comment: Comment;
  /** Absent for a doc comment like any other, of which only some lines are for a tool. Tags can be added to that. */
  readonly scope: DirectiveScope | undefined;
  /** Whether it has a pragma that only works in a file's first comment. */
  readonly mustStayFirst: boolean;
}

/** The comments of a file that hold a directive or a pragma, in source order. */
export const toolCommentsOf = memoize((model: Model): ReadonlyMap<Comment, ToolComment> => {
  const found = new Map<Comment, ToolComment>();
  for (const comment of model.source.comments) {
    const text = model.source.slice(comment.range);
    const mustStayFirst = isAboveAllCode(comment, model) && FIRST_COMMENT_PRAGMA.test(text);
    if (comment.kind !== "doc") {
      const scope = scopeOfPlain(comment, mustStayFirst, model);
      if (scope) found.set(comment, { comment, scope, mustStayFirst });
    } else if (isForTool(text, comment, model)) {
      found.set(comment, { comment, scope: scopeOfDoc(comment, model), mustStayFirst });
    }
  }
  return found;
});

/** What a comment instructs a tool about, if it is a directive or a pragma. */
export function scopeOfComment(comment: Comment, model: Model): DirectiveScope | undefined {
  return toolCommentsOf(model).get(comment)?.scope;
}

/** Whether a comment is a directive about the code after it. */
export function isAboutNextCode(comment: Comment, model: Model): boolean {
  const scope = scopeOfComment(comment, model);
  return scope !== undefined && scope !== "file" && scope !== "its own line";
}

/** Whether some text of a doc comment holds a directive or a pragma. */
export function isForTool(text: string, comment: Comment, model: Model): boolean {
  if (DIRECTIVE_IN_DOC.test(text) || PRAGMA.test(text)) return true;
  // On a member, `@format date-time` is a part of its documentation.
  return isAboveAllCode(comment, model) && FIRST_COMMENT_PRAGMA.test(text);
}

function isAboveAllCode({ range }: Comment, model: Model): boolean {
  return range[0] < startOfCode(model);
}

const startOfCode = memoize(({ ast }: Model) => topLevelStatements(ast)[0]?.range[0] ?? Infinity);

const LINE_DECORATION = /^[\s/*!]*/;

/** The scope of a `//` or plain block comment, if it is a directive or a pragma. */
function scopeOfPlain(comment: Comment, mustStayFirst: boolean, { source }: Model): DirectiveScope | undefined {
  const text = source.slice(comment.range);
  // TypeScript looks for its directives only in the last line of a comment.
  const lastLine = text.split(LINE_BREAK).at(-1) ?? "";
  const startsWithTypeScriptDirective = lastLine.replace(LINE_DECORATION, "").search(TYPESCRIPT_DIRECTIVE) === 0;
  if (startsWithTypeScriptDirective) return "next line of code";
  if (source.isDirective(comment)) return scopeOfDirective(source.openingOf(comment));
  if (mustStayFirst || PRAGMA.test(text)) return "file";
  return undefined;
}

/**
 * The scope of a doc comment that holds a directive or a pragma. Giving it one keeps new tags out of it, so it has none
 * if it also holds documentation, and can take tags safely.
 */
function scopeOfDoc(comment: Comment, model: Model): DirectiveScope | undefined {
  const { source } = model;
  const lines = source.slice(comment.range).split(LINE_BREAK);
  // TypeScript looks for its directives only in the last line of a comment.
  const lastLine = lines.at(-1) ?? "";
  if (TYPESCRIPT_DIRECTIVE.test(lastLine)) return "next line of code";

  const isOnlyForTools = lines.filter(hasWords).every((line) => opensWithInstruction(line, comment, model));
  if (isOnlyForTools) return scopeOfDirective(source.openingOf(comment));
  if (isFileHeader(comment, model)) return "file";

  // What is left mixes documentation with lines for tools. Adding a tag can rewrite its last line, but no other.
  const canTakeTags = !isForTool(lastLine, comment, model);
  if (canTakeTags) return undefined;
  // It counts as a directive about what it documents.
  const host = model.outline.hostOf(comment);
  return host && isFile(host) ? "file" : "next node";
}

/** Whether a line of a doc comment starts with a directive or a pragma, and does not just have one further on. */
function opensWithInstruction(line: string, comment: Comment, model: Model): boolean {
  const text = line.replace(LINE_DECORATION, "");
  // Most have a name of one word. `v8 ignore` and the like have two.
  const [opening = ""] = /^\S+(?: ignore)?/.exec(text) ?? [];
  // Some directives are only recognised after a comment's star.
  return isForTool(`* ${opening}`, comment, model);
}

/** Whether a doc comment above all code is set apart from it, and has no tag that is about a declaration. */
function isFileHeader(comment: Comment, model: Model): boolean {
  if (!isAboveAllCode(comment, model) || !model.source.blankLineAfter(comment.range[1])) return false;
  const standardTags = model.docOf(comment).tags.filter(({ name }) => STANDARD_TAGS.has(name));
  return standardTags.every(({ name }) => HEADER_TAGS.has(name) || CREDIT_TAGS.has(name));
}

/** The span from the first of a run of directives to the code that they are about, if an offset is in or at its ends. */
export function directivesAround(offset: number, model: Model): Range | undefined {
  const runs = directiveRunsOf(model);
  const range = runs[lastStartingBy(runs, offset)]?.range;
  return range && offset <= range[1] ? range : undefined;
}

/**
 * The runs of directives in a file. A run starts at a directive about the code after it, takes in further directives and
 * plain comments, and ends where that code starts.
 */
const directiveRunsOf = memoize((model: Model) => {
  const { source } = model;
  const runs: { range: [start: number, end: number] }[] = [];
  for (const comment of source.comments) {
    const isDirective = isAboutNextCode(comment, model);
    const braces = isDirective ? jsxBracesAround(comment, model) : undefined;
    const [start, end] = braces ?? comment.range;
    const lastRun = runs.at(-1)?.range;
    const mayJoinRun = isDirective || comment.kind !== "doc";
    // A run ends past the white space after its last comment, so a comment that follows it directly starts there.
    if (mayJoinRun && lastRun?.[1] === start) {
      lastRun[1] = source.skipSpace(end);
      continue;
    }
    if (!isDirective) continue;
    const isAboutCodeBefore = !braces && trailsCode(comment, source);
    if (!isAboutCodeBefore) runs.push({ range: [start, source.skipSpace(end)] });
  }
  return runs;
});

/** The span of the braces around a comment in JSX, if they hold nothing but comments. */
function jsxBracesAround({ range: [start] }: Comment, { source, parsed }: Model): Range | undefined {
  if (!source.text.endsWith("{", source.skipSpaceBack(start))) return undefined;
  const [inner, container] = nodesAround(start, parsed);
  return inner?.type === "JSXEmptyExpression" ? container?.range : undefined;
}

/** Whether a comment ends a line on which something else stands first. */
export function trailsCode({ range: [start, end] }: Comment, source: Source): boolean {
  return !source.startsLine(start) && source.endsLine(end);
}
