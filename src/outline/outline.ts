import type { Comment } from "../comments/lines.js";
import { endsBefore } from "./attachment.js";
import { within, type Element } from "./elements.js";
import { lastStartingBy, type Source } from "./source.js";

/** Finds a file's elements by place, walking only the syntax on the way there. */
export class Outline {
  readonly file: Element;
  readonly #source: Source;
  #elements: Element[] | undefined;
  #neighbours: Map<Comment, Element> | undefined;
  // Questions mostly come in source order, so the next answer lies near the last.
  #last: Element;

  constructor(file: Element, source: Source) {
    this.file = this.#last = file;
    this.#source = source;
  }

  /** Every element in source order, the file first. This walks the whole file. */
  get elements(): readonly Element[] {
    return (this.#elements ??= [...within(this.file)]);
  }

  /** The innermost element whose code or doc comments hold an offset. */
  at(offset: number): Element {
    let element = this.#last;
    while (element.parent && (offset < element.range[0] || offset >= element.range[1])) element = element.parent;
    // An element's leading comments hold no other element, so its syntax can stay unwalked.
    while (offset >= element.code[0]) {
      const child = element.children[lastStartingBy(element.children, offset)];
      if (!child || offset >= child.range[1]) break;
      element = child;
    }
    return (this.#last = element);
  }

  /** The element that code starting at an offset begins, or continues after `export` or a decorator. */
  startingAt(offset: number): Element | undefined {
    let found: Element | undefined;
    for (
      let element: Element | undefined = this.at(offset);
      element?.anchors.includes(offset);
      element = element.parent
    ) {
      found = element;
    }
    return found;
  }

  /** The element that a doc comment attaches to. */
  ownerOf(comment: Comment): Element | undefined {
    const owner = this.at(comment.range[0]);
    return owner.docs[lastStartingBy(owner.docs, comment.range[0])] === comment ? owner : undefined;
  }

  /**
   * The element that each plain or unattached comment directly precedes or trails. A blank line cuts it off from what
   * follows.
   */
  get neighbours(): ReadonlyMap<Comment, Element> {
    if (this.#neighbours) return this.#neighbours;
    const source = this.#source;
    const neighbours = new Map<Comment, Element>();
    let nextCode: number | undefined;
    for (const comment of source.comments.toReversed()) {
      const [start, end] = comment.range;
      if (source.blankLineAfter(end)) nextCode = undefined;
      else if (!source.commentAfter(end)) nextCode = source.nextCode(end);
      if (comment.kind === "doc" && this.ownerOf(comment)) continue;
      const endsCodeLine = !source.startsLine(start) && source.endsLine(end);
      const below = endsCodeLine || nextCode === undefined ? undefined : this.startingAt(nextCode);
      const element =
        below ??
        endsBefore(comment, source)
          .map((offset) => this.#endingAt(offset))
          .find(Boolean);
      if (element) neighbours.set(comment, element);
    }
    return (this.#neighbours = neighbours);
  }

  /** The outermost element that ends at an offset. */
  #endingAt(offset: number): Element | undefined {
    let found: Element | undefined;
    for (let element = this.at(offset - 1); element.parent && element.code[1] === offset; element = element.parent) {
      found = element;
    }
    return found;
  }

  /** The elements with an `@` in their code, which is where decorators can be. */
  withAtSigns(): Set<Element> {
    const { text, comments } = this.#source;
    const holders = new Set<Element>();
    for (let offset = text.indexOf("@"); offset >= 0;) {
      const commentEnd = comments[lastStartingBy(comments, offset)]?.range[1] ?? 0;
      if (commentEnd <= offset) holders.add(this.at(offset));
      offset = text.indexOf("@", Math.max(offset + 1, commentEnd));
    }
    return holders;
  }
}
