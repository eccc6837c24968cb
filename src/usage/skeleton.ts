import type ts from "typescript";
import { WHOLE_MODULE } from "../core/outline/declarations.js";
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
export const NAMES_OF_UNNAMED_SIGNATURES = ["constructor", "(new)", "(call)"];

/** A file's text with the parts that hold no mark blanked, and the names that its marks may be about. */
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
  #textSoFar = "";

  constructor(file: ts.SourceFile, mayBeMarked: (text: string) => boolean) {
    this.#file = file;
    this.#mayBeMarked = mayBeMarked;
  }

  /** Walks the file, and gives its text with the unmarked parts blanked, and what was noted on the way. */
  build(): Skeleton {
    this.#visit(this.#file);
    const afterLastBlank = this.#file.text.slice(this.#textSoFar.length);
    const text = this.#textSoFar + afterLastBlank;
    return { text, names: this.#names, computedKeys: this.#computedKeys, functions: this.#functions };
  }

  /** Notes the names in a node, and blanks the parts of it that the model does not need. */
  #visit(node: TsNode, isInsideMarked = false): void {
    const isMarked = isInsideMarked || this.#hasMarkBefore(node);
    this.#noteNames(node, isMarked);
    const isImport = "importClause" in node;
    if (isImport) return this.#blankImport(node);
    if (isFunctionLike(node)) return this.#visitFunction(node, isMarked);
    // Under a mark, every statement is kept, as each may inherit its stage.
    if (node.statements && !isMarked) return this.#visitStatements(node.statements);
    node.forEachChild((child) => this.#visit(child, isMarked));
  }

  /** Visits the statements of an unmarked file, namespace or block that the model needs, and blanks the rest. */
  #visitStatements(statements: readonly TsNode[]): void {
    const marked = new Set(statements.filter((statement) => this.#mayBeMarked(this.#textOf(statement))));
    const markedNames = new Set([...marked].flatMap(({ name }) => name?.text ?? []));
    for (const [index, statement] of statements.entries()) {
      const next = statements[index + 1];
      // A comment at the end of a statement's line is in the text of the next one.
      const mayHaveTrailingMark = next !== undefined && marked.has(next);
      const mayBeOverloadOfMarked = markedNames.has(statement.name?.text ?? "");
      const mayHaveStage = marked.has(statement) || mayHaveTrailingMark || mayBeOverloadOfMarked;
      if (mayHaveStage || this.#mayServeDecorator(statement)) this.#visit(statement);
      else this.#replace(statement, ";");
    }
  }

  /** Whether a statement may import a decorator under another name, or declare a constant for its text. */
  #mayServeDecorator(statement: TsNode): boolean {
    if (this.#file.isDeclarationFile) return false;
    return "importClause" in statement || "declarationList" in statement;
  }

  /** Notes each name that a node declares and that a mark may be about. */
  #noteNames(node: TsNode, isMarked: boolean): void {
    const { name } = node;
    // In a declaration file, a mark always stands before the name. In other files it may not, so every name is noted.
    const mayBeMarked = isMarked || !this.#file.isDeclarationFile;
    if (mayBeMarked && name?.text !== undefined) this.#names.add(name.text);
    // A JSDoc tag can declare a name, as `@typedef {object} Row` does.
    for (const tag of docTagsOf(node)) {
      if (tag.name?.text !== undefined) this.#names.add(tag.name.text);
    }
    // `export = a` has no name of its own, so the model calls it `WHOLE_MODULE`, for the whole module.
    if (node.isExportEquals) this.#names.add(WHOLE_MODULE);
    // A computed key, as in `[key]() {}`, holds an expression.
    if (name?.expression) this.#noteComputedKey(name.expression);
  }

  /** Notes a computed key under the model's name for it: `pay` for `["pay"]`, and `[key]` for `[key]`. */
  #noteComputedKey(expression: TsNode): void {
    const written = expression.getText(this.#file);
    const isStringOrNumber = /^["'`\d]/.test(written);
    const literalValue = isStringOrNumber ? expression.text : undefined;
    const name = literalValue ?? `[${written}]`;
    this.#names.add(name);
    this.#computedKeys.push({ name, expression });
  }

  /** Blanks an import, unless it renames something with `as`, which may be a decorator that the model needs. */
  #blankImport(node: TsNode): void {
    const code = { pos: node.getStart(this.#file), end: node.end };
    const mayRename = /\bas\b/.test(this.#textOf(code));
    const shortestImport = 'import"";';
    if (!mayRename) this.#blank(code, shortestImport);
  }

  /** Notes a function or a signature, and blanks each of its parts that holds no mark. */
  #visitFunction(node: TsNode, isMarked: boolean): void {
    this.#noteFunction(node);
    const { typeParameters, parameters, type: returnType, body } = node;
    const visitAll = (children: readonly TsNode[]) => {
      for (const child of children) this.#visit(child, isMarked);
    };
    // The filler is the shortest code that parses in the part's place.
    const blankOrVisit = (part: ts.ReadonlyTextRange, filler: string, children: readonly TsNode[]) => {
      const wasBlanked = this.#blank(part, filler);
      if (!wasBlanked) visitAll(children);
    };

    if (typeParameters) blankOrVisit(typeParameters, "T", typeParameters);
    if (parameters) {
      // Parameters are kept if one declares a property, as in `constructor(readonly total: number)`.
      const declaresProperty = parameters.some(({ modifiers }) => modifiers);
      if (declaresProperty) visitAll(parameters);
      else blankOrVisit(parameters, " p", parameters);
    }
    if (returnType) blankOrVisit(returnType, "T", [returnType]);
    if (body) blankOrVisit(body, "{}", [body]);
  }

  /** Notes where a function starts. If it has no name but may have a mark, also notes what the model may call it. */
  #noteFunction(node: TsNode): void {
    this.#functions.set(node.getStart(this.#file), node as ts.Node as ts.SignatureDeclaration);
    const isConstructorOrCallSignature = !node.name && isMemberOfType(node);
    if (isConstructorOrCallSignature && this.#mayBeMarked(this.#textOf(node))) {
      for (const each of NAMES_OF_UNNAMED_SIGNATURES) this.#names.add(each);
    }
  }

  /**
   * Puts `filler` and spaces in place of a range, unless the range is too short for it or may hold a mark. Returns
   * whether it did.
   */
  #blank(range: ts.ReadonlyTextRange, filler: string): boolean {
    if (range.end - range.pos < filler.length || this.#mayBeMarked(this.#textOf(range))) return false;
    this.#replace(range, filler);
    return true;
  }

  /** Adds the file's text up to a range, and then `filler` in place of the range, padded to keep all offsets. */
  #replace({ pos, end }: ts.ReadonlyTextRange, filler: string): void {
    const keptBefore = this.#file.text.slice(this.#textSoFar.length, pos);
    this.#textSoFar += keptBefore + filler.padEnd(end - pos);
  }

  /** Whether the comments and decorators before a node's name may hold a mark. */
  #hasMarkBefore(node: TsNode): boolean {
    const nameStart = (node.name ?? node).getStart(this.#file);
    return this.#mayBeMarked(this.#textOf({ pos: node.pos, end: nameStart }));
  }

  #textOf({ pos, end }: ts.ReadonlyTextRange): string {
    return this.#file.text.slice(pos, end);
  }
}
