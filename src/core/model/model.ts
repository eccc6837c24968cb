import type { TSESTree } from "@typescript-eslint/utils";
import { parseDoc, type Doc } from "../comments/doc-tags.js";
import type { Comment } from "../comments/lines.js";
import { memoize } from "../../collections.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { namesAnnotation, scan } from "../vocabulary/scan.js";
import { annotationsOf, isReleaseTag, withoutOverruled, type Annotation } from "./annotations.js";
import { Cascade } from "./cascade.js";
import { decoratorMark, tagMarks, type Mark } from "./marks.js";
import { importsAlias } from "../outline/module.js";
import { isFile, type Element } from "../outline/elements.js";
import { LineIndex } from "../outline/line-index.js";
import { Outline } from "../outline/outline.js";
import { Source, type Parsed } from "../outline/source.js";
import { fileElementOf } from "../outline/walk.js";

/**
 * Everything known about one file. Each part is worked out when first asked for, so a file without marks costs one
 * scan.
 */
export class Model {
  readonly parsed: Parsed;
  readonly ast: TSESTree.Program;
  readonly text: string;
  readonly vocabulary: Vocabulary;
  /** False where the file certainly has no annotation, stamp or near miss. */
  readonly mayHaveMarks: boolean;
  #source: Source | undefined;
  #markup: Model | undefined;
  #lines: LineIndex | undefined;
  #outline: Outline | undefined;
  #markedDocs: Doc[] | undefined;
  #meaning: { marks: Mark[]; annotations: readonly Annotation[]; cascade: Cascade } | undefined;
  #docOf: ((comment: Comment) => Doc) | undefined;

  constructor(parsed: Parsed, vocabulary: Vocabulary) {
    this.parsed = parsed;
    this.ast = parsed.ast;
    this.text = parsed.text;
    this.vocabulary = vocabulary;
    const found = scan(this.text, vocabulary);
    this.mayHaveMarks =
      found === "marks" ||
      (found === "decorators" &&
        namesAnnotation(this.text, vocabulary) &&
        importsAlias(this.ast, vocabulary.definitions));
  }

  /** The comments and text outside a component's scripts, as a file of their own. A lint has none. */
  get markup(): Model | undefined {
    const { markup, isReadInFull } = this.parsed;
    return markup && (this.#markup ??= new Model({ ...markup, isReadInFull }, this.vocabulary));
  }

  get source(): Source {
    return (this.#source ??= new Source(this.parsed));
  }

  get lines(): LineIndex {
    return (this.#lines ??= new LineIndex(this.text));
  }

  get outline(): Outline {
    if (this.#outline) return this.#outline;
    const docOf = (comment: Comment) => this.docOf(comment);
    return (this.#outline = new Outline(fileElementOf(this.parsed, this.source, docOf), this.source, docOf));
  }

  /** Whether all the code of an element is in sight. A file's is not where the host shows one of its scripts. */
  seesAllOf(element: Element): boolean {
    return !isFile(element) || !this.parsed.unseen?.hasScript;
  }

  /** The doc comments that may hold an annotation, a stamp or a near miss. */
  get markedDocs(): readonly Doc[] {
    return (this.#markedDocs ??= (this.mayHaveMarks ? this.source.comments : [])
      .filter(
        (comment) => comment.kind === "doc" && scan(this.source.slice(comment.range), this.vocabulary) === "marks",
      )
      .map((comment) => this.docOf(comment)));
  }

  /** Every annotation as written, in source order, attached or not. Release tags are not ours to judge, and are left out. */
  get marks(): readonly Mark[] {
    return this.#interpret().marks;
  }

  /** What the attached marks say, in source order. */
  get annotations(): readonly Annotation[] {
    return this.#interpret().annotations;
  }

  /** The annotations whose truth is worth judging: those that are no release tags, and in no conflict. */
  get claims(): readonly Annotation[] {
    const { cascade } = this;
    const isInConflict = (each: Annotation) => cascade.rivalOf(each) !== undefined || cascade.isContested(each);
    return this.annotations.filter((each) => !isReleaseTag(each) && !isInConflict(each));
  }

  get cascade(): Cascade {
    return this.#interpret().cascade;
  }

  docOf(comment: Comment): Doc {
    return (this.#docOf ??= memoize((each: Comment) => parseDoc(this.text, each, this.vocabulary)))(comment);
  }

  #interpret() {
    if (this.#meaning) return this.#meaning;
    const { ast, vocabulary } = this;
    const tags = this.markedDocs.flatMap((doc) => tagMarks(doc, this.outline.ownerOf(doc.comment), vocabulary));
    const decorators = [...(this.mayHaveMarks ? this.outline.withAtSigns() : [])].flatMap((element) =>
      element.decorators.flatMap(
        ({ node, isOwn }) => decoratorMark(node, isOwn ? element : undefined, ast, vocabulary) ?? [],
      ),
    );
    const written = [...tags, ...decorators].sort((a, b) => a.range[0] - b.range[0]);
    const annotations = withoutOverruled(written.flatMap(annotationsOf));
    const marks = written.filter(({ definition }) => !definition.isReleaseTag);
    const cascade = new Cascade(annotations, vocabulary, this.parsed.unseen?.hasFileMarks);
    return (this.#meaning = { marks, annotations, cascade });
  }
}
