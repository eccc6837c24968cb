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

/** Reads Istanbul's coverage-final.json. The result gives a source file's probes, if the run measured it. */
export function readCoverage(path: string): (file: string) => Probe[] | undefined {
  try {
    const json = jsonAt(path);
    if (!isObject(json)) throw new Failure("not Istanbul's coverage-final.json");
    const probes = new Map(Object.entries(json).map(([file, entry]) => [file, probesOf(entry)]));
    const keys = locate([...probes.keys()], process.cwd());
    return (file) => probes.get(keys.get(file) ?? "");
  } catch (error) {
    throw new UsageError(`--coverage ${path}: ${causeOf(error)}.`);
  }
}

function jsonAt(path: string): unknown {
  try {
    return readJson(path);
  } catch (error) {
    const format = otherFormatOf(path);
    throw format === undefined
      ? error
      : new Failure(`it is ${format}. Use the "json" coverage reporter, which writes coverage-final.json`);
  }
}

function otherFormatOf(path: string): string | undefined {
  const opening = readBytes(path).toString("utf8", 0, 200).trimStart();
  if (/^(?:TN|SF):/.test(opening)) return "lcov";
  return opening.startsWith("<") ? "XML or HTML" : undefined;
}

/** v8-to-istanbul calls every line a statement, comments too, and marks one as run if any part of it was. */
function isByLine({ all, branchMap }: Record<string, unknown>): boolean {
  return all !== undefined || Object.values(branchMap ?? {}).some((each) => isObject(each) && each.type === "branch");
}

/**
 * The statements inside functions, and each function that has none. Statements outside functions
 * run on import alone, so they say nothing about tests.
 */
function probesOf(entry: unknown): Probe[] {
  const { statementMap, s, fnMap, f } = isObject(entry) ? entry : ({} as Record<string, unknown>);
  if (isObject(entry) && isByLine(entry)) {
    throw new Failure(
      "it counts lines and not statements, as c8 and the V8 providers of Jest and of Vitest before 4 do. Measure with nyc, Jest's default provider or Vitest 4",
    );
  }
  const statements = spansOf(statementMap, s, (location) => location);
  const functions = spansOf(fnMap, f, (each) => (isObject(each) ? each.loc : undefined));

  const probes: Probe[] = [];
  const open: Span[] = [];
  const filled = new Set<Span>();
  const isFunction = new Set(functions);
  // The sort is stable, so a function opens before a statement that starts with its body.
  for (const span of [...functions, ...statements].sort(compare)) {
    while (open.length > 0 && compare(open.at(-1)?.end ?? span, span) <= 0) open.pop();
    const holder = open.at(-1);
    if (isFunction.has(span)) {
      open.push(span);
    } else if (holder) {
      probes.push(span);
      filled.add(holder);
    }
  }
  return [...probes, ...functions.filter((each) => !filled.has(each))];
}

function spansOf(places: unknown, counts: unknown, locationOf: (place: unknown) => unknown): Span[] {
  const wrong = () => new Failure('not Istanbul\'s coverage-final.json, which the "json" coverage reporter writes');
  if (!isObject(places) || !isObject(counts)) throw wrong();
  // Source maps leave the column open where a span runs to the end of its line.
  const positionOf = (value: unknown, openColumn: number): Position => {
    if (!isObject(value) || typeof value.line !== "number") throw wrong();
    return { line: value.line, column: typeof value.column === "number" ? value.column : openColumn };
  };
  return Object.entries(places).map(([id, place]) => {
    const location = locationOf(place);
    const count = counts[id];
    if (!isObject(location) || typeof count !== "number") throw wrong();
    return { ...positionOf(location.start, 0), end: positionOf(location.end, Number.MAX_SAFE_INTEGER), ran: count > 0 };
  });
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
