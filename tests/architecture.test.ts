import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/project.js";

const read = (path) => readFileSync(join(ROOT, "src", path), "utf8");
const paths = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));

test("no two modules export something of the same name", () => {
  const exported = /(?<=^export (?:async )?(?:function\*?|const|class|interface|type) )\w+/gm;
  // The run-time decorators import nothing, so their public types repeat two of the model's names.
  const inner = paths.filter((path) => !path.startsWith("annotations"));
  const names = inner.flatMap((path) => [...new Set(read(path).match(exported))]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  expect(names.length).toBeGreaterThan(400);
});

test("no module imports itself by way of others, not even for types", () => {
  const importsOf = (path) =>
    ts
      .preProcessFile(read(path))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => join(dirname(path), fileName.replace(/js$/, "ts")));
  const done = new Set();
  const circlesFrom = (path, way) => {
    if (way.includes(path)) return [[...way.slice(way.indexOf(path)), path].join(" → ")];
    if (done.has(path)) return [];
    done.add(path);
    return importsOf(path).flatMap((next) => circlesFrom(next, [...way, path]));
  };
  expect(paths.flatMap((path) => circlesFrom(path, []))).toEqual([]);
  expect(done.size).toBeGreaterThan(100);
});
