import type ts from "typescript";
import { WHOLE } from "../core/outline/declarations.js";
import { docTagsOf, isFunctionLike, isMemberOfType, type TsNode } from "./ts-nodes.js";

/** What can be learnt of a file from the program's own tree, before deciding whether the model has to read it. */
export interface Skeleton {
  /**
   * The text with statements and the insides of functions blanked wherever they hold no mark. Offsets are kept, and it
   * parses faster.
   */
  readonly text: string;
  /** The names that a mark may be about: more than those of its marked elements, but never fewer. */
  readonly names: ReadonlySet<string>;
  readonly computedKeys: readonly ComputedKey[];
  /** The functions and signatures in it, by their start. */
  readonly functions: ReadonlyMap<number, ts.SignatureDeclaration>;
}

interface ComputedKey {
  /** The name that the model gives to the key's member, such as `[Symbol.iterator]`. */
  readonly name: string;
  readonly expression: ts.Node;
}

/** The names that the model gives to signatures which have none. */
export const UNNAMED = ["constructor", "(new)", "(call)"];

export function skeletonOf(file: ts.SourceFile, mayBeMarked: (text: string) => boolean): Skeleton {
  return new SkeletonBuilder(file, mayBeMarked).build();
}

/** Makes a skeleton in one walk, in source order. */
class SkeletonBuilder {
  readonly #file: ts.SourceFile;
  readonly #mayBeMarked: (text: string) => boolean;
  readonly #names = new Set(["default"]);
  readonly #computedKeys: ComputedKey[] = [];
  readonly #functions = new Map<number, ts.SignatureDeclaration>();
  /** The skeleton's text up to the end of the last part that was blanked. */
  #text = "";

  constructor(file: ts.SourceFile, mayBeMarked: (text: string) => boolean) {
    this.#file = file;
    this.#mayBeMarked = mayBeMarked;
  }

  build(): Skeleton {
    this.#visit(this.#file, false);
    const text = this.#text + this.#file.text.slice(this.#text.length);
    return { text, names: this.#names, computedKeys: this.#computedKeys, functions: this.#functions };
  }

  #visit(node: TsNode, isInsideMarked: boolean): void {
    const isMarked = isInsideMarked || this.#hasMarkBefore(node);
    this.#noteNames(node, isMarked);
    if ("importClause" in node) this.#blankImport(node);
    else if (isFunctionLike(node)) this.#visitFunction(node, isMarked);
    else if (node.statements && !isMarked) this.#visitStatements(node.statements);
    else node.forEachChild((child) => this.#visit(child, isMarked));
  }

  /** Visits the statements of an unmarked file, namespace or block that the model needs, and blanks the rest. */
  #visitStatements(statements: readonly TsNode[]): void {
    const marked = new Set(statements.filter((statement) => this.#mayBeMarked(this.#textOf(statement))));
    const markedNames = new Set([...marked].flatMap(({ name }) => name?.text ?? []));
    for (const [index, statement] of statements.entries()) {
      const next = statements[index + 1];
      // A comment at the end of a statement's line is in the text of the next one.
      const mayBeTrailed = next !== undefined && marked.has(next);
      const mayBeOverload = markedNames.has(statement.name?.text ?? "");
      const isNeeded = marked.has(statement) || mayBeTrailed || mayBeOverload || this.#mayServeDecorator(statement);
      if (isNeeded) this.#visit(statement, false);
      else this.#replace(statement, ";");
    }
  }

  /** Whether a statement may import a decorator under another name, or declare a constant for its text. */
  #mayServeDecorator(statement: TsNode): boolean {
    if (this.#file.isDeclarationFile) return false;
    return "importClause" in statement || "declarationList" in statement;
  }

  #noteNames(node: TsNode, isMarked: boolean): void {
    const { name } = node;
    // Outside a declaration file, a mark need not be in a comment before the name.
    const mayBeMarked = isMarked || !this.#file.isDeclarationFile;
    if (mayBeMarked && name?.text !== undefined) this.#names.add(name.text);
    // /** @typedef {object} Row */
    for (const tag of docTagsOf(node)) {
      if (tag.name?.text !== undefined) this.#names.add(tag.name.text);
    }
    // export = a;
    if (node.isExportEquals) this.#names.add(WHOLE);
    // [key]() {}
    if (name?.expression) this.#noteComputedKey(name.expression);
  }

  #noteComputedKey(expression: TsNode): void {
    const written = expression.getText(this.#file);
    const literalValue = /^["'`\d]/.test(written) ? expression.text : undefined;
    const name = literalValue ?? `[${written}]`;
    this.#names.add(name);
    this.#computedKeys.push({ name, expression });
  }

  /** The model needs an import only if it renames something, which may be a decorator. */
  #blankImport(node: TsNode): void {
    const code = { pos: node.getStart(this.#file), end: node.end };
    if (!/\bas\b/.test(this.#textOf(code))) this.#blank(code, 'import"";');
  }

  #visitFunction(node: TsNode, isMarked: boolean): void {
    const { name, typeParameters, parameters, type, body } = node;
    this.#functions.set(node.getStart(this.#file), node as ts.Node as ts.SignatureDeclaration);
    if (!name && isMemberOfType(node) && this.#mayBeMarked(this.#textOf(node))) {
      for (const each of UNNAMED) this.#names.add(each);
    }

    const visit = (child: TsNode) => this.#visit(child, isMarked);
    if (typeParameters && !this.#blank(typeParameters, "T")) typeParameters.forEach(visit);
    // constructor(readonly total: number)
    const declaresProperty = parameters?.some(({ modifiers }) => modifiers);
    if (parameters && (declaresProperty || !this.#blank(parameters, " p"))) parameters.forEach(visit);
    if (type && !this.#blank(type, "T")) visit(type);
    if (body && !this.#blank(body, "{}")) visit(body);
  }

  /** Puts `filler` and spaces in place of a range, unless the range may hold a mark. Returns whether it did. */
  #blank(range: ts.ReadonlyTextRange, filler: string): boolean {
    if (range.end - range.pos < filler.length || this.#mayBeMarked(this.#textOf(range))) return false;
    this.#replace(range, filler);
    return true;
  }

  #replace({ pos, end }: ts.ReadonlyTextRange, filler: string): void {
    const keptBefore = this.#file.text.slice(this.#text.length, pos);
    this.#text += keptBefore + filler.padEnd(end - pos);
  }

  #hasMarkBefore(node: TsNode): boolean {
    const nameStart = (node.name ?? node).getStart(this.#file);
    return this.#mayBeMarked(this.#textOf({ pos: node.pos, end: nameStart }));
  }

  #textOf({ pos, end }: ts.ReadonlyTextRange): string {
    return this.#file.text.slice(pos, end);
  }
}
