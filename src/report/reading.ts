import type { Model } from "../model/model.js";
import { Failure } from "../files/errors.js";
import { withoutBom } from "../files/read.js";
import { parseFile } from "../parsing/parse.js";
import { admissionOffsetsIn } from "../prose/admissions.js";
import { termOffsetsIn } from "../prose/todo-terms.js";
import { namesAnnotation } from "../vocabulary/scan.js";
import { defaultsOf, entriesOf, type Entry } from "./entries.js";
import { progressOf, progressOfPlain, type Progress } from "./progress.js";
import type { SourceFile } from "./sources.js";

/** What one text of a file says. */
export interface Reading extends Progress {
  readonly file: string;
  readonly entries: readonly Entry[];
  readonly defaults: readonly Entry[];
  /** Why a file without annotations, whose lines can be counted anyway, could not be searched for entries. */
  readonly fault?: string;
}

/** Parses a text only if a scan finds that it may hold an entry. The model is for the caller to use and let go. */
export function read(
  { path, file, setup }: SourceFile,
  content: string,
  isTraced = false,
): { reading: Reading; model?: Model } {
  const { vocabulary, ignored } = setup;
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
  let model: Model;
  try {
    model = parseFile(path, text, setup);
  } catch (error) {
    if (isAnnotated || !(error instanceof Failure)) throw error;
    return { reading: { ...plain(), fault: `${error.message}; its lines are counted, but no TODO or stub in it` } };
  }
  // A substring keeps its whole source text alive, and a copy does not.
  const entries = structuredClone(entriesOf(file, model, ignored, isTraced));
  return { reading: { file, entries, defaults: defaultsOf(file, vocabulary, model), ...progressOf(model) }, model };
}
