import type { Model } from "../model/model.js";
import { Failure } from "../files/errors.js";
import { decodeLeniently, withoutBom } from "../files/read.js";
import { isScript } from "../parsing/languages.js";
import { parseFile, salvage } from "../parsing/parse.js";
import { isMinified } from "../project/generated.js";
import { admissionOffsetsIn } from "../prose/admissions.js";
import { termOffsetsIn } from "../prose/todo-terms.js";
import { namesAnnotation } from "../vocabulary/scan.js";
import { defaultsOf, entriesOf, type Entry } from "./entries.js";
import type { Omission } from "./notices.js";
import { progressOf, progressOfPlain, type Progress } from "./progress.js";
import type { SourceFile } from "./sources.js";

/** What one text of a file says. */
export interface Reading extends Progress {
  readonly file: string;
  readonly entries: readonly Entry[];
  readonly defaults: readonly Entry[];
  /** Why a file without annotations, whose lines can be counted anyway, could not be parsed. */
  readonly fault?: string;
}

/** A file's text, unless it is a bundle, and what a reader should be told of that. */
export function textOf({ path, file, isNamed }: SourceFile, bytes: Buffer): { text?: string; omission?: Omission } {
  const { text, isGuess } = decodeLeniently(bytes);
  if (!isNamed && isMinified(path, text)) return { omission: { kind: "generated", file } };
  return { text, omission: isGuess ? { kind: "encoding", file } : undefined };
}

export function modelOf({ path, setup }: SourceFile, text: string): Model {
  // The parsers that lint components do not give the comments of the markup.
  return parseFile(path, text, isScript(path) ? setup : { ...setup, languageOptions: undefined });
}

/** Parses a text only if a scan finds that it may hold an entry. The model is for the caller to use and let go. */
export function read(source: SourceFile, content: string, isTraced = false): { reading: Reading; model?: Model } {
  const { path, file, setup } = source;
  const { vocabulary } = setup;
  const text = withoutBom(content);
  const plain = () => ({
    file,
    entries: [],
    defaults: defaultsOf(file, vocabulary),
    ...progressOfPlain(text, vocabulary),
  });
  const isAnnotated = namesAnnotation(text, vocabulary);
  if (!isAnnotated && termOffsetsIn(text, vocabulary).length === 0 && admissionOffsetsIn(text).length === 0) {
    return { reading: plain() };
  }
  // A substring keeps its whole source text alive, and a copy does not.
  const entriesIn = (model: Model) => structuredClone(entriesOf(file, model, setup, isTraced));
  let model: Model;
  try {
    model = modelOf(source, text);
  } catch (error) {
    if (isAnnotated || !(error instanceof Failure)) throw error;
    const comments = salvage(path, text, setup);
    const rest = comments
      ? "its lines and TODOs are counted, but no stub in it"
      : "its lines are counted, but no TODO or stub in it";
    return {
      reading: { ...plain(), entries: comments ? entriesIn(comments) : [], fault: `${error.message}; ${rest}` },
    };
  }
  const defaults = defaultsOf(file, vocabulary, model);
  return { reading: { file, entries: entriesIn(model), defaults, ...progressOf(model) }, model };
}
