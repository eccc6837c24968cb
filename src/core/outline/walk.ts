import type { Doc } from "../comments/doc-tags.js";
import type { Comment, Range } from "../comments/lines.js";
import { docsBefore, fileDocsOf } from "./attachment.js";
import { declarationAt, isExport, type Declaration, type Place } from "./declarations.js";
import { declaresOverload, overloadElementOf } from "./doc-declarations.js";
import { isSignature, type Element, type OverloadSet } from "./elements.js";
import { around, isLeaf, mayBeOverloaded } from "./shortcuts.js";
import { lastStartingBy, type Node, type Parsed, type Source } from "./source.js";
import { decoratorsOf, isFunction } from "./syntax.js";

interface File extends Parsed {
  readonly source: Source;
  /** The doc comments that are the file's own, and so no declaration's. */
  readonly docs: ReadonlySet<Comment>;
  readonly docOf: (comment: Comment) => Doc;
  /** False in TypeScript, which has real signatures and ignores `@overload`. */
  readonly mayHaveDocOverloads: boolean;
}

interface Frame extends Place {
  readonly isLocal: boolean;
}

type Walked = Omit<Parts, "children"> & { children: LazyElement[] };

/** An overload set while the walk still adds signatures to it. */
interface GrowingSet extends OverloadSet {
  readonly signatures: Element[];
}

// After this many walks near an offset, one walk of everything is cheaper.
const MOST_GLANCES = 12;

type Parts = { [Key in "children" | "bodies" | "decorators" | "literals"]: Element[Key][number][] };

const LITERAL_MEMBER_HOLDERS = new Set(["ObjectExpression", "TSTypeLiteral"]);

/** The root of a file's elements. */
export function fileElementOf(parsed: Parsed, source: Source, docOf: (comment: Comment) => Doc): Element {
  const docs = fileDocsOf(parsed.ast, source, docOf);
  const declaration: Declaration = { kind: "file", name: "(file)", bindings: [], range: [0, parsed.text.length] };
  const root = new LazyElement(declaration, { node: parsed.ast, isLocal: false }, undefined, {
    ...parsed,
    source,
    docs: new Set(docs),
    docOf,
    mayHaveDocOverloads: !/\.[cm]?tsx?$/.test(parsed.filename ?? "") && parsed.text.includes("@overload"),
  });
  return root;
}

/** An element whose comments and inside are looked at only when asked about. Most annotations never need the body below them. */
class LazyElement implements Element {
  readonly kind;
  readonly name;
  readonly bindings;
  readonly node;
  readonly value;
  readonly parent;
  readonly code: Range;
  readonly isLocal;
  readonly isIncidental;
  readonly isWrapped;
  readonly #frame: Frame;
  readonly #file: File;
  #parts: Parts | undefined;
  /** The children found so far, so that a later walk gives the same ones. */
  #found: Map<Node, LazyElement> | undefined;
  #glances = 0;
  #overloadSet: GrowingSet | undefined;
  #hasDocOverloads = false;
  #previous: Element | undefined;
  #anchors: number[] | undefined;
  #docs: readonly Comment[] | undefined;
  #range: Range | undefined;

  constructor(declaration: Declaration, frame: Frame, parent: LazyElement | undefined, file: File) {
    const { node, up, isLocal } = frame;
    const outer = up && isExport(up.node) && node.type !== "ExportSpecifier" ? up.node : node;
    const [start, end] = declaration.range ?? outer.range;
    this.kind = declaration.kind;
    this.name = declaration.name;
    this.bindings = declaration.bindings ?? [declaration.name];
    this.node = node;
    this.value = declaration.value ?? undefined;
    this.parent = parent;
    // Parsers leave decorators that precede `export` out of the node's range.
    this.code = [Math.min(start, decoratorsOf(node)[0]?.range[0] ?? start), end];
    this.isLocal = isLocal;
    this.isIncidental = isLocal && (this.kind === "call" || LITERAL_MEMBER_HOLDERS.has(up?.node.type ?? ""));
    this.isWrapped = declaration.isWrapped ?? false;
    this.#frame = frame;
    this.#file = file;
  }

  get anchors(): readonly number[] {
    return (this.#anchors ??= this.parent ? anchorsOf(this, this.#frame, this.#file.source) : []);
  }

  /** The doc comments after the previous sibling. */
  get docs(): readonly Comment[] {
    if (this.#docs) return this.#docs;
    const { source, docs: taken } = this.#file;
    const { parent } = this;
    if (!parent) return (this.#docs = [...taken]);
    // In stamp format 1, a comment that trails a wrapped local is part of the next element's text.
    const trailed = () => {
      parent.#walked();
      return this.#previous?.isWrapped ? undefined : this.#previous;
    };
    // An element that starts with its parent, as the class in `class {}.run(f)` does, leaves the comments to it.
    return (this.#docs = this.anchors
      .filter((anchor) => !parent.anchors.includes(anchor))
      .flatMap((anchor) => docsBefore(anchor, trailed, source))
      .filter((comment) => !taken.has(comment)));
  }

  get range(): Range {
    return (this.#range ??= [Math.min(this.code[0], this.docs[0]?.range[0] ?? Infinity), this.code[1]]);
  }

  get overloadSet(): GrowingSet {
    // Walking the parent joins each of its children to the overloads before it.
    if (!this.#overloadSet && this.parent && mayBeOverloaded(this.#frame)) this.parent.#walked();
    this.#overloadSet ??= { signatures: [this] };
    if (this.#file.mayHaveDocOverloads && !this.#hasDocOverloads) this.#addDocOverloads(this.#overloadSet);
    return this.#overloadSet;
  }

  /** Adds the signatures that a JavaScript function's `@overload` comments declare. */
  #addDocOverloads(overloadSet: GrowingSet): void {
    const { signatures } = overloadSet;
    this.#hasDocOverloads = true;
    if (signatures.length > 1 || !isFunction(this.value) || isSignature(this)) return;
    const docs = this.docs.map(this.#file.docOf).filter(declaresOverload);
    signatures.unshift(...docs.map((doc) => overloadElementOf(doc, this, overloadSet)));
  }

  childAt(offset: number): Element | undefined {
    const holds = ({ range }: Element) => range[0] <= offset && offset < range[1];
    if (!this.#parts && (this.#glances += 1) <= MOST_GLANCES) return this.#walk(offset).children.findLast(holds);
    const child = this.children[lastStartingBy(this.children, offset)];
    return child && holds(child) ? child : undefined;
  }

  get children() {
    return this.#walked().children;
  }

  get bodies() {
    return this.#walked().bodies;
  }

  get decorators() {
    return this.#walked().decorators;
  }

  get literals() {
    return this.#walked().literals;
  }

  #walked(): Parts {
    if (this.#parts) return this.#parts;
    const parts = this.#walk();
    parts.children.forEach((child, index) => child.#follow(parts.children[index - 1]));
    this.#found = undefined;
    return (this.#parts = parts);
  }

  /**
   * Walks down to the nested elements and no further: everywhere, or only `near` an offset. It keeps its own stack, so
   * depth is no limit.
   */
  #walk(near?: number): Walked {
    const file = this.#file;
    const children: LazyElement[] = [];
    const parts: Walked = { children, bodies: [], decorators: [], literals: [] };
    const pending = [this.#frame];
    for (let frame = pending.pop(); frame; frame = pending.pop()) {
      const { node } = frame;
      const declaration = node === this.node || node === this.value ? undefined : declarationAt(frame, file);
      if (declaration) {
        const child = this.#found?.get(node) ?? new LazyElement(declaration, frame, this, file);
        if (near !== undefined) (this.#found ??= new Map()).set(node, child);
        children.push(child);
        continue;
      }

      const isBody = isFunction(node) || node.type === "StaticBlock";
      if (isBody) {
        parts.bodies.push(node);
      } else if (node.type === "Decorator") {
        parts.decorators.push({ node, isOwn: isDecoratedBy(this, frame.up?.node) });
      } else if (node.type === "TemplateElement" || (node.type === "Literal" && typeof node.value === "string")) {
        parts.literals.push(node.range);
      }

      const isLocal = frame.isLocal || isBody || this.kind === "call";
      for (const key of file.visitorKeys[node.type] ?? []) {
        const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
        if (Array.isArray(child)) {
          for (const each of near === undefined ? child : around(near, child)) {
            if (each && !isLeaf(each)) pending.push({ node: each, up: frame, isLocal });
          }
        } else if (child && !isLeaf(child)) {
          pending.push({ node: child, up: frame, isLocal });
        }
      }
    }

    children.sort((a, b) => a.code[0] - b.code[0]);
    return parts;
  }

  /** Notes the previous sibling, and joins its overloads. */
  #follow(previous: LazyElement | undefined): void {
    this.#previous = previous;
    const continues = previous?.name === this.name && isSignature(previous) && isStatic(previous) === isStatic(this);
    const joins = continues && (isSignature(this) || isFunction(this.value));
    if (this.#overloadSet) return;
    this.#overloadSet = joins ? previous.overloadSet : { signatures: [] };
    this.#overloadSet.signatures.push(this);
  }
}

function isStatic({ node }: Element): boolean {
  return "static" in node && node.static;
}

function isDecoratedBy({ node, value }: Element, decorated: Node | undefined): boolean {
  return (
    decorated === node || decorated === value || (node.type === "TSParameterProperty" && decorated === node.parameter)
  );
}

function anchorsOf(
  { code, node, value }: Pick<Element, "code" | "node" | "value">,
  { up }: Place,
  source: Source,
): number[] {
  const anchors = [code[0], node.range[0]];
  if (node.type === "VariableDeclarator" && up && code[0] < node.range[0]) anchors.push(up.node.range[0]);
  const definition = isFunction(value) || value?.type === "ClassExpression" ? value : undefined;
  // A method's function starts at its parameters, which is no place for a doc comment.
  if (definition && node.type !== "MethodDefinition") anchors.push(definition.range[0]);
  for (const { range } of [...decoratorsOf(node), ...decoratorsOf(definition)]) {
    anchors.push(range[0], source.nextCode(range[1]));
  }
  return anchors.sort((a, b) => a - b).filter((anchor, index) => anchor !== anchors[index - 1]);
}
