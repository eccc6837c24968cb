import stringWidth from "string-width";
import { expect, test } from "vitest";
import { setupFrom } from "../../src/project/setup.js";
import { widthOf } from "../../src/report/formats/columns.js";
import { rowsOf } from "../../src/report/formats/rows.js";
import { rowsAsText } from "../../src/report/formats/text.js";
import { read } from "../../src/report/reading.js";

const DEEP = "src/components/dashboard/settings/NotificationPreferences.ts";
const rows = rowsOf(
  Object.entries({
    "a.ts":
      "function load() {\n  go();\n  // In a real app we'd fetch from the database\n  // For now, let's guess\n  go();\n}",
    [DEEP]: `function save() {\n  go(); // TODO: ${"keep the order ".repeat(20)}\n}`,
  }).flatMap(([file, text]) => read({ path: file, file, setup: setupFrom(true) }, text).reading.entries),
);

test("one long path does not widen the rows of other files in a pipe, and long words are cut", () => {
  const [short, long] = rowsAsText(rows, Infinity);
  expect(short).toBe("  a.ts:3  stand-in  load  In a real app we'd fetch from the database. For now, let's guess");
  expect(long).toMatch(/^.{140,159}…$/);
});

test("a terminal shows a long path once, above its rows, and all of the words", () => {
  const lines = rowsAsText(rows, 100);
  expect(lines.slice(2, 4)).toEqual([`  ${DEEP}`, expect.stringMatching(/^ {4}2 {2}TODO {2}save {2}keep the order/)]);
  expect(lines.join(" ").match(/order/g)).toHaveLength(20);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
});

test("rows in order of age keep their columns from file to file", () => {
  const authors = ["Kim", "山田太郎"];
  const blamed = rows.map((row, index) => ({
    ...row,
    entry: { ...row.entry, blame: { author: authors[index], date: "2026-03-01T10:00:00Z" } },
  }));
  const lines = rowsAsText(blamed, Infinity);
  const columnOf = (line, cell) => stringWidth(line.slice(0, line.search(cell)));
  expect(columnOf(lines[0], /a\.ts/)).toBe(columnOf(lines[1], /src/));
  expect(columnOf(lines[0], /In a real/)).toBe(columnOf(lines[1], /keep/));
});

test.for([
  ["abc", 3],
  ["在庫", 4],
  ["e\u0301", 1],
  ["👩‍👩‍👧", 2],
  ["✅", 2],
])("%s takes %i cells", ([text, cells]) => {
  expect(widthOf(text)).toBe(cells);
});
