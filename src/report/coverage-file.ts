import { isAbsolute, posix, relative, resolve } from "node:path";
import { groupBy, isObject } from "../collections.js";
import { causeOf, Failure, UsageError } from "../project/errors.js";
import { readJson, relativePath } from "../project/files.js";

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
    const json = readJson(path);
    if (!isObject(json)) throw new Failure("not Istanbul's coverage-final.json");
    return lookupIn(
      new Map(Object.entries(json).map(([file, entry]) => [file.replaceAll("\\", "/"), probesOf(entry)])),
    );
  } catch (error) {
    throw new UsageError(`--coverage ${path}: ${causeOf(error)}.`);
  }
}

/** Coverage is often measured in another checkout, so where no path is this one's, paths match by their ending. */
function lookupIn(probes: ReadonlyMap<string, Probe[]>): (file: string) => Probe[] | undefined {
  const local = new Map([...probes].map(([file, each]) => [resolve(file), each]));
  const isLocal = [...probes.keys()].some(
    (file) => (isAbsolute(file) || !file.includes(":")) && !relative(".", file).startsWith(".."),
  );
  const byName = groupBy(probes.keys(), (file) => posix.basename(file));
  return (file) => {
    if (isLocal || local.has(file)) return local.get(file);
    const ending = `/${relativePath(".", file)}`;
    const [match] = (byName.get(posix.basename(ending)) ?? [])
      .filter((each) => each.endsWith(ending))
      .sort((a, b) => a.length - b.length);
    return match === undefined ? undefined : probes.get(match);
  };
}

/**
 * The statements inside functions, and each function that has none. Statements outside functions
 * run on import alone, so they say nothing about tests.
 */
function probesOf(entry: unknown): Probe[] {
  const { statementMap, s, fnMap, f } = isObject(entry) ? entry : ({} as Record<string, unknown>);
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
    const [location, count] = [locationOf(place), counts[id]];
    if (!isObject(location) || typeof count !== "number") throw wrong();
    return { ...positionOf(location.start, 0), end: positionOf(location.end, Number.MAX_SAFE_INTEGER), ran: count > 0 };
  });
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
