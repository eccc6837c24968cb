import { memoize } from "../../collections.js";
import { printable } from "../../project/files/printable.js";
import type { Entry } from "../entries.js";
import { gapAfter, widest, widthOf, wrapped } from "./columns.js";
import { ageOf, elementWithTags, groupedAndFolded, rowText, runsOf, type Row, type Sort } from "./rows.js";

export type Style = Sort | "untagged" | "heading" | "faint";
export type Paint = (style: Style, text: string) => string;

type Column = "age" | "place" | "label" | "element";
type Cells = Record<Column, string>;

interface Widths extends Record<Column, number> {
  /** Where the words start. */
  readonly indent: number;
}

/** The space before a row, and between two of its cells. */
const GAP = "  ";
/** Past this, the columns before the words are no longer shared by all files. */
const WIDEST_SHARED = 64;
/** A longer name does not widen its column, where it would push every other row's words off the screen. */
const LONGEST_ELEMENT = 48;
/** With less room than this, a row's words go on a line of their own. */
const NARROWEST_WORDS = 32;
/** A pipe gets one line for each row, whose words are cut to fit this, but not below `FEWEST_COLUMNS_IN_PIPE`. */
const LONGEST_PIPE_LINE = 160;
const FEWEST_COLUMNS_IN_PIPE = 60;
const FEWEST_COLUMNS_IN_TERMINAL = 10;

/** Draws any of some rows, in columns that all of them share if those are not too wide. A pipe has no width. */
export class RowLayout {
  readonly #shared: Widths;
  readonly #sharesColumns: boolean;

  constructor(
    all: readonly Row[],
    readonly width: number,
    readonly paint: Paint,
  ) {
    this.#shared = widthsOf(all.map(cellsOf));
    // Rows with an age or a risk are sorted by that and not by file, so they cannot have columns for each file.
    const mixesFiles = all.some((row) => ageOf(row) !== undefined || row.risk !== undefined);
    this.#sharesColumns = mixesFiles || this.#shared.indent <= WIDEST_SHARED;
  }

  get #isPipe(): boolean {
    return this.width === Infinity;
  }

  /** The lines that draw some rows: in the columns that all rows share, or else in columns for each file. */
  linesOf(rows: readonly Row[]): string[] {
    const shown = groupedAndFolded(rows);
    if (this.#sharesColumns) return shown.flatMap((row) => this.#draw(row, cellsOf(row), this.#shared));
    return runsOf(shown).flatMap((run) => this.#linesOfFile(run));
  }

  /** One file's rows in columns of their own. A terminal shows the file's name once, above them. */
  #linesOfFile(rows: readonly Row[]): string[] {
    const cellsFor = this.#isPipe ? cellsOf : cellsUnderFileName;
    const widths = widthsOf(rows.map(cellsFor));
    const lines = rows.flatMap((row) => this.#draw(row, cellsFor(row), widths));
    if (this.#isPipe) return lines;
    const file = printable(rows[0]?.entry.file ?? "");
    return [GAP + this.paint("heading", file), ...lines];
  }

  /**
   * The lines of one row. Its cells stand side by side where they fit. Otherwise the row is stacked: its place and
   * element come first, with its label and words below.
   */
  #draw(row: Row, cells: Cells, widths: Widths): string[] {
    const lacksRoomForWords = this.width - widths.indent < NARROWEST_WORDS;
    // A pipe gets one line for each row, however long its element's name is.
    const overflowsColumn = !this.#isPipe && isLong(cells.element);
    const indent = lacksRoomForWords ? stackedIndentOf(cells, widths) : widths.indent;
    const [firstWords = "", ...moreWords] = this.#wordsOf(row, indent);
    const label = this.paint(row.sort, cells.label) + gapAfter(cells.label, widths.label);

    const lines: string[] = [];
    if (lacksRoomForWords || overflowsColumn) {
      // The label ends one gap before the words start.
      const margin = " ".repeat(indent - widths.label - GAP.length);
      lines.push(...this.#placeAndElement(cells, widths), margin + label + GAP + firstWords);
    } else {
      const place = this.#ageAndPlace(cells, widths) + gapAfter(cells.place, widths.place);
      const element = cells.element + gapAfter(cells.element, widths.element);
      lines.push(GAP + [place, label, element, firstWords].join(GAP));
    }
    for (const words of moreWords) lines.push(" ".repeat(indent) + words);
    return lines.map((line) => line.trimEnd());
  }

  /** A row's words from the column `indent` on: wrapped for a terminal, or as one line for a pipe. */
  #wordsOf(row: Row, indent: number): string[] {
    if (!this.#isPipe) {
      const restOfScreen = Math.max(FEWEST_COLUMNS_IN_TERMINAL, this.width - indent);
      return wrapped(printable(rowText(row)), restOfScreen);
    }
    const room = Math.max(FEWEST_COLUMNS_IN_PIPE, LONGEST_PIPE_LINE - indent);
    // A message of the program is never cut, as its end can be what matters.
    const text = quotesProgram(row.entry) ? row.text : cut(row.text, room);
    return [printable(rowText({ ...row, text }))];
  }

  /** A row's place and element, for above its words: on one line if they fit the screen, or else on two. */
  #placeAndElement(cells: Cells, widths: Widths): string[] {
    const place = GAP + this.#ageAndPlace(cells, widths);
    // `place` may hold colour codes, so the line is measured from the plain cells.
    const startOfPlace = GAP.length + roomForAge(widths.age);
    const widthAsOneLine = startOfPlace + widthOf(cells.place + GAP + cells.element);
    if (widthAsOneLine <= this.width) return [place + GAP + cells.element];
    return [place, GAP + GAP + cells.element];
  }

  /** A row's date and author, padded to their column, and then its file and line. */
  #ageAndPlace({ age, place }: Cells, widths: Widths): string {
    return age + gapAfter(age, roomForAge(widths.age)) + this.paint("faint", place);
  }
}

const cellsOf = memoize((row: Row): Cells => {
  const { entry, label, isUnderTag } = row;
  return {
    age: printable(ageOf(row) ?? ""),
    place: printable(`${entry.file}:${entry.line}`),
    // A note is drawn as a branch of the Draft in the row above.
    label: printable(isUnderTag ? `└ ${label}` : label),
    element: printable(elementWithTags(row)),
  };
});

/** A row's cells for a list under its file's name, where the place is only an indented line number. */
function cellsUnderFileName(row: Row): Cells {
  return { ...cellsOf(row), place: GAP + row.entry.line };
}

/** The width of each column for some rows, and as `indent`, where their words start. */
function widthsOf(all: readonly Cells[]): Widths {
  const age = widest(all.map((cells) => cells.age));
  const place = widest(all.map((cells) => cells.place));
  const label = widest(all.map((cells) => cells.label));
  const element = widest(all.map((cells) => cells.element).filter((name) => !isLong(name)));
  // There is a gap before the row, and one after each of its place, label and element.
  const indent = roomForAge(age) + place + label + element + 4 * GAP.length;
  return { age, place, label, element, indent };
}

/** The room for the column of dates and authors, with the gap after it. It takes none where it is empty. */
function roomForAge(width: number): number {
  return width > 0 ? width + GAP.length : 0;
}

function isLong(element: string): boolean {
  return widthOf(element) > LONGEST_ELEMENT;
}

/** Where the words start when they are below a row's place. They stay clear of a column of bare line numbers. */
function stackedIndentOf({ place }: Cells, widths: Widths): number {
  // Under a file's name, a place is only an indented line number.
  const isBareLineNumber = place.startsWith(GAP);
  const roomForNumbers = isBareLineNumber ? widths.place : 0;
  const startOfLabel = GAP.length + roomForNumbers + GAP.length;
  return startOfLabel + widths.label + GAP.length;
}

/** Whether an entry's words may be a message of the program, such as an error's, whose end can be what matters. */
function quotesProgram(entry: Entry): boolean {
  if (entry.kind === "annotation") return entry.stubText !== undefined;
  return entry.kind === "stub" || entry.evidence === "text";
}

/** A text cut to a width, at a space if it can be, with an ellipsis. */
function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  // Only the first line is wanted, so there is no need to wrap all of a long text. Twice the width leaves room for
  // characters that are two code units long.
  const opening = text.slice(0, 2 * width);
  const [firstLine = ""] = wrapped(opening, width - "…".length);
  return `${firstLine}…`;
}
