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
  readonly parseFault?: ParseFault;
}

/** Why a file was read only in part. */
export interface ParseFault {
  /** Such as "Parsing error: Unexpected token (line 3)". */
  readonly cause: string;
  /** A clause that says what was read all the same. */
  readonly stillRead: string;
  /** Whether the part that was not read may hold tags, without which the file's lines are counted wrongly. */
  readonly mayHideTags: boolean;
}

/**
 * Decodes a file. A minified one gives no text, unless the user named it. `omission` becomes a notice in the report,
 * that the file was left out or that its encoding had to be guessed.
 */
export function decodeSource(
  { path, file, isNamed }: SourceFile,
  content: Content,
): { text?: string; omission?: Omission } {
  // Git gives a failure in place of the bytes that it could not read.
  if (content instanceof Failure) throw content;
  const { text, isGuess } = decodeLeniently(content);
  if (!isNamed && isMinified(path, text)) return { omission: { kind: "generated", file } };
  return { text, omission: isGuess ? { kind: "encoding", file } : undefined };
}

/** A file's model, with as much in it as could be parsed. */
export function parseSource(source: SourceFile, text: string): { model: Model; fault?: Failure } {
  const { path, setup, isReadInFull } = source;
  const parseUnconfigured = () => parseLeniently(path, text, { ...setup, languageOptions: undefined, isReadInFull });
  // A component is always parsed without the config, as the parsers that lint it do not give its markup's comments.
  if (!isScript(path) || !setup.languageOptions) return parseUnconfigured();

  const configured = parseLeniently(path, text, { ...setup, isReadInFull });
  if (!configured.fault) return configured;
  // The config may refuse a file that is fine, such as a CommonJS script that it takes for a module.
  const unconfigured = parseUnconfigured();
  return unconfigured.fault ? configured : unconfigured;
}

/**
 * Finds a file's entries and counts its lines. The text is parsed only if a scan finds that it may hold an entry. With
 * `isTraced`, each entry can be found again in another version. The model is large, so do not keep it.
 */
export function read(source: SourceFile, content: string, isTraced = false): { reading: Reading; model?: Model } {
  const text = withoutBom(content);
  const isAnnotated = namesAnnotation(text, source.setup.vocabulary);
  if (!isAnnotated && !mayHoldItem(source, text)) return { reading: readingOfLines(source, text) };

  let parsed: ReturnType<typeof parseSource>;
  try {
    parsed = parseSource(source, text);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // The parser gave nothing, so the lines can be counted rightly only if no tag gives them a stage.
    if (isAnnotated) throw error;
    const stillRead = "its lines are counted, but no TODO or stub in it";
    const parseFault = { cause: error.message, stillRead, mayHideTags: false };
    return { reading: { ...readingOfLines(source, text), parseFault } };
  }

  const { model, fault } = parsed;
  if (!fault) return { reading: readingOfModel(source, model, isTraced), model };
  const parseFault = faultOfPartlyParsed(source, fault, isAnnotated);
  return { reading: { ...readingOfModel(source, model, isTraced), parseFault }, model };
}

/** Says what can still be read of a file that was parsed only in part. It throws for a script with tags. */
function faultOfPartlyParsed({ path }: SourceFile, fault: Failure, isAnnotated: boolean): ParseFault {
  const cause = fault.message;
  // Each part of a component is parsed by itself.
  if (!isScript(path)) return { cause, stillRead: "its other parts are read", mayHideTags: isAnnotated };
  // Of a script, only the comments were found. Its tags cannot be attached without a syntax tree.
  if (isAnnotated) throw fault;
  return { cause, stillRead: "its lines and TODOs are counted, but no stub in it", mayHideTags: false };
}

function mayHoldItem({ path, setup }: SourceFile, text: string): boolean {
  return termOffsetsIn(text, setup.vocabulary).length > 0 || mayHoldDismissal(text) || mayHoldFake(text, path);
}

/** The reading of a text that is not parsed, which only counts its lines. */
function readingOfLines({ file, setup }: SourceFile, text: string): Reading {
  return {
    file,
    entries: [],
    dismissed: [],
    omissions: [],
    defaults: defaultsOf(file, setup.vocabulary),
    ...progressOfPlain(text, setup.vocabulary),
  };
}

function readingOfModel({ file, setup }: SourceFile, model: Model, isTraced: boolean): Reading {
  // A substring keeps its whole source text alive, and a copy does not.
  const all = structuredClone(entriesOf(file, model, setup, isTraced));
  const dismissed = all.filter(({ dismissal }) => dismissal !== undefined);
  return {
    file,
    entries: all.filter(({ dismissal }) => dismissal === undefined),
    dismissed,
    omissions: omissionsIn(file, model, dismissed),
    defaults: defaultsOf(file, setup.vocabulary, model),
    ...progressOf(model),
  };
}

/** What a file has that is not listed: exempt placeholders, dismissed items, and dismissals without effect. */
function omissionsIn(file: string, model: Model, dismissed: readonly Entry[]): Omission[] {
  const omissions: Omission[] = [];
  if (hasExemptFakes(model)) {
    const cause = model.vocabulary.fakesOnPurpose ? "settings.stagean.fakesOnPurpose" : undefined;
    omissions.push({ kind: "exempt", file, cause });
  }
  for (const { line } of dismissed) omissions.push({ kind: "dismissed", file, place: `${file}:${line}` });
  for (const { range, reason } of unusedDismissalsOf(model)) {
    // The notice reads "1 stagean-ignore comment without a reason".
    const lacking = reason === undefined ? "a reason" : "anything to dismiss";
    omissions.push({ kind: "idle", file, cause: lacking, place: `${file}:${model.lines.lineOf(range[0])}` });
  }
  return omissions;
}
