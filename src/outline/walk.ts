import type { Doc } from "../comments/doc-tags.js";
import type { Comment, Range } from "../comments/lines.js";
import { docsBefore, fileDocsOf } from "./attachment.js";
import { declarationAt, isExport, type Declaration, type Place } from "./declarations.js";
import { isSignature, type Element } from "./elements.js";
import type { Node, Parsed, Source } from "./source.js";
import { decoratorsOf, isFunction } from "./syntax.js";

interface File extends Parsed {
  readonly source: Source;
  /** The doc comments that are the file's own, and so no declaration's. */
  readonly docs: ReadonlySet<Comment>;
}

interface Frame extends Place {
  readonly isLocal: boolean;
}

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
  });
  root.docs = docs;
  root.signatures.push(root);
  return root;
}

/** An element whose inside is walked only when asked about. Most annotations never need the body below them. */
class LazyElement implements Element {
  readonly kind;
  readonly name;
  readonly bindings;
  readonly node;
  readonly value;
  readonly parent;
  readonly code: Range;
  readonly anchors;
  readonly isLocal;
  readonly isIncidental;
  readonly isWrapped;
  range: Range;
  docs: readonly Comment[] = [];
  signatures: Element[] = [];
  readonly #frame: Frame;
  readonly #file: File;
  #parts: Parts | undefined;

  constructor(declaration: Declaration, frame: Frame, parent: Element | undefined, file: File) {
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
    this.range = this.code = [Math.min(start, decoratorsOf(node)[0]?.range[0] ?? start), end];
    this.anchors = parent ? anchorsOf(this, frame, file.source) : [];
    this.isLocal = isLocal;
    this.isIncidental = isLocal && (this.kind === "call" || LITERAL_MEMBER_HOLDERS.has(up?.node.type ?? ""));
    this.isWrapped = declaration.isWrapped ?? false;
    this.#frame = frame;
    this.#file = file;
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

  /** Walks down to the nested elements and no further. It keeps its own stack, so depth is no limit. */
  #walked(): Parts {
    if (this.#parts) return this.#parts;
    const file = this.#file;
    const children: LazyElement[] = [];
    const parts: Parts = { children, bodies: [], decorators: [], literals: [] };
    const pending = [this.#frame];
    for (let frame = pending.pop(); frame; frame = pending.pop()) {
      const { node } = frame;
      const declaration = node === this.node || node === this.value ? undefined : declarationAt(frame, file);
      if (declaration) {
        children.push(new LazyElement(declaration, frame, this, file));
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
          for (const each of child) if (each) pending.push({ node: each, up: frame, isLocal });
        } else if (child) {
          pending.push({ node: child, up: frame, isLocal });
        }
      }
    }

    children.sort((a, b) => a.code[0] - b.code[0]).forEach((child, index) => child.#follow(children[index - 1]));
    return (this.#parts = parts);
  }

  /** Takes the doc comments after the previous sibling, and joins that sibling's overloads. */
  #follow(previous: Element | undefined): void {
    const { source, docs: taken } = this.#file;
    // An element that starts with its parent, as the class in `class {}.run(f)` does, leaves the comments to it.
    const anchors = this.anchors.filter((anchor) => !this.parent?.anchors.includes(anchor));
    // In stamp format 1, a comment that trails a wrapped local is part of the next element's text.
    const trailed = previous?.isWrapped ? undefined : previous;
    this.docs = anchors
      .flatMap((anchor) => docsBefore(anchor, trailed, source))
      .filter((comment) => !taken.has(comment));
    this.range = [Math.min(this.code[0], this.docs[0]?.range[0] ?? Infinity), this.code[1]];

    const continues = previous?.name === this.name && isSignature(previous) && isStatic(previous) === isStatic(this);
    if (continues && (isSignature(this) || isFunction(this.value))) this.signatures = previous.signatures;
    this.signatures.push(this);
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
