import type ts from "typescript";
import { WHOLE } from "../core/outline/declarations.js";

type Shape = ts.Node &
  Partial<Pick<ts.FunctionDeclaration, "typeParameters" | "parameters" | "type">> & {
    readonly body?: ts.Node;
    readonly name?: ts.Node & { readonly text?: string; readonly expression?: ts.Expression };
  };

/** What can be learnt of a file from the program's own tree, before deciding whether the model has to read it. */
export interface Skeleton {
  /**
   * The text with imports and the insides of functions blanked wherever they hold no mark. Offsets are kept, and it
   * parses faster.
   */
  readonly text: string;
  /** The names that a mark may be about: more than those of its marked elements, but never fewer. */
  readonly names: ReadonlySet<string>;
  /** The keys in it that are computed, by the name that the model gives their members. */
  readonly computed: readonly (readonly [name: string, key: ts.Expression])[];
  /** The functions and signatures in it, by their start. */
  readonly functions: ReadonlyMap<number, ts.SignatureDeclaration>;
}

/** The names that the model gives to signatures which have none. */
export const UNNAMED = ["constructor", "(new)", "(call)"];

type DocTag = ts.JSDocTag & { readonly name?: { readonly text?: string }; readonly typeExpression?: ts.Node };

/** The JSDoc tags before a node. TypeScript reads types and signatures from them only in JavaScript. */
export function docTagsOf(node: ts.Node): readonly DocTag[] {
  const { jsDoc } = node as { readonly jsDoc?: readonly ts.JSDoc[] };
  return jsDoc && /\.[cm]?jsx?$/.test(node.getSourceFile().fileName) ? jsDoc.flatMap(({ tags }) => tags ?? []) : [];
}

/** Nodes are told by shape, since the program's TypeScript may not be the one that this package would load. */
export function skeletonOf(file: ts.SourceFile, mayBeMarked: (text: string) => boolean): Skeleton {
  const names = new Set(["default"]);
  const functions = new Map<number, ts.SignatureDeclaration>();
  const computed: [string, ts.Expression][] = [];
  let text = "";
  const sliceOf = ({ pos, end }: ts.ReadonlyTextRange) => file.text.slice(pos, end);
  const blank = (range: ts.ReadonlyTextRange, filler: string) => {
    if (range.end - range.pos < filler.length || mayBeMarked(sliceOf(range))) return false;
    text += file.text.slice(text.length, range.pos) + filler.padEnd(range.end - range.pos);
    return true;
  };

  const hasMarkBefore = (node: Shape) =>
    mayBeMarked(sliceOf({ pos: node.pos, end: (node.name ?? node).getStart(file) }));

  const visitWithin = (node: Shape, isOuterMarked: boolean): void => {
    const { name, typeParameters, parameters, type, body } = node;
    const isMarked = isOuterMarked || hasMarkBefore(node);
    const visit = (child: ts.Node) => visitWithin(child, isMarked);
    for (const tag of docTagsOf(node)) if (tag.name?.text !== undefined) names.add(tag.name.text);
    if ("importClause" in node) {
      // Only an alias can matter to the model.
      const code = { pos: node.getStart(file), end: node.end };
      if (!/\bas\b/.test(sliceOf(code))) blank(code, 'import"";');
      return;
    }
    if (isMarked && name?.text !== undefined) names.add(name.text);
    if ("isExportEquals" in node && node.isExportEquals) names.add(WHOLE);
    if (name?.expression) {
      const written = name.expression.getText(file);
      const own = /^["'`\d]/.test(written) && "text" in name.expression ? String(name.expression.text) : `[${written}]`;
      names.add(own);
      computed.push([own, name.expression]);
    }
    if (!parameters) return node.forEachChild(visit);
    functions.set(node.getStart(file), node as ts.SignatureDeclaration);
    if (!name && "members" in node.parent && mayBeMarked(sliceOf(node))) for (const each of UNNAMED) names.add(each);
    if (typeParameters && !blank(typeParameters, "T")) typeParameters.forEach(visit);
    // A parameter with a modifier declares a property.
    if (parameters.some(({ modifiers }) => modifiers) || !blank(parameters, " p")) parameters.forEach(visit);
    if (type && !blank(type, "T")) visit(type);
    if (body && !blank(body, "{}")) visit(body);
  };
  // In a declaration file, a mark is a comment before a declaration or the file. Source has decorators too.
  visitWithin(file, !file.isDeclarationFile);
  return { text: text + file.text.slice(text.length), names, computed, functions };
}
