import { isObject } from "../collections.js";
import { causeOf, Failure, UsageError } from "../project/files/errors.js";
import { readBytes, readJson } from "../project/files/read.js";
import { locate } from "./coverage-paths.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A place that a test run either reached or did not. */
export interface Probe extends Position {
  readonly ran: boolean;
}

interface Span extends Probe {
  readonly end: Position;
}

/**
 * Reads Istanbul's coverage-final.json. The result gives a source file's probes, which are the places that the tests
 * either ran or did not, if the run measured that file.
 */
export function readCoverage(path: string): (file: string) => Probe[] | undefined {
  try {
    const json = jsonAt(path);
    if (!isObject(json)) throw new Failure("not Istanbul's coverage-final.json");
    const probes = new Map(Object.entries(json).map(([file, entry]) => [file, probesOf(entry)]));
    const keyByLocalFile = locate([...probes.keys()], process.cwd());
    return (file) => probes.get(keyByLocalFile.get(file) ?? "");
  } catch (error) {
    throw new UsageError(`--coverage ${path}: ${causeOf(error)}.`);
  }
}

/** The JSON in a coverage file. If the file is in another coverage format, the error names that. */
function jsonAt(path: string): unknown {
  try {
    return readJson(path);
  } catch (error) {
    const format = otherFormatOf(path);
    if (format === undefined) throw error;
    throw new Failure(`it is ${format}. Use the "json" coverage reporter, which writes coverage-final.json`);
  }
}

/** The name of a coverage format that is not JSON, if a file starts as one does. */
function otherFormatOf(path: string): string | undefined {
  const opening = readBytes(path).toString("utf8", 0, 200).trimStart();
  // An lcov file starts with a test name or a source file, as in `SF:src/a.js`.
  if (/^(?:TN|SF):/.test(opening)) return "lcov";
  return opening.startsWith("<") ? "XML or HTML" : undefined;
}

/** Whether a file's coverage is from v8-to-istanbul, which calls every line a statement, comments too. */
function isByLine({ all, branchMap }: Record<string, unknown>): boolean {
  // Only v8-to-istanbul writes the key `all`, or calls a branch's type "branch".
  if (all !== undefined) return true;
  return Object.values(branchMap ?? {}).some((each) => isObject(each) && each.type === "branch");
}

/**
 * The places to count in one file's Istanbul coverage: the statements inside functions, and each function that has
 * none. Statements outside functions run on import alone, so they say nothing about tests.
 */
function probesOf(entry: unknown): Probe[] {
  if (!isObject(entry)) throw notIstanbul();
  if (isByLine(entry)) {
    throw new Failure(
      "it counts lines and not statements, as c8 and the V8 providers of Jest and of Vitest before 4 do. Measure with nyc, Jest's default provider or Vitest 4",
    );
  }
  const { s: statementCounts, f: functionCounts } = entry;
  const statements = spansOf(entry.statementMap, statementCounts, (location) => location);
  const functions = spansOf(entry.fnMap, functionCounts, (each) => (isObject(each) ? each.loc : undefined));
  const functionByStatement = innermostFunctionsOf(statements, functions);
  const withStatements = new Set(functionByStatement.values());
  return [...functionByStatement.keys(), ...functions.filter((each) => !withStatements.has(each))];
}

/** For each statement that is in a function, the innermost such function. */
function innermostFunctionsOf(statements: readonly Span[], functions: readonly Span[]): Map<Span, Span> {
  const holders = new Map<Span, Span>();
  const allFunctions = new Set(functions);
  // These are the functions around the current position, with the innermost last.
  const open: Span[] = [];
  // The sort is stable, so a function comes before a statement at the same position.
  for (const span of [...functions, ...statements].sort(byPosition)) {
    while (endsBefore(open.at(-1), span)) open.pop();
    const holder = open.at(-1);
    if (allFunctions.has(span)) open.push(span);
    else if (holder) holders.set(span, holder);
  }
  return holders;
}

function endsBefore(span: Span | undefined, position: Position): boolean {
  return span !== undefined && byPosition(span.end, position) <= 0;
}

/** Joins one of Istanbul's maps of places with its map of how often each was run. */
function spansOf(places: unknown, counts: unknown, locationOf: (place: unknown) => unknown): Span[] {
  if (!isObject(places) || !isObject(counts)) throw notIstanbul();
  return Object.entries(places).map(([id, place]) => {
    const location = locationOf(place);
    const count = counts[id];
    if (!isObject(location) || typeof count !== "number") throw notIstanbul();
    // Where a column is missing, the span takes in the whole line.
    const start = positionOf(location.start, 0);
    const end = positionOf(location.end, Number.MAX_SAFE_INTEGER);
    return { ...start, end, ran: count > 0 };
  });
}

/** Reads a position in Istanbul's JSON. Source maps can leave the column out, and it is then `fallbackColumn`. */
function positionOf(value: unknown, fallbackColumn: number): Position {
  if (!isObject(value) || typeof value.line !== "number") throw notIstanbul();
  return { line: value.line, column: typeof value.column === "number" ? value.column : fallbackColumn };
}

function notIstanbul(): Failure {
  return new Failure('not Istanbul\'s coverage-final.json, which the "json" coverage reporter writes');
}

function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
