import { mayHoldDismissal } from "../core/comments/dismissals.js";
import { hasExemptFakes, mayHoldFake, unusedDismissalsOf } from "../evidence/items/items.js";
import { Failure } from "../project/files/errors.js";
import { isScript } from "../project/files/languages.js";
import { decodeLeniently, withoutBom } from "../project/files/read.js";
import type { Content } from "../project/git/blobs.js";
import type { Model } from "../core/model/model.js";
import { isMinified } from "../core/packages/file-roles.js";
import { parseLeniently } from "../project/parsing/parse.js";
import type { Omission, SourceFile } from "../project/scope.js";
import { termOffsetsIn } from "../evidence/prose/todo-terms.js";
import { namesAnnotation } from "../core/vocabulary/scan.js";
import { defaultsOf, type Entry } from "./entries.js";
import { entriesOf } from "./file-entries.js";
import { progressOf, progressOfPlain, type Progress } from "./progress.js";

/** What one text of a file says. */
export interface Reading extends Progress {
  readonly file: string;
  readonly entries: readonly Entry[];
  readonly dismissed: readonly Entry[];
  readonly defaults: readonly Entry[];
  readonly omissions: readonly Omission[];
  /** Why not all of it could be parsed. */
  readonly fault?: string;
  /** Whether the part that was not may hold annotations, without which its lines are counted wrongly. */
  readonly lacksMarks?: boolean;
}

/** A file's text, unless it is a bundle, and what a reader should be told of that. */
export function decodeSource(
  { path, file, isNamed }: SourceFile,
  content: Content,
): { text?: string; omission?: Omission } {
  if (content instanceof Failure) throw content;
  const { text, isGuess } = decodeLeniently(content);
  if (!isNamed && isMinified(path, text)) return { omission: { kind: "generated", file } };
  return { text, omission: isGuess ? { kind: "encoding", file } : undefined };
}

export function parseSource(
  { path, setup, isReadInFull }: SourceFile,
  text: string,
): { model: Model; fault?: Failure } {
  // The parsers that lint components do not give the comments of the markup.
  const languageOptions = isScript(path) ? setup.languageOptions : undefined;
  const linted = parseLeniently(path, text, { ...setup, languageOptions, isReadInFull });
  if (!linted.fault || !languageOptions) return linted;
  // The config may refuse a file that is fine, such as a CommonJS script that it takes for a module.
  const plain = parseLeniently(path, text, { ...setup, languageOptions: undefined, isReadInFull });
  return plain.fault ? linted : plain;
}

/** Parses a text only if a scan finds that it may hold an entry. The model is for the caller to use and let go. */
export function read(source: SourceFile, content: string, isTraced = false): { reading: Reading; model?: Model } {
  const { path, file, setup } = source;
  const { vocabulary } = setup;
  const text = withoutBom(content);
  const plain = () => ({
    file,
    entries: [],
    dismissed: [],
    omissions: [],
    defaults: defaultsOf(file, vocabulary),
    ...progressOfPlain(text, vocabulary),
  });
  const isAnnotated = namesAnnotation(text, vocabulary);
  if (
    !isAnnotated &&
    termOffsetsIn(text, vocabulary).length === 0 &&
    !mayHoldDismissal(text) &&
    !mayHoldFake(text, path)
  ) {
    return { reading: plain() };
  }
  let parsed: ReturnType<typeof parseSource>;
  try {
    parsed = parseSource(source, text);
  } catch (error) {
    if (isAnnotated || !(error instanceof Failure)) throw error;
    return { reading: { ...plain(), fault: `${error.message}; its lines are counted, but no TODO or stub in it` } };
  }
  const { model, fault } = parsed;
  if (fault && isAnnotated && isScript(path)) throw fault;
  const rest = isScript(path) ? "its lines and TODOs are counted, but no stub in it" : "its other parts are read";
  // A substring keeps its whole source text alive, and a copy does not.
  const all = structuredClone(entriesOf(file, model, setup, isTraced));
  const dismissed = all.filter(({ dismissal }) => dismissal !== undefined);
  const reading = {
    file,
    entries: all.filter(({ dismissal }) => dismissal === undefined),
    dismissed,
    omissions: omissionsIn(file, model, dismissed),
    defaults: defaultsOf(file, vocabulary, model),
    fault: fault && `${fault.message}; ${rest}`,
    lacksMarks: fault && isAnnotated,
    ...progressOf(model),
  };
  return { reading, model };
}

function omissionsIn(file: string, model: Model, dismissed: readonly Entry[]): Omission[] {
  const setting = model.vocabulary.fakesOnPurpose ? "settings.stagean.fakesOnPurpose" : undefined;
  return [
    ...(hasExemptFakes(model) ? [{ kind: "exempt", file, cause: setting } as const] : []),
    ...dismissed.map(({ line }) => ({ kind: "dismissed", file, place: `${file}:${line}` }) as const),
    ...unusedDismissalsOf(model).map(({ range, reason }): Omission => {
      const cause = reason === undefined ? "a reason" : "anything to dismiss";
      return { kind: "idle", file, cause, place: `${file}:${model.lines.lineOf(range[0])}` };
    }),
  ];
}
