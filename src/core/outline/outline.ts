import { memoize } from "../../collections.js";
import type { Doc } from "../comments/doc-tags.js";
import type { Comment } from "../comments/lines.js";
import { endsBefore } from "./attachment.js";
import { declaresOverload, speaksOfFunction, typeElementOf, typeNamesIn } from "./doc-declarations.js";
import { isFile, isInComment, within, type Element } from "./elements.js";
import { lastStartingBy, type Source } from "./source.js";

/** Finds a file's elements by place, walking only the syntax on the way there. */
export class Outline {
  readonly file: Element;
  readonly #source: Source;
  #elements: Element[] | undefined;
  /** What `#isCutOffFromCode` has found for each comment that it has passed. */
  readonly #cutOffAnswers = new Map<Comment, boolean>();
  // Questions mostly come in source order, so the next answer lies near the last.
  #last: Element;

  readonly #docOf: (comment: Comment) => Doc;
  readonly #mayDeclareInComments: boolean;

  constructor(file: Element, source: Source, docOf: (comment: Comment) => Doc) {
    this.file = file;
    this.#last = file;
    this.#source = source;
    this.#docOf = docOf;
    this.#mayDeclareInComments = /@(?:typedef|callback|overload)\b/.test(source.text);
  }

  /** Every element in source order, the file first. This walks the whole file. */
  get elements(): readonly Element[] {
    return (this.#elements ??= [...within(this.file)]);
  }

  /** The innermost element whose code or doc comments hold an offset. */
  at(offset: number): Element {
    // A comment that declares a type, as with `@typedef`, is an element of its own.
    const comment = this.#mayDeclareInComments ? this.#source.commentAround(offset) : undefined;
    const declared = comment && this.#declaredBy(comment);
    return declared ?? this.#writtenAt(offset);
  }

  /** The innermost element that holds an offset, among those that are written as code and not declared in a comment. */
  #writtenAt(offset: number): Element {
    // Go up from the last answer to an element that holds the offset, and then down.
    let element = this.#last;
    const holdsOffset = ({ range }: Element) => range[0] <= offset && offset < range[1];
    while (element.parent && !holdsOffset(element)) element = element.parent;
    // An element's leading comments hold no other element, so its syntax can stay unwalked.
    while (offset >= element.code[0]) {
      const child = element.childAt(offset);
      if (!child) break;
      element = child;
    }
    this.#last = element;
    return element;
  }

  /** The outermost element whose code starts at an offset, or goes on there after `export` or a decorator. */
  startingAt(offset: number): Element | undefined {
    let outermost: Element | undefined;
    let element: Element | undefined = this.at(offset);
    while (element?.anchors.includes(offset)) {
      outermost = element;
      element = element.parent;
    }
    return outermost;
  }

  /** The element that the tags of a doc comment are about. */
  ownerOf(comment: Comment): Element | undefined {
    return this.#declaredBy(comment) ?? this.hostOf(comment);
  }

  /** The element whose text a doc comment is part of, even if the comment declares a type or a signature. */
  hostOf(comment: Comment): Element | undefined {
    const host = this.#writtenAt(comment.range[0]);
    // The comment must be one of that element's own doc comments, and not just lie somewhere in its code.
    const nearestDoc = host.docs[lastStartingBy(host.docs, comment.range[0])];
    return nearestDoc === comment ? host : undefined;
  }

  /** The type or the signature that a comment declares, if it declares one. */
  readonly #declaredBy = memoize((comment: Comment): Element | undefined => {
    if (!this.#mayDeclareInComments || comment.kind !== "doc") return undefined;
    const doc = this.#docOf(comment);
    const host = this.hostOf(comment);
    if (declaresOverload(doc)) {
      return host?.overloadSet.signatures.find((each) => isInComment(each) && each.docs[0] === comment);
    }
    if (typeNamesIn(doc).length === 0) return undefined;
    // A function's own comment may declare the type of its options in passing.
    const isLastDocOfDeclaration = host !== undefined && !isFile(host) && host.docs.at(-1) === comment;
    if (isLastDocOfDeclaration && speaksOfFunction(doc)) return undefined;
    const parent = host?.parent ?? this.#writtenAt(comment.range[0]);
    return typeElementOf(doc, parent);
  });

  /**
   * The element that a plain or unattached comment directly precedes or trails. A blank line cuts it off from what
   * follows.
   */
  neighbourOf(comment: Comment): Element | undefined {
    const source = this.#source;
    const [start, end] = comment.range;
    const endsCodeLine = !source.startsLine(start) && source.endsLine(end);
    // A comment that ends a line of code can only be about that code. For any other, the code after it comes first.
    const mayBeAboutNextCode = !endsCodeLine && !this.#isCutOffFromCode(comment);
    const below = mayBeAboutNextCode ? this.startingAt(source.nextCode(end)) : undefined;
    if (below) return below;
    const trailed = endsBefore(comment, source).map((offset) => this.#endingAt(offset));
    return trailed.find(Boolean);
  }

  /**
   * Whether a blank line comes between a comment and the next code, with or without further comments between them. The
   * answer is kept for each comment passed, so that a long run of them is crossed only once.
   */
  #isCutOffFromCode(first: Comment): boolean {
    const source = this.#source;
    const passed: Comment[] = [];
    let isCutOff = false;
    for (let comment: Comment | undefined = first; comment; comment = source.commentAfter(comment.range[1])) {
      const keptAnswer = this.#cutOffAnswers.get(comment);
      isCutOff = keptAnswer ?? source.blankLineAfter(comment.range[1]);
      passed.push(comment);
      if (isCutOff || keptAnswer !== undefined) break;
    }
    for (const comment of passed) this.#cutOffAnswers.set(comment, isCutOff);
    return isCutOff;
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
    const source = this.#source;
    const { text } = source;
    const holders = new Set<Element>();
    for (let offset = text.indexOf("@"); offset >= 0;) {
      const comment = source.commentAround(offset);
      if (!comment) holders.add(this.at(offset));
      offset = text.indexOf("@", comment ? comment.range[1] : offset + 1);
    }
    return holders;
  }
}
