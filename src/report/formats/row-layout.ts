import { memoize } from "../../collections.js";
import { printable } from "../../project/files/printable.js";
import type { Entry } from "../entries.js";
import { gapAfter, widest, widthOf, wrapped } from "./columns.js";
import { ageOf, elementWithMarks, gathered, rowText, runsOf, type Row, type Sort } from "./rows.js";

export type Style = Sort | "untagged" | "heading" | "faint";
export type Paint = (style: Style, text: string) => string;

type Cells = Record<"age" | "place" | "label" | "element", string>;

/** Past this, the columns before the words are no longer shared by all files. */
const WIDEST_SHARED = 64;
const NARROWEST_WORDS = 32;
/** A pipe gets one line for each row, whose words are cut to fit this, but not to fewer than `FEWEST_IN_PIPE`. */
const LONGEST_IN_PIPE = 160;
const FEWEST_IN_PIPE = 60;
// One very long name should not push every other row's words off the screen.
const isLong = (element: string) => widthOf(element) > 48;

/**
 * Draws any of some rows. Where columns that fit them all would be too wide, each file gets its own, and a terminal
 * shows the file's name once, above its rows.
 */
export function layoutFor(all: readonly Row[], width: number, paint: Paint): (rows: readonly Row[]) => string[] {
  const shared = columnsOf(all.map(cellsOf));
  const underName = (row: Row) => ({ ...cellsOf(row), place: `  ${row.entry.line}` });
  const draw = (rows: readonly Row[], cells: (row: Row) => Cells, columns = columnsOf(rows.map(cells))) =>
    rows.flatMap((row) => linesOf(row, cells(row), columns, width, paint));
  return (rows) => {
    if (shared.indent <= WIDEST_SHARED) return draw(gathered(rows), cellsOf, shared);
    return runsOf(gathered(rows)).flatMap((run) =>
      width === Infinity
        ? draw(run, cellsOf)
        : [`  ${paint("heading", printable(run[0]?.entry.file ?? ""))}`, ...draw(run, underName)],
    );
  };
}

const cellsOf = memoize((row: Row): Cells => {
  const { entry, label, isNote } = row;
  return {
    age: printable(ageOf(row) ?? ""),
    place: printable(`${entry.file}:${entry.line}`),
    label: printable(isNote ? `└ ${label}` : label),
    element: printable(elementWithMarks(row)),
  };
});

function columnsOf(all: readonly Cells[]) {
  const [ages = 0, places = 0, labels = 0, elements = 0] = (["age", "place", "label", "element"] as const).map(
    (column) => widest(all.map((cells) => cells[column]).filter((cell) => column !== "element" || !isLong(cell))),
  );
  return { ages, places, labels, elements, indent: 2 + (ages && ages + 2) + places + 2 + labels + 2 + elements + 2 };
}

/** Where the columns would leave the words too little room, a row's place and element get a line of their own. */
function linesOf(
  row: Row,
  { age, place, label, element }: Cells,
  { ages, places, labels, elements, indent }: ReturnType<typeof columnsOf>,
  width: number,
  paint: Paint,
): string[] {
  const isStacked = width - indent < NARROWEST_WORDS;
  const hanging = isStacked ? 4 + (place.startsWith(" ") ? places : 0) + labels + 2 : indent;
  const where = (ages > 0 ? `${age}${gapAfter(age, ages)}  ` : "") + paint("faint", place);
  const what = paint(row.sort, label) + gapAfter(label, labels);
  const isCut = width === Infinity && !quotesProgram(row.entry);
  const text = isCut ? cut(row.text, Math.max(FEWEST_IN_PIPE, LONGEST_IN_PIPE - indent)) : row.text;
  const [first = "", ...rest] = wrapped(printable(rowText({ ...row, text })), Math.max(10, width - hanging));
  const fits = 2 + (ages && ages + 2) + widthOf(place) + 2 + widthOf(element) <= width;
  const opening =
    isStacked || (isLong(element) && width < Infinity)
      ? [
          ...(fits ? [`  ${where}  ${element}`] : [`  ${where}`, `    ${element}`]),
          `${" ".repeat(hanging - labels - 2)}${what}  ${first}`,
        ]
      : [`  ${where}${gapAfter(place, places)}  ${what}  ${element}${gapAfter(element, elements)}  ${first}`];
  return [...opening, ...rest.map((line) => " ".repeat(hanging) + line)].map((line) => line.trimEnd());
}

/** Whether an entry's words may be a message of the program, such as an error's, whose end can be what matters. */
function quotesProgram(entry: Entry): boolean {
  if (entry.kind === "annotation") return entry.stubText !== undefined;
  return entry.kind === "stub" || entry.evidence === "text";
}

function cut(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${wrapped(text.slice(0, 2 * width), width - 1)[0] ?? ""}…`;
}
