import type { Model } from "../../core/model/model.js";
import type { Node, Source } from "../../core/outline/source.js";
import { insertion, type Edit } from "../../edits/edit.js";
import { manifest } from "../../own-package.js";

/** Each edit that would import the plugin into a config: below the other imports first, then beside each of them. */
export function waysToImport(name: string, model: Model): Edit[] {
  const { ast, source } = model;
  // The head is the run of imports and directives that opens the file.
  const firstOtherIndex = ast.body.findIndex((statement) => !isImportOrDirective(statement, source));
  const head = ast.body.slice(0, firstOtherIndex);
  const lastOfHead = head.at(-1);
  const styleSample = lastOfHead ?? ast.body.at(-1) ?? ast;
  const line = importLine(name, styleSample, model);
  // Without a head, the only place is at the top, with a blank line below.
  if (!lastOfHead) return [insertion(startOfCode(model), line + source.eol + source.eol)];

  // The first choice is below the head. The others are above and below each import.
  const edits = [insertion(endWithLineComment(lastOfHead, source), source.eol + line)];
  for (const statement of head) {
    // "use strict" has to stay first.
    if (statement.type === "ExpressionStatement") continue;
    edits.push(insertion(statement.range[0], line + source.eol));
    edits.push(insertion(statement.range[1], source.eol + line));
  }
  return edits;
}

function isImportOrDirective(statement: Node, source: Source): boolean {
  if (statement.type === "ImportDeclaration") return true;
  // "use strict";
  if (statement.type === "ExpressionStatement") return typeof statement.directive === "string";
  // const js = require("@eslint/js");
  return statement.type === "VariableDeclaration" && /^[^=]*=\s*require\(/.test(source.slice(statement.range));
}

/** The statement that loads the plugin, with the quotes and semicolon of a sample statement. */
function importLine(name: string, sample: Node, { ast, source }: Model): string {
  const sampleText = source.slice(sample.range);
  const quote = /["']/.exec(sampleText)?.[0] ?? '"';
  const semicolon = sampleText.endsWith(";") ? ";" : "";
  const specifier = quote + manifest.name + quote;
  const isModule = ast.body.some(({ type }) => type === "ImportDeclaration" || type === "ExportDefaultDeclaration");
  if (isModule) return `import ${name} from ${specifier}${semicolon}`;
  return `const ${name} = require(${specifier})${semicolon}`;
}

/**
 * The end of a statement's line, past any `//` comment. If more code follows on that line, it is the statement's end.
 */
function endWithLineComment({ range: [, end] }: Node, source: Source): number {
  const isLastOnLine = source.endsLine(end) || source.commentAfter(end)?.kind === "line";
  return isLastOnLine ? source.lineAround(end)[1] : end;
}

/** Where the first statement starts, with its doc comment. A hashbang and `// @ts-check` lie before that. */
function startOfCode({ ast, source, text }: Model): number {
  const statementStart = ast.body[0]?.range[0] ?? text.length;
  const docComment = source.commentsIn([0, statementStart]).find(({ kind }) => kind === "doc");
  return docComment?.range[0] ?? statementStart;
}
