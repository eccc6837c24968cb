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

/** What the marks of a file say. */
interface Interpretation {
  readonly marks: readonly Mark[];
  readonly annotations: readonly Annotation[];
  readonly cascade: Cascade;
}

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
  #interpretation: Interpretation | undefined;
  #docOf: ((comment: Comment) => Doc) | undefined;

  constructor(parsed: Parsed, vocabulary: Vocabulary) {
    this.parsed = parsed;
    this.ast = parsed.ast;
    this.text = parsed.text;
    this.vocabulary = vocabulary;
    this.mayHaveMarks = mayHaveMarks(parsed, vocabulary);
  }

  /** The comments and text outside a component's scripts, as a file of their own. Only the commands have it. */
  get markup(): Model | undefined {
    const { markup, isReadInFull } = this.parsed;
    if (!markup) return undefined;
    this.#markup ??= new Model({ ...markup, isReadInFull }, this.vocabulary);
    return this.#markup;
  }

  get source(): Source {
    this.#source ??= new Source(this.parsed);
    return this.#source;
  }

  get lines(): LineIndex {
    this.#lines ??= new LineIndex(this.text);
    return this.#lines;
  }

  get outline(): Outline {
    if (!this.#outline) {
      const docOf = (comment: Comment) => this.docOf(comment);
      const file = fileElementOf(this.parsed, this.source, docOf);
      this.#outline = new Outline(file, this.source, docOf);
    }
    return this.#outline;
  }

  /** Whether the model has all the code of an element. Not so for a component of which oxlint shows only one script. */
  seesAllOf(element: Element): boolean {
    return !isFile(element) || !this.parsed.unseen?.hasScript;
  }

  /** The doc comments that may hold an annotation, a stamp or a near miss. */
  get markedDocs(): readonly Doc[] {
    if (!this.mayHaveMarks) return [];
    this.#markedDocs ??= this.source.comments
      .filter(({ kind, range }) => kind === "doc" && scan(this.source.slice(range), this.vocabulary) === "marks")
      .map((comment) => this.docOf(comment));
    return this.#markedDocs;
  }

  /**
   * Every annotation as written, in source order, attached or not. Release tags are not ours to judge, and are left
   * out.
   */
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

  /** The lines and tags of a comment. */
  docOf(comment: Comment): Doc {
    this.#docOf ??= memoize((each: Comment) => parseDoc(this.text, each, this.vocabulary));
    return this.#docOf(comment);
  }

  /** Finds the marks of the file and works out what they say, the first time that it is called. */
  #interpret(): Interpretation {
    if (this.#interpretation) return this.#interpretation;
    const written = [...this.#tagMarks(), ...this.#decoratorMarks()].sort((a, b) => a.range[0] - b.range[0]);
    // A release tag, such as `@beta`, can give an annotation, but is not listed among the marks.
    const marks = written.filter(({ definition }) => !definition.isReleaseTag);
    const annotations = withoutOverruled(written.flatMap(annotationsOf));
    // The tags for a whole component may stand in another of its `<script>` blocks, which the linter does not show.
    const isFileStageUnknown = this.parsed.unseen?.hasFileMarks;
    const cascade = new Cascade(annotations, this.vocabulary, isFileStageUnknown);
    this.#interpretation = { marks, annotations, cascade };
    return this.#interpretation;
  }

  #tagMarks(): Mark[] {
    return this.markedDocs.flatMap((doc) => tagMarks(doc, this.outline.ownerOf(doc.comment), this.vocabulary));
  }

  #decoratorMarks(): Mark[] {
    if (!this.mayHaveMarks) return [];
    const marks: Mark[] = [];
    for (const element of this.outline.withAtSigns()) {
      for (const { node, isOwn } of element.decorators) {
        // A decorator on something that is no element, such as a parameter, attaches to nothing.
        const attachedTo = isOwn ? element : undefined;
        const mark = decoratorMark(node, attachedTo, this.ast, this.vocabulary);
        if (mark) marks.push(mark);
      }
    }
    return marks;
  }
}

/** Whether a quick search finds anything that could be an annotation, a stamp or a misspelling of one. */
function mayHaveMarks({ text, ast }: Parsed, vocabulary: Vocabulary): boolean {
  const found = scan(text, vocabulary);
  if (found === "marks") return true;
  // Any decorator may be one of ours under an alias: import { NoTests as Untested } from "…";
  return found === "decorators" && namesAnnotation(text, vocabulary) && importsAlias(ast, vocabulary.definitions);
}
